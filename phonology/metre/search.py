"""Aligns a text with many metres at once, always extending the cheapest reading (A*)."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from heapq import heapify, heappop, heappush
from itertools import count
from operator import itemgetter
from typing import NamedTuple

from phonology.metre import costs
from phonology.metre.forms import Step, Target
from phonology.metre.model import Metre
from phonology.metre.parts import MOST_EXTRA, Option, Shape, beginning, faultless_option, options
from phonology.metre.profile import NEW_LINE, Outline
from phonology.metre.shortlist import Candidate


class Piece(NamedTuple):
    """Syllables `start` to `end` of the text, read as one part of the metre."""

    step: Step
    start: int
    end: int
    shape: Shape
    slips: int
    is_begun: bool = False  # the text stops inside it


class Fit(NamedTuple):
    """A text read in one metre."""

    target: Target
    bits: float
    pieces: tuple[Piece, ...]
    slips: int = 0

    @property
    def metre(self) -> Metre:
        return self.target.metre


_OVERESTIMATE = 1.5  # bits by which the least total of an unfinished reading may be too high
_Trail = tuple[Option, ...]
# The least total, a tie-breaker, the target, the syllables read, the bits, whether there is a slip, and the trail.
_Node = tuple[float, int, Target, int, float, bool, _Trail]


def _fit(target: Target, bits: float, trail: _Trail) -> Fit:
    pieces, start = [], 0
    for step, option in zip(target.steps, trail, strict=False):
        pieces.append(Piece(step, start, start + option.length, option.shape, option.slips, option.is_begun))
        start += option.length
    return Fit(target, bits, tuple(pieces), sum(option.slips for option in trail))


def _layout_bits(profile: Outline, step: Step, start: int, end: int) -> float:
    """For lines that end inside a pāda, and pādas that end inside a word."""
    if not step.ends_pada:
        return costs.LINE_INSIDE_PADA * profile.gaps.count(NEW_LINE, start + 1, min(end + 1, profile.size))
    cut = 0.0 if end == profile.size else (costs.HALF_END if step.ends_half else costs.PADA_END)[profile.gaps[end]]
    return cut + costs.LINE_INSIDE_PADA * profile.gaps.count(NEW_LINE, start + 1, end)


def _moves(profile: Outline, target: Target, step: Step, start: int) -> Sequence[Option]:
    """The cheapest first."""
    weights = profile.weights_so_far if target.is_open else profile.weights
    part = step.part
    moves = options(part, weights[start : start + part.longest + MOST_EXTRA])
    if target.is_open and profile.size - start < part.longest and (begun := beginning(part, weights[start:])):
        return sorted((*moves, begun), key=lambda option: option.bits)
    return moves


def _extend(
    profile: Outline, target: Target, index: int, start: int, bits: float, limit: float, exact: bool
) -> Iterator[tuple[float, int, float, Option]]:
    """Each way to read one more part within the limit: its least total, where it ends, and the bits so far."""
    size, step = profile.size, target.steps[index]
    is_last = index + 1 == len(target.steps)
    choices = 0.0 if profile.has_lacuna else target.rests[index + 1].choices
    for option in _moves(profile, target, step, start):
        own_bits, length, slips, _, is_begun = option
        spent, end = bits + own_bits, start + length
        if spent + choices > limit:
            return
        if exact and slips:
            continue
        if is_last if end < size else target.is_open and step.ends_pada and not is_begun:
            continue  # text is left over; or it stops with a pāda, which is for a closed target to read
        ahead = target.bits_ahead(index + 1, profile, end)
        if spent + ahead <= limit:
            spent += target.slip_surcharge * slips + _layout_bits(profile, step, start, end)
            if spent + ahead <= limit:
                yield spent + ahead, end, spent, option


@lru_cache(maxsize=1024)
def _plain_pieces(target: Target, groups: tuple[str, ...]) -> tuple[float, tuple[Piece, ...]]:
    """Faultless verses in one metre differ little in their weights, so this is seldom worked out anew."""
    bits, start, pieces = target.bits, 0, []
    for step, weights in zip(target.steps, groups, strict=True):
        option = faultless_option(step.part, weights)
        pieces.append(Piece(step, start, start + option.length, option.shape, 0))
        bits, start = bits + option.bits, start + option.length
    return bits, tuple(pieces)


def plain_fit(profile: Outline, target: Target) -> Fit | None:
    """The fit of a text that keeps the target's rules with no licence inside a pāda, found without searching."""
    weights = profile.plain_weights
    match = target.expression.fullmatch(weights) if target.shortest <= len(weights) <= target.longest else None
    if match is None:
        return None
    bits, pieces = _plain_pieces(target, match.groups())
    for step, start, end, _, _, _ in pieces:
        bits += _layout_bits(profile, step, start, end)
    return Fit(target, bits, pieces)


def search(
    profile: Outline,
    candidates: Iterable[Candidate],
    limit: float,
    window: float,
    exact: bool,
    margin: Callable[[Target, bool], float] | None = None,
) -> list[Fit]:
    """The best fit of each metre that costs under `limit` and comes within `window` of the best, the best first.

    With `exact`, only fits with no slip. `margin` says how far under the limit a reading of a target, with slips or
    without, must be to matter by itself. The others matter only as rivals, and are not searched until there is a fit.
    """
    order, size = count(), profile.size
    heap: list[_Node] = [
        (least, next(order), target, 0, target.bits, False, ()) for least, target in candidates if least <= limit
    ]
    heapify(heap)
    mere_rivals: list[_Node] = []
    fits: dict[Metre, Fit] = {}
    seen = set()
    while heap:
        least, _, target, start, bits, has_slip, trail = node = heappop(heap)
        if least > limit:
            break
        index = len(trail)
        if (target, index, start) in seen or target.metre in fits:
            continue
        if margin and not fits and least > limit - margin(target, has_slip) + _OVERESTIMATE:
            mere_rivals.append(node)
            continue
        if start == size and (target.is_open or index == len(target.steps)):
            if mere_rivals:  # they are cheaper so far, so they go first
                heap, mere_rivals, margin = sorted([*heap, *mere_rivals, node], key=itemgetter(0, 1)), [], None
                continue
            fits[target.metre] = _fit(target, bits, trail)
            limit = min(limit, bits + window)
            continue
        seen.add((target, index, start))
        for total, end, spent, option in _extend(profile, target, index, start, bits, limit, exact):
            heappush(heap, (total, next(order), target, end, spent, has_slip or option.slips > 0, (*trail, option)))
    return sorted(fits.values(), key=lambda fit: fit.bits)
