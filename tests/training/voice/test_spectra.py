import numpy as np
import pytest

from phonology.chant.bank import REFERENCE_PERIOD
from phonology.training.voice.spectra import (
    HERTZ,
    at_level,
    curve,
    level,
    measure_envelopes,
    morph,
    to_noise,
    to_pulses,
    warp,
)


def vowel(*formants):
    peaks = sum(1 / (1 + ((HERTZ - formant) / 130) ** 2) for formant in formants)
    return at_level(10 * np.log10(peaks), -20)


def peak(envelope, low, high):
    return HERTZ[np.argmax(np.where((low < HERTZ) & (high > HERTZ), envelope, -np.inf))]


def test_an_envelope_survives_being_voiced_and_measured_again():
    envelope = vowel(600, 1500, 2500)
    train = np.zeros(4000)
    train[::REFERENCE_PERIOD] = 1
    samples = np.convolve(train, to_pulses(envelope[None])[0])
    measured = measure_envelopes(samples, np.array([2000.0]), REFERENCE_PERIOD)[0]
    assert np.abs(measured - envelope)[10:200].mean() < 1


def test_noise_has_the_level_of_its_envelope():
    noise = to_noise(np.tile(at_level(curve((2000, -30), (4000, 0)), -30), (100, 1)), "seed")
    assert 20 * np.log10(noise.std()) == pytest.approx(-30, abs=0.5)


def test_warping_moves_a_formant():
    assert peak(warp(vowel(500, 2500), [1000, 2500], [1000, 2000]), 1000, 4000) == pytest.approx(2000, abs=40)


def test_a_morph_slides_a_formant_and_keeps_the_level():
    halfway = morph(vowel(500, 1400, 3200), vowel(500, 2000, 3200), np.array([0.5]))[0]
    assert peak(halfway, 1000, 2600) == pytest.approx(1700, abs=150)
    assert level(halfway) == pytest.approx(-20)
