"""The short cut for clean rows gives exactly what the general reader gives."""

from hypothesis import example, given, settings
from hypothesis import strategies as st

from phonology import library
from phonology.text import Way, read, to_iast
from phonology.text.clean import clean_scheme, read_clean_row
from phonology.text.rows import read_row


def agrees(text):
    scheme = clean_scheme(text)
    short_cut = scheme and read_clean_row(text, scheme)
    assert not short_cut or short_cut == read_row(text, Way(scheme))
    return bool(short_cut)


def test_real_verse_takes_the_short_cut_and_reads_the_same():
    rows = [row for verse in library.verses() for row in verse.text.splitlines()]
    rows += [to_iast(line.letters) + " |" for row in rows for line in read(row).lines]
    assert sum(map(agrees, rows)) > 0.9 * len(rows)


@settings(max_examples=600)
@example("so 'pi-ā Iva kr̥taṁ || sāD")
@given(
    st.lists(st.sampled_from([*"कषरहअइ", "क्", "र्", "का", "सो", "कं", "हः", *"ऽ -।॥"]), min_size=1, max_size=8).map(
        "".join
    )
    | st.lists(st.sampled_from([*"aāiuoṛkchsśrmlAISKMTẖ", "r̥", "aṃ", "āḥ", *"' -|/·"]), min_size=1, max_size=8).map(
        "".join
    )
)
def test_any_row_that_takes_the_short_cut_reads_the_same(text):
    agrees(text)
