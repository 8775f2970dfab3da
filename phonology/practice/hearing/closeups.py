"""What the phonetician is given: a third of a second of a recording, in finer detail than the listener has."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from phonology.practice.recording import RATE, Floats, Indices

BANDS, STEPS = 64, 64  # of a close-up's spectrogram
STEPS_A_VIEW = 4  # for each of the encoder's views

_WINDOW, _HOP, _FFT_SIZE = 256, 80, 512  # samples: 16 ms, every 5 ms
_ENCODER_HOP = 0.02  # seconds
_LOWEST, _HIGHEST = 50, 7800  # Hz
_PIECE = 2000  # frames transformed at once
_LOUD_BAND = 97  # the percentile of a close-up that stands for its level
_DEEPEST, _CLEAREST = -13.0, 6.0  # natural logarithms: 56 dB under that level, 26 dB over the background


class Closeups(NamedTuple):
    spectra: Floats  # close-up × step × band, as the logarithm of power
    backgrounds: Floats  # close-up × band: the quiet moments of the whole recording
    views: Floats  # close-up × every fourth step × the encoder's output


def cut_closeups(samples: Floats, encoded: NDArray[np.float16], spans: Floats, steps: int = STEPS) -> Closeups:
    """`spans` holds each one's start and end in seconds. A longer span is sampled more thinly."""
    spectrogram = _spectrogram(samples)
    background = np.percentile(spectrogram, 10, axis=0).astype(np.float32)
    times = spans[:, :1] + (spans[:, 1:] - spans[:, :1]) * (np.arange(steps) + 0.5) / steps
    # Beyond either end of the recording there is only its background.
    padded = np.vstack([background, spectrogram, background])
    spectra = padded[_nearest(times * RATE / _HOP + 1, len(padded))]
    middles = times.reshape(len(spans), -1, STEPS_A_VIEW).mean(axis=2)
    views = encoded[_nearest(middles / _ENCODER_HOP, len(encoded))].astype(np.float32)
    return Closeups(spectra, np.tile(background, (len(spans), 1)), views)


def pictures(spectra: Floats, backgrounds: Floats) -> Floats:
    """Close-up × step × band × three ways to see it.

    Against its own level, loudness drops out; against each band's mean, a microphone's tone; and against the
    background, a drone. The first two need nothing outside the close-up, so a syllable said alone looks the same.
    """
    flat = spectra.reshape(len(spectra), -1)[:, ::7]
    levelled = (spectra - np.percentile(flat, _LOUD_BAND, axis=1).astype(np.float32)[:, None, None]).clip(_DEEPEST)
    changes = levelled - levelled.mean(axis=1, keepdims=True)
    clearness = (spectra - backgrounds[:, None]).clip(0, _CLEAREST)
    return np.stack([levelled / 4 + 1.5, changes / 2, clearness / 3 - 1], axis=-1)


def _nearest(places: NDArray[np.floating], count: int) -> Indices:
    return places.round().astype(np.intp).clip(0, count - 1)


def _spectrogram(samples: Floats) -> Floats:
    frames = sliding_window_view(np.pad(samples, _WINDOW // 2), _WINDOW)[::_HOP]
    window = np.hanning(_WINDOW).astype(np.float32)
    pieces = np.array_split(frames, len(frames) // _PIECE + 1)
    power = np.concatenate([np.abs(np.fft.rfft(piece * window, _FFT_SIZE)) ** 2 @ _mel_bands() for piece in pieces])
    return np.asarray(np.log(power + power.max() * 1e-9 + 1e-20), np.float32)


@cache
def _mel_bands() -> Floats:
    """Bin × band: triangles, evenly spaced on the mel scale."""
    mels = np.log1p(np.fft.rfftfreq(_FFT_SIZE, 1 / RATE) / 700)
    centres, width = np.linspace(np.log1p(_LOWEST / 700), np.log1p(_HIGHEST / 700), BANDS, retstep=True)
    return np.asarray((1 - np.abs(mels[:, None] - centres) / width).clip(0), np.float32)
