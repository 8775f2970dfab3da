"""What each stretch of plain roman may stand for, given the habits that its typist shows."""

import re
from collections.abc import Iterator
from enum import StrEnum
from functools import cache
from math import log
from typing import NamedTuple

from phonology.plain.letter_model import ALPHABET, DATA, PAUSE, SPACE
from phonology.tables import read_table
from phonology.text import AVAGRAHA

LINE_BREAK = "\n"
LINE_ENDS = (LINE_BREAK, PAUSE)  # in typed text, PAUSE stands for a daṇḍa or the end

# What a typed gap may be, each with its cost in nats. A space in the wrong place is nothing: karmanye vadhikaraste.
STRAY_SPACE = 5.0
_GAPS = {
    SPACE: {SPACE: 0.0, "": STRAY_SPACE, AVAGRAHA: 1.5},
    "-": {SPACE: 1.0, "": 0.0, AVAGRAHA: 2.0},
    AVAGRAHA: {AVAGRAHA: 0.0, "": 4.0},
    LINE_BREAK: {PAUSE: 0.0, SPACE: 0.0, "": 4.0, AVAGRAHA: 1.0},
    PAUSE: {PAUSE: 0.0},
}
# Text that follows Devanagari has no space after a consonant. One after a vowel is seldom left out.
_NO_SPACE_AFTER_CONSONANT, _NO_SPACE_AFTER_VOWEL, _NO_AVAGRAHA = 0.3, 4.0, 0.3
# Hymn sites part the members of a compound, most of which end in a, i or u. The second cost is where that is a habit.
_SPACE_IN_COMPOUND, _HABITUAL_SPACE_IN_COMPOUND = 3.5, 1.5
_ANY_LETTER = 12.0  # a typed letter that the table cannot read stands for nothing


class Habit(StrEnum):
    DOUBLED_VOWELS = "doubled vowels"  # aa, ee, oo: a single vowel is then most often short
    H_FOR_DENTALS = "h for dentals"  # th for t and dh for d, as in the south of India
    BARE_LETTERS = "bare letters"  # IAST with its marks taken off: krsna
    PARTED_COMPOUNDS = "parted compounds"  # nava kanja lochana


class _Spelling(NamedTuple):
    letters: str
    typed: str
    cost: float
    habit: Habit | None
    cost_then: float
    where: re.Pattern[str] | None


class Token(NamedTuple):
    """The typed text from `start` to `end`, read as SLP1 `letters`. They may open with a gap that was not typed."""

    start: int
    end: int
    letters: str
    cost: float


def _spelling(row: dict[str, str]) -> _Spelling:
    if not set(row["letters"]) <= set(ALPHABET) or not re.fullmatch("[a-z]+", row["typed"]):
        raise ValueError("`letters` must be SLP1, and `typed` small roman letters")
    cost, cost_then = (-log(float(share) / 100) for share in (row["share"], row["share_then"] or row["share"]))
    habit, where = Habit(row["habit"]) if row["habit"] else None, re.compile(row["where"]) if row["where"] else None
    return _Spelling(row["letters"], row["typed"], cost, habit, cost_then, where)


@cache
def _by_first_letter() -> dict[str, list[_Spelling]]:
    found: dict[str, list[_Spelling]] = {}
    for spelling in read_table(DATA / "spellings.tsv", _spelling):
        found.setdefault(spelling.typed[0], []).append(spelling)
    return found


def habits_of(typed: str) -> set[Habit]:
    """Each habit shows as a spelling that is far commoner, or rarer, than Sanskrit itself would make it.

    >>> sorted(map(str, habits_of("vakrathunda mahaakaaya shree")))
    ['doubled vowels', 'h for dentals']
    """
    shown = {
        # About one vowel in four is ā, ī or ū, and one t in twelve is th.
        Habit.DOUBLED_VOWELS: len(re.findall("aa|ee|ii|oo|uu", typed)) > 0.1 * len(re.findall("[aeiou]+", typed)),
        Habit.H_FOR_DENTALS: len(re.findall("(?<!s)(?<!sh)th", typed)) > 0.45 * typed.count("t"),
        Habit.BARE_LETTERS: "sh" not in typed and typed.count("ch") <= len(re.findall("c(?!h)", typed)),
        # With compounds written whole, fewer than one word in three ends in a.
        Habit.PARTED_COMPOUNDS: len(re.findall(r"[^a]a\b", typed)) > max(3, 0.5 * len(typed.split())),
    }
    return {habit for habit, is_shown in shown.items() if is_shown}


def readings_at(typed: str, at: int, habits: set[Habit]) -> Iterator[Token]:
    """What the letters that begin at this place may stand for."""
    for letters, spelled, cost, habit, cost_then, where in _by_first_letter().get(typed[at], ()):
        if typed.startswith(spelled, at) and (where is None or where.match(typed, at)):
            yield Token(at, at + len(spelled), letters, cost_then if habit in habits else cost)


def _untyped_gaps(typed: str, at: int) -> dict[str, float]:
    before = typed[at - 1] if at else SPACE
    if before in _GAPS or typed[at] == "h":
        return {}
    if before not in "aeiou":
        return {SPACE: _NO_SPACE_AFTER_CONSONANT}
    return {SPACE: _NO_SPACE_AFTER_VOWEL} | ({AVAGRAHA: _NO_AVAGRAHA} if before in "eo" else {})


def tokens(typed: str) -> list[list[Token]]:
    """For each place in the typed text, every token that can begin there."""
    habits, found = habits_of(typed), []
    in_compound = _HABITUAL_SPACE_IN_COMPOUND if Habit.PARTED_COMPOUNDS in habits else _SPACE_IN_COMPOUND
    for at, character in enumerate(typed):
        if character in _GAPS:
            after_stem = character == SPACE and typed[at - 1] in "aiu"
            gaps = _GAPS[character] | ({"": in_compound} if after_stem else {})
            found.append([Token(at, at + 1, gap, cost) for gap, cost in gaps.items()])
            continue
        own = list(readings_at(typed, at, habits))
        after_gaps = [
            Token(at, token.end, gap + token.letters, cost + token.cost)
            for gap, cost in _untyped_gaps(typed, at).items()
            for token in own
            if token.letters not in "MH"
        ]
        found.append(own + after_gaps or [Token(at, at + 1, "", _ANY_LETTER)])
    return found
