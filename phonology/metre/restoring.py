"""The syllables that the Veda's poets counted and its spelling has lost, as in vareṇiyam, written vareṇyam.

(Piṅgala 3.2; Ṛkprātiśākhya 17.22–23.) They are explained to the student, and neither written in nor chanted.
"""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from phonology.metre import costs
from phonology.metre.profile import JOINED, Profile
from phonology.speech import HEAVY, LIGHT
from phonology.text import AFTER_SOUNDS, AVAGRAHA, LONG_VOWELS, NUCLEI, to_iast

_VOWEL_OF_GLIDE = {"y": "i", "v": "u"}
_MERGED_VOWELS = frozenset("AIUeoEO")
# Consonants between two vowels in which a word may end. Devanagari writes no space there.
_MAY_END_A_WORD = re.compile(r"[mdrngbqLyv]$|[MH~mnYNrdtgkwqcjlsSz].|.+[yv]$")
_VOWEL, _OTHER = (f"[{sign}{re.escape(''.join(sorted(NUCLEI)))}]" for sign in ("", "^"))
# More than three syllables before or after a restored one are cut down to two.
_LONG_START = re.compile(f"^(?:{_OTHER}*{_VOWEL}){{2,}}{_OTHER}*?({_OTHER}?(?:{_VOWEL}{_OTHER}*){{2}})$")
_LONG_END = re.compile(f"^((?:{_OTHER}*{_VOWEL}){{2}})(?:{_OTHER}*{_VOWEL}){{2,}}{_OTHER}*$")


class Loss(Enum):
    GLIDE = auto()  # y or v after a consonant was iy or uv
    ELIDED_A = auto()  # an avagraha stands for it
    SHARED_VOWEL = auto()  # one pāda's last vowel has merged with the next one's first


class Lost(NamedTuple):
    """A syllable that may have stood before syllable `before`."""

    loss: Loss
    before: int
    letter: int  # where it would stand in the lines, joined by spaces
    weight: str
    weight_before: str  # of the syllable in front of it, once it is restored
    bits: float
    ends_word: bool = False  # as the i of ity api does
    opens_word: bool = False

    def cost_in(self, pada_end: int) -> float:
        """A glide can be a pāda's last syllable only if it ends a word, which without a space is a guess."""
        return self.bits + costs.GLIDE * 2 if self.before == pada_end and not self.ends_word else self.bits

    def may_be_in(self, start: int, end: int) -> bool:
        if self.loss is Loss.SHARED_VOWEL:
            return self.before == start
        if self.before == start:
            return self.opens_word or self.loss is Loss.ELIDED_A or not start
        return start < self.before < end or (self.before == end and self.loss is Loss.GLIDE and not self.opens_word)


@lru_cache(maxsize=256)
def may_hide_a_seam(profile: Profile) -> tuple[bool, ...]:
    """For each syllable, whether a word may end in the consonants before its vowel."""
    return tuple(bool(_MAY_END_A_WORD.match(cluster)) for cluster in _clusters(profile))


@lru_cache(maxsize=256)
def may_hide_a_visarga(profile: Profile) -> tuple[bool, ...]:
    """The same for st and śc, as in paridhayas triḥ. Even a text that spaces its words writes these as one."""
    return tuple(cluster.startswith(("st", "Sc")) for cluster in _clusters(profile))


def _clusters(profile: Profile) -> list[str]:
    return re.split(_VOWEL, re.sub("[ '-]", "", "".join(profile.lines)))


@lru_cache(maxsize=256)
def lost_syllables(profile: Profile) -> tuple[Lost, ...]:
    letters, found = " ".join(profile.lines), []
    vowels = [at for at, letter in enumerate(letters) if letter in NUCLEI]
    for index, (last, at) in enumerate(pairwise([-1, *vowels])):
        typed, vowel = letters[last + 1 : at], letters[last] if index else ""
        cluster = re.sub("[ '-]", "", typed)
        closed = HEAVY if len(cluster) > 1 else LIGHT
        if AVAGRAHA in typed:
            found.append(Lost(Loss.ELIDED_A, index, last + 1 + typed.index(AVAGRAHA), closed, HEAVY, costs.ELIDED_A))
        elif vowel in _MERGED_VOWELS and cluster and profile.gaps[index] == JOINED[0]:
            bits = costs.SHARED_VOWEL
            if may_hide_a_seam(profile)[index] and cluster[-1] not in _VOWEL_OF_GLIDE:
                bits += costs.GLIDE
            if profile.gaps[index - 1] != JOINED[0]:
                bits += costs.MONOSYLLABLE_AT_END
            found.append(Lost(Loss.SHARED_VOWEL, index, last, closed, HEAVY, bits))
        stem = typed.rstrip(" -")
        if stem[-1:] in _VOWEL_OF_GLIDE and stem[-2:-1] not in ("", " ", "-", AVAGRAHA, stem[-1], *AFTER_SOUNDS):
            before = HEAVY if vowel in LONG_VOWELS or len(cluster) > 2 else LIGHT
            ends_word = stem != typed
            is_at_an_edge = not index or " " in typed
            bits = costs.GLIDE_AT_AN_EDGE if is_at_an_edge else costs.INNER_V if stem[-1] == "v" else costs.GLIDE
            found.append(Lost(Loss.GLIDE, index, last + len(stem), LIGHT, before, bits, ends_word, " " in stem))
    return tuple(found)


def restored_weights(weights: str, start: int, end: int, restored: Sequence[Lost]) -> str:
    own = list(weights[start:end])
    for lost in reversed(restored):
        at = lost.before - start
        if at:
            own[at - 1] = lost.weight_before
        own.insert(at, lost.weight)
    return "".join(own)


def explanation(profile: Profile, lost: Lost) -> str:
    """Such as "vareṇyaṃ counts as vareṇiyaṃ". Of a long word only the part around the syllable is given."""
    letters = " ".join(profile.lines)
    if lost.loss is Loss.SHARED_VOWEL:
        return f"its first vowel has merged into the {to_iast(letters[lost.letter])} that ends the pāda before"
    head, written, tail = letters[: lost.letter], letters[lost.letter], letters[lost.letter + 1 :]
    if lost.loss is Loss.ELIDED_A:
        head, written, said = head.rstrip(), " " + written, " a"
    else:
        said = _VOWEL_OF_GLIDE[written] + ("" if lost.ends_word else written)
    word_start, word_end = head.rpartition(" ")[2], (" " if lost.ends_word else "") + tail.lstrip().partition(" ")[0]
    before = _LONG_START.sub(r"…\1", word_start)
    after = _LONG_END.sub(r"\1…", word_end)
    return f"{to_iast(before + written + after)} counts as {to_iast(before + said + after)}"
