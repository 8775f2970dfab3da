"""Why a recording gets no verdict."""

from enum import Enum, auto

import numpy as np

from phonology.practice.alignment import Alignment, vowels_in
from phonology.practice.hearing.classes import SILENT
from phonology.practice.hearing.encoder import mel_power
from phonology.practice.recording import FRAME, Floats

_LEAST_VOICE = 0.03  # seconds of pitch for each syllable: less than the shortest vowel
_CLIPPED = 0.1  # the share of samples near the peak; in clean speech it is under one in a hundred
_ACCOMPANIED = 20.0  # decibels; a background nearer to the voice than this is more than a room
_DEAD = 55.0  # decibels under the voice: padding, which says nothing about the background
_LEAST_BACKGROUND = 30  # frames
_BLURRED = 0.85  # the median misfit is about 0.4 over a loud drone, and 1 over a band


class Trouble(Enum):
    NO_VOICE = auto()
    DISTORTED = auto()
    MUSIC = auto()
    OTHER_TEXT = auto()


def trouble_with(samples: Floats, likelihoods: Floats, pitch: Floats, found: Alignment) -> Trouble | None:
    vowels = vowels_in(likelihoods)
    voice = sum(np.isfinite(pitch[start:stop]).sum() for start, stop in vowels) * FRAME
    if voice < _LEAST_VOICE * min(len(found.heard), 10) and not (found.matched and voice):
        return Trouble.NO_VOICE
    # Over instruments, a word that is not made out may well have been right.
    if found.matched and (found.misfit < _BLURRED or found.heard.all()):
        return None
    is_clipped = (np.abs(samples) > 0.8 * np.percentile(np.abs(samples), 99.9)).mean() > _CLIPPED
    if is_clipped:
        return Trouble.DISTORTED
    if _is_accompanied(samples, likelihoods, vowels):
        return Trouble.MUSIC
    return None if found.matched else Trouble.OTHER_TEXT


def _is_accompanied(samples: Floats, likelihoods: Floats, vowels: list[tuple[int, int]]) -> bool:
    """Whether even the quietest moments are loud. The listener's own silences would miss a singer who never stops."""
    levels = 10 * np.log10(mel_power(samples).sum(axis=1) + 1e-12)
    voice = np.median(np.concatenate([levels[start:stop] for start, stop in vowels]))
    live = levels > voice - _DEAD
    rests = levels[live & (likelihoods[:, SILENT] > 0.5)]
    background = np.median(rests) if len(rests) >= _LEAST_BACKGROUND else -np.inf
    return bool(max(background, np.percentile(levels[live], 5)) > voice - _ACCOMPANIED)
