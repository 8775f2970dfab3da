"""Divides typed text into pieces that one metre can govern, since hymn sites often leave no gap between verses."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate

from phonology.metre import Metre, Target
from phonology.plain.lattice import Lattice, spellings_of
from phonology.plain.metrical import count_syllables, of_about_the_length, outline, shortlist
from phonology.text import PAUSE

_LONGEST_PIECE = 360  # letters: a sragdharā has about 250. It bounds the size of a lattice.
_SHORTEST_VERSE, _LONGEST_VERSE = 20, 104  # syllables
_MOST_ROWS = 8  # of one verse
_LEEWAY = 1  # syllables between the end of a line and that of its pāda, as for an oṃ or a sandhi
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


def _saving(columns: Sequence[dict[str, float]], pinned: Metre | None, line_ends: Sequence[int] = ()) -> float:
    """Of the best whole verse. `line_ends`, in syllables, rules out the metres whose pādas they do not match."""
    syllables = count_syllables(columns)
    if not _SHORTEST_VERSE <= syllables <= _LONGEST_VERSE:
        return 0.0
    whole = (target for target in of_about_the_length(syllables, pinned) if target.is_whole)
    candidates = [target for target in whole if not line_ends or _is_laid_out(target, line_ends, syllables)]
    return max((saving for saving, _ in shortlist(columns, candidates, _SURE)), default=0.0)


def _is_laid_out(target: Target, line_ends: Sequence[int], syllables: int) -> bool:
    """Whether lines that end at these places could be the metre's pādas, its halves, or its pādas halved.

    Without this test, a list of short lines would have every metre tried on every run of them.
    """
    lines = len(line_ends) + 1
    if lines == 2 * target.padas:
        lines, line_ends = target.padas, line_ends[1::2]
    if lines not in (target.padas, target.padas - 1, 3, 2):
        return False
    ends: set[int] = set()
    for before, after in _around_pada_ends(target):
        # A pāda's end must leave room for the pādas on both sides of it, unless syllables are missing or extra.
        first, last = sorted((max(before.start, syllables - after[-1]), min(before[-1], syllables - after.start)))
        ends.update(range(first - _LEEWAY, last + _LEEWAY + 1))
    return ends.issuperset(line_ends)


@lru_cache(maxsize=512)
def _around_pada_ends(target: Target) -> list[tuple[range, range]]:
    """For the end of each pāda but the last, how many syllables may stand before it and how many after."""
    found, fewest, most = [], 0, 0
    for step in target.steps[:-1]:
        fewest, most = fewest + step.part.shortest, most + step.part.longest
        if step.ends_pada:
            found.append((range(fewest, most + 1), range(target.shortest - fewest, target.longest - most + 1)))
    return found


@lru_cache(maxsize=4096)
def _verse_at_head(rows: tuple[str, ...], pinned: Metre | None) -> tuple[float, int]:
    """The saving of the best whole verse that begins with the first row, and its count of rows; or zeros."""
    best = (0.0, 0)
    columns: list[dict[str, float]] = []
    line_ends: list[int] = []
    for count, row in enumerate(rows, 1):
        columns += _outline(row)
        if saving := _saving(columns, pinned, line_ends):
            best = max(best, (saving, count))
        line_ends.append(count_syllables(columns))
    return best


def _head(rows: Sequence[str], first: int) -> tuple[str, ...]:
    """The rows from `first` on that one verse could fill."""
    near = rows[first : first + _MOST_ROWS]
    return tuple(near[: bisect_right(list(accumulate(map(len, near))), _LONGEST_PIECE)])


def pieces(typed: str, pinned: Metre | None) -> Iterator[str]:
    """Verses, and the runs of other lines between them. Together they are the whole of `typed`."""
    rows = _ROW.findall(typed)
    is_short = len(typed) <= _LONGEST_PIECE
    if is_short and (len(rows) == 1 or _saving(outline(lattice_of(typed)), pinned)):
        yield typed  # the usual case
        return
    other, at = "", 0
    while at < len(rows):
        saving, count = _verse_at_head(_head(rows, at), pinned)
        may_be_title = count and len(rows[at]) < len(rows[at + count - 1]) * 0.7
        is_verse = count and not (may_be_title and _verse_at_head(_head(rows, at + 1), pinned)[0] > saving)
        if other and (is_verse or len(other) + len(rows[at]) > _LONGEST_PIECE):
            yield other
            other = ""
        if is_verse:
            yield "".join(rows[at : at + count])
            at += count
        else:
            other += rows[at]
            at += 1
    if other:
        yield other
