import pytest

from phonology.course import SANSKRIT, Pair, check_pair, draw, lessons
from phonology.course.checking import exercise_of
from phonology.practice import CONTRASTS, Topic, read_recording
from phonology.speech import SOUNDS
from phonology.text import VOWELS, from_iast, to_iast
from tests.students import chanted, silence, sound_file

TO_SAY = [pair for lesson in lessons().values() for pair in lesson.to_say]


def verdicts(pair, said):
    return [result.verdict for result in check_pair(pair, read_recording(sound_file(said)))]


def test_every_tip_on_a_sound_has_a_lesson_that_checks_it():
    for topic in {Topic.LENGTH, *(contrast.topic for contrast in CONTRASTS)}:
        assert topic in {pair.topic for pair in lessons()[topic].to_say}


def test_the_sanskrit_in_a_lessons_english_is_iast():
    for lesson in lessons().values():
        texts = [lesson.title, lesson.summary, lesson.try_this, lesson.limits, *lesson.paragraphs]
        for word in SANSKRIT.findall(" ".join([*texts, *(example.differs for example in lesson.examples)])):
            assert to_iast(from_iast(word)) == word


def test_a_pair_to_say_is_read_whole_and_its_tested_sound_comes_once():
    for pair in TO_SAY:
        assert len(exercise_of(pair).targets) == sum(letter in VOWELS for letter in "".join(pair.said))
        for word, sound, contrast in zip(pair, pair.difference, pair.contrasts, strict=True):
            assert not contrast or word.count(sound) == 1, pair


def test_a_difference_that_the_judge_does_not_listen_for_is_never_said_to_be_checked():
    assert [Pair(*words).topic for words in (("Sa", "za"), ("mana", "maRa"), ("ka", "ca"), ("mata", "matta"))] == [
        None
    ] * 4
    assert not any(pair.topic for slug in ("vocalic-r", "anusvara") for pair in lessons()[slug].to_say)


@pytest.mark.parametrize(
    ("pair", "said", "expected"),
    [
        (("sama", "Sama"), "sama śama", ["right", "right"]),
        (("sama", "Sama"), "sama sama", ["right", "slip"]),
        (("rAma", "rAmaH"), "rāma rāmaḥ", ["unchecked", "right"]),
        (("dina", "dIna"), "dina dīna dina dīna", ["right", "right"]),
        (("dina", "dIna"), "dina dina dina dina", ["right", "slip"]),
    ],
)
def test_only_the_sound_in_which_a_pair_differs_is_judged(pair, said, expected):
    assert verdicts(Pair(*pair), chanted(said, tune="level", echo=True)) == expected


def test_silence_gets_no_verdict():
    assert verdicts(Pair("pala", "Pala"), silence(2)) == []


def test_a_drawing_follows_the_sounds_place_and_manner():
    drawn = {letter: draw(sound) for letter, sound in SOUNDS.items()}
    assert [drawn[letter].spot[0] for letter in "kcwtp"] == sorted({drawn[letter].spot[0] for letter in "kcwtp"})
    assert len({drawn[letter].tongue for letter in "wWqQR"}) == 1
    assert drawn["z"].tongue != drawn["w"].tongue
    assert {letter for letter in drawn if drawn[letter].is_nasal} == set("NYRnmM~")
    assert {letter for letter in drawn if not drawn[letter].is_voiced} == set("kKcCwWtTpPSzsHZV")
    assert {letter for letter in drawn if drawn[letter].has_breath} == set("KGCJWQTDPBhHZV")
