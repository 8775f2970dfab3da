"""An uploaded sound file → mono samples at the one rate that the analysis uses."""

import io
import math
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import IO

import numpy as np
from numpy.typing import NDArray

from phonology.errors import InputError, TooLarge
from phonology.practice.decoding import EMPTY, Piece, pieces

Floats = NDArray[np.float32]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

RATE = 16_000
FRAME = 0.01  # seconds from one frame of the analysis to the next
MAX_SECONDS = 120
MAX_BYTES = 24 * 1024 * 1024  # two minutes of 48 kHz stereo WAV
_OVERRUN = 0.5  # seconds; encoders pad the last frame

_BLOCK_SECONDS = 8


def read_recording(data: bytes) -> Floats:
    """Decode a sound file in memory. Nothing touches the disk.

    >>> import soundfile
    >>> file = io.BytesIO()
    >>> soundfile.write(file, np.zeros((44_100, 2)), 44_100, format="WAV")
    >>> read_recording(file.getvalue()).shape  # one second, in mono at 16 kHz
    (16000,)
    """
    if len(data) > MAX_BYTES:
        raise TooLarge(f"The recording is larger than {MAX_BYTES // 2**20} MB.")
    return np.concatenate(list(read_blocks(io.BytesIO(data), MAX_SECONDS)))


def read_blocks(file: IO[bytes], max_seconds: float, rate: int = RATE) -> Iterator[Floats]:
    """A sound file of any length as mono blocks of a few seconds, in bounded memory."""
    for own_rate, run in groupby(_within(pieces(file), max_seconds), key=lambda piece: piece.rate):
        yield from _resampled(_in_seconds(run, own_rate), own_rate, rate)


def resample(samples: Floats, rate: int, new_rate: int) -> Floats:
    """Band-limited resampling, by cutting or padding the spectrum."""
    if rate == new_rate:
        return samples
    # Whole seconds keep the ratio exact, and a smooth number of them keeps the FFT fast.
    seconds = math.ceil(len(samples) / rate)
    while 210**7 % seconds:
        seconds += 1
    spectrum = np.fft.rfft(samples, seconds * rate)
    top = seconds * min(rate, new_rate) // 2
    spectrum[top - top // 20 : top + 1] *= np.linspace(1, 0, top // 20 + 1)  # a sheer edge would ring
    resampled = np.fft.irfft(spectrum, seconds * new_rate) * (new_rate / rate)
    return resampled[: max(1, len(samples) * new_rate // rate)].astype(np.float32)


def resample_in_blocks(samples: Floats, rate: int, new_rate: int) -> Floats:
    """For minutes of sound, whose whole spectrum would take much memory."""
    return np.concatenate(list(_resampled(np.split(samples, range(rate, len(samples), rate)), rate, new_rate)))


def _within(decoded: Iterable[Piece], max_seconds: float) -> Iterator[Piece]:
    # Count what is decoded: a header may lie, and a small FLAC can hold hours of silence.
    seconds = 0.0
    for piece in decoded:
        seconds += len(piece.samples) / piece.rate
        if seconds > max_seconds + _OVERRUN:
            limit = f"{max_seconds / 60:g} minutes" if max_seconds > MAX_SECONDS else f"{max_seconds:g} seconds"
            advice = "Record it in parts." if max_seconds > MAX_SECONDS else "Record one verse at a time."
            raise TooLarge(f"The recording is longer than {limit}. {advice}")
        yield piece
    if not seconds:
        raise InputError(EMPTY)


def _in_seconds(run: Iterable[Piece], rate: int) -> Iterator[Floats]:
    """Whole seconds, and then what is left."""
    held: list[Floats] = []
    length = 0
    for piece in run:
        held.append(piece.samples)
        length += len(piece.samples)
        if length >= rate:
            *whole, rest = np.split(np.concatenate(held), range(rate, length + 1, rate))
            yield from whole
            held, length = [rest], len(rest)
    if length:
        yield np.concatenate(held)


def _resampled(seconds: Iterable[Floats], rate: int, new_rate: int) -> Iterator[Floats]:
    """Each block is resampled with a second of its neighbours on either side, so that the joins do not click."""
    held: list[Floats] = []
    given = 0  # seconds at the start of `held` that have been yielded already
    for second in seconds:
        if len(held) == given + _BLOCK_SECONDS + 1:
            yield resample(np.concatenate(held), rate, new_rate)[given * new_rate : -new_rate]
            held, given = held[-2:], 1
        held.append(second)
    yield resample(np.concatenate(held), rate, new_rate)[given * new_rate :]
