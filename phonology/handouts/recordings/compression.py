"""Any sound file into the one format that is stored: mono MP3 at a constant 64 kbit/s.

Every browser and phone plays it, and a constant rate lets them seek to the exact place.
"""

import io
from collections.abc import Generator, Iterable

import numpy as np
import soundfile

from phonology.chant import Samples
from phonology.errors import InputError
from phonology.handouts.recordings.recording import MAX_VERSE_SECONDS, Recording
from phonology.practice import read_blocks

RATE = 24_000
BYTES_A_SECOND = 8_000
# libsndfile's name for 64 kbit/s at this rate. Any lower, and a frame has no room for the tag that records
# the encoder's delay, so that every syllable would come 46 ms late.
_COMPRESSION_LEVEL = 0.62
_PEAK = 0.89  # 1 dB of room, since a decoder overshoots
_MOST_GAIN = 20  # a near-silent file is not blown up into a roar
_SHORTEST = 0.2  # seconds
_OPENING = b"\xff\xf3\x84\xc4" + bytes(9) + b"Info"  # a mono frame at these rates, with the tag of a constant rate
_HEADERS = 2_000  # bytes that a file of ours has beyond its sound


def compress(data: bytes) -> Recording:
    """One verse's sound file as it is stored. One that is stored already stays as it is, and loses nothing."""
    length, peak = 0, 0.0
    for block in _blocks(data):  # read twice rather than held: five minutes of samples take 29 MB
        length, peak = length + len(block), max(peak, float(np.abs(block).max(initial=0)))
    seconds = length / RATE
    is_stored_form = data.startswith(_OPENING) and data.count(_OPENING) == 1  # not two of them joined
    if is_stored_form and seconds >= _SHORTEST and 0 <= len(data) - seconds * BYTES_A_SECOND < _HEADERS:
        return Recording.of(data, seconds)
    return _encoded(_blocks(data), peak)


def _blocks(data: bytes) -> Iterable[Samples]:
    return read_blocks(io.BytesIO(data), MAX_VERSE_SECONDS, RATE)


def from_samples(samples: Samples) -> Recording:
    return _encoded([samples], float(np.abs(samples).max(initial=0)))


def _encoded(blocks: Iterable[Samples], peak: float) -> Recording:
    steps = encoding(blocks, peak)
    while True:
        try:
            next(steps)
        except StopIteration as finished:
            recording: Recording = finished.value
            return recording


def encoding(blocks: Iterable[Samples], peak: float) -> Generator[float, None, Recording]:
    """Yields the seconds done after each block. `peak` is the loudest sample, which is brought to one level."""
    gain = _PEAK / max(peak, _PEAK / _MOST_GAIN)
    file, length = io.BytesIO(), 0
    with soundfile.SoundFile(
        file,
        "w",
        RATE,
        1,
        "MPEG_LAYER_III",
        format="MP3",
        compression_level=_COMPRESSION_LEVEL,
        bitrate_mode="CONSTANT",
    ) as sink:
        for block in blocks:
            sink.write(block * gain)
            length += len(block)
            yield length / RATE
    if length < _SHORTEST * RATE:
        raise InputError("The recording is empty, or too short to hold a syllable.")
    return Recording.of(file.getvalue(), length / RATE)
