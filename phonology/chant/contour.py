"""The course of pitch and loudness: notes joined by glides, and what keeps them from sounding dead."""

from collections.abc import Sequence

import numpy as np

from phonology.chant.bank import FRAME_SECONDS, Floats
from phonology.chant.phones import CONSONANTS, is_vowel
from phonology.chant.score import Score, Segment
from phonology.chant.track import frame_at

# Lengths are in frames, and pitch in semitones.
_GLIDE = 20
_GLIDE_LEAD = 5  # the glide is nearly over when the vowel begins
_VIBRATO_HERTZ = 5.4
_VIBRATO_DEPTH = 0.17
_VIBRATO_DELAY = 22
_VIBRATO_GROWTH = 30
_TREMOLO = 0.25  # loudness follows the vibrato, by this share for a semitone
_DRIFT_SPAN = 14
_DRIFT_DEPTH = 0.035
_FALL_DEPTH = 2.0
_FALL_LONGEST = 40
_FALL_SHARE = 0.4
_FALL_QUIET = 0.45
_WEAK_BEAT = 0.7  # in a song, 3 dB under the syllable that begins a foot


def contours(score: Score, segments: Sequence[Segment], random: np.random.Generator) -> tuple[Floats, Floats]:
    """Pitch in Hz and a gain, for each frame of `segments`."""
    origin = frame_at(segments[0].start)
    count = frame_at(segments[-1].end) - origin
    notes = np.zeros(count)
    vibrato = np.zeros(count)
    gains = np.ones(count)
    lead = count  # the first vowel's note reaches back over the consonants before it
    for place, segment in enumerate(segments):
        if is_vowel(segment.letter):
            syllable = score.timeline[segment.syllable]
            start, end = frame_at(segment.start) - origin, frame_at(segment.end) - origin
            change = max(0, start - lead)
            notes[change:] = syllable.semitones
            if syllable.rises_from is not None and segment.start == syllable.start:  # not a visarga's echo
                notes[change : frame_at(_halfway(segments[place : place + 2])) - origin] = syllable.rises_from
            gains[change:] = _WEAK_BEAT if syllable.is_weak else 1
            vibrato[start:end] = _vibrato(end - start, random)
            lead = _GLIDE_LEAD
    semitones = _smoothed(notes, _GLIDE)
    if score.expressive:
        vibrato = _smoothed(vibrato, _GLIDE // 3)
        fall = _final_fall(score, segments, origin, count)
        # A fall in pitch would be heard as an anudātta.
        depth = 0 if score.timeline[segments[-1].syllable].by_accent else _FALL_DEPTH
        semitones += vibrato + _drift(count, random) - depth * fall
        gains = _smoothed(gains, _GLIDE // 3) * (1 + _TREMOLO * vibrato) * (1 - _FALL_QUIET * fall)
    return score.pitch * 2 ** (semitones / 12), gains


def _halfway(segments: Sequence[Segment]) -> float:
    """The middle of a vowel and, if it is held as a note, the consonant after it."""
    vowel, following = segments[0], segments[-1]
    is_held = following.syllable == vowel.syllable and _carries_pitch(following.letter)
    return (vowel.start + (following.end if is_held else vowel.end)) / 2


def _vibrato(count: int, random: np.random.Generator) -> Floats:
    """It grows only once a vowel has been held, and no two vowels have quite the same rate."""
    held = np.arange(count) - _VIBRATO_DELAY
    rate = _VIBRATO_HERTZ * random.uniform(0.93, 1.07)
    depth = _VIBRATO_DEPTH * np.clip(held / _VIBRATO_GROWTH, 0, 1)
    return np.asarray(depth * np.sin(2 * np.pi * rate * FRAME_SECONDS * held))


def _drift(count: int, random: np.random.Generator) -> Floats:
    knots = random.normal(0, _DRIFT_DEPTH, count // _DRIFT_SPAN + 2)
    return np.interp(np.arange(count) / _DRIFT_SPAN, np.arange(len(knots)), knots)


def _final_fall(score: Score, segments: Sequence[Segment], origin: int, count: int) -> Floats:
    """From 0 to 1 over the last of the voice in a verse."""
    closing = segments[-1].syllable
    following = score.timeline[closing + 1 : closing + 2]
    voiced = [
        segment
        for segment in segments
        if segment.syllable == closing
        and segment.start >= score.timeline[closing].start
        and _carries_pitch(segment.letter)
    ]
    if not voiced or (following and following[0].verse == score.timeline[closing].verse):
        return np.zeros(count)
    start, end = frame_at(voiced[0].start) - origin, frame_at(voiced[-1].end) - origin
    length = min(_FALL_LONGEST, _FALL_SHARE * (end - start))
    return np.interp(np.arange(count), [end - length, end], [0, 1]) ** 2


def _carries_pitch(letter: str) -> bool:
    consonant = CONSONANTS.get(letter)
    return is_vowel(letter) or bool(consonant and consonant.voiced and not consonant.is_stop)


def _smoothed(values: Floats, width: int) -> Floats:
    window = np.hanning(width // 2 * 2 + 1)
    padded = np.concatenate([np.full(width // 2, values[0]), values, np.full(width // 2, values[-1])])
    return np.convolve(padded, window / window.sum(), "valid")
