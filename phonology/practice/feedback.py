"""A recording and an exercise in; what was heard, syllable by syllable, out."""

from dataclasses import dataclass

import numpy as np

from phonology.practice.alignment import Alignment, align
from phonology.practice.exercise import Exercise, Target
from phonology.practice.hearing.listener import hear
from phonology.practice.pitch import frames_between, median_pitch, semitones, track_pitch
from phonology.practice.recording import Floats
from phonology.practice.refusal import Trouble, trouble_with
from phonology.practice.timing import Measure, Timing, judge

_REFUSALS = {
    Trouble.NO_VOICE: (
        "That does not sound like this verse: no voice stands out in it. "
        "Check the microphone, and chant aloud rather than whisper."
    ),
    Trouble.DISTORTED: (
        "That does not sound like this verse: the sound is distorted. "
        "Move back from the microphone, or turn its level down."
    ),
    Trouble.MUSIC: (
        "The words cannot be made out over the music or noise behind them. "
        "Record without music, close to the microphone."
    ),
    Trouble.OTHER_TEXT: "That does not sound like this verse. Chant the chosen text, close to the microphone.",
}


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
    likelihoods, pitch = hear(samples), track_pitch(samples)
    found = align(likelihoods, exercise.template())
    if trouble := trouble_with(samples, likelihoods, pitch, found):
        return Feedback(refusal=_REFUSALS[trouble])

    beat, timings = judge(exercise.targets, _measures(found))
    spans = zip(found.onsets, found.vowel_ends, strict=True)
    vowels = np.array([median_pitch(pitch[frames_between(*span)]) for span in spans], np.float32)
    vowels[~found.heard] = np.nan
    tune = np.array([target.semitones for target in exercise.targets])
    keynote = median_pitch(vowels / 2 ** (tune / 12))
    keynote = keynote if np.isfinite(keynote) else median_pitch(pitch)
    contour, notes = semitones(pitch, keynote), semitones(vowels, keynote)

    attempts = []
    for at, (target, timing) in enumerate(zip(exercise.targets, timings, strict=True)):
        start, end, heard = float(found.onsets[at]), float(found.ends[at]), bool(found.heard[at])
        note = float(notes[at]) if np.isfinite(notes[at]) else None
        sung = tuple(contour[frames_between(start, end)].tolist()) if heard else ()
        attempts.append(Attempt(target, timing, heard, float(found.starts[at]), start, end, sung, note))
    return Feedback(tuple(attempts), beat, keynote)


def _measures(found: Alignment) -> list[Measure]:
    lengths = np.diff(found.onsets, append=found.ends[-1]).tolist()
    breaks = [*found.breaks[:-1].tolist(), 0.0]
    return [
        Measure(each, each, each, gap, heard)
        for each, gap, heard in zip(lengths, breaks, found.heard.tolist(), strict=True)
    ]
