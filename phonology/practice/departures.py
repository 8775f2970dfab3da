"""Tells the syllables that were left out from those that gave way to other words."""

from collections.abc import Sequence

import numpy as np

from phonology.practice.alignment import Addition, Alignment
from phonology.practice.chain import runs
from phonology.practice.exercise import Target
from phonology.practice.recording import Flags

_SQUEEZED = 0.45  # unheard syllables that took less than this share of their time were not said at all
_MISCOUNT = 2  # syllables, by which a count made without the text may be out


def departures(targets: Sequence[Target], found: Alignment, beat: float) -> tuple[Flags, tuple[Addition, ...]]:
    """Which syllables were left out; and the additions that do not merely stand in the place of unheard ones."""
    left_out = np.zeros(len(targets), bool)
    additions = list(found.additions)
    for start, stop in runs(~found.heard):
        replacing = [each for each in additions if not each.repeats and start - 1 <= each.before <= stop + 1]
        said = sum(each.syllables for each in replacing) + (~found.left_out[start:stop]).sum()
        if not replacing:
            due = beat * sum(target.beats for target in targets[start:stop])
            left_out[start:stop] = (found.ends - found.onsets)[start:stop].sum() < _SQUEEZED * due
        elif said <= 1.5 * (stop - start) + _MISCOUNT:
            additions = [each for each in additions if each not in replacing]
    return left_out, tuple(additions)
