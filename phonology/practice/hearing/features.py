"""What the listener is given about each 10 ms of a recording."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from phonology.practice.hearing.encoder import BLOCKS, WIDTH, encode, mel_power
from phonology.practice.recording import Floats

_LOUD_POWER = 300.0  # the summed mel power of a loud vowel, at the level to which every recording is brought
_VOICE_RANGE = 0.06  # 12 dB
_FLOOR = 2e-5  # some 50 dB under a vowel's average band; it makes digital silence a quiet room
_PIECE, _MARGIN = 800, 80  # frames encoded at a time, and their context on each side; both even
_NEIGHBOURS = np.array([-6, -3, -1, 0, 1, 3, 6])
_DEEPEST, _CLEAREST = -8.0, 4.0  # natural logarithms: 35 dB under a band's usual level, 17 dB over its background


def features(samples: Floats) -> Iterator[Floats]:
    """Frame × feature, some seconds at a time.

    The encoder's view comes first: it knows many speakers, but is vague about time. The spectra
    around the frame follow, which place an edge exactly.
    """
    power = mel_power(samples)
    level = power.sum(axis=1)
    # The voice is told by its nearness to the peak, since it may fill very little of the recording.
    is_loud = level >= np.percentile(level, 99.5) * _VOICE_RANGE
    log_mel = np.log(power * np.float32(_LOUD_POWER / (np.percentile(level[is_loud], 90) + 1e-9)) + _FLOOR)
    bands = np.logaddexp(log_mel[:, ::2], log_mel[:, 1::2])
    # Against each band's usual level, a microphone's tone drops out; against its background, a drone does.
    usual = bands[is_loud].mean(axis=0)
    shape = (bands - usual).clip(_DEEPEST) / 2
    clearness = (bands - np.percentile(bands, 10, axis=0).astype(np.float32)).clip(0, _CLEAREST) / 2
    for start in range(0, len(power), _PIECE):
        frames = np.arange(start, min(start + _PIECE, len(power)))
        first = max(start - _MARGIN, 0)
        encoded = encode(log_mel[first : start + _PIECE + _MARGIN])
        before, after = (frames - first) // 2, np.minimum((frames - first + 1) // 2, len(encoded) - 1)
        around = shape[(frames[:, None] + _NEIGHBOURS).clip(0, len(power) - 1)].reshape(len(frames), -1)
        yield np.hstack([(encoded[before] + encoded[after]) / 2, around, clearness[frames]])


def encoded_part(piece: Floats) -> NDArray[np.float16]:
    """The encoder's own outputs in a piece of `features`: one row for each 20 ms."""
    return piece[::2, : BLOCKS * WIDTH].astype(np.float16)
