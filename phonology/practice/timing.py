"""From the times of the vowels to the student's tempo and a verdict on each syllable."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median
from typing import Literal, NamedTuple

from phonology.practice.exercise import MIN_SYLLABLES, Target
from phonology.speech import LIGHT
from phonology.text import LONG_VOWELS

Verdict = Literal["ok", "short", "long", "unsure"]
Caesura = Literal["kept", "missed", "unsure"]

# Lengths are in beats. Errors of timing are proportional, so the line between one beat and two
# lies at √2. A syllable on its own side is right, and one that is a margin beyond it is wrong.
_LINE, _MARGIN = math.sqrt(2), 1.06
# A light syllable is timed up to the next vowel, so it is briefer before a tap or a glide than before a stop.
_BEFORE_BRIEF_SOUND = {"r": 0.88, "y": 0.93, "v": 0.93, "l": 0.93}
_ORNAMENT = 2.25  # times its length, for which a reciter may hold a heavy syllable
_SWALLOWED = 0.45  # under this, a syllable's edges were probably misplaced
_CLIPPED = 0.8  # a long vowel before a pause; its fading end is not heard, so the line lies low
_CAESURA_MISSED, _CAESURA_KEPT = 0.3, 0.6  # beyond the syllable's own beats; the score rests for 1
_PAUSE_SECONDS, _PAUSE_BEATS = 0.2, 1.0  # a silence that outlasts the closure of any stop
_TEMPO_WINDOW = 21  # syllables: wide enough to outvote a run of faults, and it forgives a slow drift
_RATIOS = (1.6, 2.8)  # of heavy to light: the range that counts as a style
_ENOUGH = 3  # syllables of each weight, to measure that ratio


class Measure(NamedTuple):
    """One syllable, from its vowel to the next, in seconds."""

    length: float
    silence: float  # the longest break in it; infinite if nothing follows
    heard: bool = True


@dataclass(frozen=True)
class Timing:
    beats: float  # without any pause
    verdict: Verdict
    pause: float  # beats of silence after it
    caesura: Caesura | None


def judge(targets: Sequence[Target], measures: Sequence[Measure]) -> tuple[float, list[Timing]]:
    """The student's beat in seconds, and the timing of each syllable. At least one must have been heard."""
    beats = _beat_by_each(targets, measures)
    shows_tempo = sum(measure.heard for measure in measures) >= MIN_SYLLABLES
    timings = []
    for at, (target, measure) in enumerate(zip(targets, measures, strict=True)):
        nearest = sorted(beats, key=lambda other: abs(other - at))[:_TEMPO_WINDOW]
        beat = median(beats[other] for other in nearest)
        # A syllable that is left out or changed moves its neighbours' edges too.
        around = measures[max(at - 1, 0) : at + 2]
        is_clear = all(other.heard and other.length >= _SWALLOWED * beat for other in around)
        following = targets[at + 1].syllable.recited[0] if at + 1 < len(targets) else ""
        timing = _timing(_as_sung(target, measure.length / beat), measure, beat, is_clear, following)
        if not shows_tempo:
            timing = replace(timing, verdict="unsure", caesura=timing.caesura and "unsure")
        timings.append(timing)
    return median(beats.values()), timings


def _as_sung(target: Target, beats: float) -> Target:
    """A syllable that may be doubled is held to the length that it comes nearer to, whichever the model has."""
    if not target.may_double:
        return target
    plain = 1 if target.syllable.weight == LIGHT else 2
    if beats <= plain * _LINE * _MARGIN:
        return replace(target, beats=plain, is_free=target.is_free or beats >= plain)
    return replace(target, beats=2 * plain)


def _beat_by_each(targets: Sequence[Target], measures: Sequence[Measure]) -> dict[int, float]:
    """The beat that each plain syllable implies.

    Some reciters make a heavy syllable less than twice a light one, and some more. The beat is set
    so that the line between the weights falls midway between their own two lengths.
    """
    heard = [at for at, measure in enumerate(measures) if measure.heard]
    free = {at for at, target in enumerate(targets) if target.may_pause or target.may_double or target.beats > 2}
    plain = [at for at in heard if at not in free] or heard
    light, heavy = ([measures[at].length for at in plain if (targets[at].beats > 1) == kind] for kind in (False, True))
    ratio = median(heavy) / median(light) if min(len(light), len(heavy)) >= _ENOUGH else 2
    half_step = math.sqrt(min(max(ratio, _RATIOS[0]), _RATIOS[1]))
    return {at: measures[at].length * half_step ** (-1 if targets[at].beats > 1 else 1) / _LINE for at in plain}


def _timing(target: Target, measure: Measure, beat: float, is_clear: bool, following: str) -> Timing:
    paused = measure.silence > max(_PAUSE_SECONDS, _PAUSE_BEATS * beat)
    silence = measure.silence / beat if math.isfinite(measure.silence) else 0.0
    whole = measure.length / beat
    beats, pause = (whole - silence, silence) if paused else (whole, 0.0)
    if not measure.heard:
        return Timing(beats, "unsure", pause, "unsure" if target.caesura else None)
    if target.frame or target.is_free:
        verdict: Verdict = "ok"
    elif paused:
        verdict = _verdict_before_pause(target, beats)
    else:
        usual = _BEFORE_BRIEF_SOUND.get(following, 1) if target.beats == 1 else 1
        verdict = _verdict(target, whole / usual, (whole - silence) / usual)
    if verdict != "ok" and (target.is_doubtful or not is_clear):
        verdict = "unsure"
    return Timing(beats, verdict, pause, _caesura(whole - target.beats) if target.caesura else None)


def _verdict(target: Target, beats: float, sounded: float) -> Verdict:
    """A brief silence helps to fill a heavy syllable, but is not held against a light one."""
    # The last syllable of a pāda may weigh anything, but a long vowel is long there too.
    is_heavy = target.beats > 1 and (not target.ends_pada or target.syllable.vowel.letter in LONG_VOWELS)
    shortest = _LINE if is_heavy else 0 if target.may_pause else _SWALLOWED
    longest = math.inf if target.may_pause else _ORNAMENT * target.beats if target.beats > 1 else _LINE
    if is_heavy and beats < shortest / _MARGIN:
        return "short"
    if sounded > longest * _MARGIN:
        return "long"
    return "ok" if beats >= shortest and sounded <= longest else "unsure"


def _verdict_before_pause(target: Target, beats: float) -> Verdict:
    """Silence fills out a syllable that is heavy by its consonants, but not a long vowel."""
    if target.syllable.vowel.letter in LONG_VOWELS and beats < _CLIPPED:
        return "short"
    # Before a pause any syllable counts as heavy, so a light one may be drawn out.
    return "ok" if target.may_pause or beats <= _ORNAMENT * target.beats else "unsure"


def _caesura(extra_beats: float) -> Caesura:
    """A silence keeps a caesura, and so does holding the syllable before it."""
    if extra_beats >= _CAESURA_KEPT:
        return "kept"
    return "missed" if extra_beats <= _CAESURA_MISSED else "unsure"
