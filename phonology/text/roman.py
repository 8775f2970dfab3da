"""Gives each roman row of a text its way of being read. A page may gather verses that were typed in different ways."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from phonology.text.capitals import Habit, habit_of, words_for_detection
from phonology.text.detection import PLAIN, SAMPLE_WORDS, Doubter, Marking, marking_of, roman_way, syllables_in, way_in
from phonology.text.evidence import Judge
from phonology.text.glance import TypedRow
from phonology.text.schemes import ROMAN_SCHEMES

_SHORTEST_UNMARKED_VERSE = 24  # syllables; a shorter paragraph with no marks is taken to be typed as its neighbours are


def _is_roman(row: TypedRow) -> bool:
    return bool(row.glance.words) and not row.glance.script


def choose_roman_ways(typed: Sequence[TypedRow], chosen: str, judge: Judge | None, doubter: Doubter | None) -> str:
    """Returns the scheme of most of the roman rows."""
    rows = [row for row in typed if _is_roman(row)]
    if not rows:
        return "iast"
    is_chosen, is_clean = chosen in ROMAN_SCHEMES, all(row.glance.is_clean for row in rows)
    usual = ""
    for alike in [rows] if is_chosen or is_clean else _marked_alike(typed):
        sample = [row.glance.words for row in alike[:SAMPLE_WORDS]]
        habit = Habit.NONE if is_clean else habit_of(sample)
        words = tuple(words_for_detection(sample, habit)[:SAMPLE_WORDS])
        way = way_in(chosen, words, judge) if is_chosen else roman_way(words, judge, usual)
        usual = usual or way.scheme
        if doubter and not is_chosen and way != PLAIN and doubter(words, way):
            way = PLAIN
        for row in alike:
            row.way, row.capitals = way, habit
    return usual


def _marked_alike(typed: Sequence[TypedRow]) -> list[list[TypedRow]]:
    """The paragraphs gathered by how they are marked, the largest lot first."""
    lots: dict[Marking, list[TypedRow]] = defaultdict(list)
    unmarked: list[TypedRow] = []
    for paragraph in _paragraphs(typed):
        text = " ".join([word for row in paragraph for word in row.glance.words])
        marking = marking_of(text)
        if marking is Marking.NONE and syllables_in(text) < _SHORTEST_UNMARKED_VERSE:
            unmarked += paragraph
        else:
            lots[marking] += paragraph
    largest, *others = sorted(lots.values(), key=len, reverse=True) or [[]]
    return [largest + unmarked, *others]


def _paragraphs(typed: Sequence[TypedRow]) -> Iterator[list[TypedRow]]:
    for _, rows in groupby(typed, key=lambda row: row.is_blank):
        if roman := list(filter(_is_roman, rows)):
            yield roman
