"""Fits a letter model: interpolated Kneser-Ney smoothing, with rare runs pruned."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from phonology.letters.model import STEP, WORD_END, WORD_START

_DISCOUNT = 0.85  # of each count, handed down to the shorter context
_BITS = 7  # of one letter, in the number that stands for a run


class _Runs(NamedTuple):
    """All the runs of one length, in order of spelling."""

    keys: np.ndarray
    counts: np.ndarray
    is_kept: np.ndarray


def fit(text: str, least_counts: Sequence[int], discount_power: float = 0.0) -> bytes:
    """What `LetterModel` reads, from ASCII text that has every letter of its alphabet.

    `least_counts` says how often a run of 1, 2, 3… letters must occur to be kept. It must never fall, so that whatever
    lies inside a kept run is kept too. With a `discount_power`, a count's discount grows as that power of the count.
    """
    counted = []
    for keys, least in zip(_keys(text, len(least_counts)), least_counts, strict=True):
        distinct, counts = np.unique(keys, return_counts=True)
        counted.append(_Runs(distinct, counts, counts >= least))
    return _packed(counted, discount_power)


def fit_to_words(words: Mapping[str, int], alphabet: str, longest: int) -> bytes:
    """The same from the counts of those words that keep to the alphabet, with runs of up to `longest` letters.

    >>> from phonology.letters import LetterModel
    >>> model = LetterModel(fit_to_words({"rAma": 3, "mAra": 1}, "aAmr", 3))
    >>> model.cost("rAma ") < model.cost("mAra ") < model.cost("rrrr ")
    True
    """
    letters = set(alphabet)
    known = dict.fromkeys(alphabet, 1) | {word: count for word, count in words.items() if letters.issuperset(word)}
    text = "".join([WORD_START + word + WORD_END for word in known])
    owners = np.repeat(np.arange(len(known)), [len(word) + 2 for word in known])
    weights, counted = np.array(list(known.values()))[owners], []
    for keys in _keys(text, longest):
        in_one_word = owners[: len(keys)] == owners[-len(keys) :]
        distinct, which = np.unique(keys[in_one_word], return_inverse=True)
        counts = np.bincount(which, weights[: len(keys)][in_one_word])
        counted.append(_Runs(distinct, counts, counts > 0))
    return _packed(counted, 0.0)


def _keys(text: str, longest: int) -> Iterator[np.ndarray]:
    """For each length in turn, a number for the run that begins at each place."""
    letters = np.frombuffer(text.encode(), np.uint8)
    keys = np.zeros(len(letters) + 1, np.int64)
    for length in range(longest):
        keys = keys[:-1] << _BITS | letters[length:]
        yield keys


def _without_first(keys: np.ndarray, length: int) -> np.ndarray:
    return np.asarray(keys & ((1 << _BITS * (length - 1)) - 1))


def _own_counts(runs: _Runs, longer: _Runs | None, length: int) -> np.ndarray:
    """A run's count where no longer run speaks for it: each kept run that ends in it counts only once."""
    if longer is None:
        return runs.counts.astype(float)
    endings = np.searchsorted(runs.keys, _without_first(longer.keys[longer.is_kept], length + 1))
    return np.asarray(runs.counts - np.bincount(endings, longer.counts[longer.is_kept] - 1, len(runs.keys)))


def _as_bytes(likelihoods: np.ndarray) -> np.ndarray:
    return np.asarray(np.clip(np.rint(-np.log(likelihoods) / STEP), 0, 255), np.uint8)


def _packed(counted: Sequence[_Runs], discount_power: float) -> bytes:
    levels = [runs for runs in counted if runs.is_kept.any()]
    root = np.zeros(1, np.uint8)
    letters, costs, children, fallbacks = [root], [root], [], []
    parent_keys, parent_likelihoods = np.zeros(1, np.int64), np.full(1, 1 / len(levels[0].keys))
    for length, (runs, longer) in enumerate(zip(levels, [*levels[1:], None], strict=True), 1):
        counts = _own_counts(runs, longer, length)
        parents = np.minimum(np.searchsorted(parent_keys, runs.keys >> _BITS), len(parent_keys) - 1)
        has_parent = parent_keys[parents] == runs.keys >> _BITS
        totals = np.bincount(parents[has_parent], counts[has_parent], len(parent_keys))
        keys, counts, parents = runs.keys[runs.is_kept], counts[runs.is_kept], parents[runs.is_kept]
        shares = (counts - _DISCOUNT * counts**discount_power) / totals[parents]
        left_over = 1 - np.bincount(parents, shares, len(parent_keys))
        shorter = np.searchsorted(parent_keys, _without_first(keys, length))
        parent_keys, parent_likelihoods = keys, shares + left_over[parents] * parent_likelihoods[shorter]
        letters.append(np.asarray(keys & (1 << _BITS) - 1, np.uint8))
        costs.append(_as_bytes(parent_likelihoods))
        children.append(np.bincount(parents, minlength=len(left_over)).astype(np.uint8))
        fallbacks.append(_as_bytes(left_over))
    longest = np.zeros(len(parent_keys), np.uint8)
    return np.concatenate([*letters, *costs, *children, longest, *fallbacks, longest]).tobytes()
