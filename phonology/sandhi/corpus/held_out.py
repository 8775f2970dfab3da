"""Keeps the library's verses out of what the tagger learns from, so that they can test it."""

from collections.abc import Iterable, Iterator

from phonology import library
from phonology.sandhi.corpus.tally import AlignedSentence
from phonology.text import read

_SAME = 20  # letters in a row that a sentence shares with a verse, if it is that verse in another edition
_SOUND_ALIKE = str.maketrans("NYRnm~", "MMMMMM", " -'H")


def without_library(sentences: Iterable[AlignedSentence]) -> Iterator[AlignedSentence]:
    verses = ("".join(line.letters for line in read(verse.text).lines) for verse in library.verses())
    runs = {run for verse in verses for run in _runs(verse)}
    return (sentence for sentence in sentences if runs.isdisjoint(_runs(sentence.text)))


def _runs(letters: str) -> Iterator[str]:
    folded = letters.translate(_SOUND_ALIKE)
    return (folded[at : at + _SAME] for at in range(len(folded) - _SAME + 1))
