"""Whether each Vedic accent was sung: an anudātta under the middle note, and a svarita above it."""

from collections.abc import Sequence
from statistics import median
from typing import Literal

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from phonology.practice.alignment import Alignment
from phonology.practice.exercise import Target
from phonology.practice.pitch import frames_between, median_pitch, semitones, track_pitch
from phonology.practice.recording import Floats
from phonology.text import Accent

AccentVerdict = Literal["kept", "missed", "unsure"]

# Semitones from the middle note, in the accent's direction. The intervals vary by region; the narrowest is 0.6.
_MISSED, _KEPT = 0.25, 0.5
_NEAREST = 7  # unmarked syllables that set the middle note, so that a voice may drift
_WILD = 9.0  # semitones; so far off, the pitch tracker has jumped an octave
_LEAST_FRAMES = 4
_HELD_FRAMES = 7  # for which a svarita's note must last, so that a wobble does not count


def judge_accents(
    targets: Sequence[Target], found: Alignment, samples: Floats, pitch: Floats
) -> list[AccentVerdict | None]:
    """None stands for a syllable with no mark."""
    usual = median_pitch(pitch)
    if np.isnan(usual) or not any(target.syllable.accent for target in targets):
        return ["unsure" if target.syllable.accent else None for target in targets]
    is_clear = ~np.isnan(pitch)
    notes = semitones(np.where(is_clear, pitch, track_pitch(samples, near=usual)), usual)
    spans = [_span(target, found, at) for at, target in enumerate(targets)]
    voiced = [notes[span][~np.isnan(notes[span])] for span in spans]
    middles = {
        at: float(np.median(voiced[at]))
        for at, target in enumerate(targets)
        if len(voiced[at]) >= _LEAST_FRAMES and not target.syllable.accent
    }
    verdicts: list[AccentVerdict | None] = []
    for at, target in enumerate(targets):
        accent = target.syllable.accent
        if not (accent and middles and len(voiced[at]) >= _LEAST_FRAMES):
            verdicts.append("unsure" if accent else None)
            continue
        middle = median(middles[other] for other in sorted(middles, key=lambda other: abs(other - at))[:_NEAREST])
        reached = _reached(accent, voiced[at] - middle)
        if _KEPT <= reached <= _WILD:
            verdicts.append("kept")
        else:  # no one is blamed on a pitch that was mostly hard to follow
            is_missed = -_WILD <= reached <= _MISSED and is_clear[spans[at]].sum() > len(voiced[at]) / 2
            verdicts.append("missed" if is_missed else "unsure")
    return verdicts


def _span(target: Target, found: Alignment, at: int) -> slice:
    """The frames that carry the note. A svarita may rise only on the nasal that closes it, or on a visarga's echo."""
    if not found.heard[at]:
        return slice(0, 0)
    end = found.vowel_ends[at]
    if target.syllable.accent in (Accent.SVARITA, Accent.DIRGHA_SVARITA):
        end = max(end, min([found.ends[at], *found.starts[at + 1 : at + 2]]))
    return frames_between(found.onsets[at], end)


def _reached(accent: Accent, notes: Floats) -> float:
    """How far the voice went in the accent's direction. It glides into its note, so the later part counts."""
    if accent is Accent.ANUDATTA:
        return -float(np.median(notes[len(notes) // 2 :]))
    later = notes[len(notes) // 3 :]
    return float(np.median(sliding_window_view(later, min(_HELD_FRAMES, len(later))), axis=1).max())
