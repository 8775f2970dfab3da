import pytest

from phonology import lexicon, meanings
from phonology.lexicon import Analysis
from phonology.meanings.table import read_senses
from phonology.tables import TableError
from phonology.text import from_iast, to_iast

HEADER = "lemma\twhen\tmeaning\tin_text\n"


def reading(form, lemma):
    return next(each for each in lexicon.load().analyses(from_iast(form)) if to_iast(each.headword) == lemma)


@pytest.mark.parametrize(
    ("form", "lemma", "meaning"),
    [
        ("vanam", "vana", "forest"),
        ("gacchati", "gam", "to go; to reach"),
        ("āgacchati", "āgam", "to come"),
        ("darśayati", "dṛś", "to show"),
        ("hataḥ", "han", "killed, struck"),
        ("paṭhan", "paṭh", "to recite, read"),
        ("vayam", "asmad", "we"),
    ],
)
def test_a_form_has_the_meaning_that_fits_its_grammar(form, lemma, meaning):
    assert meanings.meaning_of(reading(form, lemma)) == meaning


def test_a_verb_with_a_preverb_never_takes_the_bare_roots_meaning():
    assert meanings.meaning_of(Analysis("gam", 0, ("parA", "ni"), "pres act c1", "3 sg")) == ""


def test_a_causative_without_a_meaning_of_its_own_says_what_it_is():
    assert meanings.meaning_of(Analysis("cumb", 0, (), "caus pres act", "3 sg")) == "causative of “to kiss”"


def test_homonyms_are_kept_apart_but_running_text_offers_the_common_twin():
    drink, protect = (Analysis("pA", number, (), "pres act", "3 sg") for number in (1, 2))
    assert (meanings.meaning_of(drink), meanings.meaning_of(protect)) == ("to drink", "to protect")
    kara = Analysis("kara", 1, (), "m", "ins sg")
    assert meanings.meaning_of(kara).startswith("hand")
    assert "hand" not in meanings.lemma_meaning(kara)


def test_a_noun_does_not_take_the_meaning_of_a_root_of_its_spelling():
    assert meanings.meaning_of(Analysis("gam", 0, (), "m", "nom sg")) == ""


def test_every_meaning_belongs_to_a_lemma_of_the_lexicon():
    keys = sorted(meanings.senses())
    assert len(keys) > 10_000
    assert [key for key in keys[::25] if not lexicon.load().paradigms(*key[:3])] == []


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("rāma\t\t\n", "line 2: the meaning must"),
        ("Rama\t\tRāma\n", "line 2: the lemma must"),
        ("ā-gama\t\tcoming\n", "only a verb has preverbs"),
        ("rāma\tmasc\tRāma\n", "line 2: 'masc'"),
        ("rāma\t\tRāma\nrāma\t\tpleasing\n", "twice"),
        ("kara1\t\tmaking\t2 1\n", "homonym that has none"),
    ],
)
def test_a_bad_row_is_refused_on_load(tmp_path, rows, message):
    (tmp_path / "words.tsv").write_text(HEADER + rows, encoding="utf-8")
    (tmp_path / "verbs.tsv").write_text(HEADER, encoding="utf-8")
    with pytest.raises(TableError, match=message):
        read_senses(tmp_path)


@pytest.mark.parametrize(
    ("english", "lemma"),
    [("Elephants", "gaja"), ("to go", "gam"), ("the moon", "candra"), ("siva", "Siva"), ("drinking water", "pAnIya")],
)
def test_english_finds_the_commonest_word_first(english, lemma):
    assert meanings.search(english)[0].lemma == lemma


@pytest.mark.parametrize("english", ["", "(", "राम", "telephone", "eleph"])
def test_english_that_no_meaning_holds_finds_nothing(english):
    assert meanings.search(english) == []
