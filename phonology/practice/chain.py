"""The cheapest way to pass a recording's frames through a text's phones (the Viterbi algorithm).

Each phone is a gap and then its parts. A gap takes silence and sound that is no part of the text,
and a way from gap to gap leaves phones out. A row of states, one for each syllable, may lead back
to an earlier gap, and in another row the path may end early. Staying in a state is free, so
nothing here knows or prefers any length. Costs are natural logarithms of odds.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from phonology.practice.hearing.classes import COLUMN_COUNT, COLUMNS, CONSONANT_CLASSES, SILENT, VOWEL_CLASSES, near
from phonology.practice.phones import Junction, Phone
from phonology.practice.recording import Flags, Floats, Indices

GAP, GOING_BACK = -1, -2  # part numbers of the states that are no sound of the text
Kind = Junction | tuple[str, int]  # of state: a gap, or some classes of sound and a part of them

# The cost of one frame that is heard as something else.
_NEAR_SOUND = 1.5  # e as i, or m as n
_OTHER_SOUND = 3.0  # a vowel as any other vowel, or a consonant as any other consonant
_OTHER_PART = 3.0  # a sound's start as its end
# Voice in a gap. Were it as cheap inside a phrase, a text's first sounds would be picked out of any talk before it.
_STRAY = {Junction.PHRASE: 2.3, Junction.WORD: 2.7, Junction.NONE: 3.0}
_HELD_NOTE = 0.35  # of that, for a vowel's middle; if dearer, any long note would lure a vowel of the text to it
_SILENCE = {Junction.PHRASE: 0.0, Junction.WORD: 0.05, Junction.NONE: 0.2}
# The cost of one step.
_INTO_GAP = {Junction.PHRASE: 0.0, Junction.WORD: 8.0, Junction.NONE: 13.0}
_SWALLOWED = 8.0  # a consonant that is not heard
_LEFT_OUT = 5.0  # each phone that is passed by way of the gaps
_PHRASE_LEFT_OUT = 25.0
_GIVING_UP = 32.0  # however much of the text remains
_TURNING_BACK, _STEPPING_BACK = 15.0, 0.3
_LIBERTY = 2.0  # an optional phone that is said
_PIECE = 400  # frames whose costs are held at once


class Path(NamedTuple):
    """For each frame."""

    phones: Indices  # a gap belongs to the phone after it
    parts: Indices


class Chain:
    def __init__(self, phones: Sequence[Phone], may_go_back: bool = False) -> None:
        states = [(at, part) for at, phone in enumerate(phones) for part in range(GAP, len(COLUMNS[phone.classes[0]]))]
        states.append((len(phones), GAP))
        self._last = len(states) - 1
        gaps = [state for state, (_, part) in enumerate(states) if part == GAP]
        steps = list(_ways(phones, gaps))
        junctions = [*(phone.junction for phone in phones), Junction.PHRASE]
        kinds: list[Kind] = [junctions[at] if part == GAP else (phones[at].classes, part) for at, part in states]
        openings = [at for at, phone in enumerate(phones) if not at or phone.syllable != phones[at - 1].syllable]
        self._early_ends = np.arange(len(states), len(states) + len(openings) - 1)
        steps += [(gaps[at], end, _GIVING_UP) for at, end in zip(openings[1:], self._early_ends.tolist(), strict=True)]
        states += [(at, GAP) for at in openings[1:]]
        kinds += [Junction.PHRASE] * len(self._early_ends)
        if may_go_back:
            steps += _ways_back([gaps[at] for at in (*openings, len(phones))], len(states))
            states += [(at, GOING_BACK) for at in openings]
            kinds += [Junction.WORD] * len(openings)
        self._phones, self._parts = np.array(states).T
        # Many states sound alike, so each frame's costs are worked out for the kinds of state alone.
        self._kinds = list(dict.fromkeys(kinds))
        self._kind_of = np.array([self._kinds.index(kind) for kind in kinds])
        ways: list[list[tuple[int, float]]] = [[(state, 0.0)] for state in range(len(states))]
        for source, target, cost in steps:
            ways[target].append((source, cost))
        widest = max(map(len, ways))
        table = np.array([way + [(0, np.inf)] * (widest - len(way)) for way in ways]).T
        self._sources = np.ascontiguousarray(table[0], np.intp)
        self._tolls = np.ascontiguousarray(table[1], np.float32)

    def best_path(self, likelihoods: Floats) -> Path:
        """`likelihoods` is what `hear` gives. To save memory, each piece's totals are worked out twice."""
        costs = state_costs(likelihoods, self._kinds)
        pieces = [costs[start : start + _PIECE] for start in range(0, len(costs), _PIECE)]
        openings = [np.where(np.arange(len(self._parts)), np.inf, 0).astype(np.float32)]
        for piece in pieces:
            totals = self._totals(openings[-1], piece)
            openings.append(totals[-1].copy())
        # The path ends in the last gap, or on its way into it; or where the reciter gave up.
        state = self._source(totals[-1], self._last)
        toll = self._tolls[:, self._last][self._sources[:, self._last] == state].min()
        if len(self._early_ends) and totals[-1, self._early_ends].min() < totals[-1, state] + toll:
            state = int(self._early_ends[totals[-1, self._early_ends].argmin()])
        states = []
        for number in reversed(range(len(pieces))):
            totals = totals if number == len(pieces) - 1 else self._totals(openings[number], pieces[number])
            for earlier in totals[-2::-1]:
                states.append(state)
                state = self._source(earlier, state)
        return Path(self._phones[states[::-1]], self._parts[states[::-1]])

    def _source(self, totals: Floats, state: int) -> int:
        sources = self._sources[:, state]
        return int(sources[(totals[sources] + self._tolls[:, state]).argmin()])

    def _totals(self, opening: Floats, costs: Floats) -> Floats:
        """The least cost of being in each state: before the first of these frames, and after each."""
        totals = np.vstack([opening, costs[:, self._kind_of]])
        for before, now in pairwise(totals):
            arriving = before.take(self._sources)
            arriving += self._tolls
            now += arriving.min(axis=0)
        return totals


def runs(flags: Flags) -> Iterator[tuple[int, int]]:
    """The start and stop of each run of true values.

    >>> list(runs(np.array([True, False, True, True])))
    [(0, 1), (2, 4)]
    """
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return zip(edges[::2], edges[1::2], strict=True)


def state_costs(likelihoods: Floats, kinds: Sequence[Kind]) -> Floats:
    """Frame × kind of state."""
    shares = np.zeros((COLUMN_COUNT, len(kinds)), np.float32)
    for kind, description in enumerate(kinds):
        if isinstance(description, Junction):
            shares[:, kind] = np.exp(-_STRAY[description])
            shares[[COLUMNS[name][1] for name in VOWEL_CLASSES], kind] = np.exp(-_STRAY[description] * _HELD_NOTE)
            shares[SILENT, kind] = np.exp(-_SILENCE[description])
            continue
        classes, part = description
        is_vowel = classes[0] in VOWEL_CLASSES
        for name in VOWEL_CLASSES if is_vowel else CONSONANT_CLASSES:
            cost = 0 if name in classes else _NEAR_SOUND if name in near(classes) else _OTHER_SOUND
            shares[COLUMNS[name], kind] = np.exp(-cost - _OTHER_PART)
            shares[COLUMNS[name][part], kind] = np.exp(-cost)
        shares[SILENT, kind] = 0 if is_vowel else np.exp(-_OTHER_SOUND)
    return np.asarray(-np.log(likelihoods @ shares + 1e-4), np.float32)


def _ways(phones: Sequence[Phone], gaps: Sequence[int]) -> Iterator[tuple[int, int, float]]:
    """Each step from one state to another, with its cost. `gaps` holds each phone's gap, and the one after all."""
    phrase_start = 0
    for at, phone in enumerate([*phones, None]):
        gap, junction = gaps[at], phone.junction if phone else Junction.PHRASE
        liberty = _LIBERTY if phone and phone.is_optional else 0.0
        if phone:
            yield gap, gap + 1, liberty
            yield from ((state, state + 1, 0.0) for state in range(gap + 1, gaps[at + 1] - 1))
        if at:
            yield gaps[at - 1], gap, 0.0 if phones[at - 1].is_optional else _LEFT_OUT
        if at and junction is Junction.PHRASE:
            yield gaps[phrase_start], gap, _PHRASE_LEFT_OUT
            phrase_start = at
        # From the end of an earlier phone, over any optional ones and at most one consonant.
        toll = 0.0
        for earlier in range(at - 1, max(at - 4, -1), -1):
            yield gaps[earlier + 1] - 1, gap, toll + _INTO_GAP[junction]
            if phone:
                yield gaps[earlier + 1] - 1, gap + 1, toll + liberty
            if not phones[earlier].is_optional:
                if toll or phones[earlier].is_vowel:
                    break
                toll = _SWALLOWED


def _ways_back(gaps: Sequence[int], first: int) -> Iterator[tuple[int, int, float]]:
    """`gaps` holds the gap before each syllable, and the one after all. The states that lead back begin at `first`."""
    for syllable, (before, after) in enumerate(pairwise(gaps)):
        yield after, first + syllable, _TURNING_BACK
        yield first + syllable, before, 0.0
        if syllable:
            yield first + syllable, first + syllable - 1, _STEPPING_BACK
