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
        ("_series", "vastrāṇi na rakṣanti naraṃ na gajā na dhanaṃ na gṛhaṃ na bāndhavāḥ", "gṛham", "nom sg"),
        ("_blessing", "śaṃbhoḥ padāmbujaṃ punātu vaḥ", "vaḥ", "acc pl"),
        ("_adverb", "balavad utkaṇṭhitānāṃ cañcalaṃ manaḥ", "balavat", "acc sg"),
        ("_neuter_subject", "kuṇḍalāni na bhūṣayanti mūrkhaṃ mālā na ca śobhanāni vastrāṇi", "kuṇḍalāni", "nom pl"),
        ("_closing_maxim", "na seveta naro māyāṃ krodho duḥkhasya sādhanam", "sādhanam", "nom sg"),
        ("_relative_clause", "janasya ye candanāyamāne tāpaśāntyai", "ye", "nom du"),
    ],
)
def test_a_rule_mends_its_construction(monkeypatch, rule, text, form, cell):
    assert first_cell(text, form) == cell
    monkeypatch.delitem(constructions.RULES, getattr(constructions, rule))
    assert first_cell(text, form) != cell


@pytest.mark.parametrize(
    ("text", "form", "cell"),
    [
        ("mā gaccha iyaṃ bhūr vipulā", "bhūḥ", "nom sg"),
        ("na dhanaṃ na janaṃ na sundarīṃ kāmaye", "dhanam", "acc sg"),
        ("pātu naḥ sakalaṃ kulaṃ hariḥ", "naḥ", "gen pl"),
        ("dhanāni dadati viprāya", "dhanāni", "acc pl"),
        ("dadarśa nagarīṃ ramyāṃ rāmo guros tapovanam", "tapovanam", "acc sg"),
        ("ye mṛte pitari duḥkhitāḥ", "ye", "nom pl"),
    ],
)
def test_a_line_that_only_looks_like_a_construction_is_left(text, form, cell):
    assert first_cell(text, form) == cell
