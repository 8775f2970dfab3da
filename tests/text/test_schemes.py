"""Every script and scheme is detected, and gives the letters that were written."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from phonology import lexicon, library
from phonology.analysis import analyse, read_text
from phonology.errors import InputError, TooLarge
from phonology.limits import MAX_LINE, MAX_TEXT, MAX_WORD
from phonology.speech import syllabify, transcribe
from phonology.text import SCHEMES, SCRIPTS, from_iast, read, spell, to_iast, to_script

UNAMBIGUOUS = [
    "iast",
    "iso",
    "gujarati",
    "kannada",
    "malayalam",
    "oriya",
    "telugu",
    "grantha",
    "sinhala",
    "sharada",
    "tamil",
]
ASCII = ["hk", "itrans", "slp1", "velthuis", "wx"]
VERSES = [[line.letters for line in read(verse.text).lines] for verse in library.verses()]

syllables = st.tuples(
    st.text("kKgGcCjJwWqQRtTdDnpPbBmyrlvSzs", min_size=1, max_size=2),
    st.sampled_from("aAiIuUfFeEoO"),
    st.sampled_from(["", "", "", "M", "H"]),
).map("".join)
words = st.lists(syllables, min_size=1, max_size=6).map("".join)


@pytest.fixture(scope="module", autouse=True)
def compiled_lexicon():
    lexicon.load()


def letters(text, scheme=None):
    return [line.letters for line in read_text(text, scheme).lines]


def written(lines, scheme):
    return " |\n".join(to_script(line, scheme) for line in lines) + " ||"


@pytest.mark.parametrize("scheme", UNAMBIGUOUS + ASCII)
def test_every_library_verse_is_read_back_undeclared(scheme):
    assert [lines for lines in VERSES if letters(written(lines, scheme)) != lines] == []


@pytest.mark.parametrize("scheme", ASCII)
def test_one_line_is_enough_to_tell_the_ascii_schemes_apart(scheme):
    lines = [line for verse in VERSES for line in verse]
    misread = [line for line in lines if letters(to_script(line, scheme)) != [line]]
    assert len(misread) <= len(lines) * 0.02


def test_bengali_b_and_v_are_told_apart():
    meant = "".join(line for verse in VERSES for line in verse)
    got = "".join(line for verse in VERSES for line in letters(written(verse, "bengali")))
    assert got.replace("b", "v") == meant.replace("b", "v")
    assert sum(one != other for one, other in zip(got, meant, strict=True)) <= len(re.findall("[bv]", meant)) * 0.02


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("প্রিয়ং তৎ", "priyaM tat"),
        ("അവൻ ധർമഃ ഗൌഃ ഗൗഃ", "avan DarmaH gOH gOH"),
        ("ਸ਼ਾਂਤਿਃ ਸੰਜਯ ਬੁੱਧਿ", "SAMtiH saMjaya budDi"),
        ("அ", "a"),
        ("प्रउग", "prauga"),
        ("praüga", "prauga"),
        ("अाैर्व र्इश एेरावत", "Orva ISa ErAvata"),
        ("तंा", "tAM"),
        ("so 'ṃśaḥ", "so 'MSaH"),
        ("tāl̐ lokān", "tA~l lokAn"),
        ("agním īḷe kḷptam", "agnim ILe kxptam"),
        ("bhava Iva kr̥taM tāvaT", "Bava iva kftam tAvat"),
        ("kåñëa saïjaya", "kfzRa saYjaya"),
        ("raamaH", "rAmaH"),
        ("rAmaH", "rAmaH"),
        ("kRSNa", "kfzRa"),
        ("Rama", "rama"),
        ("shrIH", "SrIH"),
    ],
)
def test_spellings(text, expected):
    assert letters(text) == [expected]


def test_a_chosen_scheme_overrides_detection():
    assert letters("kaRa", "slp1") == ["kaRa"]
    assert letters("kaRa", "wx") == ["kaza"]


def test_an_unknown_scheme_is_named():
    with pytest.raises(InputError, match="klingon"):
        read("rāma", "klingon")


@given(st.lists(words, min_size=1, max_size=3).map(" ".join), st.sampled_from(["devanagari", "iast", "kannada"]))
def test_written_letters_are_read_back(text, script):
    # With no diacritic, an odd word passes for English; with no c, its ch may be a hymn site's c.
    text = " ".join(f"{word}{'cA' * word.count('C')}kA" for word in text.split())
    sounds = [sound for line in read(to_script(text, script), script).lines for sound in line.sounds]
    assert spell(sounds) == text


@given(words)
def test_clean_iast_converts_both_ways(word):
    assert from_iast(to_iast(word)) == word


def test_ipa_is_read_back_into_devanagari():
    for verse in VERSES:
        syllables = syllabify(read(to_script(verse[0], "devanagari")).lines[0].sounds)
        spoken = "".join(syllable.phones for syllable in syllables).replace("~", "M")
        assert letters(transcribe(syllables)) == [spoken]
    assert to_script(letters("sə̃s.kɹ̩.t̪əm")[0], "devanagari") == "संस्कृतम्"


def test_spans_count_code_points_of_the_text_as_sent():
    text = "😀 ka\u0304vyam\r\nकिं"
    sounds = [sound for line in read(text).lines for sound in line.sounds]
    assert [text[sound.start : sound.end] for sound in sounds] == ["k", "a\u0304", "v", "y", "a", "m", "क", "ि", "ं"]


@given(
    st.text(
        st.sampled_from("कखरमाि्ंःऽ।॥१ ़॑aāṛṃḥkhSM'.-|\n[]⏑:ˈəবே²\u0304\u200d") | st.characters(codec="utf-8"), max_size=60
    ),
    st.sampled_from([None, *SCHEMES]),
)
def test_any_text_is_read_with_spans_inside_it(text, scheme):
    analysis = analyse(text, scheme)
    spans = [*analysis.notes, *(syllable for verse in analysis.verses for syllable in verse.syllables)]
    assert all(0 <= span.start < span.end <= len(text) for span in spans)


@pytest.mark.parametrize("script", SCRIPTS)
def test_no_vowel_sign_is_left_without_its_letter(script):
    assert not re.search("[²³⁴ ][\u0bbe-\u0bcc]", to_script("BAgaM duHKI gOH", script))


@pytest.mark.parametrize(
    ("text", "cause"),
    [("क" * (MAX_WORD + 1), "no space"), ("क " * MAX_LINE, "no line break"), ("क\n" * MAX_TEXT, "the limit is")],
    ids=["word", "line", "text"],
)
def test_text_past_a_limit_is_refused_with_the_cause(text, cause):
    with pytest.raises(TooLarge, match=cause):
        read_text(text)


def test_a_sign_with_no_letter_stands_on_a_dotted_circle():
    assert to_script("M + g, taM", "devanagari") == "◌ं + ग्, तं"
