"""What a student would hear, measured from the audio with Praat. benchmarks/chant_sounds.py has more contexts."""

from dataclasses import replace

import numpy as np
import pytest

from phonology.chant import SAMPLE_RATE, VOICES, render
from phonology.devtools.acoustics import contrasts, fidelity
from phonology.devtools.acoustics.praat import Chant, tick

MEGHA = "kaścit kāntāvirahaguruṇā svādhikārāt pramattaḥ\nśāpenāstaṃgamitamahimā varṣabhogyeṇa bhartuḥ"
EXTREMES = [{}, {"beat": 0.14, "pitch": 260}, {"beat": 0.6, "pitch": 110}]
EXTREMES += [
    {"voice": "high"},
    {"voice": "high", "beat": 0.14, "pitch": 400},
    {"voice": "high", "beat": 0.6, "pitch": 165},
]


@pytest.fixture(params=VOICES)
def voice(request):
    return request.param


@pytest.fixture(scope="module", params=EXTREMES, ids=str)
def chant(request):
    return Chant.of_text(MEGHA, **request.param)


@pytest.mark.parametrize("beat", [0.14, 0.25])
@pytest.mark.parametrize(("plain", "aspirate"), contrasts.VOICELESS_PAIRS)
def test_an_aspirate_has_35_ms_more_release_lag(plain, aspirate, beat, voice):
    for vowel in "aiUo":
        assert (
            contrasts.release_lag(aspirate, vowel, beat, voice) - contrasts.release_lag(plain, vowel, beat, voice) >= 35
        )


@pytest.mark.parametrize(("plain", "aspirate"), contrasts.VOICED_PAIRS)
def test_a_voiced_aspirate_is_breathy(plain, aspirate, voice):
    for vowel in "aiU":
        assert (
            contrasts.breathiness(aspirate, vowel, voice=voice) - contrasts.breathiness(plain, vowel, voice=voice) > 2
        )
        assert (
            contrasts.harmonicity(plain, vowel, voice=voice) - contrasts.harmonicity(aspirate, vowel, voice=voice) > 4
        )


@pytest.mark.parametrize("beat", [0.14, 0.25])
@pytest.mark.parametrize(("dental", "retroflex"), contrasts.RETROFLEX_PAIRS)
def test_a_retroflex_lowers_the_upper_formants(dental, retroflex, beat, voice):
    for vowel in "aiU":
        assert (
            contrasts.upper_formants(dental, vowel, beat, voice)
            - contrasts.upper_formants(retroflex, vowel, beat, voice)
            > 3
        )


def test_a_voiced_aspirate_has_a_longer_breath_after_a_pause(voice):
    def breath(chant):
        start, end = chant.segment("B").start, chant.score.timeline[-1].vowel_end
        formants = chant.loudness(*chant.formant_band(400, 3000), 0.012)[tick(start + 0.04) : tick(end)]
        return np.argmax(formants > formants.max() - 3) - np.argmax(formants > formants.max() - 20)

    assert breath(Chant.of("BA", voice=voice)) - breath(Chant.of("ABA", voice=voice)) >= 25  # ms


def test_a_first_h_swells_and_a_last_visarga_dies_away(voice):
    chant = Chant.of("haH", voice=voice)
    level, h, visarga = chant.loudness(100, 7500, 0.02), chant.segment("h"), chant.segment("H")
    assert level[tick(h.end - 0.015)] - level[tick(h.start + 0.02)] > 6
    assert level[tick(visarga.start + 0.08)] - level[tick(visarga.end - 0.05)] > 6


def test_the_three_sibilants_are_400_hz_apart(voice):
    assert np.diff([contrasts.spectral_centre(sibilant, "a", voice=voice) for sibilant in "zSs"]).min() >= 400


@pytest.mark.parametrize("beat", [0.14, 0.25, 0.6])
@pytest.mark.parametrize(("short", "long"), contrasts.LENGTH_PAIRS)
def test_any_long_vowel_outlasts_any_short_one(short, long, beat, voice):
    assert contrasts.length_ratio(short, long, beat, voice) >= 1.8


@pytest.mark.parametrize(("word", "other"), contrasts.DERIVED_PAIRS)
def test_a_derived_sound_is_not_its_neighbour(word, other, voice):
    assert contrasts.spectral_distance(word, other, voice) > 2.5


def test_one_sound_in_two_words_measures_alike(voice):
    assert contrasts.spectral_distance("AnA", "AnAta", voice) < 1.5


@pytest.mark.parametrize("vowel", "AIUeo")
def test_a_held_vowel_has_one_timbre(vowel, voice):
    assert contrasts.timbre_spread(vowel, voice) < 1.5


def test_the_notes_are_those_of_the_score(chant):
    assert np.mean(np.array(fidelity.pitch_errors(chant)) <= 20) >= 0.9


def test_vowels_begin_on_the_timeline(chant):
    assert np.mean([error <= 20 for _, error in fidelity.onset_errors(chant)]) >= 0.9


def test_loudness_is_even(chant):
    assert np.std(fidelity.vowel_levels(chant)) < 2


def test_nothing_clicks_or_clips(chant):
    assert fidelity.clicks(chant) == []
    assert np.abs(chant.samples).max() < 0.98


def test_the_measures_notice_a_click_a_delay_and_a_wrong_note():
    chant = Chant.of_text(MEGHA)
    spoiled = chant.samples.copy()
    spoiled[round((chant.score.timeline[2].start + 0.15) * SAMPLE_RATE)] += 0.1
    assert len(fidelity.clicks(Chant(chant.score, spoiled))) == 1
    late = Chant(chant.score, np.roll(chant.samples, round(0.035 * SAMPLE_RATE)))
    assert np.mean([error <= 20 for _, error in fidelity.onset_errors(late)]) < 0.2
    sharp = Chant(chant.score, render(replace(chant.score, pitch=chant.score.pitch * 2 ** (35 / 1200))))
    assert min(fidelity.pitch_errors(sharp)) > 20


def test_notes_are_joined_by_a_glide():
    chant = Chant.of("lAlAlA", tune="0 4 4")
    onset = chant.score.timeline[1].start
    cents = chant.cents(onset - 0.15, onset + 0.1)
    assert np.count_nonzero((cents > 50) & (cents < 350)) >= 5
    assert np.abs(np.diff(cents)).max() < 100


def test_a_held_vowel_has_a_slight_vibrato():
    chant = Chant.of("lAlA", beat=0.6)
    entry = chant.score.timeline[0]
    assert 20 < np.ptp(chant.cents(entry.start + 0.3, entry.vowel_end - 0.1)) < 70


def test_the_verse_ends_with_a_fall():
    chant = Chant.of("lAlA")
    first, last = chant.score.timeline
    assert chant.cents(last.vowel_end - 0.04, last.vowel_end).mean() < -100
    assert abs(chant.cents(first.vowel_end - 0.04, first.vowel_end).mean()) < 30


def test_pitch_leaves_the_formants_where_they_are():
    formants = []
    for pitch in (110, 220):
        chant = Chant.of("kete", pitch=pitch)
        formants.append(chant.waveform.to_formant_burg(None, 5, 5000).get_value_at_time(2, 0.3))
    assert formants[0] == pytest.approx(formants[1], rel=0.07)
