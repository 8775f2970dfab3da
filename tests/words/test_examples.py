"""The verses of the Examples menu are read from their annotations, so no rule of the engine need serve them."""

import pytest

from phonology import library, words
from phonology.analysis import analyse


@pytest.mark.parametrize("verse", library.examples(), ids=lambda verse: verse.id)
def test_every_word_of_an_example_has_its_annotated_sense_and_no_doubt(verse):
    found = [word for line in words.annotated_lines(analyse(verse.text)) for word in line.words]
    assert found
    assert all(word.sense and not (word.split_doubtful or word.grammar_doubtful) for word in found)
