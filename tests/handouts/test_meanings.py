import json
from dataclasses import replace

from phonology.handouts import Item, from_json, scan_item, suggested_meanings, to_json, word_problems
from phonology.meanings import CAVEAT
from tests.handouts.samples import document, sheet_of

VERSE = Item("gajo vanaṃ gacchati", split="gajaḥ vanam gacchati")


def sheet(*items, **layers):
    return sheet_of(document(*items, scripts=("iast",), **layers))


def meanings(item, **layers):
    return {gloss.form: gloss.meaning for gloss in sheet(item, meanings="show", **layers).verses[0].glosses}


def test_the_models_meanings_are_labelled_and_the_teachers_own_are_not():
    assert "elephant" in meanings(VERSE)["gajaḥ"]
    assert sheet(VERSE, meanings="show").caveat == sheet(VERSE, vocabulary="show").caveat == CAVEAT
    assert sheet(VERSE, grammar="show").caveat == ""
    own = replace(VERSE, meanings="gajaḥ = a tusker\nवन = wood\ngacchati =")
    assert meanings(own) == {"gajaḥ": "a tusker", "vanam": "wood"}
    assert sheet(own, meanings="show").caveat == ""


def test_meanings_filled_in_and_left_alone_are_still_the_models():
    filled = replace(VERSE, meanings=suggested_meanings(scan_item(VERSE), ""))
    assert filled.meanings.startswith("gajaḥ = elephant")
    assert sheet(filled, meanings="show", vocabulary="show") == sheet(VERSE, meanings="show", vocabulary="show")
    assert "vanam = wood" in suggested_meanings(scan_item(VERSE), "vanam = wood")


def test_the_vocabulary_has_each_stem_once_in_sanskrit_order_with_its_verses():
    second = Item("aśvo gajena gacchati", split="aśvaḥ gajena gacchati", meanings="aśva = steed")
    lines = sheet(VERSE, second, vocabulary="show").vocabulary
    assert [(line.word, line.verses) for line in lines] == [
        ("aśva", "2"),
        ("gaja", "1, 2"),
        ("√gam", "1, 2"),
        ("vana", "1"),
    ]
    assert lines[0].meaning == "steed"


def test_a_worksheet_gives_the_words_and_no_meaning():
    worksheet = sheet(VERSE, meanings="blank", vocabulary="show")
    assert [gloss.form for gloss in worksheet.verses[0].glosses] == ["gajaḥ", "vanam", "gacchati"]
    assert "elephant" not in repr(worksheet)
    (verse,) = sheet(VERSE, meanings="blank", words="blank").verses
    assert (verse.glosses, [space.label for space in verse.spaces]) == ((), ["Words", "Meanings"])


def test_the_meaning_follows_the_lemma_that_the_teachers_grammar_names():
    assert "you" in meanings(Item("te gacchanti", split="te [gen. sg. of yuṣmad] gacchanti"))["te"]


def test_a_correction_that_is_not_used_is_reported():
    problems = word_problems(scan_item(VERSE), "gajaḥ elephant\nsiṃhaḥ = lion")
    assert ["gajaḥ elephant" in problems[0], "siṃhaḥ" in problems[1]] == [True, True]


def test_a_doubt_stays_marked_until_the_teacher_removes_it():
    (verse,) = sheet(replace(VERSE, split="gajaḥ vanam? gacchati"), words="show").verses
    assert ("vanam?" in verse.words[0], "marks a doubt" in verse.words_label) == (True, True)
    assert sheet(VERSE, words="show").verses[0].words_label == "Words"


def test_an_export_with_the_new_layers_names_none_where_the_first_release_would_refuse_it():
    handout = document(replace(VERSE, meanings="vana = wood"), meanings="blank", vocabulary="show")
    content = json.loads(to_json(handout))
    assert (content["version"], {"meanings", "vocabulary"} & set(content["options"]["layers"])) == (1, set())
    assert from_json(to_json(handout)) == handout


def test_a_gloss_has_the_sense_of_its_line_and_the_vocabulary_has_them_all():
    item = Item("bhaktāḥ devaṃ namanti")
    assert meanings(item)["bhaktāḥ"].startswith("devotee")
    assert "food" not in meanings(item)["bhaktāḥ"]
    assert "food" in {line.word: line.meaning for line in sheet(item, vocabulary="show").vocabulary}["bhakta"]


def test_a_word_with_no_meaning_is_still_in_the_vocabulary():
    item = Item("gajaḥ khoṭaṃ paśyati", split="gajaḥ khoṭam paśyati")
    assert {line.word: line.meaning for line in sheet(item, vocabulary="show").vocabulary}["khoṭa"] == ""
