"""A list of names has a pause after each name, and no metre."""

import pytest

from phonology.analysis import analyse
from phonology.report import headline

NAMES = ["अच्युताय", "अनन्ताय", "गोविन्दाय", "विष्णवे", "मधुसूदनाय", "श्रियै"]
SLOKA = "गुरुर्ब्रह्मा गुरुर्विष्णुः गुरुर्देवो महेश्वरः ।\nगुरुः साक्षात् परं ब्रह्म तस्मै श्रीगुरवे नमः ॥"


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(f"ॐ {name} नमः ।" for name in NAMES),
        "\n".join(f"{name} नमः ॥ {number} ॥" for number, name in enumerate(NAMES, 1)),
        ", ".join(f"ॐ {name} नमः" for name in NAMES),
        "\n".join(f"Om {name} Namaha" for name in ["Shivaya", "Rudraya", "Shambhave", "Pinakine", "Bhavaya", "Ugraya"]),
    ],
)
def test_each_name_is_a_breath_of_its_own(text):
    (verse,) = analyse(text).verses
    assert (headline(verse), verse.metre, verse.faults) == ("A list of names", None, ())
    assert [pada.ends_breath for pada in verse.padas] == [True] * 6


def test_a_long_list_comes_in_tens_between_its_verses():
    names = "\n".join(f"ॐ {name} नमः ।" for name in (NAMES * 4)[:21])
    verses = analyse(f"{SLOKA}\n{names}\n{SLOKA}").verses
    assert [(verse.is_litany, len(verse.padas)) for verse in verses] == [(False, 4), (True, 10), (True, 11), (False, 4)]


def test_a_sloka_whose_halves_end_in_namah_is_verse():
    text = "रामाय रामभद्राय रामचन्द्राय ते नमः ।\nरघुनाथाय नाथाय सीतायाः पतये नमः ॥"
    assert [verse.metre.name for verse in analyse(f"{text}\n" * 3).verses] == ["anuṣṭubh"] * 3
