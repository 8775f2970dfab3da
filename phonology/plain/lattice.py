"""The likely spellings of a typed text, as a graph: each way from its first node to its last is one spelling."""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from math import inf
from typing import NamedTuple

from phonology.plain.habits import LINE_ENDS, STRAY_SPACE, Token, tokens
from phonology.speech import EITHER, HEAVY, LIGHT
from phonology.text import AFTER_SOUNDS, CONSONANTS, LONG_VOWELS, SHORT_VOWELS, SPACE, VOWELS, letter_model

# In nats. A way is dropped when it falls this far behind the best to the same place in the text; an arc, when the
# best whole spelling that uses it is this far behind. The metre can make up for about as much.
_BEAM, _KEPT = 9.0, 9.0
_LONGEST_DETOUR = 60  # arcs
_MOST_WAYS = 16  # to one place

# A syllable's weight is known only when the next vowel comes. Until then its short vowel is waiting.
_NOT_WAITING, _OPEN, _AFTER_ONE_CONSONANT = range(3)

# Besides weights, an arc may carry these.
LINE_END = "/"
OM = "o"  # a heavy syllable of the verse, or said before it and outside its metre


class Arc(NamedTuple):
    source: int
    target: int
    cost: float
    token: Token
    weights: str  # of the syllables that this token settles, and then LINE_END if it ends a line


class Lattice:
    """Arcs come in order: all those into a node stand before any out of it. Node 0 is the first."""

    def __init__(self, arcs: Sequence[Arc], size: int, last: int) -> None:
        self.arcs, self.size, self.last = arcs, size, last

    @cached_property
    def _forward(self) -> tuple[list[float], dict[int, Arc]]:
        """For each node, the cost of the best way to it, and that way's last arc."""
        costs, via = [0.0] + [inf] * (self.size - 1), {}
        for arc in self.arcs:
            if (cost := costs[arc[0]] + arc[2]) < costs[arc[1]]:
                costs[arc[1]], via[arc[1]] = cost, arc
        return costs, via

    @cached_property
    def _backward(self) -> tuple[list[float], dict[int, Arc]]:
        costs, via = [inf] * self.size, {}
        costs[self.last] = 0.0
        for arc in reversed(self.arcs):
            if (cost := costs[arc[1]] + arc[2]) < costs[arc[0]]:
                costs[arc[0]], via[arc[0]] = cost, arc
        return costs, via

    @property
    def cost(self) -> float:
        return self._forward[0][self.last]

    @property
    def costs_to_the_end(self) -> list[float]:
        return self._backward[0]

    @cached_property
    def best(self) -> list[Arc]:
        via, node, way = self._forward[1], self.last, []
        while node:
            way.append(via[node])
            node = via[node].source
        return way[::-1]

    def margins(self) -> Iterator[tuple[float, Arc]]:
        """Each arc, with how much more than the best spelling the best one through it costs."""
        before, after, best = self._forward[0], self._backward[0], self.cost
        return ((before[arc[0]] + arc[2] + after[arc[1]] - best, arc) for arc in self.arcs)

    def detour(self, arc: Arc) -> list[Arc]:
        """The best way through the arc, from where it leaves the best way to where it joins it again.

        It is empty if that is too far, as in one syllable typed over and over, where two ways never meet.
        """
        way, into, out_of = [arc], self._forward[1], self._backward[1]
        while way[0].source not in self._best_nodes and len(way) <= _LONGEST_DETOUR:
            way.insert(0, into[way[0].source])
        while way[-1].target not in self._best_nodes and len(way) <= _LONGEST_DETOUR:
            way.append(out_of[way[-1].target])
        return way if len(way) <= _LONGEST_DETOUR else []

    @cached_property
    def _best_nodes(self) -> set[int]:
        return {0, *(arc.target for arc in self.best)}

    def pruned(self, margin: float) -> "Lattice":
        return Lattice([arc for behind, arc in self.margins() if behind <= margin], self.size, self.last)


@cache
def _weigh(waiting: int, letters: str, ends_line: bool) -> tuple[int, str]:
    """`speech.weights`, a token at a time: what is waiting after these letters, and the weights that they settle."""
    if letters == "oM":
        return _NOT_WAITING, LIGHT + OM if waiting else OM
    weights = ""
    for letter in letters:
        if waiting and letter in VOWELS:
            weights += LIGHT
        if letter in SHORT_VOWELS:
            waiting = _OPEN
        elif letter in LONG_VOWELS:
            waiting, weights = _NOT_WAITING, weights + HEAVY
        elif waiting == _OPEN and letter in CONSONANTS:
            waiting = _AFTER_ONE_CONSONANT
        elif waiting and (letter in CONSONANTS or letter in AFTER_SOUNDS):
            waiting, weights = _NOT_WAITING, weights + HEAVY
    if ends_line:  # whether a last consonant closes its syllable depends on a pause, which may or may not be made
        return _NOT_WAITING, weights + ("", LIGHT, EITHER)[waiting] + LINE_END
    return waiting, weights


def spellings_of(typed: str, is_exact: bool = False) -> Lattice:
    """By the typist's habits and the letter model. `typed` ends in a PAUSE.

    If it `is_exact` it is SLP1, and only its gaps are in doubt.
    """
    model = letter_model()
    # For each place, the ways to it: by the model's context and what is waiting, the node and its best cost.
    ways: list[dict[tuple[int, int], list[float]]] = [{} for _ in range(len(typed) + 1)]
    ways[0][model.start, _NOT_WAITING] = [0.0, 0]
    cheapest = [0.0] + [inf] * len(typed)
    arcs, size, new = [], 1, tuple.__new__  # much faster than Arc(), and this is the hot loop
    for at, options in enumerate(tokens(typed, is_exact)):
        ends_line, is_space = typed[at] in LINE_ENDS, typed[at] == SPACE
        encoded = [(token, token.end, token.letters, token.letters.encode(), token.cost) for token in options]
        for (context, waiting), (spent, node) in sorted(ways[at].items(), key=lambda way: way[1])[:_MOST_WAYS]:
            if spent > cheapest[at] + _BEAM:
                break
            for token, end, letters, codes, usual_cost in encoded:
                # After a long vowel, a space is far more often a word's end than a seam in a compound.
                typing_cost = STRAY_SPACE if is_space and not letters and waiting != _OPEN else usual_cost
                limit = cheapest[end] + _BEAM - spent
                if typing_cost > limit:
                    continue
                following, cost = model.read(context, codes)
                if (cost := cost + typing_cost) > limit:
                    continue
                still_waiting, weights = _weigh(waiting, letters, ends_line)
                total, key = spent + cost, (following if end < len(typed) else 0, still_waiting)
                if (way := ways[end].get(key)) is None:
                    way = ways[end][key] = [total, size]
                    size += 1
                elif total < way[0]:
                    way[0] = total
                if total < cheapest[end]:
                    cheapest[end] = total
                arcs.append(new(Arc, (node, way[1], cost, token, weights)))
    return Lattice(arcs, size, int(ways[-1][0, _NOT_WAITING][1])).pruned(_KEPT)
