"""Capitals that only open a line or a word, in the schemes where a capital is a letter of its own.

Phones and word processors put them in unasked. In ITRANS they would turn *Tadaa* into ṭadā and *Abhi* into ābhi.
"""

import re
from collections.abc import Sequence
from enum import Enum, auto
from itertools import chain

from phonology.text.languages import sanskrit_cost
from phonology.text.sounds import Note
from phonology.text.words import spell_word

# Nobody lets a machine capitalise SLP1 or WX, where half the letters are capitals.
SCHEMES_WITH_STRAY_CAPITALS = ("itrans", "hk", "velthuis")
_SAMPLE_ROWS = 40
_NOTE = "Read the capital that opens a line or a word as the small letter."
# By how many nats the word with the small letter must be likelier. Where capitals are a habit it may even trail.
_LEAD_WITH_A_HABIT, _LEAD_WITHOUT = -2.0, 6.0
_CAPITALISED = re.compile(r"(?<![^\s|(\"'-])[A-Z](?:[a-z]|[A-Z]+[a-z])[A-Za-z^~.]*")


class Habit(Enum):
    """Where a text puts capitals regardless of the letter."""

    NONE = auto()
    LINES = auto()
    WORDS = auto()


def habit_of(rows: Sequence[Sequence[str]]) -> Habit:
    """`rows` holds the words of each roman row."""
    rows = rows[:_SAMPLE_ROWS]
    words = [word for row in rows for word in row]
    if len(words) > 2 and sum(word[0].isupper() for word in words) >= 0.8 * len(words):
        return Habit.WORDS
    return Habit.LINES if len(rows) > 1 and sum(row[0][0].isupper() for row in rows) >= 0.8 * len(rows) else Habit.NONE


def words_for_detection(rows: Sequence[Sequence[str]], habit: Habit) -> list[str]:
    """The words without the capitals that the habit explains, which would point to the wrong scheme."""
    if habit is Habit.NONE:
        return list(chain.from_iterable(rows))
    return [
        _small(word) if (habit is Habit.WORDS or not at) and not word.isupper() else word
        for row in rows
        for at, word in enumerate(row)
    ]


def without_stray_capitals(row: str, scheme: str, habit: Habit, is_first: bool) -> tuple[str, tuple[Note, ...]]:
    notes = []
    for found in _CAPITALISED.finditer(row):
        opens_line = not re.search("[A-Za-z]", row[: found.start()].rpartition("|")[2])
        is_habit = habit is Habit.WORDS or (habit is Habit.LINES and opens_line)
        if (is_habit or (is_first and opens_line)) and _is_stray(found[0], scheme, is_habit):
            row = row[: found.start()] + _small(row[found.start() :])
            notes.append(Note(_NOTE, found.start(), found.start() + 1))
    return row, tuple(notes)


def _small(typed: str) -> str:
    return typed[0].lower() + typed[1:]


def _is_stray(typed: str, scheme: str, is_habit: bool) -> bool:
    capital, small = (spell_word(word, scheme).spelled for word in (typed, _small(typed)))
    if capital == small:
        return is_habit
    return sanskrit_cost(capital) - sanskrit_cost(small) > (_LEAD_WITH_A_HABIT if is_habit else _LEAD_WITHOUT)
