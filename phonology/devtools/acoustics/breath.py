"""The make-up of h and of the voiced aspirates, measured alike in a person's recording and in the chant.

Each is found from a rough time for the vowel after it, and compared with that vowel.
"""

from typing import NamedTuple

import numpy as np

from phonology.chant import SAMPLE_RATE, Samples
from phonology.chant.bank import Floats

BANDS = ((80, 300), (300, 1000), (1000, 2500), (2500, 4500), (4500, 7500))
_HOP = 0.002
_WINDOW = 192  # samples: two pitch periods
_CLOSED_DB = 12  # a closure's formants lie this far under the vowel's


class Breath(NamedTuple):
    """Levels are dB against the vowel that follows."""

    level: float
    bands: Floats  # one for each of BANDS
    closure_ms: float = 0
    closure_level: float = 0


class Bands:
    """The power of a recording in each of BANDS, every 2 ms."""

    def __init__(self, samples: Samples) -> None:
        frames = np.lib.stride_tricks.sliding_window_view(np.pad(samples, _WINDOW // 2), _WINDOW)
        power = np.abs(np.fft.rfft(frames[:: round(_HOP * SAMPLE_RATE)] * np.hanning(_WINDOW), 512)) ** 2
        hertz = np.fft.rfftfreq(512, 1 / SAMPLE_RATE)
        self._power = np.array([power[:, (hertz >= low) & (hertz < high)].sum(axis=1) for low, high in BANDS]).T + 1e-12

    def aspirate(self, onset: float, vowel_end: float) -> Breath:
        """The closure, and the breathy voice from 10 to 40 ms after its release."""
        formants = _decibels(self._power[:, 1:4].sum(axis=1))
        first, last = max(5, _frame(onset - 0.1)), _frame(onset + 0.03)
        release = first + int(np.argmax(formants[first + 3 : last + 3] - formants[first - 3 : last - 3]))
        vowel = self._vowel(release + _frame(0.05), _frame(vowel_end))
        is_open = formants[: release - 4] > _decibels(vowel[1:4].sum()) - _CLOSED_DB
        closed = int(np.flatnonzero(is_open)[-1]) if is_open.any() else 0
        voice_bar = self._power[max(closed, release - 20) : release - 3].sum(axis=1)
        murmur = _against(self._power[release + _frame(0.01) : release + _frame(0.04)], vowel)
        return murmur._replace(
            closure_ms=(release - closed) * _HOP * 1000,
            closure_level=float(_decibels(np.median(voice_bar) / vowel.sum())),
        )

    def h(self, onset: float, vowel_end: float) -> Breath:
        """The 30 ms near the vowel's onset in which the first formant is weakest."""
        first, width = max(0, _frame(onset - 0.05)), _frame(0.03)
        first_formant = np.convolve(self._power[first : _frame(onset + 0.02), 1], np.ones(width), "valid")
        start = first + int(np.argmin(first_formant))
        return _against(self._power[start : start + width], self._vowel(_frame(onset + 0.02), _frame(vowel_end)))

    def _vowel(self, start: int, end: int) -> Floats:
        """The stronger half of the frames, which leaves out the way into the next consonant."""
        frames = self._power[start : max(end, start + 10)]
        return np.asarray(frames[frames[:, 1] >= np.median(frames[:, 1])].mean(axis=0))


def _against(frames: Floats, vowel: Floats) -> Breath:
    power = frames.mean(axis=0)
    return Breath(float(_decibels(power.sum() / vowel.sum())), _decibels(power / vowel))


def _decibels(power: Floats) -> Floats:
    return np.asarray(10 * np.log10(power))


def _frame(seconds: float) -> int:
    return round(seconds / _HOP)
