"""Fits the listener's layers to the examples, by gradient descent with Adam (Kingma and Ba, 2015)."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from phonology.practice.hearing.classes import COLUMN_COUNT
from phonology.practice.hearing.listener import activations, softmax
from phonology.practice.recording import Floats, Indices

_HIDDEN = (256, 128)
_BATCH, _EPOCHS = 512, 6
_RATE, _DECAY = 2e-3, 0.1
# Ten synthetic voices are few, so the listener is kept from leaning on any one feature, or being too sure.
_DROPPED, _SMOOTHING = 0.25, 0.02


def fit(inputs: NDArray[np.float16], labels: Indices) -> list[Floats]:
    random = np.random.default_rng(0)
    sample = inputs[:: len(inputs) // 20_000 + 1].astype(np.float32)
    mean, spread = sample.mean(axis=0), sample.std(axis=0) + 0.05
    layers = [
        np.pad(random.normal(0, before**-0.5, (before, after)), ((0, 1), (0, 0))).astype(np.float32)
        for before, after in pairwise((inputs.shape[1], *_HIDDEN, COLUMN_COUNT))
    ]
    drifts, sizes = ([np.zeros_like(layer) for layer in layers] for _ in range(2))
    order = np.concatenate([random.permutation(len(inputs)) for _ in range(_EPOCHS)])
    batches = np.array_split(order, len(order) // _BATCH)
    for step, batch in enumerate(batches):
        standard = (inputs[batch].astype(np.float32) - mean) / (spread * (1 - _DROPPED))
        standard *= random.integers(256, size=standard.shape, dtype=np.uint8) >= 256 * _DROPPED
        rate = _RATE * min(step / 100, 1 - step / len(batches))
        gradients = _gradients(layers, standard, labels[batch])
        for layer, gradient, drift, size in zip(layers, gradients, drifts, sizes, strict=True):
            drift += 0.1 * (gradient - drift)
            size += 0.01 * (gradient * gradient + 1e-16 - size)
            layer -= rate * (drift / np.sqrt(size) + _DECAY * layer)
    # The first layer takes over the standardising of its inputs.
    layers[0][:-1] /= spread[:, None]
    layers[0][-1] -= mean @ layers[0][:-1]
    return layers


def _gradients(layers: list[Floats], inputs: Floats, labels: Indices) -> list[Floats]:
    """Of the cross-entropy, by back-propagation."""
    *outputs, scores = activations(layers, inputs)
    errors = softmax(scores) - _SMOOTHING / COLUMN_COUNT
    errors[np.arange(len(labels)), labels] -= 1 - _SMOOTHING
    gradients = []
    for layer, below in zip(layers[::-1], outputs[::-1], strict=True):
        gradients.append(np.vstack([below.T @ errors, errors.sum(axis=0)]) / len(labels))
        if below is not inputs:
            errors = (errors @ layer[:-1].T) * (below > 0)
    return gradients[::-1]
