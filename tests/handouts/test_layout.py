from dataclasses import asdict

import pytest
from hypothesis import given
from hypothesis import strategies as st

from phonology import library
from phonology.handouts import Item
from phonology.handouts.document import LAYERS
from phonology.handouts.glosses import word_problems
from phonology.handouts.scanning import scan_item
from phonology.handouts.scansion import WIDEST_ROW
from tests.handouts.samples import GITA, MEGHADUTA, document, sheet_of


def first_verse(*items, answer_key=False, **options):
    return sheet_of(document(*items, **options), answer_key).verses[0]


def test_each_layer_stands_in_its_syllables_column():
    row = first_verse(Item(MEGHADUTA, tune="pa dha"), ipa="show", tune="show", transliteration="show").rows[0]
    assert "".join(cell.weight for cell in row.cells) == "GGGGLLLLLGGLGGLGG"
    assert [foot.name for foot in row.ganas] == ["ma", "bha", "na", "ta", "ta", "ga", "ga"]
    assert [cell.index + 1 for cell in row.cells if cell.caesura == "fixed"] == [4, 10]
    assert (row.cells[0].spellings, row.cells[0].ipa, row.cells[0].note) == (("कश्", "kaś"), "ˈkəɕ", "pa")
    assert row.cells[-1].note == "dha"


def test_with_every_layer_off_only_the_verse_is_left():
    sheet = sheet_of(document(Item(GITA, note="A note"), **dict.fromkeys(LAYERS, "off")))
    (verse,) = sheet.verses
    assert verse.passages[1][0] == "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ\N{NO-BREAK SPACE}|"
    assert not any([verse.rows, verse.metre, verse.words, verse.note, sheet.symbols, sheet.sounds])


@pytest.mark.parametrize(
    ("layer", "answers"),
    [
        ("metre", ["Mandākrāntā", "17 syllables"]),
        ("weights", ["'weight': 'G'", "'name': 'bha'", "ma bha na"]),
        ("ganas", ["'name': 'bha'", "ma bha na"]),
        ("caesuras", ["'caesura': 'fixed'", "after 4"]),
        ("syllables", ["'कश्'", "ˈkəɕ"]),
        ("ipa", ["ˈkəɕ"]),
        ("words", ["प्रमत्तः'", "nom."]),
        ("grammar", ["nom."]),
        ("notes", ["A yakṣa"]),
    ],
)
def test_a_blank_layer_is_in_the_key_and_nowhere_in_the_worksheet(layer, answers):
    layers = {"ipa": "show", "words": "show", "grammar": "show", layer: "blank"}
    handout = document(Item(MEGHADUTA, note="A yakṣa"), **layers)
    worksheet, key = sheet_of(handout), sheet_of(handout, answer_key=True)
    assert (worksheet.tasks, key.tasks) == ((LAYERS[layer].task,), ())
    for answer in answers:
        assert answer in str(asdict(key.verses[0]) | {"passages": ()})
        assert answer not in str(asdict(worksheet.verses[0]) | {"passages": ()})


def test_a_verse_with_a_slip_is_not_passed_off_as_correct():
    item = Item(MEGHADUTA.replace("कान्ताविरह", "कान्तावीरह"))
    verse = first_verse(item)
    assert verse.metre == "Nearest metre: mandākrāntā"
    assert "vī" in verse.remarks[0]
    assert "does not quite fit" in scan_item(item).problems[0]


def test_choices_that_cannot_be_used_are_reported_and_the_verse_is_still_set():
    item = Item(GITA, metre="sonnet", tune="do re mi")
    assert first_verse(item, tune="show").metre == "Anuṣṭubh"
    tune_problem, metre_problem = scan_item(item).problems
    assert "“do” is not a note" in tune_problem
    assert "sonnet" in metre_problem


def test_the_authors_split_and_grammar_replace_the_splitters():
    suggested = first_verse("rāmālayaḥ", scripts=("iast",), words="show")
    assert suggested.words[0].replace("?", "") == "rāma-ālayaḥ"
    assert suggested.words_label.startswith("Words, as Uccāra suggests")
    item = Item("rāmālayaḥ", split="rāmā-[a lovely woman]layaḥ")
    chosen = first_verse(item, scripts=("iast",), words="show", grammar="show")
    assert (chosen.words, chosen.words_label) == (("rāmā-layaḥ",), "Words")
    assert (chosen.glosses[0].form, chosen.glosses[0].grammar) == ("rāmā-", "a lovely woman")
    assert "nom. sg." in chosen.glosses[1].grammar
    assert word_problems(scan_item(item), "") == ()


def test_a_split_left_over_from_another_verse_is_reported():
    assert "does not match" in word_problems(scan_item(Item(GITA, split="rāma-ālayaḥ")), "")[0]


def test_a_verse_on_one_line_is_set_a_pada_to_a_line():
    assert first_verse(MEGHADUTA.replace("\n", " ")).passages == first_verse(MEGHADUTA).passages
    broken_in_a_word = library.get("shakuntala-5-2").text
    lines = first_verse(broken_in_a_word.replace("-\n", "").replace("\n", " ")).passages[1]
    assert (lines[0][-6:], lines[1][:4]) == ("abdān-", "pary")


def test_text_that_respelling_would_lose_stays_as_typed():
    accented = "अ॒ग्निमी॑ळे पु॒रोहि॑तं"
    assert first_verse(accented).passages[0] == (accented,)
    assert first_verse("Only some English here").passages == (("Only some English here",),)


def test_a_line_too_long_for_the_page_is_wrapped_with_nothing_lost():
    rows = first_verse("रामो वनं गच्छति " * 9).rows
    assert max(len(row.cells) for row in rows) <= WIDEST_ROW
    assert [cell.index for row in rows for cell in row.cells] == list(range(63))


def test_the_keys_list_only_what_the_sheet_uses():
    sheet = sheet_of(document("रामः", sounds="show"))
    assert [entry.sign for entry in sheet.sounds] == ["अ a", "आ ā", "अः aḥ", "म ma", "र ra"]
    assert [entry.drawing for entry in sheet.symbols] == ["G", "L"]


@given(
    st.text("कषतरअािुेंः् ।॥\n-?aāiktrṃ1'", min_size=1, max_size=80),
    st.fixed_dictionaries(
        {name: st.sampled_from(["off", "show", "blank"][: 3 if layer.task else 2]) for name, layer in LAYERS.items()}
    ),
)
def test_any_text_and_layers_give_rows_whose_ganas_cover_their_cells(text, layers):
    for row in first_verse(Item(text, split=text), **layers).rows:
        assert [cell for _, cells in row.groups for cell in cells] == list(row.cells)
