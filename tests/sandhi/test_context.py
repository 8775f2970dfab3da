"""The tagger, on sentences made up for the purpose and on the cases that counts alone got wrong."""

import numpy as np
import pytest

from phonology import lexicon, sandhi
from phonology.sandhi.doubt import borne_out, pieces
from phonology.sandhi.splitting import context
from phonology.sandhi.tagger import Slot
from phonology.sandhi.tagger.cells import CELLS
from phonology.sandhi.tagger.evidence import Lines, syntax_evidence
from phonology.text import from_iast, to_iast
from phonology.words import gloss, parse_split


def words_of(text, **options):
    return {to_iast(word.form): word for word in sandhi.split(from_iast(text), 1, **options)[0].words}


@pytest.mark.parametrize(
    ("text", "form", "cell"),
    [
        ("te vanaṃ gacchanti", "te", "nom pl"),
        ("putras te vanaṃ gacchati", "te", "gen sg"),
        ("phalaṃ patati", "phalam", "nom sg"),
        ("bālaḥ phalaṃ khādati", "phalam", "acc sg"),
        ("tasya rājñaḥ putraḥ", "rājñaḥ", "gen sg"),
        ("sarvān rājñaḥ paśyati", "rājñaḥ", "acc pl"),
        ("mā bhūḥ", "bhūḥ", "2 sg"),
        ("iyaṃ bhūr vipulā", "bhūḥ", "nom sg"),
        ("naro gṛhaṃ vrajeta", "vrajeta", "3 sg"),
        ("evam eke vadanti", "eke", "nom pl"),
    ],
)
def test_the_line_settles_a_reading(text, form, cell):
    assert words_of(text)[form].analyses[0].cell == cell


@pytest.mark.parametrize(
    ("text", "form"), [("te sarve prītā gacchanti", "prītāḥ"), ("sā kanyā prītā gacchati", "prītā")]
)
def test_the_line_settles_an_ending_that_sandhi_hides(text, form):
    assert form in words_of(text)


def test_a_form_of_two_roots_goes_to_the_commoner():
    assert words_of("sa tapaś cakāra")["cakāra"].analyses[0].lemma == "kf"


def test_a_verb_is_made_from_any_noun():
    reading = words_of("mukhaṃ kuvalayāyate")["kuvalayāyate"].analyses[0]
    assert (reading.lemma, reading.cell, reading.is_verbal) == ("kuvalaya", "3 sg", True)


def test_what_the_line_leaves_open_is_doubted_and_both_readings_are_named():
    (word,) = words_of("phalam").values()
    assert word.grammar_doubtful
    assert sum(analysis.share for analysis in word.analyses) == pytest.approx(1)
    assert "nom. sg. n." in gloss(word)
    assert "acc. sg. n." in gloss(word)


def test_a_plain_sentence_has_no_doubt():
    assert not any(w.split_doubtful or w.grammar_doubtful for w in words_of("rāmaḥ sītayā saha gacchati").values())


@pytest.mark.parametrize("text", ["parigrahītuḥ", "dānaṃ na parigrahītuḥ", "vāgbhūṣaṇam"])
def test_a_shaky_split_is_doubted(text):
    assert next(word for form, word in words_of(text).items() if form in ("pari", "vāk")).split_doubtful


def test_a_chosen_word_is_not_doubted():
    chosen = [words_of("vāgbhūṣaṇam")["vāk"].choice]
    assert not words_of("vāgbhūṣaṇam", chosen=chosen)["vāk"].split_doubtful


def test_a_teachers_own_split_is_read_in_context():
    assert parse_split("putraḥ te vanam gacchati")[1].analyses[0].cell == "gen sg"


def test_without_context_the_commonest_reading_is_first():
    word = words_of("putras te vanaṃ gacchati", in_context=False)["te"]
    assert word.analyses == lexicon.load().stored_analyses("te", False, False)


def test_the_best_split_does_not_depend_on_how_many_are_asked_for():
    text = from_iast("prītā devā nṛpā bālā gatā yātā divaṃ yadā")
    many = sandhi.split(text, 40)
    assert [word.form for word in sandhi.split(text, 1)[0].words] == [word.form for word in many[0].words]
    assert [one.score for one in many] == sorted((one.score for one in many), reverse=True)
    assert len({tuple(word.form for word in one.words) for one in many}) == 40


def test_a_long_text_is_tagged_to_its_end():
    words = sandhi.split(from_iast("putras te vanaṃ gacchati " * 40), 1)[0].words
    assert len(words) == 160
    assert words[-3].analyses[0].cell == "gen sg"


def test_dividing_a_compound_further_is_no_disagreement():
    def split(written):
        return pieces((word.rstrip("-"), word.endswith("-"), False) for word in written.split())

    assert list(borne_out(split("rAja- putraH ca"), split("rAjaputraH ca"))) == [True, True, True]
    assert list(borne_out(split("rAjaputraH ca"), split("rAja- putraH ca"))) == [True, True]
    assert list(borne_out(split("rAja putraH ca"), split("rAja- putraH ca"))) == [False, True, True]


def test_agreement_looks_past_a_stem_and_not_into_the_next_line():
    cells = ["gen sg m", "iic", "gen sg m", "gen sg m", "3 sg", "nom sg f"]
    ids = np.array([(CELLS.index(cell), 0, 0, 0) for cell in cells])
    lines = Lines(3, ids, ids, np.ones(6, int), ids, ids)
    before, after, _, _, subject = (syntax_evidence(lines, np.ones(6, np.float32), np.zeros((1, 9))) > 0).T[:5]
    assert list(np.flatnonzero(before)) == [2]
    assert list(np.flatnonzero(after)) == [0]
    assert list(np.flatnonzero(subject)) == [4, 5]


def test_a_line_is_tagged_alike_alone_and_beside_a_longer_one():
    def phrase(*forms):
        return tuple((Slot((form,), False, False, False), 2 * place) for place, form in enumerate(forms, 1))

    short, long = phrase("Palam", "patati"), phrase("te", "sarve", "vanam", "gacCanti", "tadA")
    (alone,), (_, together) = context().tagger.tag([short]), context().tagger.tag([long, short])
    for one, other in zip(alone, together, strict=True):
        assert one.belief == pytest.approx(other.belief, abs=1e-4)
        assert one.fit == pytest.approx(other.fit, rel=1e-3)


@pytest.mark.parametrize("form", ["mriyate", "mriyeta", "ādriyante", "sajjate", "khidyate"])
def test_a_middle_that_looks_like_a_passive_is_a_middle(form):
    assert words_of(f"sa tatra na {form}")[form].analyses[0].tag.code("voice") == "mid"


@pytest.mark.parametrize(("form", "lemma"), [("āsvādavadbhiḥ", "āsvādavat"), ("kautukavatyā", "kautukavat")])
def test_a_common_stem_makes_a_possessive(form, lemma):
    assert to_iast(words_of(f"{form} saha gacchati")[form].analyses[0].lemma) == lemma
