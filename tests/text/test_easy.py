import pytest
from hypothesis import given
from hypothesis import strategies as st

from phonology import library
from phonology.text import CONSONANTS, EASY, LETTERS, SCRIPTS, VOWELS, from_iast, in_pieces, read, read_word, to_script

AKSHARAS = st.lists(
    st.tuples(
        st.text(sorted(CONSONANTS), max_size=3), st.sampled_from(sorted(VOWELS)), st.sampled_from(["", "", *"MH~ZV"])
    ).map("".join),
    min_size=1,
    max_size=6,
)


@pytest.mark.parametrize(
    ("iast", "easy"),
    [
        ("kadācana", "kadaachana"),
        ("gacchati", "gachchhati"),
        ("hṛṣīkeśaḥ", "hṛiṣheekeshaḥ"),
        ("vyūḍhaṃ", "vyooḍhaṃ"),
        ("kḷpta", "kḷripta"),
        ("te 'pi", "te 'pi"),
        ("titaü", "tita·u"),
    ],
)
def test_spelling(iast, easy):
    assert to_script(from_iast(iast), EASY) == easy


def test_every_pair_of_letters_reads_back():
    sounds = sorted(VOWELS | CONSONANTS)
    words = [f"ka{first}{second}i" for first in sounds for second in sounds]
    assert [word for word in words if read_word(to_script(word, EASY), EASY) != (word, 0)] == []


def test_no_two_sounds_are_spelt_alike():
    assert len({to_script(letter, EASY) for letter in LETTERS}) == len(LETTERS)


@given(AKSHARAS, st.text(sorted(CONSONANTS), max_size=2))
def test_any_word_reads_back_as_the_same_sounds(aksharas, final):
    word = "".join(aksharas) + final
    assert read_word(to_script(word, EASY), EASY) == (word, 0)


def test_the_library_reads_back():
    for verse in library.verses():
        lines = [line.letters for line in read(verse.text).lines]
        written = " |\n".join(to_script(line, EASY) for line in lines)
        assert [line.letters for line in read(written, EASY).lines] == lines


@given(AKSHARAS, st.sampled_from(list(SCRIPTS)))
def test_the_pieces_of_a_word_make_up_the_word(aksharas, script):
    assert "".join(in_pieces(aksharas, script)) == to_script("".join(aksharas), script)
