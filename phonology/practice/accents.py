"""Whether each Vedic accent was sung: an anudātta under the middle note, and a svarita above it."""

from collections.abc import Sequence
from statistics import median
from typing import Literal

import numpy as np

from phonology.practice.exercise import Target
from phonology.text import Accent

AccentVerdict = Literal["kept", "missed", "unsure"]

# Semitones from the middle note, in the accent's direction. The intervals vary by region; the narrowest is one.
_MISSED, _KEPT = 0.3, 0.55
_NEAREST = 7  # unmarked syllables that set the middle note, so that a voice may drift
_WILD = 9.0  # semitones; so far off, the pitch tracker has jumped an octave
_LEAST_FRAMES = 4


def judge_accents(targets: Sequence[Target], contours: Sequence[Sequence[float]]) -> list[AccentVerdict | None]:
    """`contours` holds each vowel's pitch in semitones, a frame at a time. None stands for a syllable with no mark."""
    voiced = [np.array([note for note in contour if not np.isnan(note)]) for contour in contours]
    is_known = [len(notes) >= _LEAST_FRAMES for notes in voiced]
    middles = {
        at: np.median(voiced[at]) for at, each in enumerate(targets) if is_known[at] and not each.syllable.accent
    }
    verdicts: list[AccentVerdict | None] = []
    for at, target in enumerate(targets):
        accent = target.syllable.accent
        if not (accent and middles and is_known[at]):
            verdicts.append("unsure" if accent else None)
            continue
        middle = median(middles[other] for other in sorted(middles, key=lambda other: abs(other - at))[:_NEAREST])
        # A voice glides into its note, and a long svarita rises only half way through, so the later part counts.
        later = voiced[at][len(voiced[at]) // 2 :]
        reached = middle - np.median(later) if accent is Accent.ANUDATTA else np.percentile(later, 70) - middle
        is_doubtful = abs(reached) > _WILD or _MISSED < reached < _KEPT
        verdicts.append("unsure" if is_doubtful else "kept" if reached >= _KEPT else "missed")
    return verdicts
