"""Lets a metre choose among the spellings. It settles most vowel lengths, which letters alone often get wrong.

Every metre of about the right length is first tried on an *outline* of the lattice, which keeps only what it costs
to make each syllable heavy or light. The best few are then tried on the lattice itself.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache, partial
from math import inf, log
from typing import NamedTuple

from phonology.metre import ANY_VEDIC, Family, Frequency, Metre, Target, catalogue, targets
from phonology.plain.habits import Token
from phonology.plain.lattice import LINE_END, OM, Arc, Lattice
from phonology.speech import EITHER, HEAVY, LIGHT

# All in nats. The metre package counts in bits, and these follow its costs.
_BIT = log(2)
_PROSE, _PROSE_SYLLABLE = 6.0, 0.68
_WRONG_WEIGHT, _WRONG_COUNT = 10.0, 7.0
_LIGHT_FINAL, _HEAVY_FINAL = 1.0, 1.0  # at a pāda's end, where either will do but the metre has the other
_LINE_INSIDE_PADA = 4.0
_RESTING_FOOT = 1.0  # a song's line may leave all or part of its last foot to a rest
_BEAM = 10.0
_PINNED = 15.0  # in favour of a metre that the user has named
_CLOSE = 5.0  # on the outline, a metre this near to the best is tried on the lattice too
_MOST_TRIED = 3
_MOST_MISCOUNTED = 2  # syllables
_SHORTEST_PADA = 8

Place = tuple[int, int, int]  # in a metre: the step, its shape, and the syllables of that shape that are filled
_FIRST_PLACE = (0, 0, 0)


class Fitted(NamedTuple):
    """The spellings that keep a metre, or nearly, and by how much the best of them beats prose."""

    saving: float
    lattice: Lattice


class _Walk:
    """The ways through one metre, syllable by syllable. `miscount` is +1 to allow extra syllables, -1 missing ones."""

    def __init__(self, target: Target, miscount: int) -> None:
        self._target, self._miscount = target, miscount

    def can_stop(self, place: Place) -> bool:
        return self._target.is_open or place[0] == len(self._target.steps)

    def moves(self, place: Place, weights: str) -> tuple[tuple[Place, float], ...]:
        """Where these weights can lead, and at what cost, less what prose would pay for them."""
        reached = {place: 0.0}
        for weight in weights:
            before, reached = reached, {}
            in_prose = 0.0 if weight == LINE_END else _PROSE_SYLLABLE
            for start, spent in before.items():
                for end, cost in self._line_end(start) if weight == LINE_END else self._syllable(start, weight):
                    reached[end] = min(reached.get(end, inf), spent + cost - in_prose)
        return tuple(sorted(reached.items(), key=lambda move: move[1]))

    def _line_end(self, place: Place) -> Iterator[tuple[Place, float]]:
        step, _, filled = place
        is_between_padas = not filled and (not step or self._target.steps[step - 1].ends_pada)
        yield place, 0.0 if is_between_padas else _LINE_INSIDE_PADA
        steps = self._target.steps
        if self._target.metre.family is Family.SONG and step < len(steps) and steps[step].ends_pada:
            yield (step + 1, 0, 0), _RESTING_FOOT

    def _syllable(self, place: Place, weight: str) -> Iterator[tuple[Place, float]]:
        if weight == OM:
            yield place, _PROSE_SYLLABLE
        for after, cost in self._filled(place, HEAVY if weight == OM else weight):
            yield after, cost
            if self._miscount < 0:
                yield from ((later, cost + more + _WRONG_COUNT) for later, more in self._filled(after, EITHER))
        if self._miscount > 0:
            yield place, _WRONG_COUNT

    def _filled(self, place: Place, weight: str) -> Iterator[tuple[Place, float]]:
        step, number, filled = place
        if step == len(self._target.steps):
            return
        shapes = self._target.steps[step].part.shapes
        for chosen in (number,) if filled else range(len(shapes)):
            shape = shapes[chosen]
            # A shape is paid for a syllable at a time, so that ways in different shapes compare fairly.
            cost = shape.bits * _BIT / len(shape.pattern)
            if EITHER not in (weight, shape.pattern[filled]) and weight != shape.pattern[filled]:
                is_free = shape.template[filled] == EITHER
                cost += _WRONG_WEIGHT if not is_free else _LIGHT_FINAL if weight == LIGHT else _HEAVY_FINAL
            yield (step + 1, 0, 0) if filled + 1 == len(shape.pattern) else (step, chosen, filled + 1), cost


_walk = lru_cache(maxsize=512)(_Walk)
_moves = lru_cache(maxsize=12_000)(_Walk.moves)


def _held_to(lattice: Lattice, target: Target, syllables: int, least_saving: float) -> Fitted | None:
    """The lattice with a node for each pair of a node of its own and a place in the metre."""
    walk = _walk(target, (syllables > target.longest) - (syllables < target.shortest and not target.is_open))
    moves, ahead, new = partial(_moves, walk), lattice.costs_to_the_end, tuple.__new__
    allowed = lattice.cost + _PROSE - target.bits * _BIT  # what a spelling may cost and still match prose
    most_gain = _PROSE_SYLLABLE * syllables / lattice.arcs[-1].token.end  # for each place that is still to come
    ways: dict[int, dict[Place, list[float]]] = {0: {_FIRST_PLACE: [0.0, 0]}}
    bars = [allowed - least_saving + most_gain * left for left in range(lattice.arcs[-1].token.end, -1, -1)]
    arcs, size = [], 1
    for source, node, cost, token, weights in lattice.arcs:
        if source not in ways:
            continue
        start, end, so_far = token[0], token[1], ways.setdefault(node, {})
        for place, (spent, number) in ways[source].items():
            if spent + ahead[source] > bars[start]:
                continue
            for after, extra in moves(place, weights):
                total = spent + cost + extra
                if (promise := total + ahead[node]) > bars[end]:
                    break
                if promise + _BEAM < bars[end]:
                    bars[end] = promise + _BEAM
                if (way := so_far.get(after)) is None:
                    way = so_far[after] = [total, size]
                    size += 1
                elif total < way[0]:
                    way[0] = total
                arcs.append(new(Arc, (number, way[1], cost + extra, token, weights)))
    stops = [way for place, way in ways.get(lattice.last, {}).items() if walk.can_stop(place)]
    if not stops or (saving := allowed - min(stops)[0]) <= least_saving:
        return None
    nothing = Token(len(bars) - 1, len(bars) - 1, "", 0.0)
    arcs += [Arc(int(number), size, 0.0, nothing, "") for _, number in stops]
    return Fitted(saving, Lattice(arcs, size + 1, size))


def outline(lattice: Lattice) -> list[dict[str, float]]:
    """For each syllable of the best spelling, and each line's end: the least that each weight would cost there."""
    columns: list[dict[str, float]] = []
    for arc in lattice.best:
        columns += [{weight: 0.0} for weight in arc.weights]
    reached = {0: 0}  # the column at each node, by the way of least margin
    least = {0: 0.0}
    for margin, (source, node, _, _, weights) in lattice.margins():
        if source not in reached:
            continue
        for column, weight in zip(columns[reached[source] : reached[source] + len(weights)], weights, strict=False):
            if weight not in (LINE_END, OM) and LINE_END not in column and margin < column.get(weight, inf):
                column[weight] = margin
        if margin < least.get(node, inf):
            reached[node], least[node] = reached[source] + len(weights), margin
    return columns


def _as_lattice(columns: Sequence[dict[str, float]]) -> Lattice:
    arcs = [
        Arc(at, at + 1, cost, Token(at, at + 1, "", 0.0), weight)
        for at, column in enumerate(columns)
        for weight, cost in column.items()
    ]
    return Lattice(arcs, len(columns) + 1, len(columns))


def count_syllables(columns: Sequence[dict[str, float]]) -> int:
    return sum(LINE_END not in column and OM not in column for column in columns)


@cache
def _known_targets() -> list[Target]:
    """The likeliest first. A metre that no poet has used would only bend the spelling."""
    used = [metre for metre in catalogue() if metre.frequency is not Frequency.THEORETICAL]
    used = [metre for metre in used if not metre.mixture and metre.id != ANY_VEDIC]
    found = [target for metre in used for target in targets(metre)]
    # The catalogue gives a song two lines of four feet. Its verse is as often four of them, or two lines of eight.
    songs = [targets(metre)[0] for metre in used if metre.family is Family.SONG]
    found += [Target(song.metre, song.steps * 2, song.bits, is_whole=True) for song in songs]
    return sorted((target for target in found if target.is_whole or _is_familiar(target)), key=lambda one: one.bits)


def _is_familiar(target: Target) -> bool:
    return target.metre.frequency is not Frequency.RARE


def of_about_the_length(syllables: int, pinned: Metre | None) -> list[Target]:
    """The targets that are worth trying on so many syllables, the likeliest first."""
    if syllables < _SHORTEST_PADA and not pinned:
        return []
    known = targets(pinned) if pinned else _known_targets()
    return [target for target in known if target.misfit(syllables) <= (_MOST_MISCOUNTED if target.is_whole else 0)]


def shortlist(
    columns: Sequence[dict[str, float]], candidates: Iterable[Target], least_saving: float
) -> list[tuple[float, Target]]:
    """Those of the candidates that fit an outline best, each with its saving."""
    syllables, lattice = count_syllables(columns), _as_lattice(columns)
    found: list[tuple[float, Target]] = []
    for target in candidates:
        if target.is_open and found and found[0][0] > _CLOSE and not found[0][1].is_open:
            continue  # whole pādas fit well, so the text need not be one that stops in mid-pāda
        if fitted := _held_to(lattice, target, syllables, least_saving):
            found.append((fitted.saving, target))
            found.sort(key=lambda pair: -pair[0])
            least_saving = max(least_saving, fitted.saving - _CLOSE)
    return [pair for pair in found[:_MOST_TRIED] if pair[0] >= found[0][0] - _CLOSE]


def in_metre(lattice: Lattice, pinned: Metre | None = None) -> Lattice:
    """The spellings in the metre that fits best; or all of them, if prose fits better."""
    columns = outline(lattice)
    best = Fitted(-_PINNED if pinned else 0.0, lattice)
    syllables = count_syllables(columns)
    for promise, target in shortlist(columns, of_about_the_length(syllables, pinned), best.saving - _CLOSE):
        if promise > best.saving or best.lattice is lattice:
            best = _held_to(lattice, target, syllables, best.saving) or best
    return best.lattice
