"""What the editor shows under the text. Only verses that the page lacks, and needs now, are scanned."""

import hashlib
import re
from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import NamedTuple

from phonology import plain
from phonology.analysis import Passage, all_notes, passages, read_unguessed
from phonology.metre import is_faultless_verse
from phonology.text import SCHEMES, Note, Reading, Swap, Topic
from phonology.web.editor.asides import chanted_asides
from phonology.web.editor.cards import Card, make_card
from phonology.web.editor.forms import EditorState
from phonology.web.editor.guesses import ways_to_keep
from phonology.web.editor.known import library_text
from phonology.web.editor.numbers import typed_numbers
from phonology.web.scripts import script_of

_CARDS_AT_ONCE = 6  # in a longer text, only the verses at the caret or in view are scanned
_EXCERPTS = 3  # places quoted for one note; the rest are counted
_LONGEST_MARKED = 40  # characters of an excerpt
_MARKS = 200  # underlines in the text box
_CONTEXT = 14  # characters quoted on each side of a marked place
_KEY = re.compile("v[0-9a-f]+-[0-9]+")


class Slot(NamedTuple):
    """A verse's place in the list. Without a card, the page keeps what it has, or shows the preview."""

    key: str
    start: str
    stop: str
    card: Card | None
    preview: str
    is_faultless: bool = False  # and so fit to anchor a vicinity: see static/js/editor/vicinity.js
    number: str = ""  # as the text gives it
    asides: Mapping[str, str] = MappingProxyType({})  # what Play all chants with it


class Excerpt(NamedTuple):
    before: str
    marked: str
    after: str
    start: int
    end: int


class NoteGroup(NamedTuple):
    message: str
    kind: str
    excerpts: list[Excerpt]
    more: int
    swaps: list[Swap]  # changes to the text that it offers


@dataclass(frozen=True)
class Results:
    scheme: str
    typed_script: str
    slots: list[Slot]
    warnings: list[NoteGroup]
    quiet_notes: list[NoteGroup]
    unread_spans: str  # "start-end start-end", to underline in the text
    guess: NoteGroup | None = None  # the note that the spelling is a guess
    is_guess_due: bool = False  # the text is plain roman, and the page should now ask for its spelling
    is_accented: bool = False


def results_for(state: EditorState, every_card: bool = False, may_guess: bool = False) -> Results:
    """Without `may_guess` the answer is always quick, and plain roman is shown as it was typed."""
    reading = read_unguessed(state.text, state.scheme)
    is_guess_due = not may_guess and plain.needs_guess(reading.lines)
    if may_guess:
        reading = plain.restored(state.text, reading, state.metre, state.picks)
    elif is_guess_due and state.shows_guess:
        return Results(SCHEMES[reading.scheme], script_of(reading.scheme), [], [], [], "", is_guess_due=True)
    found = list(passages(reading.lines))
    notes = all_notes(reading, found)
    unread = [f"{note.start}-{note.end}" for note in notes if note.kind == "unread"]
    about_guess = [
        note for note in notes if note.topic is Topic.PLAIN_ROMAN and (is_guess_due or note.kind != "warning")
    ]
    groups = _grouped(state.text, reading, [note for note in notes if note not in about_guess])
    guess = None
    if about_guess and not is_guess_due:
        swaps = ways_to_keep(state.text, reading.lines, state.script)
        # Only for a verse alone, whose diacritics cannot make others be read as IAST. A mantra has an offer of its own.
        if len(found) == 1 and not found[0].notes and (known := library_text(found[0].lines)):
            swaps.insert(0, known)
        guess = NoteGroup(about_guess[0].message, "assumed", [], 0, swaps)
    return Results(
        scheme=SCHEMES[reading.scheme] if found else "",
        typed_script=script_of(reading.scheme) if found else "",
        slots=_slots(state, reading, found, every_card),
        warnings=[group for group in groups if group.kind in ("warning", "unread")],
        quiet_notes=[group for group in groups if group.kind not in ("warning", "unread")],
        unread_spans=" ".join(unread[:_MARKS]),
        guess=guess,
        is_guess_due=is_guess_due,
        is_accented=any(line.is_accented for line in reading.lines),
    )


def _slots(state: EditorState, reading: Reading, found: Sequence[Passage], every_card: bool) -> list[Slot]:
    at_caret = max(sum(passage.start <= state.caret for passage in found) - 1, 0)
    is_short = len(found) <= _CARDS_AT_ONCE and not state.vicinity
    slots = []
    numbers = typed_numbers(state.text, reading, found)
    asides = chanted_asides(state.text, reading, found)
    for index, (key, passage, number) in enumerate(zip(_keys(state, found), found, numbers, strict=True)):
        source = reading.excerpt(state.text, passage.start, passage.stop)
        is_near = is_short or index == at_caret
        card = None
        if key not in state.have and (every_card or is_near or key in state.want):
            card = make_card(source, passage, state)
        preview = "" if card or key in state.have or key in state.waiting else source[:160]
        is_faultless = is_faultless_verse(passage.lines)
        slots.append(
            Slot(key, str(passage.start), str(passage.stop), card, preview, is_faultless, number, asides[index])
        )
    return slots


def _keys(state: EditorState, found: Sequence[Passage]) -> Iterator[str]:
    """Each verse's key: a hash of all that its card depends on, and a number that tells repeats apart.

    A vicinity cannot know how many repeats came before it, so its verses keep the numbers that the page sent.
    """
    look = repr((state.metre, state.script, state.pronunciation, state.roman_line))
    given: defaultdict[str, deque[str]] = defaultdict(deque)
    for key in filter(_KEY.fullmatch, state.vicinity):
        given[key.partition("-")[0]].append(key)
    seen: Counter[str] = Counter()
    for passage in found:
        shape: list[object] = [(line.letters, line.scheme, line.ending.value, line.accents) for line in passage.lines]
        if passage.scheme == plain.SCHEME:
            shape.append(plain.choices_in(passage.lines))
        source = state.text[passage.start : passage.stop]
        name = (
            "v" + hashlib.blake2s(f"{look}{shape}{passage.implied_metre}{source}".encode(), digest_size=6).hexdigest()
        )
        seen[name] += 1
        yield given[name].popleft() if given[name] else f"{name}-{seen[name]}"


def _grouped(text: str, reading: Reading, notes: Sequence[Note]) -> list[NoteGroup]:
    """Notes that say the same are shown as one, unless each has a change of its own to offer."""
    alike: dict[tuple[str, str, Swap | None], list[Note]] = {}
    for note in notes:
        alike.setdefault((note.message, note.kind, note.swap), []).append(note)
    groups = []
    for (message, kind, swap), notes_alike in alike.items():
        same = [
            note for note in notes_alike if not (note.topic is Topic.MARKUP and kind == "assumed")
        ]  # of no one place
        excerpts = [_excerpt(text, reading, note) for note in same[:_EXCERPTS]]
        if sum(len(excerpt.marked) for excerpt in excerpts) > _LONGEST_MARKED:
            del excerpts[1:]  # or a chapter's translations would fill a phone's screen
        groups.append(NoteGroup(message, kind, excerpts, len(same) - len(excerpts), [swap] if swap else []))
    return groups


def _excerpt(text: str, reading: Reading, note: Note) -> Excerpt:
    """The marked text within the word that it stands in."""
    before = text[max(note.start - _CONTEXT, 0) : note.start]
    after = text[note.end : note.end + _CONTEXT]
    marked = text[note.start : note.end]
    if reading.extract:  # what stands around it may be markup
        before, marked, after = "", reading.excerpt(text, note.start, note.end) or marked, ""
    if len(marked) > _LONGEST_MARKED:
        marked, after = marked[:36] + "…", ""
    before = "" if before[-1:].isspace() else "".join(before.split()[-1:])
    after = "" if after[:1].isspace() else "".join(after.split()[:1])
    return Excerpt(before, marked, after, note.start, note.end)
