"""The lattice of all splits of a text, found by walking the lexicon and undoing sandhi at each word's end.

A state is a place in the text together with the next word's first sound, where sandhi has hidden it. Each state
is expanded once, so the time grows linearly with the text.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count
from math import inf
from operator import itemgetter
from typing import NamedTuple

from phonology.lexicon import in_pausa, standardise
from phonology.sandhi.inverse import GAPS, IRREGULAR, Option, Options, options_at
from phonology.sandhi.vocabulary import Candidate, Vocabulary
from phonology.sandhi.word_options import word_options

CHUNK = re.compile(f"[^{re.escape(GAPS)}]+")
_LONGEST_FORM = 48  # letters; no form in the lexicon is longer
_BEAM = 13.0  # a state this much dearer than one that has read further is not expanded
_BEAM_REACH = 10  # how many letters further the rival state may have read
_CHEAPEST_WORD = 4.0  # with less than this left of the beam, no word is worth looking up
_ARRIVALS, _ARRIVAL_BEAM = 6, 9.0  # the ways into a state that are kept, and how much dearer than the best


class State(NamedTuple):
    at: int
    lead: str = ""
    hidden_a: bool | None = None

    @property
    def start(self) -> int:
        """Where the word begins. A hidden sound is stood for by a letter before the state: a merged vowel, a ch."""
        return max(self.at - len(self.lead), 0)


@dataclass(slots=True, eq=False)
class Visit:
    """A word at one place in the text."""

    word: Candidate
    state: State
    extra: float  # the reward for a chosen word
    totals: list[float]  # for each way into its state, the cost of the best reading up to and including it


class Arc(NamedTuple):
    """A word with the junction after it."""

    total: float
    visit: Visit
    option: Option | None  # None only before the first word
    at: int  # where the junction begins


class Route(NamedTuple):
    cost: float
    arcs: tuple[Arc, ...]


Bias = Callable[[Candidate, State], float]


class Lattice:
    """`text` has no gap at its end. `exhaustive` keeps every regular junction, and no irregular one."""

    def __init__(self, text: str, vocabulary: Vocabulary, bias: Bias | None = None, exhaustive: bool = False) -> None:
        self.text, self.vocabulary = text, vocabulary
        self.standard = standardise(text)
        self.spaced = " " in text.lstrip()
        self.chunks = [match.span() for match in CHUNK.finditer(text)]
        self.arrivals: dict[int, dict[State, list[Arc]]] = {}
        self._bias, self._exhaustive = bias, exhaustive
        self._options: dict[int, list[Options]] = {}
        self._word_options = word_options(self.standard)
        self._bodies: dict[tuple[int, str], dict[int, frozenset[str]]] = {}
        self._cheapest: list[float] = []

    def begin(self) -> None:
        first = self.chunks[0][0]
        state = State(first, "a" if "'" in self.text[:first] else "")
        self.arrivals = {first: {state: [Arc(0.0, Visit(self.vocabulary.edge, state, 0.0, []), None, 0)]}}
        self._cheapest = [inf] * (len(self.text) + 2)

    def forget_from(self, start: int) -> None:
        """Drops the words of the chunk that begins here, and of all later chunks."""
        for at in [at for at in self.arrivals if at >= start]:
            earlier = {
                state: kept
                for state, arcs in self.arrivals[at].items()
                if (kept := [arc for arc in arcs if arc.visit.state.at < start or arc.option is None])
            }
            self.arrivals[at] = earlier
            self._cheapest[at] = min(
                (arc.total for arcs in earlier.values() for arc in arcs if arc.option), default=inf
            )

    def expand(self, at: int, chunk_end: int, prune: bool) -> None:
        """Adds every known word that begins at this place."""
        states = self.arrivals.get(at)
        if not states:
            return
        limit = min(self._cheapest[at : at + _BEAM_REACH]) + _BEAM if prune else inf
        # A word of one hidden vowel (the a- of cākāma) ends where it begins, so the state with no lead comes last.
        for state in [*(state for state in states if state.lead), State(at)]:
            if arcs := states.get(state):
                arcs.sort(key=itemgetter(0))
                if not (self._exhaustive or self._bias):
                    arcs[:] = [arc for arc in arcs[:_ARRIVALS] if arc[0] <= arcs[0][0] + _ARRIVAL_BEAM]
                if arcs[0].total <= limit:
                    self._expand(state, chunk_end, arcs[0].total if prune else -inf)

    def _expand(self, state: State, chunk_end: int, spent: float) -> None:
        """Long words come first, since they set the bar for the short ones. `spent` is the cost of getting here."""
        at, lead, hidden_a = state
        rest = lead + self.standard[at : min(chunk_end, at + _LONGEST_FORM)]
        if (at, lead) not in self._bodies:
            self._bodies[at, lead] = self.vocabulary.lexicon.bodies(rest)
        for length, finals in reversed(self._bodies[at, lead].items()):
            junction = at - len(lead) + length
            if junction < at and len(lead) > 1:  # the rule that gave this lead needs the word to have all of it
                continue
            allowance = min(self._cheapest[junction + 1 : junction + _BEAM_REACH]) + _BEAM - spent
            if allowance < _CHEAPEST_WORD:
                continue
            for options in self.options(junction) if junction >= at else options_at(lead + self.text[at:][:12], 0):
                for final, by_mark in options.items():
                    if final not in finals:
                        continue
                    for word in self.vocabulary.candidates(rest[:length] + final):
                        if min(word.costs) > allowance:
                            continue
                        fitting = [option for mark in word.marks for option in by_mark.get(mark, ())]
                        if junction < at:  # one vowel cannot merge on both sides
                            fitting = [option for option in fitting if not option.merged]
                        if fitting and (hidden_a is None or hidden_a in word.hidden_a):
                            self.add(word, state, junction, fitting)

    def options(self, at: int) -> list[Options]:
        if at not in self._options:
            self._options[at] = options_at(self.text, at)
            if at in self._word_options:
                self._options[at].append(self._word_options[at])
        return self._options[at]

    def knows(self, state: State, length: int, final: str) -> bool:
        return final in self._bodies.get((state.at, state.lead), {}).get(length, ())

    def add(self, word: Candidate, state: State, junction: int, options: list[Option]) -> None:
        link_cost, junction_cost = self.vocabulary.link_cost, self.vocabulary.weights.junction_cost
        extra = self._bias(word, state) if self._bias else 0.0
        totals = [arc[0] + link_cost(arc[1].word, word) for arc in self.arrivals[state.at][state]]
        total = extra + min(totals)
        if total == inf:
            return
        visit = Visit(word, state, extra, totals)
        for option in options:
            if self._exhaustive and option.fit in IRREGULAR:
                continue
            if option.only_after and (word.unknown or not option.allows(word.form, word.compound)):
                continue
            arc = Arc(total + junction_cost(option, word.compound, self.spaced), visit, option, junction)
            after = junction + option.width
            self.arrivals.setdefault(after, {}).setdefault(State(after, option.lead, option.hidden_a), []).append(arc)
            if arc[0] < self._cheapest[after]:
                self._cheapest[after] = arc[0]

    def ways_into(self, visit: Visit) -> list[Arc]:
        return self.arrivals[visit.state.at][visit.state]

    def last_arcs(self) -> list[Arc]:
        end = len(self.text)
        return self.arrivals.get(end, {}).get(State(end), [])

    def paths(self) -> Iterator[Route]:
        """The readings from the cheapest up, no two with the same forms in the same roles.

        Every arc knows the best way to itself, so a reading is finished by following those ways back, and the
        turnings not taken wait in a heap.
        """
        link_cost, edge, ticket = self.vocabulary.link_cost, self.vocabulary.edge, count()
        heap: list[tuple[float, int, Arc, _Tail | None]] = []
        for arc in self.last_arcs():
            heappush(heap, (arc.total + link_cost(arc.visit.word, edge), next(ticket), arc, None))
        endings: dict[tuple[str, bool, int], int] = {}  # numbers each distinct run of forms that ends the text
        visited: set[tuple[Visit, int]] = set()
        while heap:
            cost, _, arc, tail = heappop(heap)
            while True:
                visit = arc.visit
                key = in_pausa(visit.word.form), visit.word.compound, tail.ending if tail else -1
                ending = endings.setdefault(key, len(endings))
                if (visit, ending) in visited:
                    break
                visited.add((visit, ending))
                if arc.option is None:
                    yield Route(cost, tuple(_unroll(tail)))
                    break
                tail = _Tail(arc, tail, ending)
                ways, detours = self.ways_into(visit), visit.totals
                best = min(detours)
                arc = ways[detours.index(best)]
                # A word of one hidden vowel can add a way after this visit was made, and that way has no total.
                for detour, way in zip(detours, ways, strict=False):
                    if way is not arc and detour < inf:
                        heappush(heap, (cost + detour - best, next(ticket), way, tail))


class _Tail(NamedTuple):
    arc: Arc
    rest: "_Tail | None"
    ending: int


def _unroll(tail: _Tail | None) -> Iterator[Arc]:
    while tail:
        yield tail.arc
        tail = tail.rest
