"""A part of a verse (a pāda or a foot), the shapes it may take, and how near a stretch of weights comes to them."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from phonology.metre import costs
from phonology.metre.notation import matras
from phonology.speech import EITHER, HEAVY, LIGHT, UNKNOWN_WEIGHT

LICENSED = "g"  # in a text's weights: heavy only by a cluster before which a poet may count it light
MOST_MISSING, MOST_EXTRA = 8, 4  # syllables in one part


def agrees(weight: str, wanted: str) -> bool:
    return weight == wanted or wanted == EITHER or weight in (LICENSED, UNKNOWN_WEIGHT)


class Shape:
    """One way to fill a part."""

    __slots__ = ("bits", "masks", "pattern", "template", "variety")

    def __init__(self, pattern: str, free_end: bool, bits: float = 0.0, variety: str = "") -> None:
        self.pattern = pattern
        self.template = pattern[:-1] + EITHER if free_end else pattern  # what the text has to agree with
        self.bits = bits + pattern.count(EITHER)
        self.variety = variety
        self.masks = {
            weight: sum(1 << index for index, wanted in enumerate(self.template) if agrees(weight, wanted))
            for weight in (HEAVY, LIGHT, LICENSED, UNKNOWN_WEIGHT)
        }

    def distances(self, weights: str, size: int) -> list[int]:
        """The edit distance from the shape's first `size` syllables to each prefix of `weights`, the empty one first.

        Myers's bit-parallel algorithm, as Hyyrö states it for whole strings; the masks give it wildcards.
        """
        masks, top = self.masks, 1 << (size - 1)
        rises, falls, distance = 2 * top - 1, 0, size
        found = [distance]
        for weight in weights:
            matched = masks[weight] | falls
            diagonal = (((matched & rises) + rises) ^ rises) | matched
            up, down = falls | ~(diagonal | rises), rises & diagonal
            distance += 1 if up & top else -1 if down & top else 0
            found.append(distance)
            up = up << 1 | 1
            rises, falls = down << 1 | ~(diagonal | up), up & diagonal
        return found

    def licence_bits(self, weights: str) -> float:
        """For weights that stand one to one against the shape's first syllables."""
        bits = 0.0
        if LICENSED in weights:
            bits = costs.CLUSTER_LICENCE * list(zip(weights, self.template, strict=False)).count((LICENSED, LIGHT))
        if len(weights) == len(self.pattern) and not agrees(weights[-1], self.pattern[-1]):
            bits += costs.LIGHT_FINAL if weights[-1] == LIGHT else costs.HEAVY_FINAL
        return bits


class Option(NamedTuple):
    """The next `length` syllables read as one shape."""

    bits: float
    length: int
    slips: int
    shape: Shape
    is_begun: bool = False  # the text stops inside the shape


_shared_option = lru_cache(maxsize=8192)(Option)  # the remembered readings are mostly the same few


class Part:
    __slots__ = ("heaviest", "lightest", "longest", "shapes", "shortest", "usual_bits")

    def __init__(self, shapes: Iterable[Shape]) -> None:
        self.shapes = tuple(shapes)
        self.shortest = min(len(shape.pattern) for shape in self.shapes)
        self.longest = max(len(shape.pattern) for shape in self.shapes)
        self.lightest = min(matras(shape.template.replace(EITHER, LIGHT)) for shape in self.shapes)
        self.heaviest = max(matras(shape.template) for shape in self.shapes)
        # What choosing a shape costs on a good day. The very least would leave the search too much room for slips.
        cheapest = sorted(shape.bits for shape in self.shapes)[:3]
        self.usual_bits = sum(bits / 2**bits for bits in cheapest) / sum(2**-bits for bits in cheapest)


# Syllables that go missing together cost less than as many separate slips.
_GAP_DISCOUNTS = [costs.SLIP * syllables - costs.gap(syllables) for syllables in range(MOST_MISSING + 1)]


@lru_cache(maxsize=8192)
def options(part: Part, weights: str) -> tuple[Option, ...]:
    """For each length, the best reading of that many of `weights` as the whole part; the cheapest first."""
    best: dict[int, tuple[float, int, int, Shape]] = {}
    for shape in part.shapes:
        size = len(shape.pattern)
        distances = shape.distances(weights[: size + MOST_EXTRA], size)
        choices = shape.bits * (1 - weights.count(UNKNOWN_WEIGHT, 0, size) / size)  # a lost syllable shows no choice
        for length in range(max(size - MOST_MISSING, size > 2), len(distances)):
            slips = distances[length]
            bits = choices + costs.SLIP * slips - _GAP_DISCOUNTS[abs(length - size)]
            if length == size:
                bits += shape.licence_bits(weights[:size])
            if length not in best or bits < best[length][0]:
                best[length] = (bits, length, slips, shape)
    return tuple([_shared_option(*reading) for reading in sorted(best.values())])


@lru_cache(maxsize=8192)
def faultless_option(part: Part, weights: str) -> Option:
    """The reading of weights that are known to fill the part."""
    fitting = [
        Option(shape.bits + shape.licence_bits(weights), len(weights), 0, shape)
        for shape in part.shapes
        if len(shape.template) == len(weights) and all(map(agrees, weights, shape.template))
    ]
    return min(fitting, key=lambda option: option.bits)


@lru_cache(maxsize=4096)
def beginning(part: Part, weights: str) -> Option | None:
    """The best reading of all of `weights` as only the beginning of the part."""
    typed = len(weights)
    readings = []
    for shape in part.shapes:
        share = shape.bits * typed / len(shape.pattern)
        for size in range(max(typed - 1, 1), min(typed + 2, len(shape.pattern))):
            if typed < len(shape.pattern):
                slips = shape.distances(weights, size)[-1]
                bits = share + costs.SLIP * slips + (0 if slips else shape.licence_bits(weights))
                readings.append(Option(bits, typed, slips, shape, is_begun=True))
    return min(readings, key=lambda option: option.bits, default=None)
