"""The pitch of each frame, by YIN (de Cheveigné and Kawahara, 2002)."""

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from phonology.practice.recording import FRAME, RATE, Floats, resample_in_blocks

LOWEST, HIGHEST = 60.0, 900.0  # Hz: a bass to a child's high notes

_RATE = 8_000
_WINDOW = 240  # 30 ms
_LONGEST = round(_RATE / LOWEST)
_SHORTEST = round(_RATE / HIGHEST)
_FFT_SIZE = 384  # holds a window and the longest lag
_WIDEST_RANGE = 10  # semitones either side of a voice's middle note
_PIECE = 500  # frames worked on at once; each takes about 10 kB
_NEARLY_BEST = 0.1  # every multiple of the period dips too; the first good dip is the period
_VOICED = 0.3  # the share of a voiced frame's power that may be aperiodic
# Where the note is known to within a few semitones, a rougher voice can be followed: a chorus, or one in an echo.
_NEARBY, _VOICED_NEARBY = 5, 0.6
_FAINTEST = 1e-6  # 60 dB under the peak there are only rounding errors, which can be periodic


def track_pitch(samples: Floats, near: float | None = None) -> Floats:
    """Hertz for each frame; NaN where there is no voice. Frame n is centred on n × FRAME seconds.

    With `near`, in Hz, only the notes around that one are listened for.
    """
    width = _WINDOW + _LONGEST
    padded = np.pad(resample_in_blocks(samples, RATE, _RATE), (width // 2, width - width // 2))
    frames = sliding_window_view(padded, width)[:: round(_RATE * FRAME)]
    pieces = np.array_split(frames, len(frames) // _PIECE + 1)
    pitch, loudness = np.hstack([_periods(piece, near) for piece in pieces])
    pitch[loudness < _FAINTEST * loudness.max()] = np.nan
    return _without_glitches(pitch.astype(np.float32))


def syllable_pitches(samples: Floats, onsets: Sequence[float], ends: Sequence[float]) -> list[float | None]:
    """The median pitch in Hz from each onset to its end, in seconds; None where there is no voice.

    >>> hum = np.sin(2 * np.pi * 220 * np.arange(RATE, dtype=np.float32) / RATE)
    >>> [hertz and round(hertz) for hertz in syllable_pitches(hum, [0.1, 2.0], [0.5, 2.5])]
    [220, None]
    """
    pitch = track_pitch(samples)
    medians = (median_pitch(pitch[frames_between(*span)]) for span in zip(onsets, ends, strict=True))
    return [None if np.isnan(hertz) else hertz for hertz in medians]


def frames_between(start: float, end: float) -> slice:
    return slice(round(start / FRAME), round(end / FRAME))


def median_pitch(pitch: Floats) -> float:
    """NaN if none of it has a voice."""
    known = pitch[~np.isnan(pitch)]
    return float(np.median(known)) if len(known) else np.nan


def without_leaps(pitch: Floats) -> Floats:
    """Over a drone the tracker may drop to a note that voice and drone have in common, an octave or more down."""
    return np.where(np.abs(semitones(pitch, median_pitch(pitch))) < _WIDEST_RANGE, pitch, np.float32(np.nan))


def _periods(frames: Floats, near: float | None) -> Floats:
    """Two rows: each frame's pitch, and a measure of its loudness."""
    difference = _difference(frames)
    lags = np.arange(_LONGEST + 1)
    aperiodic = (difference * lags + 1e-9) / (difference.cumsum(axis=1) + 1e-9)
    inner = aperiodic[:, _SHORTEST:-1]
    dips = (inner <= aperiodic[:, _SHORTEST + 1 :]) & (inner < aperiodic[:, _SHORTEST - 1 : -2])
    if near:
        is_near = np.abs(semitones(np.asarray(_RATE / lags[_SHORTEST:-1], np.float32), near)) < _NEARBY
        inner = np.where(dips & is_near, inner, np.inf)
        dips = (inner == inner.min(axis=1, keepdims=True)) & (inner < _VOICED_NEARBY)
    else:
        dips &= inner < np.minimum(inner.min(axis=1, keepdims=True) + _NEARLY_BEST, _VOICED)
    lag = dips.argmax(axis=1) + _SHORTEST
    before, at, after = (difference[np.arange(len(lag)), lag + step] for step in (-1, 0, 1))
    between = (before - after) / np.maximum(2 * (before - 2 * at + after), 1e-12)
    pitch = np.where(dips.any(axis=1), _RATE / (lag + between.clip(-1, 1)), np.nan)
    return np.stack([pitch, difference.max(axis=1)])


def semitones(hertz: Floats, reference: float) -> Floats:
    return np.asarray(12 * np.log2(hertz / reference), dtype=np.float32)


def _difference(frames: Floats) -> Floats:
    """The squared difference between each window and itself at every lag."""
    frames = frames - frames.mean(axis=1, keepdims=True)
    window = np.fft.rfft(frames[:, :_WINDOW], _FFT_SIZE)
    products = np.fft.irfft(np.fft.rfft(frames, _FFT_SIZE) * window.conj(), _FFT_SIZE)
    running = np.pad((frames**2).cumsum(axis=1), ((0, 0), (1, 0)))
    energy = running[:, _WINDOW:] - running[:, :-_WINDOW]
    difference = energy[:, :1] + energy - 2 * products[:, : _LONGEST + 1]
    return np.asarray(difference.clip(0), dtype=np.float32)


def _without_glitches(pitch: Floats) -> Floats:
    """Keep a frame only if most of its 50 ms agree with it within two semitones."""
    neighbours = sliding_window_view(np.pad(pitch, 2, constant_values=np.nan), 5)
    agreeing = (np.abs(np.log2(neighbours / pitch[:, None])) < 2 / 12).sum(axis=1)
    return np.where(agreeing >= 3, pitch, np.float32(np.nan))
