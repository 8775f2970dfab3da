"""How often one lemma follows another. The counts are memory-mapped, so that processes share them undecoded."""

from array import array
from bisect import bisect_left
from collections.abc import Iterable
from itertools import accumulate
from pathlib import Path

import marisa_trie

from phonology.lexicon.shelf import mapped

UNSEEN = -1  # the number of a lemma that the corpus lacks
_COLUMNS = ("totals", "starts", "followers", "counts")


def write_pairs(path: Path, rows: Iterable[list[str]]) -> None:
    """Each row is a lemma, its follower and their count. A row with no follower holds the lemma's own count."""
    listed = list(rows)
    trie = marisa_trie.Trie({lemma for first, second, _ in listed for lemma in (first, second) if lemma}, num_tries=1)
    numbers, totals = dict(trie.items()), [0] * len(trie)
    each: list[list[tuple[int, int]]] = [[] for _ in totals]
    for first, second, count in listed:
        if second:
            each[numbers[first]].append((numbers[second], int(count)))
        else:
            totals[numbers[first]] = int(count)
    followers, counts = zip(*(pair for pairs in each for pair in sorted(pairs)), strict=True)
    trie.save(str(path.with_suffix(".keys")))
    for name, column in zip(_COLUMNS, (totals, accumulate(map(len, each), initial=0), followers, counts), strict=True):
        path.with_suffix(f".{name}").write_bytes(array("I", column).tobytes())


class LemmaPairs:
    def __init__(self, path: Path) -> None:
        self._keys = mapped(path.with_suffix(".keys"))
        self._trie = marisa_trie.Trie().map(self._keys)
        self._totals, self._starts, self._followers, self._counts = (
            memoryview(mapped(path.with_suffix(f".{name}"))).cast("I") for name in _COLUMNS
        )

    def number(self, lemma: str) -> int:
        return int(self._trie.get(lemma, UNSEEN))

    def total(self, number: int) -> int:
        return 0 if number == UNSEEN else self._totals[number]

    def count(self, first: int, second: int) -> int:
        if first == UNSEEN:
            return 0
        end = self._starts[first + 1]
        at = bisect_left(self._followers, second, self._starts[first], end)
        return self._counts[at] if at < end and self._followers[at] == second else 0
