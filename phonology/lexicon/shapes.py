"""The tables of endings, read from the compiled lexicon as they are needed, and the shapes that the splitter walks."""

from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from sys import intern
from typing import TypeVar

from phonology.lexicon.entries import Table, retroflexed
from phonology.lexicon.shelf import Shelf

# The bodies of a stem's endings, each with its finals. Every prefix of a body is a key too, so a walk can stop early.
Shape = dict[str, frozenset[str]]

_CACHED_SHAPES = 3_500
_NO_FINALS: frozenset[str] = frozenset()
_Shared = TypeVar("_Shared", frozenset[str], tuple[str, ...])


def table_set(numbers: Iterable[int]) -> str:
    """The name of the shape that these tables make together."""
    return " ".join(map(str, sorted(set(numbers))))


class Endings:
    def __init__(self, path: Path) -> None:
        self._shelf = Shelf(path)
        self.table = cache(self._read_table)
        self.retroflexed_table = cache(lambda number: retroflexed(self.table(number)))
        self.shape = lru_cache(_CACHED_SHAPES)(self._merge)

    def _read_table(self, number: str | int) -> Table:
        return {intern(body + final): _shared(tuple(cells)) for body, final, *cells in self._shelf.rows(str(number))}

    def _merge(self, tables: str) -> Shape:
        shape: Shape = {}
        if " " in tables:
            for number in tables.split():
                for body, finals in self.shape(number).items():
                    shape[body] = _shared(shape[body] | finals) if body in shape else finals
            return shape
        for body, final, *_ in self._shelf.rows(tables):
            for length in range(len(body)):
                shape.setdefault(intern(body[:length]), _NO_FINALS)
            shape[intern(body)] = _shared(shape.get(body, _NO_FINALS) | {final})
        return shape


@cache
def _shared(letters: _Shared) -> _Shared:
    """One copy of each set of finals or of cells; a few thousand serve every table."""
    return letters
