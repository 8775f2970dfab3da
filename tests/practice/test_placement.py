"""A teacher's recording: its syllables' places and pitches, and cutting a long one into verses."""

import numpy as np
import pytest

from phonology.analysis import analyse
from phonology.chant import Settings, compose_all
from phonology.errors import InputError, TooLarge
from phonology.practice import RATE, align_recording, cut_recording
from tests.students import HALF_VERSE, OTHER_HALF_VERSE, chanted, noise, silence

SECOND_HALF = "māmakāḥ pāṇḍavāś caiva kim akurvata sañjaya"
TALK = "adya vayaṃ gītāṃ paṭhāmaḥ sarve śṛṇvantu"


def verses(text):
    return analyse(text).verses


def test_each_vowel_is_found_with_its_pitch_after_some_talk():
    talk = chanted(TALK, beat=0.15)
    found = align_recording(verses(HALF_VERSE), np.r_[talk, chanted(HALF_VERSE, pitch=200)])
    timeline = compose_all(verses(HALF_VERSE), Settings()).timeline
    assert found.onsets == pytest.approx([len(talk) / RATE + each.start for each in timeline], abs=0.05)
    assert found.pitches[:-1] == pytest.approx([200 * 2 ** (each.semitones / 12) for each in timeline[:-1]], rel=0.03)
    assert found.onsets[8] - found.ends[7] > 0.15  # the breath between the pādas belongs to neither


@pytest.mark.parametrize("text", ["oṃ", "hariḥ oṃ"])
def test_a_very_short_mantra_is_placed(text):
    assert len(align_recording(verses(text), chanted(text)).onsets) == len(text.split()) * 2 - 1


def test_times_rise_even_where_a_word_is_left_out():
    found = align_recording(verses(f"{HALF_VERSE} | {SECOND_HALF}"), chanted(f"{HALF_VERSE} | {SECOND_HALF[:-8]}"))
    assert found.heard[-4:] == (True, False, False, False)
    assert (np.diff(found.onsets) > 0).all()
    assert all(start < end for start, end in zip(found.onsets, found.ends, strict=True))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: noise(2, 0.1), "No voice"),
        (lambda: silence(0.001), "No voice"),
        (lambda: chanted(OTHER_HALF_VERSE), "does not sound like this text"),
        (lambda: chanted("dharmakṣetre kurukṣetre"), "8 of its 16 syllables"),
    ],
)
def test_a_refusal_names_its_cause(make, cause):
    found = align_recording(verses(HALF_VERSE), make())
    assert cause in found.refusal
    assert found.onsets == ()


def test_limits():
    with pytest.raises(InputError, match="no Sanskrit"):
        align_recording((), silence(1))
    with pytest.raises(TooLarge, match="600 syllables"):
        align_recording(verses(HALF_VERSE) * 40, silence(1))


def cut(texts, samples):
    steps, progress = cut_recording([verses(text) for text in texts], np.array_split(samples, 7)), []
    while True:
        try:
            progress.append(next(steps))
        except StopIteration as finished:
            assert progress == sorted(progress)
            return finished.value


def test_a_long_recording_is_cut_despite_talk_a_missing_verse_and_a_refrain():
    pieces = [chanted(TALK), chanted(HALF_VERSE), silence(28), chanted(SECOND_HALF), chanted(TALK), chanted(HALF_VERSE)]
    edges = np.cumsum([0, *map(len, pieces)]) / RATE
    first, missing, empty, second, again = cut(
        [HALF_VERSE, OTHER_HALF_VERSE, "", SECOND_HALF, HALF_VERSE], np.concatenate(pieces)
    )
    assert (missing, empty) == (None, None)
    assert [*first, *second, *again] == pytest.approx([edges[at] for at in (1, 2, 3, 4, 5, 6)], abs=0.6)


@pytest.mark.parametrize(("texts", "seconds"), [([HALF_VERSE], 0), ([HALF_VERSE], 3), ([], 1)])
def test_nothing_is_found_in_nothing(texts, seconds):
    assert cut(texts, silence(seconds)) == [None] * len(texts)
