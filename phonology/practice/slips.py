"""Which single sounds were said wrongly, weighing each against the reciter's habit with that kind of sound."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from phonology.practice.contrasts import CONTRASTS, Contrast, Topic
from phonology.practice.examination import Examination, evidence_of_slip
from phonology.practice.exercise import MIN_SYLLABLES, Target
from phonology.practice.hearing.phonetician import stored_weights
from phonology.practice.recording import Flags, Floats
from phonology.text import VISARGA

SoundVerdict = Literal["right", "slip", "unclear"]
Sounded = tuple[int, str, Floats]  # a sound's syllable, its letter in the text, and the phonetician's log-likelihoods

# How often a reciter makes a slip: hardly ever, half the time, or nearly always; and how common such reciters are.
_RATES, _RECITERS = np.array([0.04, 0.5, 0.9]), np.array([0.9, 0.05, 0.05])
ENOUGH_ALONE = float(np.log(1 / (_RATES @ _RECITERS) - 1))  # the log odds at which a lone sound is called a slip
_STRONGEST = 6.0  # log odds; one sound is never believed beyond this
_MOST_ALLOWANCE, _CLEARLY_RIGHT = 1.0, -1.0  # log odds
SURE = 0.9  # the chance of a slip that is worth a tip though it came only once
_SLIP, _RIGHT = 0.5, 0.2  # chances of a slip, between which a sound is unclear


class Check(NamedTuple):
    """One sound, tested for one slip."""

    syllable: int  # an index into the exercise's targets
    wanted: str  # SLP1
    contrast: Contrast
    chance: float  # of the slip
    verdict: SoundVerdict


class Slip(NamedTuple):
    """Letters are SLP1."""

    wanted: str
    heard: str  # empty if it was dropped
    topic: Topic


def check_sounds(targets: Sequence[Target], examined: Examination, heard: Flags, trust: float) -> list[Check]:
    """Only in syllables that were heard: a wrong word has no slips. With no `trust`, every sound is unclear."""
    sounds = [each for each in _sounds(targets, examined) if heard[each[0]]]
    checks = []
    for contrast in CONTRASTS:
        own = [(at, wanted, row) for at, wanted, row in sounds if wanted in contrast.rivals]
        if not own:
            continue
        raw = np.array([evidence_of_slip(contrast, wanted, row) for _, wanted, row in own])
        scale, offset = stored_weights()[contrast.name]
        evidence = trust * (scale * (raw - _allowance(contrast, raw, sounds)) + offset)
        # A soft visarga with no echo is right, and a word gives no others to compare it with.
        line = SURE if contrast.topic is Topic.VISARGA and len(targets) < MIN_SYLLABLES else _SLIP
        for (at, wanted, _), odds, chance in zip(own, evidence, chances(evidence), strict=True):
            checks.append(Check(at, wanted, contrast, chance, _verdict(chance, odds, line)))
    return checks


def _allowance(contrast: Contrast, evidence: Floats, sounds: Sequence[Sounded]) -> float:
    """How far this voice or room pushes both sides of a contrast towards the slip, as an echo makes all stops voiced.

    A reciter who keeps kh apart from k, but gently, is then judged nearer to their own line. The allowance is small,
    so that one who says both alike is still told.
    """
    wanted_for = {rival: wanted for wanted, rival in contrast.rivals.items()}
    rivals = [evidence_of_slip(contrast, wanted_for[said], row) for _, said, row in sounds if said in wanted_for]
    if not rivals:
        return 0.0
    fewer = min(len(evidence), len(rivals))
    middle = (np.median(evidence) + np.median(rivals)) / 2
    return float(np.clip(middle * fewer / (fewer + 1), 0, _MOST_ALLOWANCE))


def _verdict(chance: float, evidence: float, line: float) -> SoundVerdict:
    """A habit strengthens a doubt, but no sound is called wrong, or right, without some evidence of its own."""
    if chance > line and evidence > 0:
        return "slip"
    return "right" if chance < _RIGHT and evidence < _CLEARLY_RIGHT else "unclear"


def chances(evidence: Floats) -> list[float]:
    """Of each slip of one kind in one recording, by Bayes' rule, from the log odds that each sound gives alone.

    A doubt counts for more among other doubts:

    >>> [round(chances(np.array(each))[0], 1) for each in ([2, -4, -4, -4], [2, 2, 2, 2])]
    [0.3, 1.0]
    """
    slipped = _RATES[:, None] * np.exp(evidence.clip(-_STRONGEST, _STRONGEST))
    either = slipped + 1 - _RATES[:, None]
    habits = np.log(_RECITERS) + np.log(either).sum(axis=1)
    shares = np.exp(habits - np.logaddexp.reduce(habits))
    return [float(chance) for chance in shares @ (slipped / either)]


def slips_of(syllable: int, checks: Sequence[Check]) -> tuple[Slip, ...]:
    """A sound with two faults, as ṭh said as t, has a slip for each, and both name what was heard."""
    failed = [check for check in checks if check.syllable == syllable and check.verdict == "slip"]
    heard = {check.wanted: check.wanted for check in failed}
    for check in failed:
        heard[check.wanted] = check.contrast.rivals.get(heard[check.wanted], heard[check.wanted])
    return tuple(dict.fromkeys(Slip(check.wanted, heard[check.wanted], check.contrast.topic) for check in failed))


def _sounds(targets: Sequence[Target], examined: Examination) -> Iterator[Sounded]:
    for release, row in zip(examined.releases, examined.consonants, strict=True):
        if not targets[release.syllable].is_doubtful:
            yield release.syllable, release.consonant, row
    for ending, row in zip(examined.endings, examined.closings, strict=True):
        target = targets[ending.syllable]
        if target.syllable.recited.endswith(VISARGA) and not target.is_doubtful:
            yield ending.syllable, VISARGA, row
