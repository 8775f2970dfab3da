"""The figures that the tagger is given about each reading: its counts, its agreement and the verbs' valency.

Training and tagging share this code. Lines of equal length are laid end to end, and so are their words' readings.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from phonology.sandhi.tagger.cells import CASE_OF, CELLS, CONCORD, SAME_CASE, STEM, SUBJECT_AND_VERB
from phonology.sandhi.tagger.slots import CELL, FRAME, Floats, Numbers

COUNT_FIGURES, SYNTAX_FIGURES = 6, 9
LAST_PLACE = 40  # syllables; later places in a line count as this one
_RELATIONS = np.concatenate([CONCORD, SUBJECT_AND_VERB, SAME_CASE], axis=1)


@dataclass(frozen=True)
class Lines:
    length: int  # words in each line
    words: Numbers  # for each word, its `word_ids`
    places: Numbers  # for each word, the syllables of its line up to its end
    sizes: Numbers  # for each word, how many readings it has
    ids: Numbers  # for each reading, its `reading_ids`
    counts: Floats  # for each reading, its `reading_counts`

    @cached_property
    def firsts(self) -> Numbers:
        """For each word, the index of its first reading."""
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def owners(self) -> Numbers:
        """For each reading, the index of its word."""
        return np.repeat(np.arange(len(self.sizes)), self.sizes)


def shares(lines: Lines, amounts: Floats) -> Floats:
    """The amounts, scaled so that each word's add up to 1."""
    totals: Floats = np.repeat(np.add.reduceat(amounts, lines.firsts), lines.sizes)
    return amounts / totals


def likelihoods(counts: Floats) -> Floats:
    """As in the lexicon, what the corpus never has is worth less than one sighting."""
    here, elsewhere, expected, *_ = counts.T
    found: Floats = here + 0.1 * elsewhere + expected / (1 + expected) + 1e-4
    return found


def count_evidence(lines: Lines) -> tuple[Floats, Floats]:
    """Each reading's share by the counts alone, and its figures, all scaled to about 1."""
    here, elsewhere, expected, _, lemma_count = lines.counts.T
    prior = shares(lines, likelihoods(lines.counts))
    by_lemma = shares(lines, expected + 1e-4)
    figures = (
        np.log(prior) / 3,
        np.log(by_lemma) / 3,
        np.log1p(here) / 3,
        np.log1p(elsewhere) / 3,
        np.log(expected + 1e-4) / 5,
        np.log1p(lemma_count) / 6,
    )
    return prior, np.stack(figures, axis=1)


def syntax_evidence(lines: Lines, belief: Floats, valency: Floats) -> Floats:
    """Huet's agreement and valency, weighed by how far each other word's readings are believed.

    For each reading: its concord with the word before, the word after and the whole line; a verb for it if it is a
    nominative, or a subject if it is a verb; rivals in its case, before it and after; and how strongly the verbs
    before it and after it call for its case.
    """
    owners, cell = lines.owners, lines.ids[:, CELL]
    count, cells = len(lines.sizes), len(CELLS)
    held = np.bincount(owners * cells + cell, belief, count * cells).astype(np.float32).reshape(count, cells)
    offered = (held @ _RELATIONS).reshape(-1, lines.length, 3, cells)
    earlier, later = _around(offered)
    wanted = np.add.reduceat(valency[lines.ids[:, FRAME]] * belief[:, None], lines.firsts)
    wanted_earlier, wanted_later = _around(wanted.reshape(-1, lines.length, wanted.shape[1]))
    concord = offered.reshape(count, 3, cells)[:, 0]
    figures = [concord[nearest[owners], cell] * (nearest[owners] >= 0) for nearest in _neighbours(held, lines.length)]
    before, after = earlier[owners, :, cell], later[owners, :, cell]
    figures += [before[:, 0], after[:, 0], before[:, 1] + after[:, 1], before[:, 2], after[:, 2]]
    figures += [wanted_earlier[owners, CASE_OF[cell]], wanted_later[owners, CASE_OF[cell]]]
    bounded: Floats = np.tanh(np.stack(figures, axis=1))
    return bounded


def _around(amounts: Floats) -> tuple[Floats, Floats]:
    """For each word, the sums over the words before it in its line, and over those after it."""
    running = np.cumsum(amounts, axis=1)
    flat = (-1, *amounts.shape[2:])
    return (running - amounts).reshape(flat), (running[:, -1:] - running).reshape(flat)


def _neighbours(held: Floats, length: int) -> tuple[Numbers, Numbers]:
    """For each word, the index of the whole word before it and after it, past any stems; -1 where there is none."""
    count = len(held)
    whole = np.where(held[:, STEM] < 0.5, np.arange(count), -1).reshape(-1, length)
    before, after = np.full_like(whole, -1), np.full_like(whole, count)
    before[:, 1:] = np.maximum.accumulate(whole, axis=1)[:, :-1]
    after[:, :-1] = np.minimum.accumulate(np.where(whole < 0, count, whole)[:, :0:-1], axis=1)[:, ::-1]
    return before.ravel(), np.where(after == count, -1, after).ravel()
