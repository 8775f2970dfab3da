"""Divides the consonants at a yati or a pāda's end between the two words: janakatanayā | snāna, putrāṇām | ācārya.

A typed space or hyphen settles it. Otherwise the letters on either side decide, by a table of how words tend to end
and begin (data/seams.tsv.xz, made by training/seams.py). That takes microseconds, where the word splitter would hold up
the scansion. The division is stored in the syllables, so that the page, handouts, API and chant all share it.
"""

import lzma
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache, lru_cache

from phonology.metre.catalogue import DATA
from phonology.speech import Syllable, divide_at
from phonology.text import AFTER_SOUNDS, NUCLEI, Gap, Sound

TABLE = DATA / "seams.tsv.xz"
CONTEXT = 6  # letters on either side of the consonants
# A clue is so many letters before a possible seam and so many after it.
_CLUE_SIZES = ((1, 0), (2, 0), (3, 0), (4, 0), (5, 0), (0, 1), (0, 2), (0, 3), (0, 4), (0, 5), (0, 6), (1, 1), (2, 2))
_GLIDES = "yv"
# No word begins so. Devanagari editions break a line before a whole conjunct all the same: kadāci- / nnāyaṃ.
_NO_ONSET = re.compile(r"r.|[NYRnm][kKgGcCjJwWqQtTdDpPbB]|[kgjwqtdpb][kKgGcjJwqtTdDpPbB]|Sc|(.)\1")
_WORD_END = re.compile("[MH~]?(?:r?[kgNcjYwqRtdnpbmrlSzs]|nn|NN|nt|Nk)?")  # as sandhi may leave it


def clues(letters: str, cut: int) -> list[str]:
    return [f"{letters[max(cut - before, 0) : cut]}|{letters[cut : cut + after]}" for before, after in _CLUE_SIZES]


def possible_cuts(letters: str, first: int, vowel: int) -> range:
    """Where the consonants from `first` up to `vowel` may be cut.

    An anusvāra or visarga stays behind. The y of ity api goes ahead, since it cannot be said before a pause.
    """
    while first < vowel and letters[first] in AFTER_SOUNDS:
        first += 1
    return range(first, vowel + 1 - (first < vowel and letters[vowel - 1] in _GLIDES))


def best_cut(table: Mapping[str, int], letters: str, cuts: range) -> int:
    return max(cuts, key=lambda cut: sum([table.get(clue, 0) for clue in clues(letters, cut)]))


@cache
def _table() -> dict[str, int]:
    with lzma.open(TABLE, "rt", encoding="ascii") as rows:
        return {clue: int(weight) for clue, weight in map(str.split, rows)}


@lru_cache(maxsize=4096)
def _likeliest(letters: str, cuts: range) -> int:
    return best_cut(_table(), letters, cuts)


def _seam(sounds: Sequence[Sound], first: int, vowel: int, broken: Collection[int]) -> int:
    """The index of the first sound after the seam that lies between `first` and `vowel`."""
    letters = "".join([sound.letter for sound in sounds])
    cuts = possible_cuts(letters, first, vowel)
    for at in range(first, vowel + 1):
        sound = sounds[at]
        if sound.elided:
            return cuts[0]
        if sound.gap is not Gap.NONE and sound.start not in broken and not _NO_ONSET.match(letters[at:vowel]):
            return min(max(at, cuts[0]), cuts[-1])
    while len(cuts) > 1 and not _WORD_END.fullmatch(letters[first : cuts[-1]]):
        cuts = cuts[:-1]  # the yati may lie inside a word, where the table knows nothing
    if len(cuts) == 1:
        return cuts[0]
    start = max(first - CONTEXT, 0)
    return start + _likeliest(letters[start : vowel + CONTEXT], range(cuts.start - start, cuts.stop - start))


def cut_at_seam(sounds: Sequence[Sound], count: int, broken: Collection[int]) -> int:
    """How many of the sounds belong to the first `count` syllables.

    `broken` holds the places in the text where a line goes on after a hyphen. Such a hyphen is the printer's.
    """
    vowels = [at for at, sound in enumerate(sounds) if sound.letter in NUCLEI]
    if not 0 < count < len(vowels):
        return len(sounds) if count > 0 else 0
    return _seam(sounds, vowels[count - 1] + 1, vowels[count], broken)


def _sounds(syllables: Iterable[Syllable]) -> list[Sound]:
    return [sound for syllable in syllables for sound in syllable.sounds]


def divided(syllables: tuple[Syllable, ...], pauses: Iterable[int], broken: Collection[int]) -> tuple[Syllable, ...]:
    """The syllables of one breath, divided at the seam after each count of them in `pauses`."""
    for count in pauses:
        if not 0 < count < len(syllables):
            continue
        left, right = syllables[count - 1 : count + 1]
        onset = right.sounds.index(right.vowel)
        is_spaced = right.sounds[0].gap is Gap.SPACE and left.letters[-1] not in _GLIDES
        if is_spaced and (onset <= 1 or not _NO_ONSET.match(right.letters)):
            continue  # the usual case, and already right
        before = _sounds(syllables[max(count - CONTEXT, 0) : count])
        first = len(before) - len(left.sounds) + left.sounds.index(left.vowel) + 1
        cut = _seam(before + _sounds(syllables[count : count + CONTEXT]), first, len(before) + onset, broken)
        if cut != len(before):
            syllables = (*syllables[: count - 1], *divide_at(left, right, cut - first), *syllables[count + 1 :])
    return syllables
