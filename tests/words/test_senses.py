"""The sense under a word, on lines that the works do not have."""

import pytest

from phonology import meanings, sandhi, words
from phonology.lexicon import Analysis
from phonology.text import from_iast, to_iast
from phonology.training.senses import matching, rebuild_senses
from phonology.words.senses import LONGEST, reading_sense


def sense(text, form):
    split = sandhi.split(from_iast(text), 1)[0].words
    return dict(zip((to_iast(word.form) for word in split), words.line_senses(split), strict=True))[form]


@pytest.mark.parametrize(
    ("text", "form", "first"),
    [
        pytest.param("raktāni puṣpāṇi santi", "raktāni", "red", id="an adjective beside its noun"),
        pytest.param("vraṇāt raktaṃ sravati", "raktam", "blood", id="a noun with nothing to qualify"),
        pytest.param("śivās te panthānaḥ santu", "śivāḥ", "auspicious", id="a plural is no name"),
        pytest.param("bhaktāḥ devaṃ namanti", "bhaktāḥ", "devotee", id="masculine"),
        pytest.param("mitraṃ me gṛham āgacchati", "mitram", "friend", id="neuter"),
        pytest.param("nadī vegena vahati", "vahati", "to flow", id="no object"),
        pytest.param("gardabho bhāraṃ vahati", "vahati", "to carry", id="an object"),
        pytest.param("puruṣarṣabhaḥ gacchati", "ṛṣabhaḥ", "best of", id="the end of a compound"),
    ],
)
def test_the_line_chooses_the_first_sense(text, form, first):
    assert sense(text, form).startswith(first)


def test_two_senses_are_shown_where_nothing_decides():
    assert sense("payaḥ pibati", "payaḥ") in ("milk / water", "water / milk")


def test_ma_may_be_me_only_where_the_verb_has_room_for_an_object():
    assert sense("tvaṃ mā pāhi", "mā").endswith("me")
    assert sense("mā kuru garvam", "mā") == sense("mā bhaiṣīḥ", "mā") == "do not"


def test_every_sense_fits_under_its_word():
    rows = (row for group in meanings.senses().values() for row in group if len(row.meaning) > LONGEST - 5)
    assert all(0 < len(reading_sense(row.as_analysis, meanings.Setting())) <= LONGEST for row in rows if not row.when)


@pytest.mark.parametrize(
    ("lemma", "built"),
    [
        ("sphuṭatara", "more clear"),
        ("ghoratama", "most terrible"),
        ("mūkatva", "being mute"),
        ("jaḍatā", "being dull"),
        ("paritrātṛ", "one who protects"),
        ("arakṣitṛ", "one who never protects"),
        ("kṣīravat", "having milk"),
        ("apūjita", "not honoured"),
        ("abīja", "without seed"),
    ],
)
def test_a_regular_derivative_has_a_meaning_that_says_it_was_built(lemma, built):
    assert meanings.meaning_of(Analysis(from_iast(lemma), 0, (), "m", "nom sg")) == f"{built} (by its parts)"


def test_a_root_is_shown_as_the_grammars_teach_it():
    (word,) = sandhi.split(from_iast("pṛcchati"), 1)[0].words
    assert words.spell_lemma(word.analyses[0]) == "√pracch"


def test_an_annotation_is_counted_only_for_a_sense_that_it_singles_out():
    glosses = (meanings.Gloss("to carry, bear"), meanings.Gloss("to flow"))
    assert matching("they carried", glosses) == glosses[0]
    assert matching("bears and flows", glosses) is matching("marries", glosses) is None


def test_the_table_of_usage_is_built_by_its_command_and_names_only_listed_senses(tmp_path):
    tried, matched = rebuild_senses(tmp_path / "usage.tsv")
    assert tried > matched > tried / 2

    def senses_in(path):
        return {line.split("\t")[2] for line in path.read_text(encoding="utf-8").splitlines() if "\t" in line}

    listed = {gloss.text for group in meanings.senses().values() for row in group for gloss in row.glosses}
    stale = senses_in(meanings.USAGE) - listed - senses_in(tmp_path / "usage.tsv")
    assert not stale, "Run `manage.py rebuild_senses`."
