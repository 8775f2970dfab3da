"""The places in an aligned recording where a single sound can be examined."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from phonology.practice.alignment import Alignment
from phonology.practice.phones import Phone

NOTHING = "-"  # stands for a consonant, or an ending, where there is none
BEFORE, AFTER = 0.19, 0.13  # seconds around a release. More would let the phonetician learn words instead of sounds.

_GLIDES = ("y", "r", "v")
_JOINED = 0.03  # seconds; a consonant that ends earlier than this is not released into what follows
_PAUSE = 0.15  # seconds
_LONGEST_ENDING, _AFTER_AN_ENDING = 1.6, 0.2  # seconds


class Release(NamedTuple):
    """Where a consonant opens into a vowel, or into y, r or v. Letters are SLP1, and times seconds."""

    syllable: int  # of the consonant
    consonant: str
    following: str
    time: float
    breath: float  # how long the aligner found it to last, on either side of that time
    in_cluster: bool  # it opens into y, r or v

    @property
    def span(self) -> tuple[float, float]:
        return self.time - BEFORE, self.time + AFTER


class Ending(NamedTuple):
    """A syllable before a pause, from its vowel on."""

    syllable: int
    onset: float
    end: float

    @property
    def span(self) -> tuple[float, float]:
        stop = self.end + _AFTER_AN_ENDING
        return max(self.onset, stop - _LONGEST_ENDING), stop


def releases(phones: Sequence[Phone], found: Alignment) -> Iterator[Release]:
    starts, ends = found.phone_starts.tolist(), found.phone_ends.tolist()
    for at, phone in enumerate(phones):
        opens_vowel = phone.is_nucleus and not (at and phones[at - 1].is_nucleus and _is_together(phones, at))
        if not (opens_vowel or phone.letter in _GLIDES) or not phone.letter or ends[at] == starts[at]:
            continue
        is_aspirate = at > 1 and phones[at - 1].is_optional and phones[at - 1].classes == "h" and phones[at - 2].letter
        place = at - 2 if is_aspirate and not phones[at - 2].is_nucleus else at - 1
        if place < 0 or phones[place].is_nucleus or phones[place].is_optional:
            if opens_vowel and (not at or found.breaks[phone.syllable - 1] >= _PAUSE):
                yield Release(phone.syllable, NOTHING, phone.letter, starts[at], 0.0, False)
            continue
        consonant, breath = phones[place], (ends[at - 1] - starts[at - 1]) / 2 if place < at - 1 else 0.0
        last_sound = max((ends[each] for each in range(place, at) if ends[each] > starts[each]), default=starts[at])
        if consonant.letter and starts[at] - last_sound <= _JOINED:
            yield Release(
                consonant.syllable, consonant.letter, phone.letter, starts[at] - breath, breath, not opens_vowel
            )


def endings(found: Alignment) -> Iterator[Ending]:
    for syllable, (onset, end) in enumerate(zip(found.onsets.tolist(), found.ends.tolist(), strict=True)):
        if found.breaks[syllable] >= _PAUSE or syllable == len(found.ends) - 1:
            yield Ending(syllable, onset, end)


def _is_together(phones: Sequence[Phone], at: int) -> bool:
    return phones[at - 1].syllable == phones[at].syllable
