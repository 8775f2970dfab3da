"""The lexicon's unit: a stem with a table of endings.

A few thousand tables serve every stem, so a prefixed verb or a new noun costs one entry, not a paradigm.
"""

from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from phonology.lexicon.spelling import FINALS_OF_LINES, retroflex_n, shared_start, standardise, with_visarga

Cells = tuple[str, ...]  # the tags that one ending can have, such as ("nom du", "acc du")
Table = dict[str, Cells]


class Source(IntEnum):
    HERITAGE = 0
    ANALOGY = 1  # a stem from the corpus, declined like Heritage stems that end alike
    CORPUS = 2  # a single form found in the corpus


class StemEntry(NamedTuple):
    """A stem, and the number of the table that holds its endings."""

    stem: str
    table: int
    lemma: str  # with any homonym number: "kf#1"
    preverbs: str  # "sam+A"
    group: str  # the codes that all its forms share: "m", "caus pres act", "ppp"
    base: str = ""  # a participle's own stem, without preverbs
    bound: bool = False  # found only at the end of a compound
    source: int = Source.HERITAGE


class Tables:
    """Tables of endings, each kept once and known by its number."""

    def __init__(self) -> None:
        self.all: list[Table] = []
        self._numbers: dict[tuple[tuple[str, Cells], ...], int] = {}
        self._retroflexed: dict[int, int] = {}

    def number(self, table: Table) -> int:
        key = tuple(sorted(table.items()))
        if key not in self._numbers:
            self._numbers[key] = len(self.all)
            self.all.append(table)
        return self._numbers[key]

    def retroflexed(self, number: int) -> int:
        """The same endings after a stem whose r reaches them: -eṇa for -ena."""
        if number not in self._retroflexed:
            self._retroflexed[number] = self.number(retroflexed(self.all[number]))
        return self._retroflexed[number]

    def factor(self, forms: Mapping[str, Cells], shared_letters: int = 1) -> list[tuple[str, int]]:
        """(stem, table) pairs that give these forms. Forms that begin differently get different stems."""
        text = with_visarga(standardise("\n".join(forms)))
        bodies = FINALS_OF_LINES.sub("", text).split("\n")
        rows = list(zip(text.split("\n"), bodies, forms.values(), strict=True))
        families = {"": rows}
        if len(shared_start(bodies)) < shared_letters:
            families = {}
            for row in rows:
                families.setdefault(row[1][:shared_letters], []).append(row)
        factored = []
        for family in families.values():
            stem = shared_start([body for _, body, _ in family])
            table: Table = {}
            for form, _, cells in family:
                ending = form[len(stem) :]
                table[ending] = tuple(sorted({*table[ending], *cells})) if ending in table else cells
            factored.append((stem, self.number(table)))
        return factored


def retroflexed(table: Table) -> Table:
    return {retroflex_n("r" + ending)[1:]: cells for ending, cells in table.items()}
