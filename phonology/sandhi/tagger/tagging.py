"""Tags lines of slots."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise, starmap
from math import log
from operator import mul
from pathlib import Path
from typing import NamedTuple

import numpy as np

from phonology.lexicon import Analysis, Lexicon, in_pausa
from phonology.sandhi.tagger.cells import STEM
from phonology.sandhi.tagger.clauses import Grammar, Member, grammar_of
from phonology.sandhi.tagger.constructions import apply_rules
from phonology.sandhi.tagger.evidence import LAST_PLACE, Lines
from phonology.sandhi.tagger.network import Network
from phonology.sandhi.tagger.slots import Floats, Numbers, Slot, guess_counts, reading_counts

_CACHED = 2_000  # slots, of about 2 kB each
_LEAST = 1e-3  # added before a log is taken, so that the tagger alone cannot rule a form out


class Readings(NamedTuple):
    """All that is known of a slot before its line is seen."""

    analyses: tuple[Analysis, ...]  # of all its forms
    spans: dict[str, slice]  # which of them belong to each form
    words: list[int]
    ids: Numbers
    counts: Floats
    grammars: tuple[Grammar, ...]


class Tagged(NamedTuple):
    """A slot in its line. The lists have an entry for each of its readings."""

    readings: Readings
    prior: list[float]  # its probability by the counts alone
    belief: list[float]  # its probability in the line
    fit: list[float]  # how much likelier than usual the other words make its cell
    favour: list[float]  # in nats, from the rules of constructions.py

    def form_evidence(self, form: str) -> tuple[float, float, float]:
        """The logs of a form's probability in the line, of that by the counts alone, and of its fit."""
        span = self.readings.spans[form]
        prior = self.prior[span]
        in_line, by_counts, fit = sum(self.belief[span]), sum(prior), sum(map(mul, prior, self.fit[span]))
        return log(in_line + _LEAST), log(by_counts + _LEAST), log(fit / by_counts + _LEAST)


# Fills a line up to the length of the longest. It agrees with nothing, so it changes no other word's score.
_PADDING = Readings((), {}, [0] * 3, np.zeros((1, 4), int), np.zeros((1, 5), np.float32), ())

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
        ids = np.array(
            [names.reading_ids(analysis) for analysis in analyses] or [(STEM if slot.compound else 0, 0, 0, 0)]
        )
        counts = np.array(rows or [[0] * 5], np.float32)
        grammars = tuple(map(grammar_of, analyses))
        return Readings(tuple(analyses), spans, names.word_ids(slot), ids, counts, grammars)

    def tag(self, phrases: Sequence[Phrase]) -> list[list[Tagged]]:
        """Several phrases at once take little longer than one."""
        length = max(map(len, phrases))
        slots: list[Readings] = []
        places: list[int] = []
        for phrase in phrases:
            slots += [self._readings(slot) for slot, _ in phrase] + [_PADDING] * (length - len(phrase))
            places += [min(max(place, 0), LAST_PLACE) for _, place in phrase] + [0] * (length - len(phrase))
        lines = Lines(
            length,
            np.array([slot.words for slot in slots]),
            np.array(places),
            np.array([len(slot.ids) for slot in slots]),
            np.concatenate([slot.ids for slot in slots]),
            np.concatenate([slot.counts for slot in slots]),
        )
        scores = self._network.score(lines, [len(phrase) for phrase in phrases])
        prior, belief, fit = (column.tolist() for column in scores)
        spans = list(starmap(slice, pairwise([*lines.firsts.tolist(), len(prior)])))
        found = []
        for start, phrase in zip(range(0, len(slots), length), phrases, strict=True):
            words = zip(slots[start : start + len(phrase)], spans[start:], strict=False)
            found.append([Tagged(slot, prior[at], belief[at], fit[at], [0.0] * len(slot.ids)) for slot, at in words])
            apply_rules(_members(phrase, found[-1]))
        return found


def _members(phrase: Phrase, tagged: Sequence[Tagged]) -> list[Member]:
    return [
        Member(readings.analyses, readings.grammars, belief, favour)
        for (slot, _), (readings, _, belief, _, favour) in zip(phrase, tagged, strict=True)
        if readings.analyses and not slot.compound
    ]
