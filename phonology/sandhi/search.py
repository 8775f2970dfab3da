"""Fills the lattice: with known words first, then with unknown ones where the known fit badly.

Any run of letters could be a word that the lexicon lacks, so trying unknown words everywhere is slow. The search
therefore has two passes over the chunks, which are the runs of letters between spaces, hyphens and avagrahas:

1. Only known words are tried, and ways that fall far behind are pruned. Each chunk is also offered whole as one
   unknown word, so that there is always a reading.
2. If the best reading spends about as much on part of a chunk as an unknown word would cost, the chunk is doubtful.
   The lattice is then filled again from there on, and in the doubtful chunks unknown words may begin and end anywhere.

An unknown word costs a fixed amount, plus an amount for each letter that grows with the letter's rarity after the
two before it. Costs are in nats, and lower is likelier.
"""

from bisect import bisect_right
from collections.abc import Collection
from itertools import accumulate

from phonology.lexicon import BOUNDARY
from phonology.sandhi.inverse import Option
from phonology.sandhi.lattice import CHUNK, Arc, Bias, Lattice, Route, State
from phonology.sandhi.rules import Mark
from phonology.sandhi.vocabulary import Candidate, Vocabulary

# An unknown word must end as Sanskrit words commonly do, and an unknown member of a compound in a vowel.
_WORD_FINALS = frozenset(
    {"a", "A", "i", "I", "u", "e", "O", "m", "t", "n", "an", "in", "aH", "AH", "iH", "uH", "eH", "EH", "oH"}
)
_STEM_FINALS = frozenset({"a", "A", "i", "I", "u"})
_SHORTEST_BODY = 2  # letters before the final; anything shorter would fill every hole in a reading
_HIDDEN_LETTER = 2  # the rarity of a first sound that sandhi hides, and that the letter model therefore never saw
_DOUBT = 1.0  # unknown words are tried where they might come this close to the best known reading


def search(
    text: str, vocabulary: Vocabulary, bias: Bias | None = None, starts: Collection[int] = (), thorough: bool = False
) -> Lattice:
    """The filled lattice of a text.

    `bias` adds a cost to words that a student chose or rejected. Pruning could drop a chosen word, so with a bias, as
    with `thorough`, every chunk counts as doubtful. `starts` are places where an unknown word must be tried.
    """
    lattice = Lattice(text, vocabulary, bias)
    lattice.begin()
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
    """Fills a lattice, adding words that the lexicon lacks to the chunks that need them."""

    def __init__(self, lattice: Lattice, starts: Collection[int]) -> None:
        self._lattice, self._starts = lattice, starts
        self._lexicon, self._weights = lattice.vocabulary.lexicon, lattice.vocabulary.weights
        # Running totals, so that the rarity of text[start:end] is one subtraction.
        self._rarity = [0.0, *accumulate(self._lexicon.letter_costs(lattice.standard))]

    def fill(self, doubtful: set[int]) -> None:
        """`doubtful` holds the starts of the chunks that may have unknown words inside. Those before them are kept."""
        lattice = self._lattice
        first = min(doubtful, default=lattice.chunks[0][0])
        lattice.forget_from(first)
        for start, end in lattice.chunks:
            if start < first:
                continue
            if start in doubtful:
                self._fill_doubtful(start, end)
            else:
                for at in range(start, end):
                    lattice.expand(at, end, prune=True)
            self._add_as_written(start, end)

    def _fill_doubtful(self, start: int, end: int) -> None:
        """Walks one chunk, and at each place ends the unknown words that are worth ending there.

        Trying every start for every end would take quadratic time. But an unknown word's cost is a sum over its
        letters, so of two starts the one that is cheaper for one end is cheaper for all later ends. Only that `best`
        start is kept, beside the `fixed` ones that are always tried: the chunk's own, and those of chosen words.
        """
        lattice = self._lattice
        fixed: list[State] = []
        best: tuple[float, State] | None = None
        for at in range(start, end):
            lattice.expand(at, end, prune=False)
            for state, arcs in lattice.arrivals.get(at - _SHORTEST_BODY, {}).items():
                if state.at < start or state.hidden_a or len(state.lead) > 1:
                    continue
                if state.at == start or state.at - len(state.lead) in self._starts:
                    fixed.append(state)
                else:
                    saving = arcs[0].total - self._letters_cost(start, state.at - len(state.lead))
                    best = (saving, state) if best is None or saving < best[0] else best
            for state in [*fixed, best[1]] if best else fixed:
                self._add_ending_at(state, at)

    def _add_ending_at(self, state: State, at: int) -> None:
        """Adds the unknown words whose body runs from `state` to `at`, one for each final that could stand there."""
        lattice = self._lattice
        body = state.lead + lattice.standard[state.at : at]
        for options in lattice.options(at):
            for final, by_mark in options.items():
                if final in _WORD_FINALS and Mark.PLAIN in by_mark and not lattice.knows(state, len(body), final):
                    rarity = self._rarity[at] - self._rarity[state.at] + _HIDDEN_LETTER * len(state.lead)
                    rarity += sum(self._lexicon.letter_costs(body[-2:] + final + BOUNDARY)[2:])
                    for compound in (False, True) if final in _STEM_FINALS else (False,):
                        lattice.add(self._word(body + final, compound, rarity), state, at, by_mark[Mark.PLAIN])

    def _add_as_written(self, start: int, end: int) -> None:
        """The whole chunk as one word, whatever it ends in, so that the text always has a reading."""
        lattice = self._lattice
        following = CHUNK.search(lattice.text, end)
        gap = lattice.text[end : following.start()] if following else ""
        lead = "a" if "'" in gap else ""
        option = Option.without_sandhi(gap=gap, lead=lead)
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
        """The starts of the chunks in which some run of words costs about as much as an unknown word would.

        `excess` is how much more the words of a run cost than their letters would inside an unknown word. The run is
        dropped whenever that falls below zero, so it is always the dearest run that ends at the present word.
        """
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
