"""Weighs the signs that a text with no accents is Vedic.

They matter only for a text that is faulty or prose by the classical rules, and that fits a Vedic count.
"""

import re
from functools import cache, lru_cache
from math import log2
from typing import NamedTuple

from phonology.metre import costs
from phonology.metre.catalogue import DATA
from phonology.metre.profile import Profile
from phonology.tables import read_table

# How often a sign would occur if the counted lines were Vedic. It is an estimate, one line in a thousand, since the
# corpus has no Vedic hymns.
_IN_THE_VEDA = 300


class Sign(NamedTuple):
    pattern: re.Pattern[str]
    bits: float  # by which it favours the Veda: little if the epics have it too


@cache
def signs() -> tuple[Sign, ...]:
    def sign(row: dict[str, str]) -> Sign:
        return Sign(re.compile(row["pattern"]), log2(_IN_THE_VEDA / (int(row["later"]) + 1)))

    return tuple(read_table(DATA / "old_forms.tsv", sign))


@lru_cache(maxsize=256)
def evidence(profile: Profile) -> float:
    return sum(sign.bits for sign in signs() if any(map(sign.pattern.search, profile.lines)))


def outweighs(profile: Profile, slips: int) -> bool:
    """Whether the Veda explains so many departures from a classical metre better than a typist does."""
    bits = evidence(profile)
    return bits > 0 and bits + costs.SLIP * (slips - 1) >= costs.VEDIC_AGAINST_A_TYPO
