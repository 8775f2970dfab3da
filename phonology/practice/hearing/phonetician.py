"""The phonetician: a small convolutional network of our own that names the sounds in a close-up."""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from phonology.practice.hearing.closeups import Closeups, pictures
from phonology.practice.recording import Floats

WEIGHTS_FILE = Path(__file__).parent / "data" / "phonetician.npz"

# Its three answers, in SLP1, with "-" for none.
CONSONANTS = "kKgGcCjJwWqQtTdDpPbBRnmyrlvSzsh-"  # that is released in the close-up
FOLLOWERS = "aAiueoEOyrv"  # the sound that it opens into
ENDINGS = "-Hmt"  # what closes a syllable before a pause: m stands for any nasal, and t for any stop
ANSWERS = (CONSONANTS, FOLLOWERS, ENDINGS)

STRIDES = ((2, 2), (1, 2), (2, 2))  # of the convolutions over the picture, in time and in frequency

_BATCH = 32
_STANDS_FOR = {"I": "i", "U": "u", "f": "r", "F": "r", "x": "i", "X": "i", "N": "n", "Y": "n", "L": "l"}


def answer_for(letter: str) -> str:
    """The phonetician does not tell every letter from every other."""
    return _STANDS_FOR.get(letter, letter)


def examine(closeups: Closeups, weights: dict[str, Floats] | None = None) -> list[Floats]:
    """For each of ANSWERS, close-up × letter: the log-likelihood, give or take a constant for each close-up."""
    weights = weights or stored_weights()
    batches = (
        Closeups(*(part[start : start + _BATCH] for part in closeups))
        for start in range(0, len(closeups.spectra), _BATCH)
    )
    scores = np.concatenate([_scores(batch, weights) for batch in batches])
    return np.split(scores, np.cumsum([len(letters) for letters in ANSWERS[:-1]]), axis=1)


def _scores(closeups: Closeups, weights: dict[str, Floats]) -> Floats:
    def layer(inputs: Floats, name: str, stride: tuple[int, int] = (1, 1)) -> Floats:
        return (_convolved(inputs, weights[name], stride) + weights[f"{name}.bias"]).clip(0)

    hidden = pictures(closeups.spectra, closeups.backgrounds)
    for number, stride in enumerate(STRIDES):
        hidden = layer(hidden, f"picture{number}", stride)
    seen = layer(hidden.reshape(*hidden.shape[:2], 1, -1), "bands")
    viewed = layer(closeups.views[:, :, None], "views")
    hidden = layer(np.concatenate([seen, viewed], axis=-1) + weights["places"], "time0")
    hidden = (hidden + layer(hidden, "time1"))[:, :, 0]
    pooled = np.hstack([hidden.max(axis=1), hidden.mean(axis=1)])
    return np.asarray(pooled @ weights["answers"] + weights["answers.bias"])


def _convolved(inputs: Floats, kernel: Floats, stride: tuple[int, int]) -> Floats:
    """Inputs are close-up × step × band × channel, and the kernel is steps × bands × channel in × channel out."""
    steps, bands = kernel.shape[:2]
    padded = np.pad(inputs, ((0, 0), (steps // 2,) * 2, (bands // 2,) * 2, (0, 0)))
    windows = sliding_window_view(padded, (steps, bands), axis=(1, 2))[:, :: stride[0], :: stride[1]]
    return np.asarray(np.tensordot(windows.transpose(0, 1, 2, 4, 5, 3), kernel, 3))


@cache
def stored_weights() -> dict[str, Floats]:
    with np.load(WEIGHTS_FILE) as stored:
        return {name: stored[name].astype(np.float32) for name in stored.files}
