import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from phonology import konkani
from phonology.errors import TooLarge


def kinds(text):
    return [numeral.kind for numeral in konkani.find_numerals(text)]


@pytest.mark.parametrize(
    ("text", "spelled", "found"),
    [
        ("ता. १ फेब्रुवारी २०२२", "ता. एक फेब्रुवारी दोन हजार बावीस", ["date", "year"]),
        ("सकाळी 08:00 ते 10:00 वरामेरेन", "सकाळी आठ ते धा वरामेरेन", ["time", "time"]),
        (
            "गोंयचें क्षेत्रफळ 3701 चौखण किलोमिटर आसा.",
            "गोंयचें क्षेत्रफळ तीन हजार सातशे एक चौखण किलोमिटर आसा.",
            ["quantity"],
        ),
        ("माशेलाचो पिन कोड 403 107.", "माशेलाचो पिन कोड चार शुन्य तीन एक शुन्य सात.", ["PIN code"]),
        (
            "ताचो फोन नंबर 9850 403 107",
            "ताचो फोन नंबर णव आठ पांच शुन्य चार शुन्य तीन एक शुन्य सात",
            ["phone number"],
        ),
    ],
)
def test_the_papers_five_sentences(text, spelled, found):
    assert konkani.spell_out(text) == spelled
    assert kinds(text) == found


def test_a_phone_number_can_be_read_in_english_as_in_the_paper():
    (phone,) = konkani.find_numerals("ताचो फोन नंबर 9850 403 107")
    assert phone.readings[1].ipa == "nain eʈ faiv d͡ziro foːr d͡ziro tʰri vən d͡ziro sɛvən"


@pytest.mark.parametrize(
    ("text", "spelled"),
    [
        ("19/12/1961", "एकुणीस डिसेंबर एकुणीसशे एकसठ"),
        ("2022-02-01", "एक फेब्रुवारी दोन हजार बावीस"),
        ("1987 वर्सा", "एकुणीसशे सत्त्यांयशीं वर्सा"),
        ("1987 लोक", "एक हजार णवशे सत्त्यांयशीं लोक"),
        ("9:30 1:30 2:30 9:20 14:30", "साडेणव देड अडीज णव वीस चवदा तीस"),
        ("10.00 ते 11.20 वरांचेर", "धा ते इकरा वीस वरांचेर"),
        ("2.5 लाख, 1½ किलो, 3.75", "अडीज लाख, देड किलो, पावणे चार"),
        ("₹1,500", "एक हजार पांचशे रुपया"),
        ("₹ 12.50", "साडेबारा रुपया"),
        ("₹5.00", "पांच रुपया"),
        ("₹ 5 लाख", "पांच लाख रुपया"),
        ("10-12 लोक", "धा-बारा लोक"),
        ("1,2,3", "एक,दोन,तीन"),
        ("100 200 लोक", "शंबर दोनशे लोक"),
        ("007", "शुन्य शुन्य सात"),
        ("फोन 108", "फोन एक शुन्य आठ"),
        ("A4 आनी 4", "A4 आनी चार"),
    ],
)
def test_other_contexts(text, spelled):
    assert konkani.spell_out(text) == spelled


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("+91 98504 03107", ["phone number"]),
        ("0832-2421234", ["phone number"]),
        ("फोन 9850403107 9850403108", ["phone number", "phone number"]),
        ("पणजी, गोंय 403001", ["PIN code"]),
        ("403001 लोक", ["quantity"]),
        ("9,85,04,03,107", ["quantity"]),
        ("फोन आयलो। 500 लोक", ["quantity"]),
    ],
)
def test_codes_are_told_from_quantities(text, found):
    assert kinds(text) == found


@pytest.mark.parametrize("text", ["3.14", "-5", "2/3", "⅓", "19 व्या", "31/02/2022", "9" * 1001])
def test_what_is_not_covered_stays_as_typed_and_says_so(text):
    (numeral,) = konkani.find_numerals(text)
    assert konkani.spell_out(text) == text
    assert numeral.kind == "not covered"
    assert "not" in numeral.note


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.lists(st.sampled_from([*"0159१०,.:/-+ ₹½a\n", "फोन ", " वरां", "403"])).map("".join))
def test_every_digit_is_in_one_numeral_that_can_be_left_as_typed(text):
    numerals = konkani.find_numerals(text)
    between = konkani.text_between(text, numerals)
    assert not any(character.isdecimal() for character in "".join(between))
    assert "".join(a + b.source for a, b in zip(between, numerals, strict=False)) + between[-1] == text
    for numeral in numerals:
        assert numeral.source in [reading.devanagari for reading in numeral.readings]


@pytest.mark.parametrize("text", ["क" * 100_001, "1 क " * 2001], ids=["length", "numerals"])
def test_limits(text):
    with pytest.raises(TooLarge):
        konkani.find_numerals(text)
