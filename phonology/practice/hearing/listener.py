"""The listener: a small network of our own that turns a frame's features into evidence for each part of each sound."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from phonology.practice.hearing.features import encoded_part, features
from phonology.practice.recording import Floats

WEIGHTS_FILE = Path(__file__).parent / "data" / "listener.npz"


class Hearing(NamedTuple):
    """What the networks make of a recording before they know its text."""

    samples: Floats
    likelihoods: Floats  # see `hear`
    encoded: NDArray[np.float16]  # the encoder's view of each 20 ms


def listen(samples: Floats) -> Hearing:
    pieces = [(softmax(activations(_layers(), piece)[-1]), encoded_part(piece)) for piece in features(samples)]
    return Hearing(samples, *map(np.concatenate, zip(*pieces, strict=True)))


def hear(samples: Floats) -> Floats:
    """Frame × column (see `classes`): how likely the frame is to lie in each part of each sound. Rows add up to 1."""
    return listen(samples).likelihoods


def activations(layers: Sequence[Floats], inputs: Floats) -> list[Floats]:
    """The inputs and each layer's outputs. A layer is a matrix whose last row is its bias."""
    outputs = [inputs]
    for layer in layers:
        sums = outputs[-1] @ layer[:-1] + layer[-1]
        outputs.append(sums if layer is layers[-1] else np.maximum(sums, 0))
    return outputs


def softmax(scores: Floats) -> Floats:
    odds = np.exp((scores - scores.max(axis=1, keepdims=True)).clip(-30))
    return np.asarray(odds / odds.sum(axis=1, keepdims=True))


@cache
def _layers() -> list[Floats]:
    with np.load(WEIGHTS_FILE) as stored:
        return [stored[name].astype(np.float32) for name in stored.files]
