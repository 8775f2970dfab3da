import shutil
from importlib import import_module

import pytest

from phonology.errors import InputError
from phonology.metre import Family, Frequency, catalogue, get_metre
from phonology.metre.drawing import diagram
from phonology.tables import TableError
from tests.metre.verses import nonsense, verse_of


def test_more_than_a_thousand_distinct_patterns_and_every_family():
    assert len({metre.patterns for metre in catalogue()}) > 1300
    assert {metre.family for metre in catalogue()} == set(Family)
    assert {len(metre.patterns[0]) for metre in catalogue() if metre.family is Family.SAMA} == set(range(1, 27))


def test_metres_of_one_pattern_differ_in_yati():
    fixed = [(metre.patterns, metre.caesuras) for metre in catalogue() if metre.patterns]
    assert len(set(fixed)) == len(fixed) - 1  # one list has bhadravirāṭ as samudrakāntā, and ids are public
    assert [get_metre(name).caesuras for name in ("sasikala", "sraj", "manigunanikara")] == [((7,),), ((6,),), ((8,),)]


@pytest.mark.parametrize(
    ("name", "summary"),
    [
        ("mandakranta", "17 syllables · ma bha na ta ta ga ga · pauses after 4 and 10"),
        ("sardulavikridita", "19 syllables · ma sa ja sa ta ta ga · pause after 12"),
        ("vasantatilaka", "14 syllables · ta bha ja ja ga ga"),
        ("viyogini", "10 and 11 syllables · sa sa ja ga / sa bha ra la ga"),
        ("mahasragdhara", "22 syllables · sa ta ta na sa ra ra ga · pauses after 8 and 15"),
    ],
)
def test_summary(name, summary):
    assert get_metre(name).summary == summary


@pytest.mark.parametrize("mixture", ["upajati", "vamsamala"])
def test_all_fourteen_mixtures_are_named(mixture):
    assert len({metre.patterns for metre in catalogue() if metre.mixture == mixture}) == 14


def test_a_verse_in_a_fixed_metre_is_found_to_have_its_pattern():
    missed = []
    for metre in catalogue()[::3]:
        if metre.patterns and len(metre.patterns[0]) >= 5:
            padas = (metre.patterns * 4)[:4]
            verse = verse_of(nonsense(*padas))
            if not verse.exact or tuple(pada.pattern for pada in verse.padas) != padas:
                missed.append(metre.id)
    assert missed == []


def test_a_rare_metre_is_named_when_kept():
    rare = [metre for metre in catalogue() if metre.frequency is Frequency.RARE and metre.family is Family.SAMA]
    assert [metre.id for metre in rare if verse_of(nonsense(*metre.patterns * 4)).metre is not metre] == []


def test_every_metre_can_be_drawn():
    assert all(row.feet and row.spoken for metre in catalogue() for row in diagram(metre))
    assert [row.label for row in diagram(get_metre("giti"))] == ["Pādas 1 and 3", "Pādas 2 and 4"]


def test_an_unknown_id_is_refused_by_name():
    with pytest.raises(InputError, match="sonnet"):
        get_metre("sonnet")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("new\tnava\tGGXL\trare\tM", "GGXL"),
        ("malini\tmālinī\tGG\trare\tM", "taken"),
        ("new\tnava\tGG\tdaily\tM", "daily"),
    ],
)
def test_a_bad_row_is_reported_with_its_line(tmp_path, monkeypatch, row, cause):
    module = import_module("phonology.metre.catalogue")
    shutil.copytree(module.DATA, tmp_path, dirs_exist_ok=True)
    with (tmp_path / "metres.tsv").open("a", encoding="utf-8") as table:
        table.write(row)
    monkeypatch.setattr(module, "DATA", tmp_path)
    with pytest.raises(TableError, match=rf"metres.tsv, line \d+: .*{cause}"):
        module._by_id.__wrapped__()
