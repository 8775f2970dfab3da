"""From recordings and synthetic voices to the phonetician's file."""

from collections.abc import Iterable
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from tqdm import tqdm

from phonology.errors import InputError
from phonology.practice.contrasts import CONTRASTS
from phonology.practice.hearing.phonetician import WEIGHTS_FILE
from phonology.training.phonetician.calibration import Calibration, answers_to, calibrate
from phonology.training.phonetician.examples import Examples
from phonology.training.phonetician.sources import examples_of, sources

TRAINING_BATCHES = 3600

_HELD_OUT = 10  # one recording or take in so many is kept for the calibration


def build_phonetician(
    recordings: Path, folder: Path, output: Path | None = None, batches: int = TRAINING_BATCHES
) -> dict[str, Calibration]:
    """Writes the file, and gives each contrast's figures on the examples that were held out."""
    if not (find_spec("torch") and find_spec("onnxruntime")):
        raise InputError("Training needs PyTorch and ONNX Runtime: pip install -c constraints.txt -e '.[training]'")
    from phonology.training.phonetician.network_training import fit

    taught, held_out, voices = list[Examples](), list[Examples](), list[str]()
    for source in tqdm(list(sources(recordings, folder)), "Cutting examples", disable=None):
        for examples in examples_of(source, folder):
            if source.number % _HELD_OUT:
                taught.append(examples)
                voices += [source.voice] * len(examples.labels)
            else:
                held_out.append(examples)
    progress = partial(tqdm, desc="Training", unit=" batches", disable=None)
    fitted = fit(_joined(taught), np.unique(voices, return_inverse=True)[1], batches, progress)
    stored = {name: tensor.astype(np.float16) for name, tensor in fitted.items()}
    unseen = _joined(held_out)
    answers = answers_to(unseen, {name: tensor.astype(np.float32) for name, tensor in stored.items()})
    calibrations = {contrast.name: calibrate(contrast, unseen, answers) for contrast in CONTRASTS}
    stored |= {name: np.array([each.scale, each.offset], np.float16) for name, each in calibrations.items()}
    with (output or WEIGHTS_FILE).open("wb") as file:
        np.savez_compressed(file, allow_pickle=False, **stored)
    return calibrations


def _joined(pieces: Iterable[Examples]) -> Examples:
    return Examples(*map(np.concatenate, zip(*pieces, strict=True)))
