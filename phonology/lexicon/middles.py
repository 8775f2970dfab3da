"""Gives their own voice to the middles of data/middles.tsv, such as mriyate, which the sources file as passives."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from phonology.lexicon.counts import AS_FOUND, FormCount
from phonology.lexicon.entries import StemEntry, Tables
from phonology.lexicon.heritage import Heritage
from phonology.lexicon.tags import DATA
from phonology.tables import read_table
from phonology.text import from_iast

_PASSIVES = ("pres pass", "impf pass", "impv pass", "opt pass", "prp")
# The corpus has one name for both roots vas. Only "to dwell" has a stem in -a, so vasate is not "he wears".
_ROOT_OF_STRAYS = {"vas#2": "vas#1"}


class _Middle(NamedTuple):
    stem: str
    verb_class: int
    share: float

    def group(self, passive: str) -> str:
        return "prm" if passive == "prp" else passive.replace("pass", f"mid c{self.verb_class}")


def _middle(row: dict[str, str]) -> tuple[str, _Middle]:
    root, sign, homonym = row["root"].partition("#")
    if not 0 < float(row["share"]) <= 1:
        raise ValueError("the share must be above 0, and at most 1")
    return from_iast(root) + sign + homonym, _Middle(from_iast(row["stem"]), int(row["class"]), float(row["share"]))


def mend_middles(heritage: Heritage, forms: Iterable[FormCount]) -> list[FormCount]:
    """Changes the verbs of `heritage`, and returns the counts to go with them."""
    middles = dict(read_table(DATA / "middles.tsv", _middle))
    for root, middle in middles.items():
        heritage.verbs[root] = list(_entries(heritage.verbs[root], middle, heritage.tables))
    counts: dict[tuple[str, ...], FormCount] = {}
    for row in (mended for one in forms for mended in _counts(one, middles.get(one.lemma))):
        had = counts.get(row[:5])  # the same form with the same analysis
        counts[row[:5]] = had._replace(free=had.free + row.free, bound=had.bound + row.bound) if had else row
    return list(counts.values())


def _entries(entries: list[StemEntry], middle: _Middle, tables: Tables) -> Iterator[StemEntry]:
    present = {(entry.group, entry.stem + ending) for entry in entries for ending in tables.all[entry.table]}
    for entry in entries:
        table = tables.all[entry.table] if entry.group in _PASSIVES else {}
        moved = {ending: cells for ending, cells in table.items() if middle.stem in entry.stem + ending}
        group = middle.group(entry.group)
        if new := {ending: cells for ending, cells in moved.items() if (group, entry.stem + ending) not in present}:
            yield entry._replace(group=group, table=tables.number(new))
        if not moved or middle.share < 1:
            yield entry
        elif left := {ending: cells for ending, cells in table.items() if ending not in moved}:
            yield entry._replace(table=tables.number(left))


def _counts(row: FormCount, middle: _Middle | None) -> Iterator[FormCount]:
    if row.base == AS_FOUND and row.lemma in _ROOT_OF_STRAYS and row.group.endswith("mid"):
        yield row._replace(lemma=_ROOT_OF_STRAYS[row.lemma])
    elif middle and row.group in _PASSIVES and middle.stem[1:] in row.form:  # a preverb may change its first letter
        free, bound = round(row.free * middle.share), round(row.bound * middle.share)
        yield row._replace(group=middle.group(row.group), free=free, bound=bound)
        if middle.share < 1:
            yield row._replace(free=row.free - free, bound=row.bound - bound)
    else:
        yield row
