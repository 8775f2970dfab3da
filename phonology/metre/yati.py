"""Judges the yati, given where the words lie. Finding the words is not this package's job: see phonology/yati.py.

A yati belongs at the end of a word or of a member of a compound. A vowel that two words share counts with either.
(Halāyudha on Piṅgala 6.1; Vāmana, Kāvyālaṅkārasūtra 2.2.3–4.)
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from phonology.metre.model import Family, Fault, Verse
from phonology.text import Gap, to_iast

SURE = 0.95
# In these a word may run on over a pāda's end, or where the pādas end is itself a guess.
_FREE_PADA_END = (Family.ARYA, Family.VISHAMA, Family.VEDIC)


class Yati(NamedTuple):
    pada: int  # from 1
    after: int  # syllables of the pāda
    cut: int  # syllables of the verse before it


class SimpleWord(NamedTuple):
    """A word with no seam in it."""

    form: str  # SLP1
    syllables: range  # of the verse
    confidence: float  # from 0 to 1, that it is this word and no compound


def unspaced_pauses(verse: Verse) -> Iterator[Yati]:
    """The caesuras and the ends of pādas at which no space, hyphen or avagraha is typed."""
    start = 0
    for number, pada in enumerate(verse.padas, 1):
        for after in dict.fromkeys((*pada.caesuras, len(pada.syllables))):
            if start + after < len(verse.syllables) and not _is_spaced(verse, start + after):
                yield Yati(number, after, start + after)
        start += len(pada.syllables)


def unspaced_yatis(verse: Verse) -> Iterator[Yati]:
    """Those of the unspaced pauses that the metre prescribes, in the pādas that have no fault."""
    if verse.metre is None:
        return
    for yati in unspaced_pauses(verse):
        size, start = len(verse.padas[yati.pada - 1].syllables), yati.cut - yati.after
        is_faulty = any(start < fault.syllables.stop and fault.syllables.start < start + size for fault in verse.faults)
        if not is_faulty and (yati.after < size or verse.metre.family not in _FREE_PADA_END):
            yield yati


def _is_spaced(verse: Verse, cut: int) -> bool:
    before, after = verse.syllables[cut - 1 : cut + 1]
    between = [
        *before.sounds[before.sounds.index(before.vowel) + 1 :],
        *after.sounds[: after.sounds.index(after.vowel) + 1],
    ]
    return any(sound.gap is not Gap.NONE or sound.elided for sound in between)


def judge_yatis(verse: Verse, words: Iterable[SimpleWord]) -> tuple[Fault, ...]:
    """The yatis that surely fall inside a simple word. They are blemishes of style, and no part of `verse.faults`."""
    sure = [word for word in words if word.confidence >= SURE]
    broken = []
    for yati in unspaced_yatis(verse):
        for word in sure:
            if word.syllables.start < yati.cut < word.syllables.stop:
                first, last = verse.syllables[word.syllables[0]], verse.syllables[word.syllables[-1]]
                broken.append(Fault(_message(verse, yati, word), first.start, last.end, word.syllables))
    return tuple(broken)


def _message(verse: Verse, yati: Yati, word: SimpleWord) -> str:
    is_end = yati.after == len(verse.padas[yati.pada - 1].syllables)
    place = "its end" if is_end else f"the yati after syllable {yati.after}"
    message = f"Pāda {yati.pada}: {place} falls inside the word {to_iast(word.form)}."
    if not is_end and min(yati.cut - word.syllables.start, word.syllables.stop - yati.cut) > 1:
        return f"{message} Some prosodists allow this, as each part has more than one syllable."
    return message
