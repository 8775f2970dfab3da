"""What the editor shows under the text. Only verses that the page lacks, and needs now, are scanned."""

import hashlib
import re
from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from phonology.analysis import Passage, all_notes, passages, read_text
from phonology.metre import is_faultless_verse
from phonology.text import SCHEMES, Note
from phonology.web.editor.cards import Card, make_card
from phonology.web.editor.forms import EditorState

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
    is_faultless: bool = False  # and so fit to anchor a stretch: see static/js/editor/stretch.js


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


@dataclass(frozen=True)
class Results:
    scheme: str
    slots: list[Slot]
    warnings: list[NoteGroup]
    quiet_notes: list[NoteGroup]
    unread_spans: str  # "start-end start-end", to underline in the text


def results_for(state: EditorState, every_card: bool = False) -> Results:
    reading = read_text(state.text, state.scheme)
    found = list(passages(reading.lines))
    notes = all_notes(reading, found)
    groups = _grouped(state.text, notes)
    unread = [f"{note.start}-{note.end}" for note in notes if note.kind == "unread"]
    return Results(
        scheme=SCHEMES[reading.scheme] if found else "",
        slots=_slots(state, found, every_card),
        warnings=[group for group in groups if group.kind in ("warning", "unread")],
        quiet_notes=[group for group in groups if group.kind not in ("warning", "unread")],
        unread_spans=" ".join(unread[:_MARKS]),
    )


def _slots(state: EditorState, found: Sequence[Passage], every_card: bool) -> list[Slot]:
    at_caret = max(sum(passage.start <= state.caret for passage in found) - 1, 0)
    is_short = len(found) <= _CARDS_AT_ONCE and not state.stretch
    slots = []
    for index, (key, passage) in enumerate(zip(_keys(state, found), found, strict=True)):
        source = state.text[passage.start : passage.stop]
        is_near = is_short or index == at_caret
        card = None
        if key not in state.have and (every_card or is_near or key in state.want):
            card = make_card(source, passage, state.metre, state.script, state.pronunciation)
        preview = "" if card or key in state.have or key in state.waiting else source[:160]
        slots.append(Slot(key, str(passage.start), str(passage.stop), card, preview, is_faultless_verse(passage.lines)))
    return slots


def _keys(state: EditorState, found: Sequence[Passage]) -> Iterator[str]:
    """Each verse's key: a hash of all that its card depends on, and a number that tells repeats apart.

    A stretch cannot know how many repeats came before it, so its verses keep the numbers that the page sent.
    """
    look = repr((state.metre, state.script, state.pronunciation))
    given: defaultdict[str, deque[str]] = defaultdict(deque)
    for key in filter(_KEY.fullmatch, state.stretch):
        given[key.partition("-")[0]].append(key)
    seen: Counter[str] = Counter()
    for passage in found:
        shape = [(line.letters, line.scheme, line.ending.value) for line in passage.lines]
        source = state.text[passage.start : passage.stop]
        name = "v" + hashlib.blake2s(f"{look}{shape}{source}".encode(), digest_size=6).hexdigest()
        seen[name] += 1
        yield given[name].popleft() if given[name] else f"{name}-{seen[name]}"


def _grouped(text: str, notes: Sequence[Note]) -> list[NoteGroup]:
    alike: dict[tuple[str, str], list[Note]] = {}
    for note in notes:
        alike.setdefault((note.message, note.kind), []).append(note)
    groups = []
    for (message, kind), same in alike.items():
        excerpts = [_excerpt(text, note) for note in same[:_EXCERPTS]]
        if sum(len(excerpt.marked) for excerpt in excerpts) > _LONGEST_MARKED:
            del excerpts[1:]  # or a chapter's translations would fill a phone's screen
        groups.append(NoteGroup(message, kind, excerpts, len(same) - len(excerpts)))
    return groups


def _excerpt(text: str, note: Note) -> Excerpt:
    """The marked text within the word that it stands in."""
    before = text[max(note.start - _CONTEXT, 0) : note.start]
    after = text[note.end : note.end + _CONTEXT]
    marked = text[note.start : note.end]
    if len(marked) > _LONGEST_MARKED:
        marked, after = marked[:36] + "…", ""
    before = "" if before[-1:].isspace() else "".join(before.split()[-1:])
    after = "" if after[:1].isspace() else "".join(after.split()[:1])
    return Excerpt(before, marked, after, note.start, note.end)
