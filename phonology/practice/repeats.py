"""Finds where a reciter went back and said something again, and keeps the better try."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from phonology.practice.chain import GOING_BACK, Chain, Path, runs
from phonology.practice.hearing.classes import SILENT
from phonology.practice.phones import Phone
from phonology.practice.recognition import evidence_against, misfits
from phonology.practice.recording import Floats

_PASSES = 2
_FIT = -1.0  # evidence a syllable, in both tries; a right one gives about -2, and talk that fits by chance 0
_SUPPORT = -4.0  # in all: two clear syllables, or three


class Repeat(NamedTuple):
    """The try that is set aside."""

    frames: range
    syllables: tuple[int, ...]


class _Try(NamedTuple):
    evidence: float  # against it, with any syllables that it lacks
    fit: float  # the mean evidence of those that it has
    repeat: Repeat


def without_repeats(likelihoods: Floats, phones: Sequence[Phone]) -> tuple[Floats, Path, list[Repeat]]:
    """The sound with each spare try silenced; a path through it that never goes back; and those tries."""
    chain, repeats = Chain(phones, may_go_back=True), list[Repeat]()
    for _ in range(_PASSES):
        path = chain.best_path(likelihoods)
        if GOING_BACK not in path.parts:
            return likelihoods, path, repeats
        spare = list(dict.fromkeys(_spare_tries(likelihoods, phones, path)))
        if not spare:
            break
        repeats += spare
        likelihoods = likelihoods.copy()
        for repeat in spare:
            likelihoods[repeat.frames] = np.arange(likelihoods.shape[1]) == SILENT
    return likelihoods, Chain(phones).best_path(likelihoods), repeats


def _spare_tries(likelihoods: Floats, phones: Sequence[Phone], path: Path) -> Iterator[Repeat]:
    syllables = np.array([*(phone.syllable for phone in phones), phones[-1].syllable + 1])[path.phones]
    forward = runs(path.parts != GOING_BACK)
    for (start, turn), (resumption, stop) in pairwise(forward):
        twice = range(syllables[resumption], syllables[turn - 1])
        tries = []
        for first, last in ((start, turn), (resumption, stop)):
            frames = first + np.flatnonzero(np.isin(syllables[first:last], twice) & (path.parts[first:last] >= 0))
            if len(frames):
                own = Path(path.phones[frames], path.parts[frames])
                evidence = evidence_against(phones, misfits(likelihoods[frames], phones, own))
                said = np.unique(syllables[frames])
                repeat = Repeat(range(frames[0], frames[-1] + 1), tuple(said.tolist()))
                tries.append(_Try(float(evidence[twice].sum()), float(evidence[said].mean()), repeat))
        if len(tries) == 2 and all(
            each.fit < _FIT and each.fit * len(each.repeat.syllables) < _SUPPORT for each in tries
        ):
            yield max(tries, key=lambda each: each.evidence).repeat
