"""Vedic accents, from the text to the pitch that Praat finds."""

from dataclasses import replace

import numpy as np
import pytest

from phonology.analysis import analyse
from phonology.chant import Settings, compose, melody
from phonology.devtools.acoustics import fidelity
from phonology.devtools.acoustics.praat import Chant

ISHE = "इ॒षे त्वो॒र्जे त्वा॑"  # Taittirīya Saṃhitā 1.1.1, which is prose
RISING = "भ॒द्रं कर्णे॑भिः शृणु॒याम॑ देवा᳚ः"


def verse(text):
    return analyse(text).verses[0]


def notes(text, tune=""):
    return [syllable.semitones for syllable in compose(verse(text), Settings(tune=tune)).timeline]


def test_accented_prose_is_sung_on_three_notes():
    assert notes(ISHE) == [-2, 0, -2, 0, 1]
    assert "one style" in melody(verse(ISHE)).origin


@pytest.mark.parametrize("voice", ["low", "high"])
def test_the_audio_has_those_notes_and_no_fall_at_its_end(voice):
    chant = Chant.of_text(ISHE, voice=voice)
    assert max(fidelity.pitch_errors(chant)) <= 20
    last = chant.score.timeline[-1]
    assert chant.cents(last.vowel_end - 0.06, last.vowel_end).mean() == pytest.approx(100, abs=30)


def test_a_dirgha_svarita_is_twice_as_long_and_rises_from_the_middle_note():
    chant = Chant.of_text(RISING)
    last = chant.score.timeline[-1]
    assert (last.beats, last.rises_from, last.semitones) == (4, 0, 1)
    middle = (last.start + last.vowel_end) / 2
    halves = (chant.cents(last.start, middle), chant.cents(middle, last.vowel_end))
    assert [np.median(half) for half in halves] == pytest.approx([0, 100], abs=20)


def test_a_short_vowel_stays_short_and_its_nasal_takes_the_rise():
    chant = Chant.of_text("वी॒र्य᳚म्")
    last, nasal = chant.score.timeline[-1], chant.segment("m")
    assert last.vowel_end - last.start < 0.2 < nasal.end - nasal.start
    assert np.median(chant.cents(last.start, last.vowel_end)) == pytest.approx(0, abs=20)
    assert np.median(chant.cents(nasal.end - 0.15, nasal.end)) == pytest.approx(100, abs=20)


def test_vedic_verse_without_accents_is_level_and_says_what_is_needed():
    classical = verse("dharmakṣetre kurukṣetre samavetā yuyutsavaḥ")
    tune = melody(replace(classical, is_vedic=True))
    assert {note for pada in tune.padas for note in pada} == {0}
    assert "accents" in tune.remarks[0]
    assert melody(classical).remarks == ()


def test_a_typed_tune_replaces_the_accents_and_says_so():
    assert notes(RISING, "dha") == [2] * 11
    assert "replaces" in melody(verse(RISING), "dha").remarks[0]
    assert compose(verse(RISING), Settings(tune="dha")).timeline[-1].beats == 2
