"""Tags lines of slots."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from math import log
from pathlib import Path
from typing import NamedTuple

import numpy as np

from phonology.lexicon import Analysis, Lexicon, in_pausa
from phonology.sandhi.tagger.cells import STEM
from phonology.sandhi.tagger.demands import ROLES, met_demands, roles_of
from phonology.sandhi.tagger.evidence import LAST_PLACE, Lines, likelihoods
from phonology.sandhi.tagger.network import Network
from phonology.sandhi.tagger.slots import CELL, Floats, Numbers, Slot, guess_counts, reading_counts

_CACHED = 1_000  # slots, of about 2 kB each
_LEAST = 1e-3  # added before a log is taken, so that the tagger alone cannot rule a form out


class Readings(NamedTuple):
    """All that is known of a slot before its line is seen."""

    analyses: tuple[Analysis, ...]  # of all its forms
    spans: dict[str, slice]  # which of them belong to each form
    words: list[int]
    ids: Numbers
    counts: Floats
    prior: Floats
    vector: Floats
    roles: Floats


class Tagged(NamedTuple):
    """A slot in its line. The arrays have a number for each of its readings."""

    readings: Readings
    belief: Floats  # its probability
    fit: Floats  # how much likelier than usual the other words make its cell
    demands: Floats  # a row of `met_demands`

    def reading_evidence(self, form: str) -> Floats:
        """A row for each reading of a form: the log of its probability, and the demands that it would meet."""
        span = self.readings.spans[form]
        return np.column_stack([np.log(self.belief[span] + 1e-9), self.demands[span]])

    def form_evidence(self, form: str) -> tuple[float, float, float]:
        """The logs of a form's probability in the line, of that by the counts alone, and of its fit."""
        span = self.readings.spans[form]
        prior = self.readings.prior[span]
        in_line, by_counts = float(self.belief[span].sum()), float(prior.sum())
        return log(in_line + _LEAST), log(by_counts + _LEAST), log(float(prior @ self.fit[span]) / by_counts + _LEAST)


Phrase = tuple[tuple[Slot, int], ...]  # slots, each with the number of syllables up to its end


class Tagger:
    def __init__(self, lexicon: Lexicon, path: Path) -> None:
        self._lexicon, self._network = lexicon, Network(path)
        self._readings = lru_cache(_CACHED)(self._look_up)

    def _look_up(self, slot: Slot) -> Readings:
        lexicon, names = self._lexicon, self._network.names
        analyses: list[Analysis] = []
        spans, rows = {}, []
        for form in slot.forms:
            if slot.is_known:
                its = lexicon.stored_analyses(form, slot.compound, slot.bound)
                rows += reading_counts(its, lexicon.uses(form), slot.bound, lexicon)
            else:
                its = () if slot.compound else lexicon.guesses(form)
                rows += guess_counts(its, lexicon)
            spans[form] = slice(len(analyses), len(analyses) + len(its) if its else None)
            analyses += its
        for one, other in pairwise(slot.forms):
            if in_pausa(one) == in_pausa(other):  # antaḥ and antar are shown as one word
                spans[one] = spans[other] = slice(spans[one].start, spans[other].stop)
        # A word with not even a guess has one reading, which says only whether it is a stem.
        ids = np.array([names.reading_ids(analysis) for analysis in analyses] or [(STEM * slot.compound, 0, 0, 0)])
        counts, words = np.array(rows or [[0] * 5], np.float32), names.word_ids(slot)
        alone = Lines(1, np.array([words]), np.zeros(1, int), np.array([len(ids)]), ids, counts)
        prior = likelihoods(counts)
        prior /= prior.sum()
        vector = self._network.word_vectors(alone, prior)[0]
        roles = np.array(list(map(roles_of, analyses)) or np.zeros((1, ROLES)), np.float32)
        return Readings(tuple(analyses), spans, words, ids, counts, prior, vector, roles)

    def tag(self, phrases: Sequence[Phrase]) -> list[list[Tagged]]:
        """Several phrases at once take little longer than one."""
        found = [[self._readings(slot) for slot, _ in phrase] for phrase in phrases]
        inputs = [
            (np.array([one.vector for one in slots]), np.array([place for _, place in phrase]).clip(0, LAST_PLACE))
            for slots, phrase in zip(found, phrases, strict=True)
        ]
        return [self._score(slots, *states) for slots, states in zip(found, self._network.read(inputs), strict=True)]

    def _score(self, slots: list[Readings], lower: Floats, states: Floats) -> list[Tagged]:
        sizes = np.array([len(slot.ids) for slot in slots])
        ids, counts = np.concatenate([slot.ids for slot in slots]), np.concatenate([slot.counts for slot in slots])
        line = Lines(len(slots), np.zeros(0, int), np.zeros(0, int), sizes, ids, counts)
        belief = self._network.beliefs(line, states)
        fit = self._network.cell_odds(lower)[line.owners, ids[:, CELL]]
        demands = met_demands(np.concatenate([slot.roles for slot in slots]), belief, line.firsts, line.owners)
        spans = (slice(first, first + size) for first, size in zip(line.firsts.tolist(), sizes.tolist(), strict=True))
        return [Tagged(slot, belief[span], fit[span], demands[span]) for slot, span in zip(slots, spans, strict=True)]
