"""Spectral envelopes: measuring them, reshaping them, and turning them back into sound.

An envelope is a power spectrum in dB without the harmonics, so it has no pitch of its own.
"""

import zlib
from collections.abc import Sequence

import numpy as np

from phonology.chant.bank import (
    FRAME_SAMPLES,
    PULSE_SAMPLES,
    REFERENCE_PERIOD,
    SAMPLE_RATE,
    Floats,
)

FFT_SIZE = 512
NYQUIST = SAMPLE_RATE / 2
HERTZ = np.linspace(0, NYQUIST, FFT_SIZE // 2 + 1)
SILENT_DB = -140.0
_LINE_SPECTRUM_ORDER = 18


def measure_envelopes(samples: Floats, centres: Floats, period: float) -> Floats:
    """One envelope at each centre, after Morise's CheapTrick."""
    reach = round(1.5 * period)
    window = np.hanning(2 * reach + 1)
    padded = np.pad(samples, reach)
    inside = np.clip(centres, min(period, len(samples) / 2), len(samples) - period).astype(int)
    frames = padded[inside[:, None] + np.arange(len(window))] * window
    power = np.abs(np.fft.rfft(frames, FFT_SIZE)) ** 2 / np.sum(window**2)
    pitch = SAMPLE_RATE / period
    first_harmonic = round(pitch / HERTZ[1])
    power[:, :first_harmonic] = power[:, [first_harmonic]]

    spread = np.clip(pitch / 3 / HERTZ[1] + 0.5 - np.abs(HERTZ[:, None] - HERTZ) / HERTZ[1], 0, 1)
    decibels = 10 * np.log10(power @ (spread / spread.sum(axis=0)) + 1e-12)
    lag = np.minimum(np.arange(FFT_SIZE), FFT_SIZE - np.arange(FFT_SIZE)) / period
    lifter = np.sinc(lag) * (1.3 - 0.3 * np.cos(2 * np.pi * lag))
    return np.fft.rfft(np.fft.irfft(decibels) * lifter).real


def level(envelopes: Floats, low: float = 0, high: float = NYQUIST) -> Floats:
    """The power within a band, in dB of full scale."""
    band = (low <= HERTZ) & (high >= HERTZ)
    power = np.sum(10 ** (envelopes[..., band] / 10), axis=-1) / len(HERTZ)
    return np.asarray(10 * np.log10(power))


def at_level(envelopes: Floats, decibels: float | Floats) -> Floats:
    return envelopes + (decibels - level(envelopes))[..., None]


def curve(*points: tuple[float, float]) -> Floats:
    """A filter drawn through (Hz, dB) points."""
    hertz, decibels = np.array(points).T
    return np.asarray(np.interp(HERTZ, hertz, decibels))


def sharpened(envelope: Floats) -> Floats:
    """Give back to the formants the contrast that averaging takes from them."""
    lag = np.minimum(np.arange(FFT_SIZE), FFT_SIZE - np.arange(FFT_SIZE))
    return np.fft.rfft(np.fft.irfft(envelope) * np.interp(lag, [4, 10, 35, 55], [1, 1.25, 1.25, 1])).real


def blurred(envelopes: Floats) -> Floats:
    """The slope of the spectrum without its formants."""
    lag = np.minimum(np.arange(FFT_SIZE), FFT_SIZE - np.arange(FFT_SIZE))
    return np.fft.rfft(np.fft.irfft(envelopes) * np.interp(lag, [3, 9], [1, 0])).real


def warp(envelope: Floats, source: Sequence[float], target: Sequence[float]) -> Floats:
    """Move what lies at the `source` frequencies to the `target` ones."""
    origins = np.interp(HERTZ, [0, *target, NYQUIST], [0, *source, NYQUIST])
    return np.interp(origins, HERTZ, envelope)


def morph(start: Floats, end: Floats, progress: Floats) -> Floats:
    """Envelopes between two vowels. The formants slide, where a cross-fade would double them."""
    start_lines, end_lines = _line_spectrum(start), _line_spectrum(end)
    frames = []
    for share in progress:
        lines = list(start_lines + share * (end_lines - start_lines))
        frames.append((1 - share) * warp(start, list(start_lines), lines) + share * warp(end, list(end_lines), lines))
    return at_level(np.array(frames), level(start) + progress * (level(end) - level(start)))


def _line_spectrum(envelope: Floats) -> Floats:
    """Line spectral frequencies, which bracket the formants and keep their order."""
    correlation = np.fft.irfft(10 ** (envelope / 10))
    lags = np.arange(_LINE_SPECTRUM_ORDER)
    predictor = np.linalg.solve(correlation[np.abs(lags[:, None] - lags)], correlation[lags + 1])
    inverse = np.concatenate([[1], -predictor, [0]])
    roots = np.concatenate([np.roots(inverse + inverse[::-1]), np.roots(inverse - inverse[::-1])])
    return np.sort(np.angle(roots[roots.imag > 1e-6])) / np.pi * NYQUIST


def to_pulses(envelopes: Floats) -> Floats:
    """Minimum-phase pulses. They all start alike, so any two mix without cancelling."""
    cepstra = np.fft.irfft(envelopes * np.log(10) / 20)
    cepstra[:, 1 : FFT_SIZE // 2] *= 2
    cepstra[:, FFT_SIZE // 2 + 1 :] = 0
    pulses = np.fft.irfft(np.exp(np.fft.rfft(cepstra)))[:, :PULSE_SAMPLES]
    fade = np.interp(np.arange(PULSE_SAMPLES), [PULSE_SAMPLES / 2, PULSE_SAMPLES], [1, 0])
    return np.asarray(pulses * fade * np.sqrt(REFERENCE_PERIOD))


def to_noise(envelopes: Floats, seed: str) -> Floats:
    """Noise that follows the envelopes, a frame each. Its end runs on into its start."""
    length = len(envelopes) * FRAME_SAMPLES
    white = np.random.default_rng(zlib.crc32(seed.encode())).standard_normal(length)
    window = np.hanning(2 * FRAME_SAMPLES + 1)[:-1]
    margin = (FFT_SIZE - len(window)) // 2
    noise = np.zeros(length)
    for frame, envelope in enumerate(envelopes):
        start = frame * FRAME_SAMPLES - FRAME_SAMPLES // 2
        grain = np.pad(np.take(white, start + np.arange(len(window)), mode="wrap") * window, margin)
        shaped = np.fft.irfft(np.fft.rfft(grain) * 10 ** (envelope / 20))
        np.add.at(noise, (start - margin + np.arange(FFT_SIZE)) % length, shaped)
    return noise


def filtered(samples: Floats, response: Floats) -> Floats:
    """Apply a filter given in dB, without delay."""
    size = len(samples) + FFT_SIZE
    gain = np.interp(np.fft.rfftfreq(size, 1 / SAMPLE_RATE), HERTZ, 10 ** (response / 20))
    return np.fft.irfft(np.fft.rfft(samples, size) * gain, size)[: len(samples)]
