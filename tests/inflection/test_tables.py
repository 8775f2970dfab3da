"""The expected forms are those of the school grammars."""

import pytest

from phonology import words
from phonology.inflection import Basis, Usage, derivation, place_of, tables_of
from phonology.inflection.roots import class_exceptions, dhatus
from phonology.text import from_iast, to_iast


def opened(typed):
    return words.look_up(from_iast(typed)).shown[0]


def column(table, number):
    return " ".join("/".join(map(to_iast, row.cells[number].forms)) or "-" for row in table.rows)


def others(table):
    return {to_iast(other.form): other.usage for other in table.other_forms}


@pytest.mark.parametrize(
    ("typed", "singular"),
    [
        ("deva", "devaḥ devam devena devāya devāt devasya deve deva"),
        ("senā", "senā senām senayā senāyai senāyāḥ senāyāḥ senāyām sene"),
        ("pati", "patiḥ patim patyā patye patyuḥ patyuḥ patyau pate"),
        ("bhagavān", "bhagavān bhagavantam bhagavatā bhagavate bhagavataḥ bhagavataḥ bhagavati bhagavan"),
        ("mahāntam", "mahān mahāntam mahatā mahate mahataḥ mahataḥ mahati mahan"),
        ("dātṛ", "dātā dātāram dātrā dātre dātuḥ dātuḥ dātari dātaḥ"),
        ("pitṛ", "pitā pitaram pitrā pitre pituḥ pituḥ pitari pitaḥ"),
        ("dhanus", "dhanuḥ dhanuḥ dhanuṣā dhanuṣe dhanuṣaḥ dhanuṣaḥ dhanuṣi dhanuḥ"),
        ("dhiyam", "dhīḥ dhiyam dhiyā dhiye/dhiyai dhiyaḥ/dhiyāḥ dhiyaḥ/dhiyāḥ dhiyi/dhiyām dhīḥ"),
        ("vṛtrahan", "vṛtrahā vṛtrahaṇam vṛtraghnā vṛtraghne vṛtraghnaḥ vṛtraghnaḥ vṛtraghni/vṛtrahaṇi vṛtrahan"),
        ("tasmai", "saḥ tam tena tasmai tasmāt tasya tasmin"),
        ("samena", "samaḥ samam samena samāya samāt samasya same sama"),
    ],
)
def test_a_noun_is_declined_as_in_the_grammars(typed, singular):
    assert column(opened(typed), 0) == singular


@pytest.mark.parametrize(("typed", "dual"), [("ubhau", "ubhau"), ("caturdaśan", "-"), ("trayaḥ", "-")])
def test_a_numeral_has_only_its_own_number(typed, dual):
    table = opened(typed)
    assert set(column(table, 0).split()) == {"-"}
    assert column(table, 1).split()[0] == dual


@pytest.mark.parametrize(
    ("typed", "title", "singular"),
    [
        ("bhū", "Present active, class 1", "bhavāmi bhavasi bhavati"),
        ("labh", "Present middle, class 1", "labhe labhase labhate"),
        ("han", "Present active, class 2", "hanmi haṃsi hanti"),
        ("śās", "Present active, class 2", "śāsmi śāssi śāsti"),
        ("hu", "Present active, class 3", "juhomi juhoṣi juhoti"),
        ("jan", "Present middle, class 4", "jāye jāyase jāyate"),
        ("āp", "Present active, class 5", "āpnomi āpnoṣi āpnoti"),
        ("iṣ", "Present active, class 6", "icchāmi icchasi icchati"),
        ("rudh", "Present active, class 7", "ruṇadhmi ruṇatsi ruṇaddhi"),
        ("kṛ", "Present active, class 8", "karomi karoṣi karoti"),
        ("jñā", "Present active, class 9", "jānāmi jānāsi jānāti"),
        ("kath", "Present active, class 10", "kathayāmi kathayasi kathayati"),
        ("dṛś", "Present active, class 1", "paśyāmi paśyasi paśyati"),
        ("prach", "Present active, class 6", "pṛcchāmi pṛcchasi pṛcchati"),
        ("vas", "Present active, class 1", "vasāmi vasasi vasati"),
        ("svap", "Present active, class 2", "svapimi svapiṣi svapiti"),
        ("viji", "Present middle, class 1", "vijaye vijayase vijayate"),
        ("agamat", "Aorist active", "agamam agamaḥ agamat"),
        ("acīkarat", "Causative aorist active", "acīkaram acīkaraḥ acīkarat"),
    ],
)
def test_a_verb_opens_on_its_common_class_and_voice(typed, title, singular):
    table = opened(typed)
    assert (table.title, column(table, 0)) == (title, singular)


def test_a_preverbs_retroflexion_is_kept():
    assert opened("praṇanāma").rows[2].cells[0].forms == ("praRanAma",)


def test_a_classical_form_that_the_lexicon_lacks_is_still_found():
    assert opened("bhavatāt").title == "Imperative active, class 1"


@pytest.mark.parametrize(("typed", "usage"), [("kṛṇoti", Usage.VEDIC), ("labhati", Usage.EPIC)])
def test_a_vedic_or_epic_form_stands_apart_after_the_classical_table(typed, usage):
    classical, apart = words.look_up(from_iast(typed)).shown
    assert classical.is_confirmed
    assert not classical.has_form(from_iast(typed))
    assert (apart.basis, others(apart)[typed]) == (Basis.NONE, usage)
    assert not any(cell.forms for row in apart.rows for cell in row.cells)


def test_a_stray_of_the_corpus_is_listed_beside_its_table():
    assert others(opened("pati"))["patinā"] is Usage.CORPUS


def test_the_likelier_of_two_homonyms_opens_first():
    assert words.look_up("kareRa").lemma.meaning.startswith("hand")


def test_a_particle_is_not_declined():
    assert [table.title for table in tables_of("eva") if table.is_confirmed] == ["Indeclinable"]


def test_a_derivation_ends_in_its_form_and_cites_its_sutras():
    steps = derivation(opened("deva"), "ins sg", "devena")
    assert "".join(steps[-1].terms) == "devena"
    [step] = [step for step in steps if step.number == "7.1.12"]
    assert (step.changes, step.terms, to_iast(step.text)) == (True, ("deva", "ina"), "ṭāṅasiṅasāminātsyāḥ")
    assert "-ina" in step.explanation


def test_every_form_of_a_derived_table_has_a_derivation():
    derived = [table for table in tables_of("SAs") if table.basis in (Basis.AGREED, Basis.DERIVED)]
    assert len(derived) > 20
    for table in derived:
        for cell in (cell for row in table.rows for cell in row.cells):
            assert all(derivation(table, place_of(cell.tag), form) for form in cell.forms), (table.title, cell.forms)


def test_the_list_of_roots_was_rebuilt_after_its_exceptions():
    matched = {(root, dhatu.verb_class) for root, entries in dhatus().items() for dhatu in entries}
    assert len(matched) > 600
    assert not matched & class_exceptions().keys()
