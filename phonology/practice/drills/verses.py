"""Drills on the verse library: mark heavy and light, and name the metre."""

from functools import cache
from random import Random
from typing import NamedTuple

from phonology import library
from phonology.analysis import analyse
from phonology.metre import WEIGHT_MARKS, Family, Metre, Pada, Verse
from phonology.practice.drills.model import Drill, Item, Option, Question, shuffled
from phonology.report import pada_letters
from phonology.speech import Syllable
from phonology.text import SHORT_VOWELS

_WRONG_METRES = 3
_NEAREST_METRES = 6  # wrong answers come from these, so that counting syllables is seldom enough
# An upajāti is a mixture of these, so a verse of one is, loosely, a verse of another.
_KINDRED = frozenset({"upajati", "indravajra", "upendravajra"})
_WITHOUT_PATTERN = (Family.VEDIC, Family.SONG)  # these follow other rules than a beginner is drilled in


class Sample(NamedTuple):
    source: str
    verse: Verse
    metre: Metre


@cache
def _samples() -> dict[str, Sample]:
    """Only verses on whose metre the engine and the library agree."""
    return {
        entry.id: Sample(entry.source, verse, verse.metre)
        for entry in library.verses()
        for verse in analyse(entry.text).verses[:1]
        if verse.exact and verse.metre and verse.metre.id == entry.metre_id
        if verse.metre.family not in _WITHOUT_PATTERN
    }


class Line(NamedTuple):
    source: str
    pada: Pada
    licensed: frozenset[int]  # its syllables, from 0, that the metre counts as light before a cluster


@cache
def _padas() -> dict[str, Line]:
    return {
        f"{key}:{number}": Line(sample.source, pada, _licensed(sample.verse, pada))
        for key, sample in _samples().items()
        for number, pada in enumerate(sample.verse.padas, 1)
    }


def _licensed(verse: Verse, pada: Pada) -> frozenset[int]:
    """A poet may pass over pr, br, kr or hr. Where the metre does not need that, the plain rule stands."""
    used = [verse.syllables[index] for licence in verse.licences for index in licence.syllables]
    return frozenset(at for at, syllable in enumerate(pada.syllables) if syllable.may_be_light and syllable in used)


def _weights_question(line: Line, random: Random) -> Question:
    syllables = line.pada.syllables
    return Question(
        prompt="Mark each syllable heavy (–) or light (˘).",
        items=tuple(
            _weight_item(each, each is syllables[-1], at in line.licensed) for at, each in enumerate(syllables)
        ),
        lines=(pada_letters(line.pada),),
        source=line.source,
    )


def _weight_item(syllable: Syllable, is_last: bool, is_licensed: bool) -> Item:
    # A last syllable may count as heavy. If it ends in a short vowel, its weight depends on a pāda that is not shown.
    may_be_light = syllable.weight == "L" or is_licensed or (is_last and syllable.letters[-1] in SHORT_VOWELS)
    why = syllable.reason.explanation
    heavy = Option(syllable.weight == "G" or is_last, "heavy", why_not=why)
    return Item((heavy, Option(may_be_light, "light", why_not=why)), syllable.letters)


def _metre_question(sample: Sample, random: Random) -> Question:
    metre, first = sample.metre, sample.verse.padas[0]
    lengths = {
        other.metre: len(other.verse.padas[0].syllables)
        for other in _samples().values()
        if other.metre != metre and not {other.metre.id, metre.id} <= _KINDRED
    }
    nearest = sorted(lengths, key=lambda other: abs(lengths[other] - len(first.syllables)))[:_NEAREST_METRES]
    wrong = [
        Option(False, other.name, why_not=f"You picked {_described(other)}")
        for other in random.sample(nearest, _WRONG_METRES)
    ]
    marks = " ".join(WEIGHT_MARKS[weight] for weight in first.pattern)
    return Question(
        prompt="Which metre is this?",
        items=(shuffled([Option(True, metre.name), *wrong], random),),
        lines=tuple(map(pada_letters, sample.verse.padas)),
        source=sample.source,
        explanation=(f"The first pāda has {len(first.syllables)} syllables: {marks}", f"This is {_described(metre)}"),
    )


def _described(metre: Metre) -> str:
    return f"{metre.name}: {metre.summary.rstrip('.')}."


WEIGHTS = Drill("weights", "Heavy and light", "Mark the weight of each syllable in a pāda.", _padas, _weights_question)
METRES = Drill("metres", "Name the metre", "Scan a verse and pick its metre.", _samples, _metre_question)
