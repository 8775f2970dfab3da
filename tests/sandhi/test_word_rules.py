"""The splitter learns the rules for particular words from the table that joins them."""

import pytest

from phonology import sandhi
from phonology.sandhi.word_rules import _word_rule
from phonology.tables import TableError, read_table
from phonology.text import from_iast, to_iast


def find(text, words):
    wanted = from_iast(words).split()
    splits = sandhi.split(from_iast(text), 50)
    return next(split.words for split in splits if [word.form for word in split.words] == wanted)


@pytest.mark.parametrize(
    ("text", "words", "rules"),
    [
        ("gavendram", "go indram", ("6.1.124", "6.1.87")),
        ("bimboṣṭhī", "bimba oṣṭhī", ("6.1.94",)),
        ("kambalārṇam", "kambala ṛṇam", ("6.1.89",)),
        ("kāṃs kān", "kān kān", ("8.3.12",)),
        ("saiṣa rāmaḥ", "saḥ eṣaḥ rāmaḥ", ("6.1.134", "6.1.88")),
        ("plakṣavaṇe", "plakṣa vane", ("8.4.5",)),
        ("aṅguliṣaṅgaḥ", "aṅguli saṅgaḥ", ("8.3.80",)),
        ("harikopeṇa", "hari kopena", ("8.4.13",)),
        ("kathan hnute", "katham hnute", ("8.3.27",)),
    ],
)
def test_a_join_by_such_a_rule_splits_back_and_names_it(text, words, rules):
    junction = find(text, words)[0].junction
    assert junction.regular
    assert junction.rules == rules


def test_such_a_rule_does_not_spread_to_other_words():
    splits = sandhi.split(from_iast("bhānavendram"), 50)
    assert ["BAno", "indram"] not in [[word.form for word in split.words] for split in splits]


def test_a_spelling_that_such_a_rule_forbids_is_found_and_mended():
    junction = find("kṣudmātram", "kṣut mātram")[0].junction
    assert not junction.regular
    assert to_iast(junction.spellings[0].text) == "nm"


@pytest.mark.parametrize(("text", "words"), [("tava cchatram", "tava chatram"), ("sā cchinatti", "sā chinatti")])
def test_a_doubled_ch_may_be_printed_with_the_second_word(text, words):
    first, second = sandhi.split(from_iast(text))[0].words
    assert to_iast(f"{first.form} {second.form}") == words
    assert first.junction.regular


@pytest.mark.parametrize("row", ["6.1.124\t\tgo\t\to>ava\t\talways", "6.1.124\t\tgo\tindr*\tava\t\talways"])
def test_a_bad_row_is_named_by_its_line(tmp_path, row):
    path = tmp_path / "word_rules.tsv"
    header = "sutra\twhen\tfirst\tsecond\tfirst_to\tsecond_to\tuse\tthen\tone_word"
    path.write_text(f"{header}\n{row}\n", encoding="utf-8")
    with pytest.raises(TableError, match="line 2"):
        read_table(path, _word_rule)
