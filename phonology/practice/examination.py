"""The phonetician's view of an aligned recording, and what it says for or against each sound of the text."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from phonology.practice.alignment import Alignment
from phonology.practice.contrasts import Contrast
from phonology.practice.edges import NOTHING, Ending, Release, endings, releases
from phonology.practice.exercise import MIN_SYLLABLES
from phonology.practice.hearing.closeups import cut_closeups
from phonology.practice.hearing.listener import Hearing
from phonology.practice.hearing.phonetician import CONSONANTS, ENDINGS, FOLLOWERS, answer_for, examine
from phonology.practice.phones import Phone
from phonology.practice.recording import Flags, Floats
from phonology.text import VISARGA

_SHIFTS = (-0.011, 0.011)  # seconds; the aligner's edges are not exact, so each is looked at twice
_KIN = 0.2  # what a sound counts for if it is on the same side of a contrast: gh or ch, where kh is wanted
_STRANGER = 0.03  # and any other sound, on both sides: a stop that was heard as n says nothing about its breath
# Sounds that an accent or a slip may turn into one another, so that no mix-up of them makes a wrong word.
_LIKE_CONSONANTS = ("kKgG", "cCjJ", "wWqQtTdD", "pPbB", "Rn", "Szs", "vb", "jy", "h-", "qrl")
_LIKE_FOLLOWERS = ("aA", "aeo", "eE", "oO", "AEO", "iy", "uv", "ri", "ru")
_LEAST_CHANCE = 0.003
# A sound's misfit, and the evidence (log odds) that it gives of a wrong word
_MISFITS, _EVIDENCE = (0.2, 1.2, 4.0), (-0.7, 0.0, 3.0)
_MOST_ALLOWANCE = 0.7  # for a voice or a room that makes every sound fit worse
_STRONGEST = 2.0  # against one syllable: too little to condemn it unless the listener doubts it too
_IN_A_CLUSTER = 0.5  # the weight of a release into y, r or v
_CLEAR, _BLURRED = 0.6, 1.2  # a recording's mean misfit, between which the phonetician goes from trusted to ignored


class Examination(NamedTuple):
    """The arrays hold log-likelihoods: a row for each release or ending, and a column for each possible answer."""

    releases: list[Release]
    consonants: Floats
    followers: Floats
    endings: list[Ending]
    closings: Floats


def examine_recording(hearing: Hearing, phones: Sequence[Phone], found: Alignment) -> Examination:
    opened, closed = list(releases(phones, found)), list(endings(found))
    spans = np.array([each.span for each in opened] + [each.span for each in closed], np.float32)
    shifted = np.concatenate([spans + np.float32(shift) for shift in _SHIFTS])
    consonants, followers, closings = (
        answer.reshape(len(_SHIFTS), len(spans), -1).mean(axis=0)
        for answer in examine(cut_closeups(hearing.samples, hearing.encoded, shifted))
    )
    count = len(opened)
    return Examination(opened, consonants[:count], followers[:count], closed, closings[count:])


def trust_in(examined: Examination, heard: Flags) -> float:
    """From 0 to 1: how well the phonetician follows this recording, in the syllables that the listener heard.

    A slip does not lower it, since it leaves a sound like the text's. A few sounds are too few to tell by.
    """
    misfits = _misfits(examined)[[bool(heard[release.syllable]) for release in examined.releases]]
    if len(misfits) < MIN_SYLLABLES:
        return 1.0
    return float(np.interp(misfits.mean(), (_CLEAR, _BLURRED), (1, 0)))


def evidence_of_other_words(examined: Examination, syllables: int) -> Floats:
    """For each syllable: positive if it sounds like something else."""
    if not examined.releases:
        return np.zeros(syllables, np.float32)
    misfits = _misfits(examined)
    allowance = np.minimum(np.median(misfits, axis=0), _MOST_ALLOWANCE)
    of_consonants, of_followers = np.interp(misfits - allowance, _MISFITS, _EVIDENCE).T
    # Spoken alone, an a is often the vowel of "the", which the phonetician, who learnt from chant, takes for another.
    evidence = of_consonants + (of_followers.clip(max=0) if syllables < MIN_SYLLABLES else of_followers)
    evidence *= [_IN_A_CLUSTER if release.in_cluster else 1 for release in examined.releases]
    totals = np.bincount([release.syllable for release in examined.releases], evidence, syllables)
    return totals.clip(max=_STRONGEST).astype(np.float32)


def _misfits(examined: Examination) -> Floats:
    """Release × its two sounds: minus the log of the chance that each is the text's, or one like it."""
    return np.array(
        [
            (
                _misfit(release.consonant, consonants, CONSONANTS, _LIKE_CONSONANTS),
                _misfit(release.following, followers, FOLLOWERS, _LIKE_FOLLOWERS),
            )
            for release, consonants, followers in zip(*examined[:3], strict=True)
        ],
        np.float32,
    ).reshape(-1, 2)


def _misfit(wanted: str, likelihoods: Floats, letters: str, groups: Sequence[str]) -> float:
    wanted, odds = answer_for(wanted), np.exp(likelihoods - likelihoods.max())
    alike = wanted + "".join(group for group in groups if wanted in group)
    return -float(np.log(odds[[letter in alike for letter in letters]].sum() / odds.sum() + _LEAST_CHANCE))


def evidence_of_slip(contrast: Contrast, wanted: str, likelihoods: Floats) -> Floats:
    """Log odds that the rival was said and not the wanted sound, for each row of consonants or of closings."""
    letters = ENDINGS if wanted == VISARGA else CONSONANTS
    rivals = {letter: rival or NOTHING for letter, rival in contrast.rivals.items()}

    def shares(sound: str, kin: str) -> list[float]:
        is_a_side = {*rivals, *rivals.values()}
        return [
            1 if each == sound else _KIN if each in kin else 0 if each in is_a_side else _STRANGER for each in letters
        ]

    odds = np.exp(likelihoods - likelihoods.max(axis=-1, keepdims=True))
    slipped, right = shares(rivals[wanted], "".join(rivals.values())), shares(wanted, "".join(rivals))
    return np.asarray(np.log((odds @ slipped + 1e-9) / (odds @ right + 1e-9)), np.float32)
