"""Keeps a fixed list of well-known verses out of what the tagger learns from, so that they can test it."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from phonology.training.corpus.tally import AlignedSentence

_SAME = 20  # letters in a row that a sentence shares with a verse, if it is that verse in another edition
_SOUND_ALIKE = str.maketrans("NYRnm~", "MMMMMM", " -'H")


def without_held_out(sentences: Iterable[AlignedSentence]) -> Iterator[AlignedSentence]:
    _, *verses = Path(__file__).with_suffix(".txt").read_text(encoding="utf-8").splitlines()
    runs = {run for verse in verses for run in _runs(verse)}
    return (sentence for sentence in sentences if runs.isdisjoint(_runs(sentence.text)))


def _runs(letters: str) -> Iterator[str]:
    folded = letters.translate(_SOUND_ALIKE)
    return (folded[at : at + _SAME] for at in range(len(folded) - _SAME + 1))
