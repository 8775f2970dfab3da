"""Syllable weight, which belongs to a vowel and what follows it up to the next vowel."""

import re
from enum import Enum

from phonology.text import AFTER_SOUNDS, CONSONANTS, LONG_VOWELS, LOST, NASAL_SIGNS, SHORT_VOWELS, VISARGAS

# The signs for weights. A text may leave a weight unknown, and a metre may leave it free.
HEAVY, LIGHT, UNKNOWN_WEIGHT, EITHER = "G", "L", "?", "x"
WEIGHT_NAMES = {HEAVY: "heavy", LIGHT: "light", UNKNOWN_WEIGHT: "of unknown weight", EITHER: "heavy or light"}

# These may leave a short vowel light, if the poet chooses (Rama and Lakshmanan, §5).
LICENSED_CLUSTERS = frozenset({"pr", "br", "kr", "hr"})


class Reason(Enum):
    """Why a syllable weighs what it does."""

    LONG_VOWEL = ("G", "Heavy: its vowel is long.", "Pāṇini 1.4.12")
    NASAL = ("G", "Heavy: an anusvāra or nasal sign follows its vowel.", "Whitney §79")
    VISARGA = ("G", "Heavy: a visarga follows its vowel.", "Whitney §79")
    CLUSTER = ("G", "Heavy: its vowel is short, but two or more consonants follow it.", "Pāṇini 1.4.11")
    CLOSED = ("G", "Heavy: a consonant closes it before a pause.", "")
    LIGHT = ("L", "Light: its vowel is short, and no more than one consonant follows it.", "Pāṇini 1.4.10")
    UNKNOWN = ("?", "Its weight is unknown, because the text is lost here.", "")

    def __init__(self, weight: str, explanation: str, citation: str) -> None:
        self.weight = weight
        self.explanation = explanation
        self.citation = citation


def weigh(vowel: str, between: str, next_vowel: str) -> Reason:
    """`between` holds the letters up to `next_vowel`, which is empty before a pause.

    >>> weigh("a", "rm", "a").name, weigh("a", "m", "a").name, weigh("a", "m", "").name
    ('CLUSTER', 'LIGHT', 'CLOSED')
    """
    if vowel in LONG_VOWELS:
        return Reason.LONG_VOWEL
    if between[:1] in NASAL_SIGNS:
        return Reason.NASAL
    if between[:1] in VISARGAS:
        return Reason.VISARGA
    if len(between) > 1:
        return Reason.CLUSTER
    if between and not next_vowel:
        return Reason.CLOSED
    return Reason.UNKNOWN if LOST in (vowel, next_vowel) else Reason.LIGHT


def may_be_light(vowel: str, between: str) -> bool:
    return between in LICENSED_CLUSTERS and vowel not in LONG_VOWELS


# The rest of this file is `weigh` again, made fast: the search for a metre weighs every way of grouping a text's lines,
# and needs no reasons. Each letter becomes the sign of its class, and a list of replacements then turns each vowel
# with what follows it into a weight. A property test holds that the two agree.
#
#   v  short vowel      G  long vowel      c  consonant      N  anusvāra, visarga or nasal sign
#   ?  lost syllable    .  the pause       !  pr, br, kr or hr, directly before a vowel
_CLASSES = {"v": SHORT_VOWELS, "G": LONG_VOWELS, "N": AFTER_SOUNDS, "c": CONSONANTS}
_TO_CLASSES = bytes.maketrans(
    "".join(letter for letters in _CLASSES.values() for letter in letters).encode(),
    "".join(sign * len(letters) for sign, letters in _CLASSES.items()).encode(),
)
_LICENSED = re.compile(f"(?:{'|'.join(LICENSED_CLUSTERS)})(?![{''.join(CONSONANTS | AFTER_SOUNDS)}])".encode())
_REPLACEMENTS = [
    # A lost syllable may have begun with consonants, so a short vowel before it has an unknown weight.
    # U stands for that until the end, so that the rules for ? pass it by.
    (b"v?", b"U?"), (b"vc?", b"U?"),
    # Heavy only by a licensed cluster. Anywhere else such a cluster is two plain consonants.
    (b"v!", b"g"), (b"?!", b"g"), (b"!", b"cc"),
    # Heavy by an anusvāra or visarga, by two consonants, or by one before the pause.
    (b"vN", b"G"), (b"?N", b"G"), (b"cN", b"cc"), (b"vcc", b"G"), (b"?cc", b"G"), (b"vc.", b"G"), (b"?c.", b"G"),
    # Every short vowel that is left is light.
    (b"v", b"L"), (b"U", b"?"),
]  # fmt: skip


def weights(letters: str) -> str:
    """The weight of each syllable of SLP1 said in one breath.

    G is heavy, L light and ? unknown. A g is heavy only by a following pr, br, kr or hr, which a poet may ignore.

    >>> weights("Darmakzetre"), weights("tava priyA")
    ('GGGG', 'LgLG')
    """
    signs = _LICENSED.sub(b"!", letters.encode().translate(None, b" -'")).translate(_TO_CLASSES) + b"."
    for rhyme, sign in _REPLACEMENTS:
        signs = signs.replace(rhyme, sign)
    return signs.translate(None, b"cN.").decode()
