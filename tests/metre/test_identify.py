import random

import pytest

from phonology import library
from phonology.metre import scan
from phonology.text import read
from tests.metre.verses import ARYA, EPIC, MEGHA, PROSE, RAGHU, VANDE, nonsense, verse_of

EVEN = "GGGGLGLG"


@pytest.mark.parametrize(
    ("odd", "variety"),
    [
        ("GGGGLGGG", "pathyā"),
        ("GGLGLLLG", "na-vipulā"),
        ("GGLGGLLG", "bha-vipulā"),
        ("GGLGGGGG", "ma-vipulā"),
        ("GGLGGLGG", "ra-vipulā"),
    ],
)
def test_the_forms_of_the_sloka(odd, variety):
    verse = verse_of(nonsense(odd, EVEN, "GLGGLGGG", EVEN))
    assert (verse.metre.id, verse.exact) == ("anustubh", True)
    assert [pada.variety for pada in verse.padas] == [variety, None, "pathyā", None]


def test_thirty_two_syllables_do_not_make_a_sloka():
    assert verse_of(nonsense("GLLGGGLG", "LLLGGLGG", "GGLLGGLL", "LLLGGLGG")).metre is None


def test_an_upajati_names_its_mixture_and_its_padas():
    verse = verse_of(VANDE)
    assert (verse.metre.id, verse.variety) == ("upajati", "śālā")
    assert [pada.variety for pada in verse.padas] == ["indravajrā", "indravajrā", "upendravajrā", "indravajrā"]
    assert [(pada.caesuras, pada.optional_caesuras) for pada in verse.padas] == [((), (5,))] * 4


def test_epic_tristubh_is_no_faulty_upajati():
    verse = verse_of(EPIC)
    assert (verse.metre.id, verse.faults) == ("tristubh", ())
    assert [pada.variety for pada in verse.padas][:2] == [None, "vātormī"]


@pytest.mark.parametrize(
    ("first", "second", "name"),
    [(30, 27, "arya"), (30, 30, "giti"), (27, 27, "upagiti"), (27, 30, "udgiti"), (32, 32, "aryagiti")],
)
def test_the_arya_family(first, second, name):
    closes = {27: "LGGG", 30: "LGLGGG", 32: "LGLGGLLG"}
    padas = [pada for count in (first, second) for pada in ("GGLGLGLL", "LLGGG" + closes[count])]
    verse = verse_of(nonsense(*padas))
    assert (verse.metre.id, verse.exact) == (name, True)


def test_an_arya_is_cut_into_feet():
    first, second, *_ = verse_of(ARYA).padas
    assert first.ganas == (("4", 3), ("4", 2), ("4", 3))
    assert [gana.name for gana in second.ganas] == ["4", "4", "4", "4", "2"]


@pytest.mark.parametrize(
    ("close", "name"), [("GLGLG", "vaitaliya"), ("GLGLGG", "aupacchandasika"), ("GLLGG", "apatalika")]
)
def test_the_vaitaliya_family(close, name):
    verse = verse_of(nonsense(*(opening + close for opening in ("GGLL", "LLGGG", "GLLG", "GGLLLL"))))
    assert (verse.metre.id, verse.exact) == (name, True)


def test_a_slip_in_a_common_metre_is_not_an_obscure_one():
    slipped = "GGGGLLLLLLGGLGGLGG"  # a whole pāda of citralekhā
    verse = verse_of(nonsense(slipped, *["GGGGLLLLLGGLGGLGG"] * 3))
    assert (verse.metre.id, verse.exact) == ("mandakranta", False)


def test_lost_syllables_fit_any_weight():
    verse = verse_of(RAGHU.replace("pitarau", "⏑ ⏑ –"))
    assert (verse.metre.id, verse.faults) == ("anustubh", ())


def test_a_pada_may_end_inside_a_word_and_is_weighed_into_the_next():
    verse = verse_of(nonsense("GGGGLLLLLGGLGGLGL").removesuffix(" ||") + MEGHA.split("\n")[3])
    assert [(pada.pattern[-1], pada.ends_breath) for pada in verse.padas] == [("G", False), ("L", True)]


@pytest.mark.parametrize(
    ("text", "name", "caesuras"),
    [
        ("kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ", "mandakranta", (4, 10)),
        ("dharmakṣetre kurukṣetre", "anustubh", ()),
        ("samavetā yuyutsavaḥ", "anustubh", ()),
        ("sandarśitasvātmasukhāvabodhe", "indravajra", ()),
    ],
)
def test_one_pada_is_named(text, name, caesuras):
    verse = verse_of(text)
    assert (verse.metre.id, verse.exact, [pada.caesuras for pada in verse.padas]) == (name, True, [caesuras])


@pytest.mark.parametrize("text", ["ka", "rāmaḥ", "vāgarthapratipattaye", "rāmo vanaṃ gacchati"])
def test_a_word_or_fragment_has_syllables_and_no_metre(text):
    verse = verse_of(text)
    assert (verse.kind, verse.metre, verse.faults) == ("fragment", None, ())
    assert verse.syllables[-1].end == len(text)


def test_prose_is_called_prose():
    verse = verse_of(PROSE)
    assert (verse.kind, verse.metre, len(verse.padas)) == ("prose", None, 3)


def test_shuffled_words_are_seldom_given_a_metre():
    chance = random.Random(0)
    words = [word for entry in library.verses() for word in entry.text.split() if len(word) > 1]
    texts = [" ".join(chance.choices(words, k=chance.randint(5, 16))) + " ।" for _ in range(150)]
    assert sum(scan(read(text).lines).metre is not None for text in texts) <= 3


@pytest.mark.parametrize("text", [RAGHU, MEGHA, VANDE], ids=["śloka", "mandākrāntā", "upajāti"])
def test_a_sound_verse_shows_no_fault_at_any_key(text):
    for typed in range(2, len(text)):
        verse = verse_of(text[:typed])
        assert (verse.faults, verse.kind == "prose") == ((), False), text[:typed]


def test_half_a_pada_shows_what_is_possible_and_what_comes_next():
    verse = verse_of("kaścit kāntāvirahaguruṇā")
    assert (verse.kind, verse.metre, verse.alternatives[0].id) == ("unfinished", None, "mandakranta")
    assert verse.next_weights == "GLGGLGG"


def test_after_an_indravajra_pada_the_next_may_begin_either_way():
    assert verse_of(VANDE.split("\n")[0]).next_weights == "xGLGGLLGLGG"


def test_a_half_verse_is_unfinished_until_it_is_closed():
    half = MEGHA.split("|")[0]
    assert [verse_of(half + mark).kind for mark in ("", "|", "||")] == ["unfinished", "unfinished", "verse"]


def test_a_pinned_metre_guides_from_the_first_syllable():
    verse = verse_of("rāmo", "sikharini")
    assert (verse.metre.id, verse.next_weights) == ("sikharini", "GGGGLLLLLGGLLLG")
    assert [fault.message for fault in verse.faults] == ["Pāda 1: syllable 1 should be light."]


def test_a_pinned_mixture_fixes_each_first_syllable():
    assert verse_of(VANDE, "upajati-sala").exact
    assert len(verse_of(VANDE, "upajati-kirti").faults) == 2


def test_a_text_far_too_long_for_its_pinned_metre_says_so():
    (fault,) = verse_of(MEGHA, "sri").faults
    assert fault.message == "These 68 syllables are too many for one verse of śrī."


def test_part_of_a_verse_with_many_slips_is_not_faulted():
    # Kaṭha Upaniṣad 3.14, whose first half is in no metre.
    verse = verse_of(
        "uttiṣṭhata jāgrata prāpya varān nibodhata |\n"
        "kṣurasya dhārā niśitā duratyayā durgaṃ pathas tat kavayo vadanti ||"
    )
    assert (verse.metre, verse.faults) == (None, ())
