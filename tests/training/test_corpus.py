"""The steps that rebuild the counts, on a few sentences written as the corpus writes them."""

import pytest

from phonology import lexicon, sandhi
from phonology.lexicon.counts import AS_FOUND, read_forms
from phonology.sandhi.splitting import vocabulary
from phonology.sandhi.tagger.cells import CELLS
from phonology.text import from_iast, to_iast
from phonology.training.corpus.dcs import Sentence, _token
from phonology.training.corpus.held_out import without_held_out
from phonology.training.corpus.rebuild import align_all
from phonology.training.corpus.tagger_examples import make_examples
from phonology.training.corpus.tally import write_counts
from phonology.training.corpus.tuning import Contest, Example, contest, fit

SENTENCES = {
    "etac chrutvā vaco rāmaḥ": "etad:ac.s.n. | śru:Abs. | vacas:ac.s.n. | rāma:n.s.m.",
    "devā gatās tatra": "deva:n.p.m. | gam:PPP | tatra:indecl.",
    "jhimbukeṇa praṇamyābravīt": "jhimbura:i.s.m. | praṇam:Abs.;brū:3. sg. Impf.",
    "jhimbureṇa devatvam āpyate": "jhimbura:i.s.m. | deva:comp.;tva:n.s.n. | āp:3. sg. Ind. Pass.",
    "xyz gṛhya": "nara:n.s.m. | grah:Abs.",
    "cakāra karoti vrajeta": "kṛ:3. sg. Perf. | kṛ:3. sg. Ind. | vraj:3. sg. Opt.",
}


@pytest.fixture(scope="module")
def aligned():
    def sentence(text, analysis):
        tokens = [[_token(*word.split(":")) for word in chunk.split(";")] for chunk in analysis.split(" | ")]
        return Sentence("", from_iast(text).split(), tokens)

    return align_all(sentence(*pair) for pair in SENTENCES.items())


def forms(sentence):
    return [to_iast(word.reading.form) for chunk in sentence.chunks for word in chunk]


def test_words_are_recovered_as_they_were_before_sandhi(aligned):
    assert forms(aligned[0]) == ["etat", "śrutvā", "vacaḥ", "rāmaḥ"]
    assert forms(aligned[1]) == ["devāḥ", "gatāḥ", "tatra"]


def test_a_verbs_lemma_is_taken_apart(aligned):
    reading = aligned[2].chunks[1][0].reading
    assert (reading.lemma, reading.preverbs, reading.form) == ("nam", "pra", "praRamya")


def test_a_new_noun_is_declined_and_a_suffix_is_put_back(aligned):
    assert forms(aligned[3]) == ["jhimbureṇa", "devatvam", "āpyate"]
    assert aligned[3].chunks[0][0].reading.base == "Jimbura"


def test_an_irregular_form_is_kept_as_found_and_a_chunk_that_does_not_match_is_dropped(aligned):
    dropped, (word,) = aligned[4].chunks
    assert (dropped, word.reading.form, word.reading.base) == ((), "gfhya", AS_FOUND)


def test_a_shared_form_goes_to_the_attested_root_and_a_middle_form_keeps_the_corpuss_tag(aligned):
    (perfect,), _, (optative,) = aligned[5].chunks
    assert perfect.reading.lemma == "kf#1"
    assert (optative.reading.group, optative.reading.cell) == ("opt mid", "3 sg")


def test_the_tagger_is_taught_a_participle_by_the_noun_that_it_agrees_with(aligned):
    examples = make_examples(aligned[1:2], lexicon.load())
    lines, is_right = examples.batch(examples.lines[3][:1])
    assert [CELLS[cell] for cell in lines.ids[is_right, 0]] == ["nom pl m", "nom pl m", "ind"]


def test_the_librarys_verses_are_kept_from_the_tagger(aligned):
    verse = aligned[0]._replace(text=from_iast("dharmakṣetre kurukṣetre samavetā yuyutsavaḥ"))
    assert list(without_held_out([verse, aligned[0]])) == [aligned[0]]


def test_counts_are_written_and_read_back(aligned, tmp_path):
    write_counts(aligned * 2, tmp_path, tmp_path)
    assert [(row.lemma, row.cell, row.free) for row in read_forms(tmp_path) if row.form == "devAH"] == [
        ("deva", "nom pl", 2)
    ]


def test_the_evidence_for_a_reading_adds_up_to_its_cost():
    text = "rAjaputro kampyUwareRa sahAgacCat"
    best = sandhi.split(text, 1, in_context=False)[0]
    found = contest(Example(text, tuple(word.form for word in best.words)), vocabulary())
    assert found.right[0]
    assert vocabulary().weights.cost(list(found.amounts[0].items())) == pytest.approx(-best.score, abs=0.01)


def test_fitting_makes_the_mark_of_a_wrong_reading_dear():
    contests = [Contest([{"good": 1}, {"bad": 1}], [True, False])] * 20
    weights = fit(contests, {"good": 0, "bad": 0, "unseen": 3})
    assert weights["good"] < 0 < weights["bad"]
    assert weights["unseen"] == 3
