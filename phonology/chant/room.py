"""A trace of a small room. With none, the voice stops dead at every closure, as no voice does."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from phonology.chant.bank import SAMPLE_RATE, Floats

_ECHO_SAMPLES = 2048
_FFT_SIZE = 8192
_HOP = _FFT_SIZE - _ECHO_SAMPLES
_FIRST_ECHO_SECONDS = 0.004
_DECAY_SECONDS = 0.026
_ECHO_DB = -21  # too faint to blur a burst or a vowel's length


class Room:
    """Takes a chant block by block, carrying each one's echo into the next."""

    def __init__(self) -> None:
        self._ringing = np.zeros(_ECHO_SAMPLES)

    def echoed(self, block: Floats) -> Floats:
        """The block with its echo, convolved piece by piece so that each FFT stays small."""
        count = -(-len(block) // _HOP)
        pieces = np.zeros(count * _HOP, np.float32)
        pieces[: len(block)] = block
        echoes = np.fft.irfft(np.fft.rfft(pieces.reshape(count, _HOP), _FFT_SIZE) * _response())
        heard = np.zeros(count * _HOP + _ECHO_SAMPLES)
        heard[:_ECHO_SAMPLES] = self._ringing
        for number, echo in enumerate(echoes):
            heard[number * _HOP : number * _HOP + _FFT_SIZE] += echo
        self._ringing = heard[len(block) : len(block) + _ECHO_SAMPLES]
        return block + heard[: len(block)]


@cache
def _response() -> NDArray[np.complex64]:
    seconds = np.arange(_ECHO_SAMPLES) / SAMPLE_RATE
    echoes = np.random.default_rng(0).standard_normal(_ECHO_SAMPLES) * np.exp(-seconds / _DECAY_SECONDS)
    echoes[seconds < _FIRST_ECHO_SECONDS] = 0
    echoes *= 10 ** (_ECHO_DB / 20) / np.linalg.norm(echoes)
    return np.fft.rfft(echoes, _FFT_SIZE).astype(np.complex64)
