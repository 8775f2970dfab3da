"""An uploaded sound file → mono samples at the one rate that the analysis uses."""

import io
import math

import numpy as np
import soundfile
from numpy.typing import NDArray

from phonology.errors import InputError, TooLarge

Floats = NDArray[np.float32]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

RATE = 16_000
MAX_SECONDS = 120
MAX_BYTES = 24 * 1024 * 1024  # two minutes of 48 kHz stereo WAV
LOWEST_RATE, HIGHEST_RATE = 8_000, 192_000
MAX_CHANNELS = 8
_OVERRUN = 0.5  # seconds; encoders pad the last frame

_TOO_LONG = f"The recording is longer than {MAX_SECONDS} seconds. Record one verse at a time."


def read_recording(data: bytes) -> Floats:
    """Decode WAV, FLAC, Ogg or MP3 in memory. Nothing touches the disk.

    >>> file = io.BytesIO()
    >>> soundfile.write(file, np.zeros((44_100, 2)), 44_100, format="WAV")
    >>> read_recording(file.getvalue()).shape  # one second, in mono at 16 kHz
    (16000,)
    """
    if not data:
        raise InputError("The recording is empty.")
    if len(data) > MAX_BYTES:
        raise TooLarge(f"The recording is larger than {MAX_BYTES // 2**20} MB.")
    try:
        with soundfile.SoundFile(io.BytesIO(data)) as file:
            _check_format(file.samplerate, file.channels)
            samples, rate = _read_mono(file), file.samplerate
    except soundfile.SoundFileError as error:
        raise InputError(_why_unreadable(data)) from error
    if not len(samples):
        raise InputError("The recording is empty.")
    return resample(samples, rate, RATE)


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


def _check_format(rate: int, channels: int) -> None:
    if not LOWEST_RATE <= rate <= HIGHEST_RATE:
        raise InputError(
            f"The recording's sample rate is {rate:,} Hz; it must be from {LOWEST_RATE:,} to {HIGHEST_RATE:,} Hz."
        )
    if channels > MAX_CHANNELS:
        raise InputError(f"The recording has {channels} channels; at most {MAX_CHANNELS} are read.")


def _read_mono(file: soundfile.SoundFile) -> Floats:
    # Count what is decoded: a header may lie, and a small FLAC can hold hours of silence.
    blocks: list[Floats] = [np.zeros(0, np.float32)]
    length = 0
    while len(block := file.read(file.samplerate, dtype="float32", always_2d=True)):
        length += len(block)
        if length > (MAX_SECONDS + _OVERRUN) * file.samplerate:
            raise TooLarge(_TOO_LONG)
        # Float files may hold anything, or be scaled like 16-bit integers.
        blocks.append(np.nan_to_num(block).clip(-(2**15), 2**15).mean(axis=1))
    return np.concatenate(blocks)


def _why_unreadable(data: bytes) -> str:
    if data.startswith(b"\x1a\x45\xdf\xa3") or data[4:8] == b"ftyp":
        return (
            "The server cannot read WebM, MP4 or M4A. Send WAV, FLAC, Ogg or MP3, "
            "or open the file on the Practice page with JavaScript on, which converts it."
        )
    return "That file could not be read as sound. Send WAV, FLAC, Ogg or MP3."
