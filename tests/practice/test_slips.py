"""Single wrong sounds. The student is our own voice, which the phonetician was not trained on."""

import numpy as np
import pytest

from phonology.analysis import analyse
from phonology.practice import Exercise, Slip, Topic, compare, points
from phonology.practice.slips import ENOUGH_ALONE, chances
from tests.students import HALF_VERSE, OTHER_HALF_VERSE, chanted


def feedback_on(said, text, **settings):
    return compare(Exercise.of(analyse(text, "iast").verses), chanted(said, **settings))


def slips(feedback):
    assert feedback.matched
    return [slip for attempt in feedback.attempts for slip in attempt.slips]


@pytest.mark.parametrize(
    ("text", "said", "slip"),
    [
        ("phala", "pala", Slip("P", "p", Topic.BREATH)),
        ("kā", "khā", Slip("k", "K", Topic.BREATH)),
        ("śama", "sama", Slip("S", "s", Topic.SIBILANTS)),
        ("māsa", "māśa", Slip("s", "S", Topic.SIBILANTS)),
        ("rāga", "rāka", Slip("g", "k", Topic.VOICING)),
        ("māpā", "mābā", Slip("p", "b", Topic.VOICING)),
        ("māṭā", "mātā", Slip("w", "t", Topic.RETROFLEXES)),
        ("rāmāḥ", "rāmā", Slip("H", "", Topic.VISARGA)),
    ],
)
def test_a_slip_is_named_and_the_right_sound_passes(text, said, slip):
    assert slips(feedback_on(said, text)) == [slip]
    assert slips(feedback_on(text, text)) == []


@pytest.mark.parametrize(("text", "said"), [("bhāṣā", "bhāśā"), ("kṛpā", "kripā"), ("jñāna", "gyāna")])
def test_a_regional_way_is_no_slip(text, said):
    assert slips(feedback_on(said, text)) == []


@pytest.mark.parametrize("echo", [True, False])
def test_a_visarga_may_have_an_echo_or_be_soft(echo):
    assert slips(feedback_on("rāmaḥ", "rāmaḥ", echo=echo, tune="level", beat=0.35)) == []


def test_a_habit_gets_one_tip():
    feedback = feedback_on("pala katā nāta sakā sama kuru", "phala kathā nātha sakhā sama kuru")
    habit = points(feedback)[0]
    assert habit.message.startswith("All four of your aspirates had no breath.")
    assert (habit.topic, habit.syllables, habit.sounds) == (Topic.BREATH, (0, 3, 5, 7), ("P", "T", "K"))
    assert all(attempt.heard for attempt in feedback.attempts)


def test_a_wrong_word_has_no_slips():
    feedback = feedback_on(HALF_VERSE.replace("samavetā", "gulikāpo"), HALF_VERSE)
    assert not any(attempt.heard or attempt.slips for attempt in feedback.attempts[8:12])


def test_a_doubt_counts_alone_only_if_it_is_strong():
    weak = ENOUGH_ALONE - 0.5
    assert chances(np.array([weak]))[0] < 0.5 < chances(np.array([ENOUGH_ALONE + 0.5]))[0]
    assert min(chances(np.array([weak] * 5))) > 0.9


def test_a_word_has_no_tempo_to_be_judged_by():
    feedback = feedback_on("kāmala", "kamalā")
    assert (feedback.shows_tempo, {attempt.timing.verdict for attempt in feedback.attempts}) == (False, {"unsure"})


@pytest.mark.parametrize("said", ["mī", OTHER_HALF_VERSE])
def test_a_syllable_is_not_found_in_other_speech(said):
    assert "something else" in feedback_on(said, "pā").refusal
