"""A scanned verse laid out for the editor's card."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from django.utils.html import format_html
from django.utils.safestring import SafeString

from phonology.analysis import Passage
from phonology.metre import WEIGHT_MARKS, Fault, Metre, Pada, Verse
from phonology.report import Pronunciation, headline, pada_letters, summary
from phonology.speech import HEAVY, LIGHT, WEIGHT_NAMES, Syllable
from phonology.text import SCRIPTS, to_script

_PAIRED_UP_TO = 9  # pādas this short stand two to a row
_CROWDED_FROM = 17  # pādas longer than this get narrower cells, to fit one row
_WEIGHT_CLASSES = {HEAVY: "heavy", LIGHT: "light"}
_ALTERNATIVES_SHOWN = 6


class Foot(NamedTuple):
    name: str
    cells: SafeString


class PadaView(NamedTuple):
    """A pāda as the card shows it. `first` and `last` number its syllables within the verse."""

    first: int
    last: int
    variety: str
    feet: list[Foot]
    text: str
    ipa: str


class Remark(NamedTuple):
    """A fault or licence, placed by offsets into the card's own text."""

    message: str
    start: int
    end: int


@dataclass(frozen=True)
class Card:
    text: str
    scheme: str
    verse: Verse
    headline: str
    summary: str
    padas: list[PadaView]
    layout: str  # CSS classes
    faults: list[Remark]
    licences: list[Remark]
    coming: list[tuple[str, str, str]]  # the class, mark and name of each weight that the metre asks for next

    @property
    def alternatives(self) -> tuple[Metre, ...]:
        return self.verse.alternatives[:_ALTERNATIVES_SHOWN]

    @property
    def more_alternatives(self) -> int:
        return len(self.verse.alternatives[_ALTERNATIVES_SHOWN:])


def make_card(source: str, passage: Passage, metre: str, script: str, pronunciation: Pronunciation) -> Card:
    verse = passage.scan(metre)
    faulty = {index for fault in verse.faults for index in fault.syllables}
    padas: list[PadaView] = []
    for pada in verse.padas:
        padas.append(_pada_view(pada, padas[-1].last + 1 if padas else 0, faulty, script, pronunciation))

    def remarks(found: tuple[Fault, ...]) -> list[Remark]:
        return [Remark(each.message, each.start - passage.start, each.end - passage.start) for each in found]

    longest = max(len(pada.syllables) for pada in verse.padas)
    layout = {
        "paired": longest <= _PAIRED_UP_TO and verse.kind == "verse" and len(padas) % 2 == 0,
        "crowded": longest > _CROWDED_FROM,
        "lengths-unknown": not passage.shows_lengths,
    }
    return Card(
        text=source,
        scheme=passage.scheme,
        verse=verse,
        headline=headline(verse),
        summary=summary(verse),
        padas=padas,
        layout=" ".join(name for name, applies in layout.items() if applies),
        faults=remarks(verse.faults),
        licences=remarks(verse.licences),
        coming=[
            (_WEIGHT_CLASSES.get(weight, ""), WEIGHT_MARKS[weight], WEIGHT_NAMES[weight])
            for weight in verse.next_weights
        ],
    )


def _pada_view(pada: Pada, first: int, faulty: set[int], script: str, pronunciation: Pronunciation) -> PadaView:
    cells = (
        _cell(syllable, first + index, _states(pada, index + 1, first + index in faulty), script, pronunciation)
        for index, syllable in enumerate(pada.syllables)
    )
    ganas = pada.ganas or [("", 1)] * len(pada.syllables)
    feet = [Foot(name, SafeString("".join(islice(cells, length)))) for name, length in ganas]
    text, ipa = to_script(pada_letters(pada), script), pronunciation.of(*pada.syllables)
    return PadaView(first, first + len(pada.syllables) - 1, pada.variety or "", feet, text, ipa)


def _states(pada: Pada, place: int, is_faulty: bool) -> dict[str, str]:
    """CSS classes, each with its meaning in words."""
    states = {"faulty": "at fault"} if is_faulty else {}
    if place in pada.caesuras:
        states["caesura"] = "then a pause"
    elif place in pada.optional_caesuras:
        states["optional-caesura"] = "then an optional pause"
    return states


def _cell(syllable: Syllable, number: int, states: dict[str, str], script: str, pronunciation: Pronunciation) -> str:
    if syllable.is_stressed(pronunciation.stress):
        states = {"stressed": "stressed"} | states
    classes = " ".join(["syllable", _WEIGHT_CLASSES.get(syllable.weight, "lost"), *states])
    spoken = ", ".join([WEIGHT_NAMES[syllable.weight], *states.values()])
    return _button(number, classes, syllable.letters, script, pronunciation.of(syllable), syllable.weight, spoken)


@lru_cache(maxsize=8192)
def _button(number: int, classes: str, letters: str, script: str, ipa: str, weight: str, spoken: str) -> SafeString:
    """Built here and remembered, because in the template the syllables took a third of each keystroke's time."""
    return format_html(
        '<button type="button" class="{}" data-syllable="{}" tabindex="-1">'
        '<span class="mark" aria-hidden="true">{}</span><span class="letters" lang="{}">{}</span>'
        '<span class="ipa" aria-hidden="true">{}</span><span class="spoken">{}</span></button>',
        *(classes, number, WEIGHT_MARKS[weight], SCRIPTS[script].lang, to_script(letters, script), ipa, spoken),
    )
