"""Makes the letter model from the corpus: interpolated Kneser-Ney smoothing, with rare runs pruned."""

import lzma
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from phonology.plain.letter_model import ALPHABET, MODEL_FILE, PAUSE, SPACE, STEP, as_modelled

# Beyond the titles that no count may use. The restorer is measured on verses of the first two, and its few
# constants were chosen on the others.
MEASURED_TITLES = frozenset({"Meghadūta", "Āryāsaptaśatī"})
TUNING_TITLES = frozenset({"Amaruśataka", "Bhallaṭaśataka", "Kokilasaṃdeśa", "Mukundamālā", "Caurapañcaśikā"})

# What students chant is a small part of the corpus, so it is counted many times over: the Gītā, the Viṣṇu
# Sahasranāma, the opening of the Rāmāyaṇa, two much recited parts of the Bṛhadāraṇyaka, and three short works.
# Only the longest runs feel this, since a run counts once for each longer one that is kept.
RECITED_CHAPTERS = frozenset(
    {*(f"MBh, 6, {chapter}" for chapter in range(23, 41)), "MBh, 13, 135", "Rām, Bā, 1", "BĀU, 1, 3", "BĀU, 5, 1"}
)
RECITED_TITLES = frozenset({"Gītagovinda", "Śvetāśvataropaniṣad", "Yogasūtra"})
_RECITED_WEIGHT = 40

# For runs of 1, 2, 3… letters: how often one must occur to be kept. Never falling, so that whatever lies inside a
# kept run is kept too. These give about 1.7 million runs.
LEAST_COUNTS = (1, 1, 1, 1, 2, 6, 24, 40, 40)
# A count is lowered by this power of itself. The usual constant discount trusts the epics too far for other verse.
_DISCOUNT, _DISCOUNT_POWER = 0.85, 0.65
_BITS = 7  # of one letter, in the number that stands for a run
_FOREIGN = re.compile(f"[^{re.escape(ALPHABET)}]")


class _Runs(NamedTuple):
    """All the runs of one length, in order of spelling."""

    keys: np.ndarray
    counts: np.ndarray
    is_kept: np.ndarray


def _count(text: str, least_counts: Sequence[int]) -> list[_Runs]:
    letters = np.frombuffer(text.encode(), np.uint8)
    keys, found = np.zeros(len(letters) + 1, np.int64), []
    for length, least in enumerate(least_counts):
        keys = keys[:-1] << _BITS | letters[length:]
        distinct, counts = np.unique(keys, return_counts=True)
        found.append(_Runs(distinct, counts, counts >= least))
    return found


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


def _distinct(sentences: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(as_modelled(each) for each in sentences if each and not _FOREIGN.search(each)))


def train(sentences: Iterable[str], recited: Iterable[str] = (), least_counts: Sequence[int] = LEAST_COUNTS) -> bytes:
    """What `LetterModel` reads, from sentences in SLP1. A sentence counts once, however often it is repeated."""
    every_letter = SPACE.join(ALPHABET)  # so that none is unknown
    text = PAUSE.join([every_letter, *_distinct(sentences), *_distinct(recited) * _RECITED_WEIGHT, ""])
    levels = [runs for runs in _count(text, least_counts) if runs.is_kept.any()]
    root = np.zeros(1, np.uint8)
    letters, costs, children, fallbacks = [root], [root], [], []
    parent_keys, parent_likelihoods = np.zeros(1, np.int64), np.full(1, 1 / len(ALPHABET))
    for length, (runs, longer) in enumerate(zip(levels, [*levels[1:], None], strict=True), 1):
        counts = _own_counts(runs, longer, length)
        parents = np.minimum(np.searchsorted(parent_keys, runs.keys >> _BITS), len(parent_keys) - 1)
        has_parent = parent_keys[parents] == runs.keys >> _BITS
        totals = np.bincount(parents[has_parent], counts[has_parent], len(parent_keys))
        keys, counts, parents = runs.keys[runs.is_kept], counts[runs.is_kept], parents[runs.is_kept]
        shares = (counts - _DISCOUNT * counts**_DISCOUNT_POWER) / totals[parents]
        left_over = 1 - np.bincount(parents, shares, len(parent_keys))
        shorter = np.searchsorted(parent_keys, _without_first(keys, length))
        parent_keys, parent_likelihoods = keys, shares + left_over[parents] * parent_likelihoods[shorter]
        letters.append(np.asarray(keys & (1 << _BITS) - 1, np.uint8))
        costs.append(_as_bytes(parent_likelihoods))
        children.append(np.bincount(parents, minlength=len(left_over)).astype(np.uint8))
        fallbacks.append(_as_bytes(left_over))
    longest = np.zeros(len(parent_keys), np.uint8)
    return np.concatenate([*letters, *costs, *children, longest, *fallbacks, longest]).tobytes()


def rebuild_model(corpus: Iterable[tuple[str, str, str]], folder: Path) -> int:
    """Writes the model's file, from the title, chapter and letters of each sentence. Returns its number of runs."""
    sentences: list[str] = []
    recited: list[str] = []
    for title, chapter, letters in corpus:
        if title not in MEASURED_TITLES and title not in TUNING_TITLES:
            (recited if title in RECITED_TITLES or chapter in RECITED_CHAPTERS else sentences).append(letters)
    packed = train(sentences, recited)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / MODEL_FILE).write_bytes(lzma.compress(packed))
    return len(packed) // 4
