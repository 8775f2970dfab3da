"""What was said, against what is written: words, frames and Vedic accents."""

import numpy as np
import pytest

from phonology.analysis import analyse
from phonology.chant import compose_all, render
from phonology.practice import Exercise, advise, compare, is_word_perfect, next_word
from tests.students import HALF_VERSE, OTHER_HALF_VERSE, chanted

SECOND_HALF = "māmakāḥ pāṇḍavāś caiva kim akurvata sañjaya"
VERSE = f"{HALF_VERSE} | {SECOND_HALF}"
GAYATRI = "tat savitur vareṇyaṃ bhargo devasya dhīmahi | dhiyo yo naḥ pracodayāt ||"
ACCENTED = "अ॒ग्निमी॑ळे पु॒रोहि॑तं य॒ज्ञस्य॑ दे॒वमृ॒त्विज॑म्"


def feedback_on(*said, text=VERSE):
    return compare(Exercise.of(analyse(text).verses), np.concatenate([chanted(words) for words in said]))


def test_a_wrong_word_is_pointed_at_and_the_rest_is_judged():
    feedback = feedback_on(VERSE.replace("pāṇḍavāś", "sūriṇoś"))
    unheard = [at for at, attempt in enumerate(feedback.attempts) if not attempt.heard]
    assert unheard == [19, 20, 21]
    assert not any(attempt.left_out for attempt in feedback.attempts)
    assert advise(feedback)[0].message.startswith("Something else was heard in place of “pāṇḍavāś” (pāda 3)")
    assert {attempt.timing.verdict for attempt in feedback.attempts[:16]} == {"ok"}


@pytest.mark.parametrize(
    ("said", "tip"),
    [
        (["dharmakṣetre kurukṣetre", SECOND_HALF], "You left out pāda 2."),
        (["dharmakṣetre kurukṣetre"], "You left out pāda 2, pāda 3 and pāda 4."),
        ([HALF_VERSE, "māmakāḥ caiva", "kim akurvata sañjaya"], "You left out “pāṇḍavāś” (pāda 3)."),
        ([HALF_VERSE, "samavetā yuyutsavaḥ", SECOND_HALF], "You repeated pāda 2."),
        ([HALF_VERSE, "māmakāḥ", SECOND_HALF], "You repeated “māmakāḥ” (pāda 3)."),
        ([HALF_VERSE, "nainaṃ chindanti śastrāṇi", SECOND_HALF], "You added about 8 syllables after “vaḥ” (pāda 2)."),
        ([VERSE, "nainaṃ chindanti śastrāṇi"], "You went on for about 8 syllables after the end of the text."),
    ],
)
def test_each_departure_gets_its_own_words(said, tip):
    assert [each.message for each in advise(feedback_on(*said))] == [tip]


def test_a_short_wrong_word_is_noticed():
    feedback = feedback_on(VERSE.replace("caiva", "soma"))
    assert not is_word_perfect(feedback)
    assert {at for at, attempt in enumerate(feedback.attempts) if not attempt.heard} <= {21, 22, 23}


def test_a_verse_is_known_despite_a_repeat_but_not_with_other_words_inside_it():
    assert is_word_perfect(feedback_on(HALF_VERSE, "māmakāḥ", SECOND_HALF))
    assert not is_word_perfect(feedback_on(HALF_VERSE, OTHER_HALF_VERSE, SECOND_HALF))


@pytest.mark.parametrize(
    ("said", "prompt"), [("dharmakṣetre", range(4, 8)), (f"{HALF_VERSE} | māmakāḥ", range(19, 22)), (VERSE, range(0))]
)
def test_a_student_who_stops_is_given_the_next_word(said, prompt):
    assert next_word(feedback_on(said)) == prompt


def test_a_speaker_line_is_no_fault():
    feedback = feedback_on("dhṛtarāṣṭra uvāca", VERSE)
    assert (advise(feedback), [addition.before for addition in feedback.additions]) == ([], [0])


def test_a_short_text_is_not_picked_out_of_a_long_recording_of_another():
    assert not feedback_on(OTHER_HALF_VERSE, SECOND_HALF, text="samavetā yuyutsavaḥ").matched


def test_a_frame_is_expected_but_its_lengths_are_free():
    text = f"oṃ bhūr bhuvaḥ svaḥ {GAYATRI}"
    assert advise(feedback_on("oṃ bhur bhūvaḥ svaḥ", GAYATRI, text=text)) == []
    assert advise(feedback_on(GAYATRI, text=text))[0].message == "You left out “oṃ bhūr bhuvaḥ svaḥ”."


def accents(sung):
    feedback = compare(Exercise.of(analyse(ACCENTED).verses), render(compose_all(analyse(sung).verses)))
    return [attempt.accent for attempt in feedback.attempts if attempt.accent], advise(feedback)


def test_accents_that_are_sung_are_kept():
    assert accents(ACCENTED) == (["kept"] * 9, [])


def test_an_open_svarita_may_be_doubled_but_no_other_syllable():
    verdicts, tips = accents("अ॒ग्निमी॑ळे पु॒रोही॑तं य॒ज्ञस्या॑ दे॒वमृ॒त्विज॑म्")
    assert (verdicts, tips) == (["kept"] * 9, [])
    [tip] = accents(ACCENTED.replace("दे॒व", "दे॒वा"))[1]
    assert tip.message.startswith("You dragged “va”")


def test_a_plain_svarita_may_rise_on_its_closing_nasal():
    assert accents(ACCENTED.replace("ज॑म्", "जम्᳚"))[0] == ["kept"] * 9


def test_each_missed_accent_is_named_with_its_direction():
    verdicts, (lower, higher) = accents(ACCENTED.replace("पु॒", "पु").replace("स्य॑", "स्य॒"))
    assert verdicts.count("missed") == 2
    assert lower.message.startswith("You missed the anudātta on “pu”")
    assert higher.message.startswith("You missed the svarita on “ya”")


def test_a_dirgha_svarita_may_rise_on_its_closing_nasal():
    text = "यो॑ऽपां पुष्पं॒ वेद॑ च॒न्द्रमा॒ वा अ॒पां पुष्पम्᳚"
    feedback = compare(Exercise.of(analyse(text).verses), render(compose_all(analyse(text).verses)))
    assert feedback.attempts[-1].accent == "kept"
