"""Which entries of the Dhātupāṭha a root of the lexicon is."""

from collections import defaultdict
from functools import cache
from string import digits

from phonology.inflection.model import DATA
from phonology.inflection.panini import GANAS, Dhatu, without_markers
from phonology.tables import read_table
from phonology.text import from_iast, to_iast


def root_name(letters: str, homonym: int) -> str:
    """As the tables write it: kṛ1."""
    return to_iast(letters) + str(homonym or "")


def _verb_class(row: dict[str, str]) -> int:
    if not 1 <= int(row["class"]) <= len(GANAS):
        raise ValueError("the class must be 1 to 10")
    return int(row["class"])


@cache
def dhatus() -> dict[str, tuple[Dhatu, ...]]:
    found: dict[str, tuple[Dhatu, ...]] = {}
    for root, dhatu in read_table(DATA / "roots.tsv", _root):
        found[root] = (*found.get(root, ()), dhatu)
    return found


def roots_taught_as(letters: str) -> list[tuple[str, int]]:
    """The lexicon's roots and homonym numbers for a spelling of the grammars: it has gā for gai, and praś for prach."""
    names = _by_spelling().get(letters.replace("cC", "C"), ())
    return [(from_iast(name.rstrip(digits)), int(name[-1]) if name[-1] in digits else 0) for name in names]


@cache
def _by_spelling() -> dict[str, list[str]]:
    found = defaultdict(list)
    for name, entries in dhatus().items():
        for spelling in {without_markers(dhatu).replace("cC", "C") for dhatu in entries}:
            found[spelling].append(name)
    return dict(found)


def _root(row: dict[str, str]) -> tuple[str, Dhatu]:
    return row["root"], Dhatu(row["dhatu"], _verb_class(row), row["subclass"])


@cache
def class_exceptions() -> dict[tuple[str, int], str]:
    """Classes that spelling alone would match wrongly, each with its verdict."""
    return dict(read_table(DATA / "class_exceptions.tsv", _exception))


def _exception(row: dict[str, str]) -> tuple[tuple[str, int], str]:
    if row["verdict"] not in ("vedic", "other root"):
        raise ValueError("the verdict must be “vedic” or “other root”")
    return (row["root"], _verb_class(row)), row["verdict"]
