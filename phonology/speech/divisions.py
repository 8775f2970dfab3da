"""Three ways to divide the consonants between two vowels. Each gives how many stay with the first vowel."""

from phonology.text import (
    AFTER_SOUNDS,
    CANDRABINDU,
    NASALS,
    SEMIVOWELS,
    SHORT_VOWELS,
    STOPS,
    VOICED,
)

_GLIDES = frozenset("ry")
BREATHY_L = "Lh"  # the Vedic form of ḍh: two letters, but one sound


def wwg_division(cluster: str) -> int:
    """The spoken syllable, by Sathe's Algorithm 1 (after Weerasinghe, Wasala and Gamage)."""
    if cluster[:1] == CANDRABINDU:  # nasalisation is part of the vowel
        return 1 + wwg_division(cluster[1:])
    if len(cluster) <= 1 or cluster == BREATHY_L:
        return akshara_division(cluster)
    if len(cluster) == 2:
        return 1
    if len(cluster) == 3:
        return 1 if cluster[2] in _GLIDES or set(cluster[:2]) <= STOPS else 2
    if cluster[-1] in _GLIDES:
        return len(cluster) - 2
    return 1 + min(range(len(cluster) - 1), key=lambda index: _sonority(cluster[index]))


def _sonority(letter: str) -> int:
    if letter in STOPS:
        return 1 if letter in VOICED else 0
    return 4 if letter in SEMIVOWELS else 3 if letter in NASALS else 2


def unit_division(vowel: str, cluster: str) -> int:
    """The chant unit, by Rama and Lakshmanan's §4.3, on the cluster as recited."""
    if cluster[:1] in AFTER_SOUNDS:  # rule 4
        return akshara_division(cluster)
    if len(cluster) <= 1 or cluster == BREATHY_L:  # rule 5
        return 0
    if cluster.startswith(("jY", "kz")):  # exception a
        return 0
    if vowel in SHORT_VOWELS and cluster.startswith(("pr", "br", "kr", "h")):  # exception b
        return 0
    if cluster[0] == "r" and len(cluster) > 2:  # rule 7
        return 2
    return 1  # rules 6 and 8


def akshara_division(cluster: str) -> int:
    """The written syllable: every consonant goes with the vowel after it."""
    return next((index for index, letter in enumerate(cluster) if letter not in AFTER_SOUNDS), len(cluster))
