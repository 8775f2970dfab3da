"""A metre laid out as a row of parts, and the stretches of it that a text may be."""

import re
from collections.abc import Iterator
from functools import cache, cached_property
from math import log2
from operator import add
from typing import NamedTuple

from phonology.metre import costs
from phonology.metre.catalogue import shapes_by_part
from phonology.metre.model import Family, Frequency, Metre
from phonology.metre.parts import Part, Shape
from phonology.metre.profile import Outline
from phonology.speech import EITHER, HEAVY


class Step(NamedTuple):
    part: Part
    pada: int  # from 0
    ends_pada: bool
    ends_half: bool


class Rest(NamedTuple):
    """What the steps from one of them on can hold."""

    shortest: int  # syllables
    longest: int
    lightest: int  # mātrās
    heaviest: int
    choices: float  # bits


class Target:
    """Some whole pādas of a metre; or, if `is_open`, any beginning of them."""

    def __init__(self, metre: Metre, steps: tuple[Step, ...], bits: float, is_whole: bool, is_open: bool = False):
        self.metre, self.steps, self.is_whole, self.is_open = metre, steps, is_whole, is_open
        self.bits = bits
        self.slip_surcharge = costs.UNATTESTED_SLIP if metre.frequency is Frequency.THEORETICAL else 0.0
        self.padas = steps[-1].pada - steps[0].pada + 1
        self.shortest = sum(step.part.shortest for step in steps)
        self.longest = sum(step.part.longest for step in steps)

    @cached_property
    def rests(self) -> list[Rest]:
        """For each step, and for the end. An open target may stop anywhere."""
        rests, must = [Rest(0, 0, 0, 0, 0.0)], not self.is_open
        for part in reversed([step.part for step in self.steps]):
            own = (part.shortest * must, part.longest, part.lightest * must, part.heaviest, part.usual_bits * must)
            rests.append(Rest._make(map(add, rests[-1], own)))
        return rests[::-1]

    @cached_property
    def choice_a_syllable(self) -> float:
        return sum(step.part.usual_bits for step in self.steps) / self.longest if self.is_open else 0.0

    @property
    def source(self) -> str:
        """A regular expression for the weights of a faultless text, with a group for each step."""
        groups = ("|".join(shape.template for shape in step.part.shapes) for step in self.steps)
        return "".join(f"({group})" for group in groups).replace(HEAVY, "[Gg]").replace(EITHER, "[GgL]")

    @cached_property
    def expression(self) -> re.Pattern[str]:
        return re.compile(self.source)

    def misfit(self, syllables: int) -> int:
        """By how many syllables a text of this length is too long or too short."""
        return max(0 if self.is_open else self.shortest - syllables, syllables - self.longest, 0)

    def bits_ahead(self, step: int, profile: Outline, start: int) -> float:
        """About the least that the steps from `step` on can cost for the syllables from `start` on."""
        shortest, longest, lightest, heaviest, choices = self.rests[step]
        left, fewest, most = profile.rests[start]
        bits = 0.0 if profile.has_lacuna else choices + self.choice_a_syllable * left
        if shortest <= left <= longest and lightest <= most and fewest <= heaviest:
            return bits
        # A slip changes the count of mātrās by two at most.
        slips = max(shortest - left, left - longest, (lightest - most + 1) >> 1, (fewest - heaviest + 1) >> 1)
        return bits + costs.gap(slips)


@cache
def named_part(name: str, free_end: bool) -> Part:
    return Part(Shape(row.shape, free_end, -log2(row.share), row.variety) for row in shapes_by_part()[name])


@cache
def _fixed_part(pattern: str) -> Part:
    return Part([Shape(pattern, free_end=True)])


def _steps(metre: Metre, padas: int) -> tuple[Step, ...]:
    steps = []
    for pada in range(padas):
        ends_half = pada % 2 == 1 or pada == padas - 1
        if metre.patterns:
            steps.append(Step(_fixed_part(metre.patterns[pada % len(metre.patterns)]), pada, True, ends_half))
            continue
        *inner, last = metre.parts[pada % len(metre.parts)]
        steps += [Step(named_part(name, False), pada, False, False) for name in inner]
        # An āryā's half is one run of feet, so its odd pādas have no free last syllable.
        steps.append(Step(named_part(last, ends_half or metre.family is not Family.ARYA), pada, True, ends_half))
    return tuple(steps)


def _stretches(metre: Metre, padas: int) -> Iterator[tuple[range, float]]:
    """The runs of pādas that people quote, short of the whole verse."""
    for count in range(1, padas):
        yield range(count), costs.HALF_VERSE if count == 2 else costs.SOME_PADAS
    layout = metre.patterns or metre.parts
    for pada in range(1, len(layout)):
        if layout[pada] not in layout[:pada]:
            yield range(pada, pada + 1), costs.SOME_PADAS + costs.NOT_FROM_THE_START
    if len(layout) == 4 and layout[2:] != layout[:2]:
        yield range(2, 4), costs.HALF_VERSE + costs.NOT_FROM_THE_START


@cache
def targets(metre: Metre) -> tuple[Target, ...]:
    """The whole verse first."""
    padas, prior = len(metre.parts) or 4, costs.prior(metre)
    steps = _steps(metre, padas)
    found = [Target(metre, steps, prior, is_whole=True)]
    found.append(Target(metre, steps, prior + costs.STOPS_MID_PADA, is_whole=False, is_open=True))
    for stretch, bits in _stretches(metre, padas):
        found.append(Target(metre, tuple(step for step in steps if step.pada in stretch), prior + bits, is_whole=False))
    if metre.family is Family.SHLOKA:
        six = _steps(metre, 6)
        found.append(Target(metre, six, prior + costs.SIX_PADAS, is_whole=True))
        found.append(Target(metre, six, prior + costs.SIX_PADAS + costs.STOPS_MID_PADA, is_whole=False, is_open=True))
    return tuple(found)
