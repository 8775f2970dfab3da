"""Divides typed text into pieces that one metre can govern, since hymn sites often leave no gap between verses."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain

from phonology.metre import Metre
from phonology.plain.lattice import Lattice, spellings_of
from phonology.plain.letter_model import PAUSE
from phonology.plain.metrical import count_syllables, outline, shortlist

_LONGEST_PIECE = 360  # letters: a sragdharā has about 250. It bounds the size of a lattice.
_SHORTEST_VERSE, _LONGEST_VERSE = 20, 104  # syllables
_SURE = 3.0  # nats by which a verse must beat prose, when no mark shows where it ends
# A line with its ending. One that is too long is cut at a space.
_ROW = re.compile(rf"[^\n|]{{0,{_LONGEST_PIECE}}}[\n|]|[^\n|]{{1,{_LONGEST_PIECE}}} |[^\n|]+?[ \n|]")


@lru_cache(maxsize=2)
def lattice_of(piece: str) -> Lattice:
    """Whatever mark ends the piece is taken for a pause."""
    return spellings_of(piece[:-1] + PAUSE)


@lru_cache(maxsize=256)
def _outline(row: str) -> list[dict[str, float]]:
    return outline(lattice_of(row))


def _saving(columns: Sequence[dict[str, float]], pinned: Metre | None) -> float:
    if not _SHORTEST_VERSE <= count_syllables(columns) <= _LONGEST_VERSE:
        return 0.0
    return max((saving for saving, _ in shortlist(columns, pinned, whole=True)), default=0.0)


def _verse_at_head(rows: Sequence[str], pinned: Metre | None) -> tuple[float, int]:
    """The saving of the best whole verse that begins with the first row, and its count of rows; or zeros."""
    best = (0.0, 0)
    for count, length in enumerate(accumulate(map(len, rows)), 1):
        if length > _LONGEST_PIECE:
            break
        if (saving := _saving(list(chain.from_iterable(map(_outline, rows[:count]))), pinned)) > _SURE:
            best = max(best, (saving, count))
    return best


def pieces(typed: str, pinned: Metre | None) -> Iterator[str]:
    """Verses, and the runs of other lines between them. Together they are the whole of `typed`."""
    rows = _ROW.findall(typed)
    is_short = len(typed) <= _LONGEST_PIECE
    if is_short and (len(rows) == 1 or _saving(outline(lattice_of(typed)), pinned) > _SURE):
        yield typed  # the usual case
        return
    other = ""
    while rows:
        saving, count = _verse_at_head(rows, pinned)
        is_title = len(rows[0]) < len(rows[count - 1]) * 0.7 and _verse_at_head(rows[1:], pinned)[0] > saving
        if other and ((count and not is_title) or len(other) + len(rows[0]) > _LONGEST_PIECE):
            yield other
            other = ""
        if count and not is_title:
            yield "".join(rows[:count])
            del rows[:count]
        else:
            other += rows.pop(0)
    if other:
        yield other
