"""Fills the lattice: with known words first, then with unknown ones where the known fit badly."""

from bisect import bisect_right
from collections.abc import Collection
from itertools import accumulate

from phonology.lexicon import BOUNDARY
from phonology.sandhi.inverse import Fit, Option
from phonology.sandhi.lattice import CHUNK, Arc, Bias, Lattice, Route, State
from phonology.sandhi.rules import Mark
from phonology.sandhi.vocabulary import Candidate, Vocabulary

_WORD_FINALS = frozenset(
    {"a", "A", "i", "I", "u", "e", "O", "m", "t", "n", "an", "in", "aH", "AH", "iH", "uH", "eH", "EH", "oH"}
)
_STEM_FINALS = frozenset({"a", "A", "i", "I", "u"})
_SHORTEST_BODY = 2
_DOUBT = 1.0  # unknown words are tried where they might come this close to the best known reading


def search(
    text: str, vocabulary: Vocabulary, bias: Bias | None = None, starts: Collection[int] = (), thorough: bool = False
) -> Lattice:
    """`starts` are places where an unknown word must be tried; `thorough` tries them in every chunk."""
    lattice = Lattice(text, vocabulary, bias)
    unknown = _UnknownWords(lattice, starts)
    if bias or thorough:
        doubtful = {start for start, _ in lattice.chunks}
    else:
        unknown.fill(set())
        best = next(lattice.paths(), None)
        doubtful = unknown.doubtful_chunks(best) if best else {start for start, _ in lattice.chunks}
    if doubtful:
        unknown.fill(doubtful)
    return lattice


def exhaustive_lattice(text: str, vocabulary: Vocabulary) -> Lattice:
    """Every split that the lexicon and the rules allow, and no other."""
    lattice = Lattice(text, vocabulary, exhaustive=True)
    lattice.begin()
    for start, end in lattice.chunks:
        for at in range(start, end + 1):
            lattice.expand(at, end, prune=False)
    return lattice


class _UnknownWords:
    """An unknown word costs by its letters, so only the best place so far to begin one need be remembered."""

    def __init__(self, lattice: Lattice, starts: Collection[int]) -> None:
        self._lattice, self._starts = lattice, starts
        self._lexicon, self._weights = lattice.vocabulary.lexicon, lattice.vocabulary.weights
        self._rarity = [0.0, *accumulate(self._lexicon.letter_costs(lattice.standard))]

    def fill(self, doubtful: set[int]) -> None:
        lattice = self._lattice
        lattice.begin()
        for start, end in lattice.chunks:
            if start in doubtful:
                self._fill_doubtful(start, end)
            else:
                for at in range(start, end):
                    lattice.expand(at, end, prune=True)
            self._add_as_written(start, end)

    def _fill_doubtful(self, start: int, end: int) -> None:
        lattice = self._lattice
        fixed: list[State] = []
        best: tuple[float, State] | None = None
        for at in range(start, end):
            lattice.expand(at, end, prune=False)
            for state, arcs in lattice.arrivals.get(at - _SHORTEST_BODY, {}).items():
                if state.at < start or state.hidden_a:
                    continue
                if state.at == start or state.at - len(state.lead) in self._starts:
                    fixed.append(state)
                else:
                    saving = arcs[0].total - self._letters_cost(start, state.at - len(state.lead))
                    best = (saving, state) if best is None or saving < best[0] else best
            for state in [*fixed, best[1]] if best else fixed:
                self._add_ending_at(state, at)

    def _add_ending_at(self, state: State, at: int) -> None:
        lattice = self._lattice
        body = state.lead + lattice.standard[state.at : at]
        for options in lattice.options(at):
            for final, by_mark in options.items():
                if final in _WORD_FINALS and Mark.PLAIN in by_mark and not lattice.knows(state, len(body), final):
                    rarity = self._rarity[at] - self._rarity[state.at] + 2 * len(state.lead)
                    rarity += sum(self._lexicon.letter_costs(body[-2:] + final + BOUNDARY)[2:])
                    for compound in (False, True) if final in _STEM_FINALS else (False,):
                        lattice.add(self._word(body + final, compound, rarity), state, at, by_mark[Mark.PLAIN])

    def _add_as_written(self, start: int, end: int) -> None:
        """The whole chunk as one word, whatever it ends in, so that the text always has a reading."""
        lattice = self._lattice
        following = CHUNK.search(lattice.text, end)
        gap = lattice.text[end : following.start()] if following else ""
        lead = "a" if "'" in gap else ""
        option = Option("", Mark.PLAIN, "", gap, lead, "", len(gap), False, None, Fit.USUAL)
        for state in list(lattice.arrivals.get(start, ())):
            word = self._word(state.lead + lattice.standard[start:end], False, self._rarity[end] - self._rarity[start])
            lattice.add(word, state, end, [option])

    def _word(self, form: str, compound: bool, rarity: float) -> Candidate:
        evidence = [
            ("unknown stem" if compound else "unknown word", 1.0),
            ("unknown: rarity of its letters", rarity),
            ("unknown: length", len(form)),
        ]
        cost = self._weights.cost(evidence)
        return Candidate(form, compound, (cost, cost), unknown=evidence)

    def _letters_cost(self, start: int, end: int) -> float:
        values, start = self._weights.values, max(start, 0)
        rarity = self._rarity[end] - self._rarity[start]
        return values["unknown: rarity of its letters"] * rarity + values["unknown: length"] * (end - start)

    def doubtful_chunks(self, path: Route) -> set[int]:
        """The starts of the chunks in which some run of words costs about as much as an unknown word would."""
        starts = [start for start, _ in self._lattice.chunks]
        threshold = min(self._weights.values["unknown word"], self._weights.values["unknown stem"]) - _DOUBT
        doubtful, excess, chunk = set(), 0.0, -1
        before: Arc | None = None
        for arc in path.arcs:
            assert arc.option
            its_chunk = starts[bisect_right(starts, arc.visit.state.at) - 1]
            cost = arc.total - (before.total if before else 0)
            letters = self._letters_cost(arc.visit.state.at, arc.at + len(arc.option.written))
            excess = cost - letters + (max(excess, 0) if its_chunk == chunk else 0)
            if excess > threshold or arc.visit.word.unknown:
                doubtful.add(its_chunk)
            before, chunk = arc, its_chunk
        return doubtful
