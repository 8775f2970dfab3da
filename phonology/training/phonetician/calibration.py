"""Turns the network's odds into odds that can be believed, on examples that it did not learn from."""

from typing import NamedTuple

import numpy as np

from phonology.practice.contrasts import Contrast
from phonology.practice.edges import NOTHING
from phonology.practice.examination import evidence_of_slip
from phonology.practice.hearing.closeups import STEPS, STEPS_A_VIEW, Closeups
from phonology.practice.hearing.phonetician import ANSWERS, examine
from phonology.practice.recording import Floats
from phonology.practice.slips import ENOUGH_ALONE
from phonology.text import VISARGA
from phonology.training.phonetician.examples import MARGIN, Examples

# The share of right sounds that may be accused, each judged alone. Most examples are in harsh rooms, so a real
# reciter's share is lower. A verse has a dozen voiceless stops, and an echo makes them sound voiced, so few may be.
# It has about one retroflex and one visarga, and noise drowns a soft visarga altogether.
_ACCUSED = {
    "no breath": 0.01,
    "added breath": 0.02,
    "ś as s": 0.005,
    "s as ś": 0.005,
    "retroflex as dental": 0.02,
    "dental as retroflex": 0.005,
    "dropped visarga": 0.1,
    "no voice": 0.02,
    "added voice": 0.0035,
}
_PIECE = 256


class Calibration(NamedTuple):
    scale: float
    offset: float
    accused: float  # shares of the examples, each judged alone
    caught: float


def answers_to(examples: Examples, weights: dict[str, Floats]) -> list[Floats]:
    first_view = MARGIN // STEPS_A_VIEW
    middles = (
        examples.spectra[:, MARGIN : MARGIN + STEPS],
        examples.backgrounds,
        examples.views[:, first_view : first_view + STEPS // STEPS_A_VIEW],
    )
    pieces = [
        examine(Closeups(*(part[start : start + _PIECE].astype(np.float32) for part in middles)), weights)
        for start in range(0, len(examples.labels), _PIECE)
    ]
    return [np.concatenate(answer) for answer in zip(*pieces, strict=True)]


def calibrate(contrast: Contrast, examples: Examples, answers: list[Floats]) -> Calibration:
    """The scale comes from logistic regression, and the offset from the share of right sounds that may be accused."""
    answer = 2 if VISARGA in contrast.rivals else 0

    def evidence(wanted: str, said: str) -> Floats:
        is_said = examples.labels[:, answer] == ANSWERS[answer].index(said or NOTHING)
        return evidence_of_slip(contrast, wanted, answers[answer][is_said])

    right = np.concatenate([evidence(wanted, wanted) for wanted in contrast.rivals])
    wrong = np.concatenate([evidence(wanted, said) for wanted, said in contrast.rivals.items()])
    scale = _slope(right, wrong)
    offset = ENOUGH_ALONE - scale * float(np.quantile(right, 1 - _ACCUSED[contrast.name]))
    accused, caught = (float(np.mean(scale * each + offset > ENOUGH_ALONE)) for each in (right, wrong))
    return Calibration(scale, offset, accused, caught)


def _slope(right: Floats, wrong: Floats) -> float:
    """Of the true log odds against the evidence, by Newton's method. Both kinds weigh the same in all."""
    inputs = np.stack([np.r_[right, wrong], np.ones(len(right) + len(wrong))], axis=1)
    is_wrong = np.arange(len(inputs)) >= len(right)
    shares = np.where(is_wrong, 1 / len(wrong), 1 / len(right))
    fitted = np.zeros(2)
    for _ in range(20):
        chances = 1 / (1 + np.exp(-inputs @ fitted))
        curvature = (inputs.T * shares * chances * (1 - chances)) @ inputs
        fitted += np.linalg.solve(curvature + 1e-3 * np.eye(2), inputs.T @ (shares * (is_wrong - chances)))
    return float(fitted[0])
