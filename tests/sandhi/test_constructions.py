"""Each rule of the tagger, on a line that the network alone gets wrong, and on lines that it must leave."""

import pytest

from phonology import sandhi
from phonology.sandhi.tagger import constructions
from phonology.text import from_iast, to_iast


def first_cell(text, form):
    (word,) = (word for word in sandhi.split(from_iast(text), 1)[0].words if to_iast(word.form) == form)
    return (word.analyses or word.guesses)[0].cell[:6]


@pytest.mark.parametrize(
    ("rule", "text", "form", "cell"),
    [
        ("_prohibition", "mā te saṅgo 'stv akarmaṇi mā karmaphalahetur bhūḥ", "bhūḥ", "2 sg"),
        ("_vyahrtis", "oṃ bhūr bhuvaḥ svaḥ", "bhuvaḥ", ""),
    ],
)
def test_a_rule_mends_its_construction(monkeypatch, rule, text, form, cell):
    assert first_cell(text, form) == cell
    monkeypatch.delitem(constructions.RULES, getattr(constructions, rule))
    assert first_cell(text, form) != cell


def test_a_ma_that_has_its_verb_leaves_a_noun_alone():
    assert first_cell("mā gaccha iyaṃ bhūr vipulā", "bhūḥ") == "nom sg"
