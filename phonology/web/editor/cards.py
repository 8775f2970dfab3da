"""A scanned verse laid out for the editor's card."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from django.utils.safestring import SafeString

from phonology import plain
from phonology.analysis import Passage
from phonology.metre import WEIGHT_MARKS, Fault, Frame, Metre, Pada, Verse
from phonology.report import headline, summary
from phonology.speech import WEIGHT_NAMES
from phonology.text import ROMAN_SCRIPTS, spell, to_script
from phonology.web.editor.cells import WEIGHT_CLASSES, Look, State, cell, foot
from phonology.web.editor.forms import EditorState
from phonology.web.editor.guesses import Spelling, other_spellings, text_to_pass_on
from phonology.web.editor.known import unlike_the_library
from phonology.web.scripts import script_of

_PAIRED_UP_TO = 9  # pādas this short stand two to a row
_CROWDED_FROM = 17  # pādas longer than this get narrower cells, to fit one row
_ALTERNATIVES_SHOWN = 6
_LONGEST_MARKED_LICENCE = 3  # syllables; a licence that a whole pāda takes is told in words alone


class PadaView(NamedTuple):
    """A pāda or a frame as the card shows it. `first` and `last` number its syllables among all that are chanted."""

    name: str  # "pāda 2", "line 1" or "refrain"
    is_frame: bool
    first: int
    last: int
    variety: str
    feet: SafeString
    text: str
    ipa: str


class Remark(NamedTuple):
    """A fault or licence, placed by offsets into the card's own text."""

    message: str
    start: int
    end: int


@dataclass(frozen=True)
class Card:
    text: str  # with `scheme` and `metre`, what the player and the other pages are given
    scheme: str
    metre: str
    script: str
    verse: Verse
    headline: str
    summary: str
    padas: list[PadaView]
    layout: str  # CSS classes
    faults: list[Remark]
    licences: list[Remark]
    coming: list[tuple[str, str, str]]  # the class, mark and name of each weight that the metre asks for next
    spellings: list[tuple[int, list[Spelling]]]  # of a guess

    @property
    def alternatives(self) -> tuple[Metre, ...]:
        return self.verse.alternatives[:_ALTERNATIVES_SHOWN]

    @property
    def has_varieties(self) -> bool:
        return bool(self.verse.variety) or any(pada.variety for pada in self.padas)

    @property
    def more_alternatives(self) -> int:
        return len(self.verse.alternatives[_ALTERNATIVES_SHOWN:])


def make_card(source: str, passage: Passage, state: EditorState) -> Card:
    metre = state.metre or passage.implied_metre
    verse = passage.scan(metre)
    script = state.script or script_of(passage.scheme)
    look = Look(script, state.pronunciation, "" if script in ROMAN_SCRIPTS else state.roman_line)
    text, scheme = text_to_pass_on(source, passage, metre) if verse.guessed else (source, passage.scheme)

    def remarks(found: tuple[Fault, ...]) -> list[Remark]:
        return [Remark(each.message, each.start - passage.start, each.end - passage.start) for each in found]

    longest = max((len(pada.syllables) for pada in verse.padas), default=0)
    layout = {
        "paired": longest <= _PAIRED_UP_TO and verse.kind == "verse" and len(verse.padas) % 2 == 0,
        "crowded": longest > _CROWDED_FROM,
        "lengths-unknown": not passage.shows_lengths,
        "accented": any(line.is_accented for line in passage.lines),
        "vedic": verse.is_vedic,
        "in-matras": bool(verse.foot_matras),
    }
    return Card(
        text=text,
        scheme=scheme,
        metre=metre,
        script=script,
        verse=verse,
        headline=headline(verse),
        summary=summary(verse),
        padas=list(_pada_views(verse, _marked(verse, passage), look)),
        layout=" ".join(name for name, applies in layout.items() if applies),
        faults=remarks(verse.faults + verse.queries),
        licences=remarks(verse.licences),
        coming=[
            (WEIGHT_CLASSES.get(weight, ""), WEIGHT_MARKS[weight], WEIGHT_NAMES[weight])
            for weight in verse.next_weights
        ],
        spellings=list(other_spellings(verse, passage)) if verse.guessed else [],
    )


def _marked(verse: Verse, passage: Passage) -> dict[int, State]:
    """The syllables to draw attention to, by where their vowels were typed. Frames have syllables too."""

    def places(indices: Iterable[int], state: State) -> dict[int, State]:
        return {verse.syllables[index].vowel.start: state for index in indices}

    liberties = verse.licences if verse.has_liberties or verse.is_vedic else ()
    short_licences = [each.syllables for each in liberties if len(each.syllables) <= _LONGEST_MARKED_LICENCE]
    marked = places((index for stretch in short_licences for index in stretch), State.LICENSED)
    marked |= places((query.syllables.start for query in verse.queries), State.DOUBTFUL)
    marked |= places((index for fault in verse.faults for index in fault.syllables), State.FAULTY)
    if verse.guessed:
        unsure = plain.doubtful_among(verse.chanted, passage.lines)
        unlike = unlike_the_library(passage.lines)
        unsure |= {at for at, each in enumerate(verse.chanted) if any(sound.start in unlike for sound in each.sounds)}
        marked |= places(verse.doubtful, State.DOUBTFUL)
        marked |= {verse.chanted[index].vowel.start: State.DOUBTFUL for index in unsure}
    return marked


def _pada_views(verse: Verse, marked: dict[int, State], look: Look) -> Iterator[PadaView]:
    first = count = 0
    for pada in verse.in_order:
        is_frame = isinstance(pada, Frame)
        count += not is_frame
        unit = "pāda" if verse.metre or verse.shared_pattern else "line"
        cells = (
            cell(syllable, first + index, _states(pada, index, marked, look), look, is_weighed=not is_frame)
            for index, syllable in enumerate(pada.syllables)
        )
        ganas = pada.ganas or [("", 1)] * len(pada.syllables)
        sounds = (sound for syllable in pada.syllables for sound in syllable.sounds)
        yield PadaView(
            name=str(pada.role) if isinstance(pada, Frame) else f"{unit} {count}",
            is_frame=is_frame,
            first=first,
            last=first + len(pada.syllables) - 1,
            variety=pada.variety or "",
            feet=SafeString("".join([foot(name, islice(cells, length)) for name, length in ganas])),
            text=to_script(spell(sounds, accents=True), look.script),
            ipa=look.pronunciation.of(*pada.syllables),
        )
        first += len(pada.syllables)


def _states(pada: Pada, index: int, marked: dict[int, State], look: Look) -> tuple[State, ...]:
    syllable, states = pada.syllables[index], []
    if index and syllable.starts_word:
        states.append(State.WORD_START)
    if syllable.is_stressed(look.pronunciation.stress):
        states.append(State.STRESSED)
    if syllable.vowel.start in marked:
        states.append(marked[syllable.vowel.start])
    if index + 1 in pada.caesuras:
        states.append(State.CAESURA)
    elif index + 1 in pada.optional_caesuras:
        states.append(State.OPTIONAL_CAESURA)
    return tuple(states)
