"""What each stretch of plain roman may stand for, given the habits that its typist shows."""

import re
import unicodedata
from collections.abc import Iterator
from enum import StrEnum
from functools import cache, lru_cache
from math import log
from pathlib import Path
from typing import NamedTuple

from phonology.tables import read_table
from phonology.text import ALPHABET, AVAGRAHA, PAUSE, SPACE

DATA = Path(__file__).parent / "data"
LINE_BREAK = "\n"
COMMA = ","
LINE_ENDS = (LINE_BREAK, PAUSE)  # in typed text, PAUSE stands for a daṇḍa or the end

# What a typed gap may be, each with its cost in nats. A space in the wrong place is nothing: karmanye vadhikaraste.
STRAY_SPACE = 5.0
_GAPS = {
    SPACE: {SPACE: 0.0, "": STRAY_SPACE, AVAGRAHA: 1.5},
    "-": {SPACE: 1.0, "": 0.0, AVAGRAHA: 2.0},
    COMMA: {SPACE: 0.0, PAUSE: 1.0},
    AVAGRAHA: {AVAGRAHA: 0.0, "": 4.0},
    LINE_BREAK: {PAUSE: 0.0, SPACE: 0.0, "": 4.0, AVAGRAHA: 1.0},
    PAUSE: {PAUSE: 0.0},
}
# Text that follows Devanagari has no space after a consonant. One after a vowel is seldom left out.
_NO_SPACE_AFTER_CONSONANT, _NO_SPACE_AFTER_VOWEL, _NO_AVAGRAHA = 0.3, 4.0, 0.3
# Hymn sites part the members of a compound, most of which end in a, i or u. The second cost is where that is a habit.
_SPACE_IN_COMPOUND, _HABITUAL_SPACE_IN_COMPOUND = 3.5, 1.5
# For reading a marked letter as if it had no mark. A capital may only open a compound's member: VakraTunda.
_AGAINST_A_DIACRITIC, _AGAINST_A_CAPITAL = 9.0, 3.0
_LETTERS_BEFORE = re.compile(r"[^\W\d_]+\Z")
_AS_BARE = str.maketrans("AIUfFEOh", "aiuiiiuk")  # SLP1, as far as gaps are concerned
_UNMARKED_LONG_VOWELS, _MARK_FORGOTTEN = {("A", "a"), ("I", "i"), ("U", "u")}, 1.5
_ANY_LETTER = 12.0  # a typed letter that the table cannot read stands for nothing


class Habit(StrEnum):
    DOUBLED_VOWELS = "doubled vowels"  # aa, ee, oo, or marks of length: a bare vowel is then most often short
    MARKED_LENGTHS = "marked lengths"  # ā or A: whoever takes that trouble seldom forgets it
    H_FOR_DENTALS = "h for dentals"  # th for t and dh for d, as in the south of India
    BARE_LETTERS = "bare letters"  # IAST with its marks taken off: krsna
    DOUBLED_RETROFLEXES = "doubled retroflexes"  # tunndda, kotti, vissnnu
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
    if not set(row["letters"]) <= set(ALPHABET) or not re.fullmatch("[a-z][a-z-]*", row["typed"]):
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


@cache
def _marks() -> dict[str, str]:
    """The SLP1 letters that each marked letter points to."""
    rows = read_table(DATA / "marks.tsv", dict)
    return {typed: row["letters"] for row in rows for typed in row["typed"].split()}


def _bare(letter: str) -> str:
    return unicodedata.normalize("NFKD", letter)[0].lower()


def marked(text: str, at: int) -> str:
    """A typed character as a guess takes it: a small letter, a letter with a mark that tells something, or nothing.

    >>> "".join(marked("KarAgré ŚRĪ!", at) for at in range(12))
    'karAgreśrī'
    """
    if not "a" <= (bare := _bare(text[at])) <= "z":
        return "-" if text[at] == "-" else ""
    letter = unicodedata.normalize("NFC", text[at : at + 2])[0]
    if letter.isascii() and letter.isupper():
        before = _LETTERS_BEFORE.search(text, max(at - 3, 0), at)
        is_inside = before and any(map(str.islower, before[0] + text[at + 1 : at + 2]))
        return letter if is_inside and letter in _marks() else bare
    return letter.lower() if letter.lower() in _marks() else bare


@lru_cache(maxsize=8)
def unmarked(typed: str) -> str:
    return typed if typed.isascii() and typed.islower() else "".join(map(_bare, typed))


def habits_of(typed: str) -> set[Habit]:
    """Each habit shows as a spelling that is far commoner, or rarer, than Sanskrit itself would make it.

    >>> sorted(map(str, habits_of("vakrathunda mahaakaaya shree")))
    ['doubled vowels', 'h for dentals']
    """
    marked_vowels = len(re.findall("[AIUāīū]", typed))
    long_vowels, typed = len(re.findall("aa|ee|ii|oo|uu", typed)) + marked_vowels, unmarked(typed)
    shown = {
        # About one vowel in four is ā, ī or ū, and one t in twelve is th.
        Habit.DOUBLED_VOWELS: long_vowels > 0.1 * len(re.findall("[aeiou]+", typed)),
        Habit.MARKED_LENGTHS: marked_vowels > 0.1 * len(re.findall("[aeiou]+", typed)),
        Habit.H_FOR_DENTALS: len(re.findall("(?<!s)(?<!sh)th", typed)) > 0.45 * typed.count("t"),
        Habit.BARE_LETTERS: "sh" not in typed and typed.count("ch") <= len(re.findall("c(?!h)", typed)),
        Habit.DOUBLED_RETROFLEXES: bool(re.search("nn[dt]{2}|ss(?:tt|nn)|[kr]ss|rnn|[eiou]ss[yv]", typed)),
        # With compounds written whole, fewer than one word in three ends in a.
        Habit.PARTED_COMPOUNDS: len(re.findall(r"[^a]a\b", typed)) > max(3, 0.5 * len(typed.split())),
    }
    return {habit for habit, is_shown in shown.items() if is_shown}


def readings_at(typed: str, at: int, habits: set[Habit]) -> Iterator[Token]:
    """What the letters that begin at this place may stand for."""
    bare = unmarked(typed)
    for letters, spelled, cost, habit, cost_then, where in _by_first_letter().get(bare[at], ()):
        if bare.startswith(spelled, at) and (where is None or where.match(bare, at)):
            token = Token(at, at + len(spelled), letters, cost_then if habit in habits else cost)
            if not typed.startswith(spelled, at):
                yield _with_marks(token, typed)
            elif Habit.MARKED_LENGTHS in habits and (letters[0], spelled) in _UNMARKED_LONG_VOWELS:
                yield token._replace(cost=token.cost + _MARK_FORGOTTEN)
            else:
                yield token


def _with_marks(token: Token, typed: str) -> Token:
    cost = token.cost
    for letter in filter(_marks().__contains__, typed[token.start : token.end]):
        if set(_marks()[letter]).isdisjoint(token.letters):
            cost += _AGAINST_A_CAPITAL if letter.isascii() else _AGAINST_A_DIACRITIC
        elif len(token.letters) == 1:
            cost = 0.0
    return token._replace(cost=cost)


def _untyped_gaps(typed: str, at: int) -> dict[str, float]:
    before = typed[at - 1] if at else SPACE
    if before in _GAPS or typed[at] == "h":
        return {}
    if before not in "aeiou":
        return {SPACE: _NO_SPACE_AFTER_CONSONANT}
    return {SPACE: _NO_SPACE_AFTER_VOWEL} | ({AVAGRAHA: _NO_AVAGRAHA} if before in "eo" else {})


def tokens(typed: str, is_exact: bool = False) -> list[list[Token]]:
    """For each place in the typed text, every token that can begin there."""
    habits, bare, found = habits_of(typed), unmarked(typed), []
    if is_exact:
        bare = typed.translate(_AS_BARE)
    in_compound = _HABITUAL_SPACE_IN_COMPOUND if Habit.PARTED_COMPOUNDS in habits else _SPACE_IN_COMPOUND
    for at, character in enumerate(typed):
        if character in _GAPS:
            after_stem = character == SPACE and typed[at - 1] in "aiu"
            gaps = _GAPS[character] | ({"": in_compound} if after_stem else {})
            found.append([Token(at, at + 1, gap, cost) for gap, cost in gaps.items()])
            continue
        own = [Token(at, at + 1, character, 0.0)] if is_exact else list(readings_at(typed, at, habits))
        after_gaps = [
            Token(at, token.end, gap + token.letters, cost + token.cost)
            for gap, cost in _untyped_gaps(bare, at).items()
            for token in own
            if token.letters not in "MH"
        ]
        found.append(own + after_gaps or [Token(at, at + 1, "", _ANY_LETTER)])
    return found
