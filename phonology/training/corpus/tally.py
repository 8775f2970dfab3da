"""Counts forms, neighbours and junctions in the aligned corpus, and writes the files that ship."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from phonology.lexicon import CLASS_PAIRS, EDGE, FORMS, LEMMA_PAIRS, lemma_key, tag_class, word_class, write_rows
from phonology.sandhi.inverse import Option
from phonology.sandhi.weights import JUNCTIONS, junction_key
from phonology.training.corpus.align import Aligned
from phonology.training.corpus.candidates import Reading

_OWN_CLASSES = 200  # the commonest words, each of which is a class to itself
_LEAST_PAIRS = 2  # rarer pairs of whole words are not kept


class AlignedSentence(NamedTuple):
    title: str
    text: str
    chunks: list[tuple[Aligned, ...]]


def _runs(sentences: Iterable[AlignedSentence]) -> Iterator[list[Aligned | None]]:
    """Stretches of words with none missing. None stands for the start or the end of a line."""
    for sentence in sentences:
        run: list[Aligned | None] = [None]
        for chunk in sentence.chunks:
            if not chunk:
                yield run
                run = []
            run += chunk
        yield [*run, None]


def write_counts(sentences: list[AlignedSentence], lexicon_folder: Path, sandhi_folder: Path) -> None:
    seen: Counter[tuple[Reading, bool]] = Counter()
    options: Counter[Option] = Counter()
    neighbours: Counter[tuple[tuple[str, bool] | None, ...]] = Counter()
    for run in _runs(sentences):
        words = [word and (word.reading.form, word.reading.compound) for word in run]
        neighbours.update(pairwise(words))
        for word, before in zip(run, [None, *words], strict=False):
            if word:
                seen[word.reading, bool(before and before[1])] += 1
                options[word.junction] += 1
    junctions: Counter[tuple[str, ...]] = Counter()
    for option, count in options.items():
        junctions[junction_key(option)] += count
    readings = Counter({reading: seen[reading, False] + seen[reading, True] for reading, _ in seen})
    write_rows(lexicon_folder / FORMS, ((*reading, seen[reading, False], seen[reading, True]) for reading in readings))
    write_rows(sandhi_folder / JUNCTIONS, ((*key, count) for key, count in junctions.items()))

    # The splitter sees forms, not analyses, so here too a form counts as its commonest analysis.
    usual: dict[tuple[str, bool], Reading] = {}
    totals: Counter[tuple[str, bool]] = Counter()
    for reading, count in readings.most_common():
        usual.setdefault((reading.form, reading.compound), reading)
        totals[reading.form, reading.compound] += count
    classes: dict[tuple[str, bool] | None, str] = {key: tag_class(one.group, one.cell) for key, one in usual.items()}
    classes |= {key: word_class(*key) for key, _ in totals.most_common(_OWN_CLASSES)}
    classes[None] = EDGE
    lemmas = {key: lemma_key(one.lemma, one.preverbs, one.group, one.compound) for key, one in usual.items()}
    class_pairs: Counter[tuple[str, str]] = Counter()
    lemma_pairs: Counter[tuple[str, str]] = Counter()
    for (first, second), count in neighbours.items():
        class_pairs[classes[first], classes[second]] += count
        if first and second:
            lemma_pairs[lemmas[first], lemmas[second].rstrip("-")] += count
    own_counts: Counter[tuple[str, str]] = Counter()
    for key, count in totals.items():
        own_counts[lemmas[key], ""] += count
    kept = {pair: count for pair, count in lemma_pairs.items() if count >= _LEAST_PAIRS or pair[0].endswith("-")}
    write_rows(lexicon_folder / CLASS_PAIRS, ((*pair, count) for pair, count in class_pairs.items()))
    write_rows(lexicon_folder / LEMMA_PAIRS, ((*pair, count) for pair, count in (kept | own_counts).items()))
