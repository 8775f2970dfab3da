"""Why a recording gets no verdict."""

from enum import Enum, auto

import numpy as np

from phonology.practice.alignment import Alignment, vowels_in
from phonology.practice.exercise import MIN_SYLLABLES
from phonology.practice.hearing.classes import COLUMNS, CONSONANT_CLASSES, SILENT
from phonology.practice.hearing.encoder import mel_power
from phonology.practice.recording import FRAME, Floats

_LEAST_VOICE = 0.03  # seconds of pitch for each syllable: less than the shortest vowel
_CLIPPED = 0.1  # the share of samples near the peak; in clean speech it is under one in a hundred
_ACCOMPANIED = 20.0  # decibels; a background nearer to the voice than this is more than a room
_DEAD = 55.0  # decibels under the voice: padding, which says nothing about the background
_LEAST_BACKGROUND, _LONG_CHANT = 30, 800  # frames
_BLURRED = 0.75  # the median misfit is about 0.4 over a loud drone, and 0.9 over instruments
_MUDDLED = 0.49  # the listener's certainty of a consonant is about 0.6 over a drone, and 0.43 over instruments


class Trouble(Enum):
    NO_VOICE = auto()
    DISTORTED = auto()
    MUSIC = auto()
    OTHER_TEXT = auto()


def trouble_with(samples: Floats, likelihoods: Floats, pitch: Floats, found: Alignment) -> Trouble | None:
    vowels = vowels_in(likelihoods)
    voice = sum(np.isfinite(pitch[start:stop]).sum() for start, stop in vowels) * FRAME
    # A word that is spoken, not chanted, may fall too fast or creak too much to have a pitch.
    is_spoken_word = len(found.heard) < MIN_SYLLABLES and bool(vowels)
    if voice < _LEAST_VOICE * min(len(found.heard), 10) and not (found.matched and (voice or is_spoken_word)):
        return Trouble.NO_VOICE
    # Over instruments, a word that is not made out may well have been right.
    is_whole = found.heard.all() and not any(addition.before for addition in found.additions)
    if found.matched and (found.misfit < _BLURRED or is_whole):
        return None
    is_clipped = (np.abs(samples) > 0.8 * np.percentile(np.abs(samples), 99.9)).mean() > _CLIPPED
    if is_clipped:
        return Trouble.DISTORTED
    # Where consonants can be made out and still none of the text is found, a drone behind them is not the cause.
    if (found.matched or _is_muddled(likelihoods)) and _is_accompanied(samples, likelihoods, vowels):
        return Trouble.MUSIC
    return None if found.matched else Trouble.OTHER_TEXT


def _is_muddled(likelihoods: Floats) -> bool:
    """Whether the listener cannot tell one consonant from another, whatever the text."""
    classes = np.stack([likelihoods[:, COLUMNS[name]].sum(axis=1) for name in CONSONANT_CLASSES], axis=1)
    consonants = classes[classes.sum(axis=1) > 0.5]
    return not len(consonants) or bool(consonants.max(axis=1).mean() < _MUDDLED)


def _is_accompanied(samples: Floats, likelihoods: Floats, vowels: list[tuple[int, int]]) -> bool:
    """Whether the rests are loud. A singer may never rest, so in a long chant its quietest moments count too."""
    levels = 10 * np.log10(mel_power(samples).sum(axis=1) + 1e-12)
    voice = np.median(np.concatenate([levels[start:stop] for start, stop in vowels]))
    rests = levels[(levels > voice - _DEAD) & (likelihoods[:, SILENT] > 0.5)]
    chant = levels[vowels[0][0] : vowels[-1][1]]
    has_loud_rests = len(rests) >= _LEAST_BACKGROUND and np.median(rests) > voice - _ACCOMPANIED
    return bool(has_loud_rests or (len(chant) >= _LONG_CHANT and np.percentile(chant, 2) > voice - _ACCOMPANIED))
