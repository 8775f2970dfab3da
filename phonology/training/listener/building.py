"""From nothing to the listener's file."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from phonology.practice.hearing.listener import WEIGHTS_FILE
from phonology.training.listener.examples import round_of_examples
from phonology.training.listener.fitting import fit

TRAINING_ROUNDS = 120  # of two minutes of chant each


def build_listener(output: Path | None = None, rounds: int = TRAINING_ROUNDS) -> Iterator[int]:
    """Yields the count of frames after each round of examples, and writes the file when the last has been taken."""
    inputs, labels = [], []
    for seed in range(rounds):
        for features, columns in round_of_examples(seed):
            inputs.append(features.astype(np.float16))
            labels.append(columns)
        yield sum(map(len, labels))
    layers = fit(np.concatenate(inputs), np.concatenate(labels))
    with (output or WEIGHTS_FILE).open("wb") as file:
        np.savez_compressed(file, *(layer.astype(np.float16) for layer in layers))
