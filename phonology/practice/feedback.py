"""A recording and an exercise in; what was heard, syllable by syllable, out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from phonology.practice.accents import AccentVerdict, judge_accents
from phonology.practice.alignment import Addition, Alignment, align, reconsidered
from phonology.practice.departures import departures
from phonology.practice.examination import evidence_of_other_words, examine_recording, trust_in
from phonology.practice.exercise import MIN_SYLLABLES, Exercise, Target
from phonology.practice.hearing.listener import Hearing, listen
from phonology.practice.pitch import (
    frames_between,
    median_pitch,
    semitones,
    syllable_pitches,
    track_pitch,
    without_leaps,
)
from phonology.practice.recording import FRAME, Floats
from phonology.practice.refusal import Trouble, trouble_with
from phonology.practice.slips import Check, Slip, check_sounds, slips_of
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
_ANOTHER_WORD = "That sounded like something else. Listen to the model, and say it once, close to the microphone."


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
    left_out: bool = False  # not heard, and nothing was said in its place
    accent: AccentVerdict | None = None  # None where the text has no Vedic mark
    slips: tuple[Slip, ...] = ()


@dataclass(frozen=True)
class Feedback:
    attempts: tuple[Attempt, ...] = ()
    beat: float = 0.0  # seconds for a light syllable
    pitch: float = 0.0  # Hz of the tune's note pa, in the student's voice; 0 if none was found
    refusal: str = ""  # why there is no verdict
    additions: tuple[Addition, ...] = ()
    checks: tuple[Check, ...] = ()  # every test of a single sound, whatever came of it

    @property
    def matched(self) -> bool:
        return not self.refusal

    @property
    def shows_tempo(self) -> bool:
        """If not, no length was judged."""
        return sum(attempt.heard for attempt in self.attempts) >= MIN_SYLLABLES


def compare(exercise: Exercise, samples: Floats) -> Feedback:
    """Judge a recording, as `read_recording` gives it.

    >>> from phonology.analysis import analyse
    >>> exercise = Exercise.of(analyse("vande gurūṇāṃ caraṇāravinde").verses)
    >>> compare(exercise, np.zeros(16_000, np.float32)).matched  # a second of silence
    False
    """
    return assess(exercise, listen(samples), track_pitch(samples))


def assess(exercise: Exercise, hearing: Hearing, pitch: Floats) -> Feedback:
    """`compare`, given what does not depend on the text."""
    targets, phones = exercise.targets, exercise.template()
    found = align(hearing.likelihoods, phones)
    examined = examine_recording(hearing, phones, found)
    trust = trust_in(examined, found.heard)
    found = reconsidered(found, phones, evidence_of_other_words(examined, len(targets)), trust)
    if trouble := trouble_with(hearing.samples, hearing.likelihoods, pitch, found):
        is_another_word = trouble is Trouble.OTHER_TEXT and len(targets) < MIN_SYLLABLES
        return Feedback(refusal=_ANOTHER_WORD if is_another_word else _REFUSALS[trouble])

    checks = check_sounds(targets, examined, found.heard, trust)
    beat, timings = judge(targets, _measures(found))
    left_out, additions = departures(targets, found, beat)
    pitch = without_leaps(pitch)
    vowels = [
        pitch[frames_between(start, end if heard else start)]
        for start, end, heard in zip(found.onsets, found.vowel_ends, found.heard, strict=True)
    ]
    hertz = np.array([median_pitch(vowel) for vowel in vowels], np.float32)
    keynote = median_pitch(hertz / 2 ** (np.array([target.semitones for target in targets]) / 12))
    keynote = keynote if np.isfinite(keynote) else median_pitch(pitch)
    contour, notes = semitones(pitch, keynote), semitones(hertz, keynote)
    accents = judge_accents(targets, found, hearing.samples, pitch)

    attempts = []
    for at, target in enumerate(targets):
        start, end, heard = float(found.onsets[at]), float(found.ends[at]), bool(found.heard[at])
        attempts.append(
            Attempt(
                target=target,
                timing=timings[at],
                heard=heard,
                lead_in=float(found.starts[at]),
                start=start,
                end=end,
                contour=tuple(contour[frames_between(start, end)].tolist()) if heard else (),
                note=float(notes[at]) if np.isfinite(notes[at]) else None,
                left_out=bool(left_out[at]),
                accent=accents[at],
                slips=slips_of(at, checks),
            )
        )
    return Feedback(
        tuple(attempts), beat, keynote if np.isfinite(keynote) else 0.0, additions=additions, checks=tuple(checks)
    )


def after_teacher(exercise: Exercise, samples: Floats, onsets: Sequence[float], ends: Sequence[float]) -> Exercise:
    """The exercise with a teacher's recording as its model: the teacher's tune, and no rule that the teacher breaks.

    The times, in seconds, are those of the exercise's own syllables.
    """
    hertz = np.array(syllable_pitches(samples, onsets, ends), np.float32)  # None becomes NaN
    known = np.flatnonzero(np.isfinite(hertz))
    tune = np.zeros(len(hertz))
    if len(known):
        tune = np.interp(np.arange(len(hertz)), known, semitones(hertz[known], median_pitch(hertz)))
    lengths = np.diff(onsets, append=ends[-1]).clip(FRAME)
    silences = [*np.subtract(onsets[1:], ends[:-1]), math.inf]
    _, timings = judge(exercise.targets, [Measure(*each) for each in zip(lengths, silences, strict=True)])
    targets = (
        replace(
            target,
            semitones=round(float(note), 1),
            is_free=timing.verdict != "ok",
            caesura=target.caesura and timing.caesura == "kept",
            may_pause=target.may_pause or timing.pause > 0,
        )
        for target, note, timing in zip(exercise.targets, tune, timings, strict=True)
    )
    return replace(exercise, targets=tuple(targets))


def _measures(found: Alignment) -> list[Measure]:
    lengths = np.diff(found.onsets, append=found.ends[-1]).tolist()
    breaks = [*found.breaks[:-1].tolist(), math.inf]
    return [Measure(*each) for each in zip(lengths, breaks, found.heard.tolist(), strict=True)]
