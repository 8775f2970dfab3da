"""The phonetician's view of an aligned recording, and what it says for or against each sound of the text."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from phonology.practice.alignment import Alignment
from phonology.practice.contrasts import Contrast
from phonology.practice.edges import NOTHING, Ending, Release, endings, releases
from phonology.practice.hearing.closeups import cut_closeups
from phonology.practice.hearing.listener import Hearing
from phonology.practice.hearing.phonetician import CONSONANTS, ENDINGS, examine
from phonology.practice.phones import Phone
from phonology.practice.recording import Floats
from phonology.text import VISARGA

_SHIFTS = (-0.011, 0.011)  # seconds; the aligner's edges are not exact, so each is looked at twice
_KIN = 0.2  # what a sound counts for if it is on the same side of a contrast: gh or ch, where kh is wanted
_STRANGER = 0.03  # and any other sound, on both sides: a stop that was heard as n says nothing about its breath


class Examination(NamedTuple):
    """The arrays hold log-likelihoods: a row for each release or ending, and a column for each possible answer."""

    releases: list[Release]
    consonants: Floats
    followers: Floats
    endings: list[Ending]
    closings: Floats


def examine_recording(hearing: Hearing, phones: Sequence[Phone], found: Alignment) -> Examination:
    opened, closed = list(releases(phones, found)), list(endings(found))
    spans = np.array([each.span for each in (*opened, *closed)], np.float32)
    shifted = np.concatenate([spans + np.float32(shift) for shift in _SHIFTS])
    consonants, followers, closings = (
        answer.reshape(len(_SHIFTS), len(spans), -1).mean(axis=0)
        for answer in examine(cut_closeups(hearing.samples, hearing.encoded, shifted))
    )
    count = len(opened)
    return Examination(opened, consonants[:count], followers[:count], closed, closings[count:])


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
