"""The two rules of stress."""

from collections.abc import Sequence

from phonology.text import CANDRABINDU, NASALS, SHORT_VOWELS

STRESS_RULES = {"weight": "By weight (Sathe)", "classical": "Classical word stress"}
DEFAULT_STRESS = "weight"


def stressed_by_weight(vowel: str, coda: str, between: str) -> bool:
    """Sathe's §3.4: stress falls where a cluster alone makes the syllable heavy.

    `between` is what is sounded up to the next vowel, and `coda` the part of it in this syllable.
    """
    nasal = between.startswith(CANDRABINDU) or coda[-1:] in NASALS
    return vowel in SHORT_VOWELS and len(between) > 1 and not nasal


def classical_stress(word_weights: Sequence[str]) -> int:
    """The stressed syllable of a word: a heavy penult, else a heavy antepenult, else the fourth from the end."""
    count = len(word_weights)
    for from_end in (2, 3):
        if count >= from_end and word_weights[-from_end] == "G":
            return count - from_end
    return max(count - 4, 0)
