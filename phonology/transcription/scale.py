"""Pitches in hertz into whole semitones from pa, for a singer whose key and tuning are not known."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from phonology.chant import OCTAVE
from phonology.errors import InputError

_LEAST_PITCHED = 0.5  # the share of the syllables
_WIDEST_LEAP = 9  # semitones from the median. Further off, the tracker has usually mistaken the octave.
_SAME_TUNE = 0.6  # the share of notes that must agree


def to_notes(pitches: Sequence[float | None], known: Sequence[int] = ()) -> tuple[int, ...]:
    """A syllable with no pitch takes the note of the nearest that has one.

    Which note is pa cannot be heard. If the notes are mostly those of the `known` tune, they take its
    names. Otherwise the middle note is pa.

    >>> to_notes([200, 225, None, 200, 178])
    (0, 2, 2, 0, -2)
    """
    places = np.flatnonzero([bool(pitch) for pitch in pitches])
    if not len(places) or len(places) < _LEAST_PITCHED * len(pitches):
        raise InputError("No steady pitch can be found in this recording. Chant aloud, away from music and noise.")
    heights = OCTAVE * np.log2([pitch for pitch in pitches if pitch])
    heights -= np.median(heights)
    heights -= OCTAVE * np.round(heights / OCTAVE) * (np.abs(heights) > _WIDEST_LEAP)
    steps = np.round(heights - _tuning(heights)).astype(int)
    nearest = np.abs(np.arange(len(pitches))[:, None] - places).argmin(axis=1)
    notes = steps[nearest].tolist()
    pa = _pa(notes, known)
    return tuple(max(-OCTAVE, min(OCTAVE, note - pa)) for note in notes)


def _tuning(heights: NDArray[np.float64]) -> float:
    """How far the singer's notes lie from whole semitones: their mean on a circle one semitone round."""
    return float(np.angle(np.exp(2j * np.pi * heights).sum()) / (2 * np.pi))


def _pa(notes: Sequence[int], known: Sequence[int]) -> int:
    if len(set(known)) > 1:
        shift, agreeing = Counter(note - own for note, own in zip(notes, known, strict=True)).most_common(1)[0]
        if agreeing >= _SAME_TUNE * len(notes):
            return shift
    return sorted(notes)[(len(notes) - 1) // 2]
