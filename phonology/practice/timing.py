"""From the times of the vowels to the student's tempo and a verdict on each syllable."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import Literal, NamedTuple

from phonology.practice.exercise import Target
from phonology.text import LONG_VOWELS

Verdict = Literal["ok", "short", "long", "unsure"]
Caesura = Literal["kept", "missed", "unsure"]

# Errors of timing are proportional, so the line between one beat and two is a factor of √2.
# These factors lie on either side of it; between them nothing is said.
_NEAR, _FAR = 1.35, 1.5
_LONGEST_HEAVY = 2.25  # beats: a long vowel and a cluster need more room than either alone
_SWALLOWED = 0.5  # under this, the syllable may not have been said at all
_CLIPPED = 1.0  # a long vowel before a pause; its fading end is not heard, so the line lies low
_CAESURA_MISSED, _CAESURA_KEPT = 0.3, 0.6  # beats beyond the syllable's own; the score rests for 1
# Silence that outlasts any cluster of voiceless consonants.
_PAUSE_SECONDS, _PAUSE_BEATS = 0.25, 1.75
_TEMPO_WINDOW = 21  # syllables: wide enough to outvote a run of faults, and it forgives a slow drift
_WRONG_SOUND = 1.0  # the misfit of a wrong text


class Measure(NamedTuple):
    """One syllable, from its vowel to the next, in seconds."""

    length: float
    least: float  # the shortest and longest that the aligner finds believable
    most: float
    silence: float  # the longest stretch without the text's voice
    heard: bool = True
    misfit: float = 0.0


@dataclass(frozen=True)
class Timing:
    beats: float  # without any pause
    verdict: Verdict
    pause: float  # beats of silence after it
    caesura: Caesura | None


def judge(targets: Sequence[Target], measures: Sequence[Measure]) -> tuple[float, list[Timing]]:
    """The student's beat in seconds, and the timing of each syllable."""
    pairs = list(enumerate(zip(targets, measures, strict=True)))
    every = {at: measure.length / target.beats for at, (target, measure) in pairs if measure.heard}
    plain = {at: beat for at, beat in every.items() if not targets[at].may_pause} or every
    timings = []
    for at, (target, measure) in pairs:
        nearest = sorted(plain, key=lambda other: abs(other - at))[:_TEMPO_WINDOW]
        beat = median(plain[other] for other in nearest)
        timings.append(_timing(target, measure, beat, _misfit_around(measures, at, beat)))
    return median(plain.values()), timings


def _misfit_around(measures: Sequence[Measure], at: int, beat: float) -> float:
    """A syllable left out, added or changed moves its neighbours' edges too."""
    around = measures[max(at - 1, 0) : at + 2]
    if not measures[at].heard or any(measure.length < _SWALLOWED * beat for measure in around):
        return math.inf
    return sum(measure.misfit for measure in around) / len(around)


def _timing(target: Target, measure: Measure, beat: float, misfit: float) -> Timing:
    paused = measure.silence > max(_PAUSE_SECONDS, _PAUSE_BEATS * beat)
    pause = measure.silence / beat if paused else 0.0
    whole, least, most = (seconds / beat for seconds in (measure.length, measure.least, measure.most))
    beats = whole - pause
    if misfit > _WRONG_SOUND:
        return Timing(beats, "unsure", pause, "unsure" if target.caesura else None)
    if paused:
        verdict = _verdict_before_pause(target, beats)
    else:
        verdict = _verdict(target, beats)
        if {_verdict(target, least), _verdict(target, most)} - {verdict, "unsure"}:
            verdict = "unsure"
    return Timing(beats, verdict, pause, _caesura(whole - target.beats) if target.caesura else None)


def _verdict(target: Target, beats: float) -> Verdict:
    # The last syllable of a pāda may weigh anything, but a long vowel is long there too.
    is_free = target.ends_pada and target.syllable.vowel.letter not in LONG_VOWELS
    shortest = 2 if target.beats > 1 and not is_free else 0
    longest = math.inf if target.may_pause else _LONGEST_HEAVY if target.beats > 1 else 1
    if beats < shortest / _FAR:
        return "short"
    if beats > longest * _FAR:
        return "long"
    return "ok" if shortest / _NEAR <= beats <= longest * _NEAR else "unsure"


def _verdict_before_pause(target: Target, beats: float) -> Verdict:
    """Silence fills out a syllable that is heavy by its consonants, but not a long vowel."""
    if target.syllable.vowel.letter in LONG_VOWELS and beats < _CLIPPED:
        return "short"
    if target.may_pause:
        return "ok"
    return "ok" if target.beats > 1 and beats < _LONGEST_HEAVY * _NEAR else "unsure"


def _caesura(extra_beats: float) -> Caesura:
    """A silence keeps a caesura, and so does holding the syllable before it."""
    if extra_beats >= _CAESURA_KEPT:
        return "kept"
    return "missed" if extra_beats <= _CAESURA_MISSED else "unsure"
