from collections import Counter

import numpy as np
import pytest

from phonology import library
from phonology.analysis import analyse
from phonology.chant import SAMPLE_RATE, Settings, compose, melody, render, svara
from phonology.errors import InputError
from phonology.practice import align_recording
from phonology.transcription import take_tune
from phonology.transcription.scale import to_notes

SINGERS = [{"pitch": 118}, {"pitch": 171, "beat": 0.16}, {"pitch": 243, "voice": "high"}, {"pitch": 371, "beat": 0.2}]


def example(metre):
    return analyse(library.by_metre(metre)[0].text).verses[0]


def notes(verse, tune=""):
    return [note for pada in melody(verse, tune).padas for note in pada]


def taken(verse, **settings):
    """As a teacher's would be: the aligner finds the syllables, and nothing is known of key or tempo."""
    samples = render(compose(verse, Settings(**settings)))
    found = align_recording([verse], samples)
    return notes(verse, take_tune(verse, samples, SAMPLE_RATE, found.onsets, found.ends))


@pytest.mark.parametrize(
    ("metre", "singer"), list(zip(["anustubh", "mandakranta", "upajati", "arya"], SINGERS, strict=True)), ids=str
)
def test_a_metres_own_tune_is_recovered_with_its_own_names(metre, singer):
    verse = example(metre)
    assert np.mean(np.equal(taken(verse, **singer), notes(verse))) >= 0.95


@pytest.mark.parametrize("singer", SINGERS, ids=str)
def test_a_tune_never_met_is_recovered_in_some_key(singer):
    verse = example("anustubh")
    sung = np.random.default_rng(singer["pitch"]).choice([-5, -3, -2, 0, 1, 3, 5], len(verse.syllables)).tolist()
    shifts = Counter(np.subtract(taken(verse, tune=" ".join(map(svara, sung)), **singer), sung))
    assert max(shifts.values()) >= 0.95 * len(sung)


def test_a_singer_between_the_keys_of_a_piano_and_a_little_out_of_tune():
    tune = np.array([0, 0, 2, 4, 2, 0, -1, 0, -3, 0] * 3)
    errors = np.random.default_rng(0).uniform(-0.3, 0.3, len(tune))
    assert to_notes((226.4 * 2 ** ((tune + errors) / 12)).tolist()) == tuple(tune)


def test_an_octave_error_of_the_tracker_is_undone():
    assert to_notes([200, 200, 449, 200, 100]) == (0, 0, 2, 0, 0)


def test_a_whisper_has_no_tune():
    verse = example("anustubh")
    noise = np.random.default_rng(0).normal(0, 0.1, 9 * SAMPLE_RATE).astype(np.float32)
    onsets = np.arange(32) / 4
    with pytest.raises(InputError, match="No steady pitch"):
        take_tune(verse, noise, SAMPLE_RATE, onsets.tolist(), (onsets + 0.25).tolist())


def test_times_for_another_verse_are_refused():
    with pytest.raises(InputError, match="does not fit"):
        take_tune(example("anustubh"), np.zeros(SAMPLE_RATE, np.float32), SAMPLE_RATE, [0.1], [0.2])
