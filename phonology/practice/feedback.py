"""A recording and an exercise in; what was heard, syllable by syllable, out."""

from dataclasses import dataclass

import numpy as np

from phonology.practice.alignment import Alignment, align
from phonology.practice.exercise import Exercise, Target
from phonology.practice.pitch import semitones, track_pitch
from phonology.practice.recording import Flags, Floats
from phonology.practice.spectra import FRAME, Spectra
from phonology.practice.timing import Measure, Timing, judge

_VOICE_A_SYLLABLE = 0.03  # seconds: less than the shortest vowel
_CLIPPED = 0.1  # the share of samples near the peak; in clean speech it is under one in a hundred
LEAD_IN = 0.25  # seconds before a vowel in which its consonants lie

_TOO_LOUD = (
    "That does not sound like this verse: the sound is distorted. "
    "Move back from the microphone, or turn its level down."
)
_NO_VOICE = (
    "That does not sound like this verse: no voice stands out in it. "
    "Check the microphone, and chant aloud rather than whisper."
)
_OTHER_TEXT = (
    "That does not sound like this verse. Chant all of the chosen text and nothing else, "
    "close to the microphone, with nothing playing in the room."
)


@dataclass(frozen=True)
class Attempt:
    """One syllable as the student chanted it. Times are seconds."""

    target: Target
    timing: Timing
    heard: bool
    lead_in: float  # where its first consonant begins
    start: float  # its vowel's onset
    end: float
    contour: tuple[float, ...]  # a frame at a time, in semitones on the tune's scale; NaN without voice
    note: float | None  # of its vowel, on the same scale


@dataclass(frozen=True)
class Feedback:
    attempts: tuple[Attempt, ...] = ()
    beat: float = 0.0  # seconds for a light syllable
    pitch: float = 0.0  # Hz of the tune's note pa, in the student's voice
    refusal: str = ""  # why there is no verdict

    @property
    def matched(self) -> bool:
        return not self.refusal


def compare(exercise: Exercise, samples: Floats) -> Feedback:
    """Judge a recording, as `read_recording` gives it.

    >>> from phonology.analysis import analyse
    >>> exercise = Exercise.of(analyse("vande gurūṇāṃ caraṇāravinde").verses)
    >>> compare(exercise, np.zeros(16_000, np.float32)).matched  # a second of silence
    False
    """
    spectra = Spectra.of(samples)
    pitch = np.resize(track_pitch(samples), len(spectra.active))
    voiced = spectra.active & ~np.isnan(pitch)
    if voiced.sum() * FRAME < _VOICE_A_SYLLABLE * min(len(exercise.targets), 10):
        return Feedback(refusal=_NO_VOICE)
    found = align(spectra, voiced, exercise.template())
    if found is None or found.heard.mean() <= 0.5:
        is_clipped = (np.abs(samples) > 0.8 * np.percentile(np.abs(samples), 99.9)).mean() > _CLIPPED
        return Feedback(refusal=_TOO_LOUD if is_clipped else _OTHER_TEXT)

    beat, timings = judge(exercise.targets, _measures(found, voiced))
    pitch[~voiced] = np.nan
    vowels = [_median(pitch[_frames(*span)]) for span in zip(found.onsets, found.vowel_ends, strict=True)]
    tune = np.array([target.semitones for target in exercise.targets])
    keynote = _median(np.array(vowels) / 2 ** (tune / 12))
    keynote = keynote if np.isfinite(keynote) else _median(pitch)
    contour, notes = semitones(pitch, keynote), semitones(np.array(vowels), keynote)
    lead_ins = np.maximum(found.onsets - LEAD_IN, [0, *found.vowel_ends[:-1]])

    attempts = []
    for at, (target, timing) in enumerate(zip(exercise.targets, timings, strict=True)):
        start, heard = float(found.onsets[at]), bool(found.heard[at])
        end = float(found.ends[at])
        note = float(notes[at]) if heard and np.isfinite(notes[at]) else None
        sung = tuple(contour[_frames(start, end)].tolist()) if heard else ()
        attempts.append(Attempt(target, timing, heard, float(lead_ins[at]), start, end, sung, note))
    return Feedback(tuple(attempts), beat, keynote)


def _frames(start: float, end: float) -> slice:
    return slice(round(start / FRAME), round(end / FRAME))


def _median(hertz: Floats) -> float:
    known = hertz[~np.isnan(hertz)]
    return float(np.median(known)) if len(known) else np.nan


def _measures(found: Alignment, voiced: Flags) -> list[Measure]:
    measures = []
    for at, start in enumerate(found.onsets):
        if at + 1 < len(found.onsets):
            end, earliest, latest = found.onsets[at + 1], found.earliest[at + 1], found.latest[at + 1]
        else:
            end = earliest = latest = found.ends[at]
        # The two edges err independently, so the doubt is the larger of theirs and not the sum.
        measures.append(
            Measure(
                length=float(end - start),
                least=float(min(earliest - start, end - found.latest[at])),
                most=float(max(latest - start, end - found.earliest[at])),
                silence=_longest_gap(voiced[_frames(start, end)]) * FRAME,
                heard=bool(found.heard[at]),
                misfit=float(found.misfits[at]),
            )
        )
    return measures


def _longest_gap(voiced: Flags) -> int:
    return int(np.diff([-1, *np.flatnonzero(voiced), len(voiced)]).max()) - 1
