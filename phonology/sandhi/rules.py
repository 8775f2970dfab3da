"""The table of external sandhi, and the derivation that runs it forwards."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from phonology.tables import read_table
from phonology.text import CONSONANTS, LETTERS, VOICED, VOICELESS, VOWELS, from_iast

DATA = Path(__file__).parent / "data"
_CLASSES = {
    "$vowel": VOWELS,
    "$consonant": CONSONANTS,
    "$voiced": VOICED,
    "$voiced_consonant": VOICED - VOWELS,
    "$voiceless": VOICELESS,
}
_UNCHANGED, _NOTHING = "=", "∅"


class Mark(StrEnum):
    """What a rule may need to be true. Those down to PREVERB are kinds of first word."""

    PLAIN = ""
    PRAGRHYA = "pragrhya"  # a dual in ī, ū or e; amī; a particle in o or of one vowel
    SA = "sa"  # saḥ and eṣaḥ
    BHOS = "bhos"
    MA = "ma"  # the particles ā and mā
    NIS = "nis"  # niḥ, duḥ and their like, as prefixes
    NAMAS = "namas"  # namaḥ and puraḥ
    PRIVATIVE = "privative"  # a-, an-
    STEM = "stem"  # a member of a compound
    PREVERB = "preverb"
    HIDDEN_A = "hidden_a"  # the second word is om, or its e or o holds the preverb ā
    LOST_R = "after_8.3.14"  # set by that rule, for the one that follows it
    SCHOOL = "school"  # options that grammars teach and texts do not use are wanted too
    # The rest serve word_rules.tsv.
    COMPOUND = "compound"  # the first word is a member of a compound, or a preverb
    STEM_IN_N = "stem_in_n"  # it is a stem given with the n that it drops in a compound: rājan
    VOCATIVE = "vocative"
    AFTER_CONSONANT = "after_consonant"  # the word before the first ends in one
    LISTED_WITH_S = "listed_with_s"  # the lexicon has the two as one word, with ṣ for the second's s
    LISTED_WITH_N = "listed_with_n"  # likewise with ṇ
    # An r in the first member reaches an n at the end of the second's stem, or in its ending.
    N_IN_SHORT_MEMBER = "n_in_short_member"  # that stem has one syllable
    N_AFTER_VELAR = "n_after_velar"  # it has a velar
    N_IN_ENDING = "n_in_ending"  # it has neither


@dataclass(frozen=True, slots=True)
class Sutra:
    number: str
    text: str  # in IAST
    explanation: str


@dataclass(frozen=True, slots=True)
class Step:
    """One rule at work. `before` and `after` are the two sides of the junction; merged, the first side holds both."""

    sutra: Sutra
    before: tuple[str, str]
    after: tuple[str, str]
    optional: bool


class Rule(NamedTuple):
    sutra: Sutra
    when: Mark
    finals: dict[str, str]  # each with what it becomes
    initials: dict[str, str]
    use: str
    then: str


class Derivation(NamedTuple):
    left: str
    right: str
    merged: bool  # the vowel that begins `right` stands for the end of the first word too
    steps: tuple[Step, ...]
    rarity: int  # how many options went the less usual way


def _sutra(row: dict[str, str]) -> tuple[str, Sutra]:
    number = re.fullmatch(r"(\d\.\d\.\d+)[a-z]?", row["id"])
    if not (number and row["text"] and row["explanation"]):
        raise ValueError("a sūtra needs a number, its text and an explanation")
    return row["id"], Sutra(number[1], row["text"], row["explanation"])


SUTRAS = dict(read_table(DATA / "sutras.tsv", _sutra))


def _changes(sounds: str, results: str) -> dict[str, str]:
    sources = sorted(_CLASSES[sounds]) if sounds.startswith("$") else [slp1_of(sound) for sound in sounds.split()]
    if results == _UNCHANGED:
        return {source: source for source in sources}
    targets = ["" if result == _NOTHING else slp1_of(result) for result in results.split()]
    if len(targets) not in (1, len(sources)):
        raise ValueError(f"{results!r} must give one result, or one for each of {sounds!r}")
    return dict(zip(sources, targets * len(sources), strict=False))


def slp1_of(iast: str) -> str:
    """The letters of a table's cell."""
    letters = from_iast(iast)
    if not set(letters) <= LETTERS.keys():
        raise ValueError(f"{iast!r} is not IAST")
    return letters


def _rule(row: dict[str, str]) -> Rule:
    if row["use"] not in ("always", "usual", "rare", "except") or row["then"] not in ("", "stop", "merge"):
        raise ValueError("unknown value under use or then")
    finals, initials = _changes(row["final"], row["final_to"]), _changes(row["initial"], row["first_to"])
    return Rule(SUTRAS[row["sutra"]], Mark(row["when"]), finals, initials, row["use"], row["then"])


RULES = read_table(DATA / "rules.tsv", _rule)
# The beginnings that some rule tells apart, longest first.
HEADS = sorted(
    {initial for rule in RULES if rule.when is not Mark.SCHOOL for initial in rule.initials},
    key=lambda head: (-len(head), head),
)


def derive(left: str, right: str, marks: frozenset[Mark] = frozenset()) -> list[Derivation]:
    """Every way to join two words, or just a final and an initial. The usual way comes first."""
    found: dict[tuple[str, str], Derivation] = {}
    start = Derivation(left, right, False, (), 0)
    for derivation in sorted(_derive(start, marks | {Mark.PLAIN}, 0), key=lambda derivation: derivation.rarity):
        found.setdefault((derivation.left, derivation.right), derivation)
    return list(found.values())


@lru_cache(maxsize=4096)
def _candidates(last: str, first: str) -> list[tuple[int, Rule]]:
    return [
        (place, rule)
        for place, rule in _RULES_BY_LAST.get(last, ())
        if first in rule.initials or any(head[0] == first for head in _LONG_HEADS[place])
    ]


_LONG_HEADS = [[head for head in rule.initials if len(head) > 1] for rule in RULES]
_RULES_BY_LAST = {
    letter: [(place, rule) for place, rule in enumerate(RULES) if any(final[-1] == letter for final in rule.finals)]
    for letter in LETTERS
}


def _derive(state: Derivation, marks: frozenset[Mark], first_rule: int) -> Iterator[Derivation]:
    left, right, _, steps, rarity = state
    for place, rule in _candidates(left[-1:], right[:1]):
        if place < first_rule or rule.when not in marks:
            continue
        final = left[-2:] if left[-2:] in rule.finals else left[-1]
        initial = right[0] if right[0] in rule.initials else next(filter(right.startswith, _LONG_HEADS[place]), "")
        if final not in rule.finals or not initial:
            continue
        if rule.use == "except":
            break
        new_left = left[: -len(final)] + rule.finals[final]
        new_right = rule.initials[initial] + right[len(initial) :]
        merged = rule.then == "merge"
        step = Step(
            rule.sutra,
            (left, right),
            (new_left + new_right, "") if merged else (new_left, new_right),
            rule.use != "always",
        )
        applied = Derivation(new_left, new_right, merged, (*steps, step), rarity + (rule.use == "rare"))
        if rule.then:
            yield applied
        else:
            yield from _derive(
                applied, marks | {Mark.LOST_R} if final == "r" and not rule.finals[final] else marks, place + 1
            )
        if rule.use == "always":
            return
        rarity += rule.use == "usual"
    yield state._replace(rarity=rarity)
