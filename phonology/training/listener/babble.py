"""Made-up chants: random syllables with the sounds, clusters and rhythm of Sanskrit."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from phonology.chant import SILENCE

BREATHED, ASPIRATION = "KCWTP", 0.06  # the voiceless aspirates, and the seconds of breath that end them

_SECONDS = 9
# Letters (SLP1) are repeated to make them likelier.
_VOWELS = "aaaaaAAAiiIuuUeeeooEO"
_CONSONANTS = "kkKggGccCjjwqRtttTdddDDnnnpppbBBmmmmyyyyrrrrlllvvvvSSzssshhh"
_CLUSTERS = (
    "kt kr ky kz gr gn Nk Ng cc cC jy jY Yc Yj zw Rq Ry tt tr ty tv tm ts tp tk dd dD dr dy dv dB Dy Dv nt nd nD nn "
    "ny nv nm pt pr br By Br mp mb mB my mn mm ms mv rk rg rj rt rT rd rD rp rB rm ry rv rz rh ll ly lp vy vr Sc Sr Sv "
    "Sy zy zR zp st sT sm sy sv sk hm hy hr Hs Hp Hk ntr str ndr ttv rty kzy"
)
_FINALS = ("", "", "", "m", "m", "n", "t", "H")
_SECONDS_OF = {"r": 0.045, "y": 0.07, "v": 0.065, "l": 0.07, "s": 0.11, "S": 0.11, "z": 0.11, "c": 0.11}
_USUAL_CONSONANT = 0.08


class Sung(NamedTuple):
    letter: str
    seconds: float
    semitones: int


def babble(random: np.random.Generator) -> list[Sung]:
    """Some phrases at one tempo, with silence before, between and after them."""
    beat = float(np.exp(random.uniform(np.log(0.13), np.log(0.42))))
    chant = [Sung(SILENCE, random.uniform(0.1, 1), 0)]
    while sum(sung.seconds for sung in chant) < _SECONDS:
        chant += _phrase(random, beat)
        chant.append(Sung(SILENCE, random.uniform(0.15, 0.9), chant[-1].semitones))
    return chant


def _phrase(random: np.random.Generator, beat: float) -> Iterator[Sung]:
    note = int(random.integers(-2, 3))

    def consonants(letters: str, may_hold: bool) -> Iterator[Sung]:
        for place, letter in enumerate(letters):
            seconds = _SECONDS_OF.get(letter, _USUAL_CONSONANT) * (beat / 0.2) ** 0.4 * random.uniform(0.7, 1.3)
            if may_hold and place == 0 and letter != "r":
                seconds += random.uniform(0, 0.8) * beat
            yield Sung(letter, seconds + ASPIRATION if letter in BREATHED else seconds, note)

    if random.random() < 0.8:
        yield from consonants(random.choice([*_CONSONANTS, "pr", "sv", "tr", "kz", "vy"]), may_hold=False)
    for remaining in reversed(range(random.integers(4, 13))):
        note = int(np.clip(note + random.choice([0, 0, 0, -1, 1, -2, 2, -3, 3]), -5, 5))
        vowel = str(random.choice(list(_VOWELS)))
        seconds = (0.55 if vowel in "aiu" else 1.55) * beat * random.uniform(0.7, 1.3)
        if random.random() < (0.06 if remaining else 0.6):  # an ornament, or a phrase's last note held
            seconds *= random.uniform(1.5, 2.8)
        yield Sung(vowel, max(seconds, 0.05), note)
        if not remaining:
            yield from consonants(random.choice(_FINALS), may_hold=True)
        elif random.random() < 0.35:
            yield from consonants(random.choice(_CLUSTERS.split()), may_hold=vowel in "aiu")
        else:
            yield from consonants(random.choice(list(_CONSONANTS)), may_hold=False)
