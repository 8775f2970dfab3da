"""An uploaded sound file → mono samples at the one rate that the analysis uses."""

import io
import math
from collections.abc import Iterable, Iterator
from typing import IO

import numpy as np
import soundfile
from numpy.typing import NDArray

from phonology.errors import InputError, TooLarge

Floats = NDArray[np.float32]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

RATE = 16_000
FRAME = 0.01  # seconds from one frame of the analysis to the next
MAX_SECONDS = 120
MAX_BYTES = 24 * 1024 * 1024  # two minutes of 48 kHz stereo WAV
LOWEST_RATE, HIGHEST_RATE = 8_000, 192_000
MAX_CHANNELS = 8
_OVERRUN = 0.5  # seconds; encoders pad the last frame

_BLOCK_SECONDS = 8


class _Stream(soundfile.SoundFile):  # type: ignore[misc]
    """soundfile seeks after every read. That empties an MP3 decoder's store of bits, and garbles what follows."""

    def seekable(self) -> bool:
        return False


def read_recording(data: bytes) -> Floats:
    """Decode WAV, FLAC, Ogg or MP3 in memory. Nothing touches the disk.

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
    opening = file.read(8)
    if not opening:
        raise InputError("The recording is empty.")
    file.seek(0)
    try:
        with _Stream(file) as sound:
            _check_format(sound.samplerate, sound.channels)
            yield from _resampled(_mono_seconds(sound, max_seconds), sound.samplerate, rate)
    except soundfile.SoundFileError as error:
        raise InputError(_why_unreadable(opening)) from error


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


def _check_format(rate: int, channels: int) -> None:
    if not LOWEST_RATE <= rate <= HIGHEST_RATE:
        raise InputError(
            f"The recording's sample rate is {rate:,} Hz; it must be from {LOWEST_RATE:,} to {HIGHEST_RATE:,} Hz."
        )
    if channels > MAX_CHANNELS:
        raise InputError(f"The recording has {channels} channels; at most {MAX_CHANNELS} are read.")


def _mono_seconds(sound: soundfile.SoundFile, max_seconds: float) -> Iterator[Floats]:
    # Count what is decoded: a header may lie, and a small FLAC can hold hours of silence.
    length = 0
    while len(block := sound.read(sound.samplerate, dtype="float32", always_2d=True)):
        length += len(block)
        if length > (max_seconds + _OVERRUN) * sound.samplerate:
            limit = f"{max_seconds / 60:g} minutes" if max_seconds > MAX_SECONDS else f"{max_seconds:g} seconds"
            advice = "Record it in parts." if max_seconds > MAX_SECONDS else "Record one verse at a time."
            raise TooLarge(f"The recording is longer than {limit}. {advice}")
        # Float files may hold anything, or be scaled like 16-bit integers.
        yield np.nan_to_num(block).clip(-(2**15), 2**15).mean(axis=1)
    if not length:
        raise InputError("The recording is empty.")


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


def _why_unreadable(data: bytes) -> str:
    if data.startswith(b"\x1a\x45\xdf\xa3") or data[4:8] == b"ftyp":
        return (
            "The server cannot read WebM, MP4 or M4A. Send WAV, FLAC, Ogg or MP3, "
            "or open the file on the Practice page with JavaScript on, which converts it."
        )
    return "That file could not be read as sound. Send WAV, FLAC, Ogg or MP3."
