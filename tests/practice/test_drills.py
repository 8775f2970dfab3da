import pytest

from phonology import library
from phonology.errors import InputError
from phonology.practice.drills import DRILLS
from phonology.sandhi import join
from phonology.text import read


def right_answers(item):
    return [option.label or option.letters for option in item.options if option.is_right]


def sounds(letters):
    return "".join(letter for letter in letters if letter.isalpha())


@pytest.mark.parametrize("drill", DRILLS.values(), ids=DRILLS)
def test_every_question_has_a_right_answer_and_explains_each_wrong_one(drill):
    assert len(drill.subjects()) >= 30
    for seed, key in enumerate(drill.subjects()):
        question = drill.ask(key, seed)
        assert question == drill.ask(key, seed)
        for item in question.items:
            assert len({(option.label, option.letters) for option in item.options}) == len(item.options) > 1, key
            assert right_answers(item), key
            assert len(right_answers(item)) == 1 or drill.id == "weights", key
            assert all(option.why_not for option in item.options if not option.is_right), key


def test_weights_follow_the_scansion_and_the_last_syllable_is_free():
    items = DRILLS["weights"].ask("gita-1-1:3", 0).items  # māmakāḥ pāṇḍavāś caiva
    assert ["/".join(right_answers(item)) for item in items] == [
        *["heavy", "light", "heavy", "heavy", "light", "heavy", "heavy"],
        "heavy/light",
    ]


def test_an_upajati_is_never_set_against_its_own_parts():
    for seed in range(20):
        [item] = DRILLS["metres"].ask("gita-2-22", seed).items
        assert right_answers(item) == ["upajāti"]
        assert not {"indravajrā", "upendravajrā"} & {option.label for option in item.options}


def test_either_sound_of_a_pair_may_be_played_and_it_is_the_answer():
    questions = [DRILLS["listening"].ask("ta:ṭa", seed) for seed in range(12)]
    assert {question.chanted for question in questions} == {"ta", "wa"}
    assert all(right_answers(question.items[0]) == [question.chanted] for question in questions)


def test_every_sandhi_changes_something_and_stands_in_its_verse():
    for key, (pair, _) in DRILLS["sandhi"].subjects().items():
        verse = "".join(sounds(line.letters) for line in read(library.get(pair.verse.id).text).lines)
        usual = join(pair.words)[0]
        assert usual.steps, key
        # The outer ends of the two words have sandhis of their own.
        assert sounds(usual.text)[1:-2] in verse, key


def test_an_unknown_question_is_refused():
    with pytest.raises(InputError, match="no such question"):
        DRILLS["metres"].ask("no-such-verse", 0)


def test_the_vocabulary_drill_never_offers_a_synonym_as_a_wrong_answer():
    questions = [DRILLS["vocabulary"].ask("recall:rājan", seed) for seed in range(60)]
    offered = {option.letters for question in questions for option in question.items[0].options}
    assert "rAjan" in offered
    assert not offered & {"nfpa", "praBu", "deva"}
    assert {len(question.items[0].options) for question in questions} == {4}


def test_a_vowel_before_kr_is_heavy_where_the_metre_takes_no_licence():
    drill = DRILLS["weights"]
    items = {key: drill.ask(key, 0).items for key in drill.subjects()}
    [vak] = [own[0] for own in items.values() if "".join(item.letters for item in own).startswith("vakratuRqa")]
    assert right_answers(vak) == ["heavy"]
    for key, own in items.items():
        either = [at for at, item in enumerate(own[:-1]) if len(right_answers(item)) == 2]
        assert either == sorted(drill.subjects()[key].licensed), key
    assert right_answers(items["gita-4-7:4"][-1]) == ["heavy"]  # aham: a consonant closes it


@pytest.mark.parametrize(("key", "also_right"), [("read:pā1", "protect"), ("read:pā2", "drink"), ("recall:rakṣ", "pA")])
def test_the_meaning_of_a_homonym_is_never_a_wrong_answer(key, also_right):
    for seed in range(150):
        [item] = DRILLS["vocabulary"].ask(key, seed).items
        wrong = [option for option in item.options if not option.is_right]
        assert len(wrong) == 3
        assert not [option for option in wrong if also_right in option.label or also_right == option.letters]
