"""Learns the weight of each kind of evidence on works that the counts leave out.

The splitter lists its best readings of each line; the weights then move so that the corpus's own reading
takes as much of their probability as it can (a log-linear model); and the two steps repeat.
"""

import random
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import islice, pairwise
from math import inf
from pathlib import Path
from typing import NamedTuple

import numpy as np

from phonology.lexicon import Lexicon, in_pausa
from phonology.sandhi.inverse import Fit
from phonology.sandhi.lattice import Lattice, Route
from phonology.sandhi.search import search
from phonology.sandhi.vocabulary import Vocabulary
from phonology.sandhi.weights import WEIGHTS, Weights
from phonology.tables import read_table
from phonology.text import VOWELS
from phonology.training.corpus.align import Aligned
from phonology.training.corpus.tally import AlignedSentence

# Poetry of the kind that students read, with some law, philosophy and prose.
HELD_OUT = frozenset({
    "Amaruśataka", "Bhallaṭaśataka", "Caurapañcaśikā", "Hitopadeśa", "Kokilasaṃdeśa", "Kāvyādarśa",
    "Meghadūta", "Mukundamālā", "Mūlamadhyamakārikāḥ", "Narmamālā", "Nāradasmṛti", "Tarkasaṃgraha", "Āryāsaptaśatī",
})  # fmt: skip
_READINGS = 15
_LONGEST_LINE = 120
_PULL = 1.0  # towards the starting weights, which stay in force where the corpus has no example
_ROUNDS = 2


class Example(NamedTuple):
    text: str
    forms: tuple[str, ...]


class Contest(NamedTuple):
    """The readings of one example, each as the amount of every kind of evidence."""

    amounts: list[dict[str, float]]
    right: list[bool]


def examples(sentences: Iterable[AlignedSentence], most: int) -> list[Example]:
    """Lines as the corpus has them, and as people type them: a few words alone, no spaces, or no sandhi."""
    whole = [
        one for one in sentences if one.title in HELD_OUT and all(one.chunks) and 0 < len(one.text) < _LONGEST_LINE
    ]
    chance, found = random.Random(0), []
    for sentence in chance.sample(whole, min(most, len(whole))):
        words = [word for chunk in sentence.chunks for word in chunk]
        draw, text = chance.random(), sentence.text
        if draw < 0.05:
            text = "".join(without_spaces(sentence))
        elif draw < 0.09 and not any(word.reading.compound for word in words):
            text = " ".join(_forms(words))
        found.append(Example(text, _forms(words)))
        if chance.random() < 0.5:
            found += _fragment(sentence, chance.randrange(len(sentence.chunks)), chance.choice((1, 1, 2)))
    return found


def _forms(words: Iterable[Aligned]) -> tuple[str, ...]:
    return tuple(in_pausa(word.reading.form) for word in words)


def without_spaces(sentence: AlignedSentence) -> Iterator[str]:
    for written, chunk in zip(sentence.text.split(), sentence.chunks, strict=True):
        junction = chunk[-1].junction
        hiatus = written[-1] in VOWELS and junction.head in VOWELS and not junction.lead
        yield written + " " if junction.head and (hiatus or junction.fit != Fit.USUAL) else written


def _fragment(sentence: AlignedSentence, first: int, length: int) -> Iterator[Example]:
    words = [word for chunk in sentence.chunks[first : first + length] for word in chunk]
    text, last = " ".join(sentence.text.split()[first : first + length]), words[-1]
    if not last.reading.compound and not (first and sentence.chunks[first - 1][-1].junction.lead):
        yield Example(text.removesuffix(last.junction.written) + in_pausa(last.junction.final), _forms(words))


def forms_of(path: Route) -> tuple[str, ...]:
    return tuple(in_pausa(arc.visit.word.form) for arc in path.arcs)


def contest(example: Example, vocabulary: Vocabulary) -> Contest | None:
    """None if the splitter cannot reach the corpus's reading at all."""
    lattice = search(example.text, vocabulary, thorough=True)
    paths = list(islice(lattice.paths(), _READINGS))
    if example.forms not in map(forms_of, paths):
        wanted = set(example.forms)
        narrow = search(
            example.text, vocabulary, lambda word, _: 0 if in_pausa(word.form) in wanted else inf, thorough=True
        )
        right = [path for path in islice(narrow.paths(), _READINGS) if forms_of(path) == example.forms]
        if not right:
            return None
        paths += right
    cached: dict[object, list[tuple[str, float]]] = {}
    paths = list({forms_of(path): path for path in reversed(paths)}.values())[::-1]  # the best with each set of forms
    return Contest(
        [_amounts(lattice, path, cached) for path in paths], [forms_of(path) == example.forms for path in paths]
    )


def _amounts(lattice: Lattice, path: Route, cached: dict[object, list[tuple[str, float]]]) -> dict[str, float]:
    vocabulary, evidence = lattice.vocabulary, []
    for pair in pairwise([vocabulary.edge, *(arc.visit.word for arc in path.arcs), vocabulary.edge]):
        if pair not in cached:
            cached[pair] = vocabulary.link_evidence(*pair)
        evidence += cached[pair]
    for arc in path.arcs:
        assert arc.option
        evidence += vocabulary.weights.junction_evidence(arc.option, arc.visit.word.compound, lattice.spaced)
    amounts: defaultdict[str, float] = defaultdict(float)
    for name, amount in evidence:
        amounts[name] += amount
    return amounts


def fit(contests: list[Contest], start: dict[str, float]) -> dict[str, float]:
    """Newton's method on the log probability of the right readings."""
    amounts = np.array([[one.get(name, 0.0) for name in start] for found in contests for one in found.amounts])
    right = np.array([is_right for found in contests for is_right in found.right])
    sizes = [len(found.right) for found in contests]
    firsts = np.cumsum([0, *sizes[:-1]])
    prior = np.array(list(start.values()))

    def measure(weights: np.ndarray) -> tuple[float, np.ndarray]:
        costs = amounts @ weights
        costs -= np.repeat(np.minimum.reduceat(costs, firsts), sizes)
        totals = np.add.reduceat(np.exp(-costs), firsts)
        loss = costs[right].sum() + np.log(totals).sum() + _PULL / 2 * ((weights - prior) ** 2).sum()
        return float(loss), np.exp(-costs) / np.repeat(totals, sizes)

    weights = prior
    for _ in range(25):
        loss, shares = measure(weights)
        weighted = amounts * shares[:, None]
        means = np.add.reduceat(weighted, firsts)
        slope = amounts[right].sum(axis=0) - means.sum(axis=0) + _PULL * (weights - prior)
        step = np.linalg.solve(weighted.T @ amounts - means.T @ means + _PULL * np.eye(len(prior)), slope)
        while measure(weights - step)[0] > loss + 1e-6:
            step /= 2
        weights = weights - step
        if np.abs(step).max() < 1e-3:
            break
    return dict(zip(start, map(float, weights.round(3)), strict=True))


def starting_weights(folder: Path) -> dict[str, float]:
    return dict(read_table(folder / WEIGHTS, lambda row: (row["evidence"], float(row["start"]))))


def tune(
    lexicon: Lexicon,
    counts: Path,
    start: dict[str, float],
    lines: list[Example],
    watch: Callable[[list[Example]], Iterable[Example]] = iter,
) -> dict[str, float]:
    weights = start
    contests: list[Contest] = []
    for _ in range(_ROUNDS):
        vocabulary = Vocabulary(lexicon, Weights(weights, counts))
        contests += filter(None, (contest(example, vocabulary) for example in watch(lines)))
        weights = fit(contests, start)
    return weights


def write_weights(folder: Path, start: dict[str, float], learned: dict[str, float]) -> None:
    heading = (
        "# The cost, in nats, of one unit of each kind of evidence. `manage.py rebuild_counts` learns `weight`\n"
        "# from `start`, which stays in force where the corpus has no example.\nevidence\tstart\tweight\n"
    )
    rows = "".join(f"{name}\t{start[name]:g}\t{learned[name]:g}\n" for name in start)
    (folder / WEIGHTS).write_text(heading + rows, encoding="utf-8")
