from dataclasses import replace

import numpy as np
import pytest

from phonology.analysis import analyse
from phonology.chant import SAMPLE_RATE, compose, compose_template, render
from phonology.errors import InputError, TooLarge
from phonology.practice import Exercise, advise, compare, describe_pitch
from phonology.practice.recording import resample
from tests.students import HALF_VERSE, MISTIMED, OTHER_HALF_VERSE, chanted, noise, silence

MEGHA = "kaścit kāntāvirahaguruṇā svādhikārāt pramattaḥ"
SECOND_HALF = "māmakāḥ pāṇḍavāś caiva kim akurvata sañjaya"


def verse(text):
    return analyse(text, "iast").verses[0]


def feedback_on(samples, text=HALF_VERSE, padas=None):
    return compare(Exercise.of(analyse(text, "iast").verses, padas), samples)


def faults(feedback):
    assert feedback.matched
    verdicts = [attempt.timing.verdict for attempt in feedback.attempts]
    assert verdicts.count("unsure") <= len(verdicts) / 5
    return {at: verdict for at, verdict in enumerate(verdicts) if verdict in ("short", "long")}


def in_a_noisy_room(text):
    samples = np.r_[silence(3), chanted(text), silence(3)]
    hum = 0.003 * np.sin(2 * np.pi * 100 * np.arange(len(samples)) / SAMPLE_RATE)
    room = noise(len(samples) / SAMPLE_RATE, 0.1 * chanted(text).std()) + hum
    return np.r_[silence(1), samples + room].astype(np.float32)


STUDENTS = {
    "plain": chanted,
    "fast and low": lambda text: chanted(text, beat=0.17, pitch=110),
    "slow": lambda text: chanted(text, beat=0.55),
    "a child": lambda text: resample(chanted(text, beat=0.35, pitch=260), 21_000, SAMPLE_RATE),
    "another tune": lambda text: chanted(text, tune="0 4 -3 5 0 -2 3 -4"),
    "long breaths": lambda text: chanted(text, repeat=True),
    "a high voice": lambda text: chanted(text, pitch=330, voice="high"),
    "over a drone": lambda text: chanted(text, drone=True),
    "with an echoed visarga": lambda text: chanted(text, echo=True),
    "faint": lambda text: chanted(text) / 300,
    "in a noisy room": in_a_noisy_room,
    "after a few words": lambda text: np.r_[chanted("oṃ hariḥ"), silence(0.5), chanted(text)],
}


@pytest.mark.parametrize("student", STUDENTS.values(), ids=STUDENTS)
def test_only_real_faults_are_named(student):
    assert faults(feedback_on(student(HALF_VERSE))) == {}
    assert faults(feedback_on(student(MISTIMED))) == {9: "long", 10: "short"}


def test_it_finds_the_tempo_the_key_and_the_vowels():
    feedback = feedback_on(np.r_[silence(1), chanted(HALF_VERSE, pitch=220)])
    assert feedback.beat == pytest.approx(0.25, rel=0.05)
    assert feedback.pitch == pytest.approx(220, rel=0.02)
    onsets = [1 + entry.start for entry in compose(verse(HALF_VERSE)).timeline]
    assert [attempt.start for attempt in feedback.attempts] == pytest.approx(onsets, abs=0.08)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: silence(4), "no voice"),
        (lambda: silence(0.001), "no voice"),
        (lambda: noise(4, 0.1), "no voice"),
        (lambda: chanted(OTHER_HALF_VERSE), "chosen text"),
        (lambda: chanted(OTHER_HALF_VERSE, drone=True), "chosen text"),
        (lambda: chanted("pāṇḍavānām"), "chosen text"),
        (lambda: chanted(HALF_VERSE)[::-1], "chosen text"),
        (lambda: (chanted(OTHER_HALF_VERSE) * 50).clip(-1, 1), "distorted"),
    ],
    ids=[
        "silence",
        "a click",
        "noise",
        "another verse",
        "another over a drone",
        "another word",
        "backwards",
        "overloaded",
    ],
)
def test_anything_else_gets_no_score(make, cause):
    feedback = feedback_on(make())
    assert (feedback.matched, feedback.attempts) == (False, ())
    assert "does not sound like this verse" in feedback.refusal
    assert cause in feedback.refusal


def test_one_wrong_pada_is_not_judged_and_the_others_are():
    sung = chanted(f"{HALF_VERSE} | māmakāḥ pāṇḍavāś caiva na śoṣayati mārutaḥ")
    feedback = feedback_on(sung, f"{HALF_VERSE} | {SECOND_HALF}")
    assert [attempt.heard for attempt in feedback.attempts] == [True] * 24 + [False] * 8
    assert {attempt.timing.verdict for attempt in feedback.attempts[24:]} == {"unsure"}
    assert advise(feedback)[0].message.startswith("Something else was heard in place of pāda 4.")


def test_one_pada_can_be_practised_alone():
    feedback = feedback_on(chanted("samāvitā yuyutsavaḥ"), padas=range(1, 2))
    assert faults(feedback) == {1: "long", 2: "short"}
    assert feedback.attempts[0].target.index == 8


def test_a_text_that_repeats_itself_is_matched():
    text = "hare rāma hare rāma rāma rāma hare hare"
    assert faults(feedback_on(chanted(text, pitch=200), text)) == {}


def test_caesuras():
    whole = verse(MEGHA)
    hurried = replace(whole, padas=(replace(whole.padas[0], caesuras=(10,)),))
    feedback = feedback_on(render(compose(hurried)), MEGHA)
    found = {at: attempt.timing.caesura for at, attempt in enumerate(feedback.attempts) if attempt.timing.caesura}
    assert found == {3: "missed", 9: "kept"}
    assert [tip.message for tip in advise(feedback)] == ["You ran through the caesura after “tā”. Rest a beat there."]


def test_advice_names_the_syllables_and_the_remedy():
    assert advise(feedback_on(chanted(HALF_VERSE))) == []
    dragged, rushed = advise(feedback_on(chanted(MISTIMED)))
    assert dragged.message.startswith("You dragged “ma” (pāda 2)")
    assert rushed == ("You rushed “ve” (pāda 2). A long vowel takes two beats: hold it.", (10,))


def test_even_syllables_are_one_habit_and_not_many_faults():
    [tip] = advise(feedback_on(render(compose_template(verse(HALF_VERSE), 0.25))))
    assert "nearly the same length" in tip.message


@pytest.mark.parametrize(
    ("tune", "words"), [("", "model’s tune"), ("level", "one note"), ("0 4 -3 5 0 -2 3 -4", "of your own")]
)
def test_pitch_is_described(tune, words):
    assert words in describe_pitch(feedback_on(chanted(HALF_VERSE, tune=tune)))


@pytest.mark.parametrize(
    ("text", "error", "cause"),
    [
        ("", InputError, "no Sanskrit"),
        (f"{MEGHA}\n" * 12, TooLarge, "at most 200"),
    ],
    ids=["empty", "long"],
)
def test_limits_on_the_text(text, error, cause):
    with pytest.raises(error, match=cause):
        Exercise.of(analyse(text).verses)


def test_sandhi_may_be_undone_at_a_pause():
    text = "manmanā bhava madbhakto madyājī māṃ namaskuru"
    sung = np.r_[chanted("manmanā bhava madbhaktaḥ", echo=True), chanted("madyājī māṃ namaskuru")]
    assert advise(feedback_on(sung, text)) == []


def test_a_last_vowel_may_fade():
    sung = chanted("hare rāma hare rāma rāma rāma hare hare")
    end = compose(verse("hare rāma hare rāma rāma rāma hare hare")).timeline[-1].end
    sung *= np.interp(np.arange(len(sung)) / SAMPLE_RATE, [end - 0.4, end - 0.1], [1, 0.02])
    assert faults(feedback_on(sung, "hare rāma hare rāma rāma rāma hare hare")) == {}


def test_words_lost_in_music_are_not_blamed_on_the_student():
    sung = np.r_[silence(1), chanted(HALF_VERSE), silence(1)]
    times = np.arange(len(sung)) / SAMPLE_RATE
    notes = 196 * 2 ** (np.random.default_rng(0).integers(12, size=(3, 30))[:, (times * 2).astype(int)] / 12)
    band = np.sign(np.sin(2 * np.pi * notes.cumsum(axis=1) / SAMPLE_RATE)).sum(axis=0)
    refusal = feedback_on((sung + 2.5 * band * sung.std()).astype(np.float32)).refusal
    assert "Record without music" in refusal
    assert "this verse" not in refusal


def test_a_caesura_inside_a_word_is_not_asked_for():
    whole = verse(MEGHA)
    broken = replace(whole, padas=(replace(whole.padas[0], unrested=(4,)),))
    assert [target.index for target in Exercise.of([broken]).targets if target.caesura] == [9]
