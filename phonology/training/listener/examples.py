"""Training examples: the features of frames of synthetic chant, and the part of a sound that each lies in."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

import numpy as np

from phonology.chant import SILENCE
from phonology.practice.hearing.classes import COLUMNS, SILENT, VOWEL_CLASSES
from phonology.practice.hearing.features import features
from phonology.practice.recording import FRAME, RATE, Floats, Indices, resample
from phonology.training.listener.babble import Sung, babble
from phonology.training.listener.rooms import recorded
from phonology.training.listener.voices import FESTIVAL_VOICES, UNKNOWN, Take, festival_takes, own_take

_OWN_TAKES = 3  # for one of each other voice: ours alone has the sounds of an Indian language
_VOWEL_EDGE = 0.03  # seconds at each end of a vowel that are its first and last parts
_UNLABELLED = -1
# Neighbouring frames are much alike, and most are silence or the middle of a vowel, so only a share is kept.
_KEPT, _KEPT_OF_STEADY = 0.5, 0.2


def round_of_examples(seed: int) -> Iterator[tuple[Floats, Indices]]:
    """Every voice chants something new."""
    random = np.random.default_rng(seed)
    for _ in range(_OWN_TAKES):
        yield _examples(own_take(babble(random), random), random.uniform(0.88, 1.25), random)
    for voice in FESTIVAL_VOICES:
        for take in festival_takes(voice, [babble(random)], random):
            yield _examples(take, random.uniform(0.88, 1.15), random)


def _examples(take: Take, speed: float, random: np.random.Generator) -> tuple[Floats, Indices]:
    """Playing a take faster raises its formants, as a smaller throat does."""
    rate = round(take.rate * speed / 100) * 100
    edges = [time * take.rate / rate for time in accumulate((sung.seconds for sung in take.sounds), initial=0.0)]
    spans = list(pairwise(edges))
    pauses = [span for sung, span in zip(take.sounds, spans, strict=True) if sung.letter == SILENCE]
    inputs = np.concatenate(list(features(recorded(resample(take.samples, rate, RATE), pauses, random))))
    labels = _labels(take.sounds, spans, len(inputs))
    is_steady = np.isin(labels, [SILENT, *(COLUMNS[vowel][1] for vowel in VOWEL_CLASSES)])
    kept = (labels != _UNLABELLED) & (random.random(len(labels)) < np.where(is_steady, _KEPT_OF_STEADY, _KEPT))
    return inputs[kept], labels[kept]


def _labels(sounds: Sequence[Sung], spans: Sequence[tuple[float, float]], count: int) -> Indices:
    labels = np.full(count, SILENT)
    for sung, (start, end) in zip(sounds, spans, strict=True):
        if sung.letter in (SILENCE, UNKNOWN):
            parts = [(start, SILENT if sung.letter == SILENCE else _UNLABELLED)]
        elif sung.letter in VOWEL_CLASSES:
            edge = min(_VOWEL_EDGE, (end - start) / 3)
            parts = list(zip((start, start + edge, end - edge), COLUMNS[sung.letter], strict=True))
        else:
            parts = list(zip((start, (start + end) / 2), COLUMNS[sung.letter], strict=True))
        for time, column in parts:
            labels[round(time / FRAME) :] = column
    return labels
