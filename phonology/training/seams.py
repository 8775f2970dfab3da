"""Learns the table of seams.py from text whose words are known. Only `manage.py rebuild_seams` uses it.

It is a logistic regression: each clue has a weight, and a cut's score is the sum of its clues' weights.
"""

import lzma
import random
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from math import exp
from pathlib import Path
from typing import NamedTuple

from phonology.metre.seams import CONTEXT, TABLE, best_cut, clues, possible_cuts
from phonology.text import VOWELS

# The library and the measurements draw on these works, so nothing is learnt from them.
HELD_OUT = frozenset({
    "Amaruśataka", "Bhāgavatapurāṇa", "Caurapañcaśikā", "Gītagovinda", "Mahābhārata", "Meghadūta", "Rāmāyaṇa",
    "Sāṃkhyakārikā", "Sūryaśataka",
})  # fmt: skip
_VOWEL = f"[{''.join(sorted(VOWELS))}]"
_CLUSTER = re.compile(f"(?<={_VOWEL})[^{_VOWEL[1:]}+(?={_VOWEL})")
_SANDHI_UNDONE = re.compile(f"H [aAiIuUfeEoOgjdbmnyrlvh]|t {_VOWEL}|m [^{_VOWEL[1:]}")  # as in parts of the corpus
_MOST_EXAMPLES = 500_000
_RATE, _PASSES = 0.08, 2
_RAREST_CLUE = 4  # occurrences
_KEPT_CLUES = 24_000  # about 2 MB in memory
_SCALE = 10  # weights are stored as whole tenths

Sentence = tuple[str, Sequence[str], Sequence[Sequence[str]]]  # its work's title, then as for `examples`


class Example(NamedTuple):
    letters: str
    cuts: range
    seam: int


def _member_starts(chunk: str, lemmas: Sequence[str]) -> Iterator[tuple[int, bool]]:
    """Where each later member of a compound begins, found by its lemma; and whether its first vowel has merged."""
    start = 0
    for before, lemma in pairwise(lemmas):
        earliest = start + max(len(before) - 2, 1)
        start, has_merged = chunk.find(lemma[:3], earliest), False
        if start < 0 and lemma[:1] in VOWELS and len(lemma) > 2:
            start, has_merged = chunk.find(lemma[1:4], earliest), True
        if not 0 <= start <= earliest + 4:
            return
        yield start, has_merged


def examples(chunks: Sequence[str], lemmas: Sequence[Sequence[str]]) -> Iterator[Example]:
    """The seams of one sentence that leave a choice. `chunks` are its text between spaces, each with its lemmas."""
    if _SANDHI_UNDONE.search(" ".join(chunks)):
        return
    chunks = [chunk.replace("'", "") for chunk in chunks]
    letters = "".join(chunks)
    seams: dict[int, bool] = {}
    for offset, chunk, own in zip(accumulate(map(len, chunks), initial=0), chunks, lemmas, strict=False):
        seams |= {offset: False} | {offset + start: has_merged for start, has_merged in _member_starts(chunk, own)}
    for cluster in _CLUSTER.finditer(letters):
        first, vowel = cluster.span()
        cuts = possible_cuts(letters, first, vowel)
        # After a vowel that two words share, a single consonant goes ahead, and a cluster teaches nothing.
        found = [at for at in range(first, vowel + 1) if at in seams and (not seams[at] or len(cluster[0]) == 1)]
        if found and len(cuts) > 1:
            start, seam = max(first - CONTEXT, 0), min(max(found[0], cuts[0]), cuts[-1])
            yield Example(letters[start : vowel + CONTEXT], range(cuts.start - start, cuts.stop - start), seam - start)


def train(cases: Iterable[Example]) -> dict[str, int]:
    shuffled = list(cases)
    random.Random(0).shuffle(shuffled)
    counts = Counter(clue for letters, cuts, _ in shuffled for cut in cuts for clue in clues(letters, cut))
    weights = _fitted(shuffled, [clue for clue, count in counts.items() if count >= _RAREST_CLUE])
    # Keep the clues that do the most work, and fit those again without the rest.
    useful = sorted(weights, key=lambda clue: -abs(weights[clue]) * counts[clue] ** 0.25)[:_KEPT_CLUES]
    return {clue: round(weight * _SCALE) for clue, weight in _fitted(shuffled, useful).items()}


def _fitted(cases: Sequence[Example], allowed: Iterable[str]) -> dict[str, float]:
    weights = dict.fromkeys(allowed, 0.0)
    for number in range(1, _PASSES + 1):
        for letters, cuts, seam in cases:
            each = [[clue for clue in clues(letters, cut) if clue in weights] for cut in cuts]
            odds = [exp(sum([weights[clue] for clue in own])) for own in each]
            total = sum(odds)
            for cut, own, odd in zip(cuts, each, odds, strict=True):
                step = _RATE / number * ((cut == seam) - odd / total)
                for clue in own:
                    weights[clue] += step
    return weights


def rebuild_seams(corpus: Iterable[Sentence], path: Path | None = None) -> tuple[int, int, int]:
    """Writes the table. Gives how many seams it learnt from, how many it was tried on, and how many it found."""
    learnt: list[Example] = []
    tried: list[Example] = []
    for title, chunks, lemmas in corpus:
        (tried if title in HELD_OUT else learnt).extend(examples(chunks, lemmas))
    table = train(random.Random(0).sample(learnt, min(len(learnt), _MOST_EXAMPLES)))
    with lzma.open(path or TABLE, "wt", encoding="ascii", newline="\n") as rows:
        rows.writelines(f"{clue}\t{weight}\n" for clue, weight in sorted(table.items()) if weight)
    right = sum(best_cut(table, letters, cuts) == seam for letters, cuts, seam in tried)
    return min(len(learnt), _MOST_EXAMPLES), len(tried), right
