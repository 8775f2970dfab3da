"""A picture gives its verse, however it was taken."""

import pytest
from PIL import Image, ImageOps
from rapidfuzz.distance import Levenshtein

from phonology.devtools.printed_pages import photographed, printed
from phonology.pictures.choosing import Choice, choices, choose_by_metre, text_of
from phonology.pictures.drafting import draft
from phonology.pictures.recognising import SeenWord
from tests.pictures.samples import SECOND, VERSE

BOX = (0, 0, 10, 10)
TAKEN = {
    "blurred, skewed and in shadow": lambda page: photographed(page, seed=1, skew=10),
    "on its side": lambda page: page.rotate(90, expand=True),
    "upside down": lambda page: page.rotate(180),
    "light on dark": ImageOps.invert,
    "small": lambda page: page.reduce(2),
    "huge": lambda page: page.resize((page.width * 5, page.height * 5)),
}


def slips(read, meant):
    return Levenshtein.distance(read.replace(" ", ""), meant.replace(" ", ""))


@pytest.mark.parametrize("how", TAKEN)
def test_a_picture_gives_its_verse(model, how):
    page = draft(TAKEN[how](printed(VERSE)))
    assert slips(page.text, VERSE) <= 2
    assert [word.text for word in page.words] == page.text.split()


def test_two_columns_are_read_one_after_the_other(model):
    text = "\n".join([VERSE, SECOND, SECOND, VERSE])
    assert slips(draft(printed(text, columns=2)).text, text) <= 12


def test_room_between_verses_is_kept(model):
    assert draft(printed(f"{VERSE}\n\n{SECOND}")).text.split("\n").index("") == 2


@pytest.mark.parametrize("size", [(1, 1), (400, 300), (3000, 2)])
def test_an_empty_picture_gives_no_text(model, size):
    assert draft(Image.new("L", size, 200)).text == ""


def test_the_lexicon_outvotes_a_narrow_majority_and_leaves_a_doubt():
    (word,) = choices([[SeenWord(text, BOX, 40)] for text in ("मगवान्", "मगवान्", "मगवान्", "भगवान्", "भगवान्")])
    assert (word.text, word.is_doubtful) == ("भगवान्", True)


def test_a_word_that_every_pass_agrees_on_is_not_in_doubt():
    (word,) = choices([[SeenWord("भगवान्", BOX, 90)]] * 5)
    assert (word.text, word.is_doubtful) == ("भगवान्", False)


def test_the_metre_decides_between_two_good_words():
    lines = [[Choice([(0.0, word)], BOX, 90) for word in line.split()] for line in SECOND.split("\n")]
    lines[0][-2].readings = [(0.0, "गीरिम्"), (1.0, "गिरिम्")]
    choose_by_metre(lines)
    assert text_of(lines) == SECOND
