"""Gives a take the formants of a shorter vocal tract, and leaves its timing as it is."""

import numpy as np

from phonology.chant.bank import FRAME_SAMPLES, Floats
from phonology.training.voice.spectra import HERTZ, at_level, curve, filtered, level, warp
from phonology.training.voice.take import Take

# Above this the rise tapers off, because the spectrum ends at 8 kHz.
_FULL_RISE_HERTZ = 5200
# A woman's voice falls off more steeply above the first formants.
_SOFTER = curve((1000, 0), (4000, -3))
# High harmonics lie far apart and can miss a sharp formant, which real high voices do not have.
_WIDENING = np.hanning(7) / np.hanning(7).sum()
# The thump of a labial burst would lie on the high voice's fundamental, and pass for the start of the vowel.
_NO_THUMP = curve((380, -5), (520, 0))
_OVERSAMPLING = 8


def raised(take: Take, ratio: float) -> Take:
    if ratio == 1:
        return take
    voice = np.array([_raised_envelope(envelope, ratio) for envelope in take.voice])
    return Take(at_level(voice, level(take.voice)), _raised_noise(take.noise, ratio), take.boundary)


def _raised_envelope(envelope: Floats, ratio: float) -> Floats:
    moved = warp(envelope, [_FULL_RISE_HERTZ], [_FULL_RISE_HERTZ * ratio]) + _SOFTER
    power = np.pad(10 ** (moved / 10), len(_WIDENING) // 2, mode="edge")
    return np.asarray(10 * np.log10(np.convolve(power, _WIDENING, "valid")[: len(HERTZ)]))


def _raised_noise(noise: Floats, ratio: float) -> Floats:
    """Each 10 ms is played faster about its own centre, so a burst rises in frequency but stays where it is."""
    if not noise.any():
        return noise
    spectrum = np.fft.rfft(noise)
    spectrum[round(len(spectrum) / ratio) :] = 0  # it would fold over
    fine = np.fft.irfft(spectrum, _OVERSAMPLING * len(noise)) * _OVERSAMPLING
    offsets = np.arange(-FRAME_SAMPLES, FRAME_SAMPLES)
    window = np.cos(np.pi * offsets / (2 * FRAME_SAMPLES))  # its square adds up to 1, as unrelated noises need
    faster = np.zeros(len(noise) + 3 * FRAME_SAMPLES)
    for centre in range(0, len(noise) + 1, FRAME_SAMPLES):
        places = (centre + offsets * ratio) * _OVERSAMPLING
        faster[centre : centre + len(window)] += window * np.interp(places, np.arange(len(fine)), fine, 0, 0)
    moved = faster[FRAME_SAMPLES : FRAME_SAMPLES + len(noise)]
    return filtered(moved * noise.std() / moved.std(), _NO_THUMP)
