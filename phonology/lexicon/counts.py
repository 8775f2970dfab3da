"""The corpus counts that ship in data/, and their file format. `manage.py rebuild_counts` writes them."""

import lzma
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from phonology.lexicon.tags import is_participle

FORMS, LEMMA_PAIRS, CLASS_PAIRS = FILES = "forms.tsv.xz", "lemma_pairs.tsv.xz", "class_pairs.tsv.xz"
AS_FOUND = "="
EDGE = "."  # the class of a line's start and end


class FormCount(NamedTuple):
    """How often the corpus has one form with one analysis."""

    lemma: str
    preverbs: str
    group: str
    cell: str
    form: str
    base: str  # "" if Heritage gives the form; else the stem to decline by analogy, or AS_FOUND
    free: int
    bound: int  # after a member of a compound


def write_rows(path: Path, rows: Iterable[tuple[object, ...]]) -> None:
    path.write_bytes(lzma.compress("".join(sorted("\t".join(map(str, row)) + "\n" for row in rows)).encode()))


def read_rows(path: Path) -> Iterator[list[str]]:
    return (line.split("\t") for line in lzma.decompress(path.read_bytes()).decode().splitlines())


def read_forms(folder: Path) -> list[FormCount]:
    return [
        FormCount(lemma, preverbs, group, cell, form, base, int(free), int(bound))
        for lemma, preverbs, group, cell, form, base, free, bound in read_rows(folder / FORMS)
    ]


def lemma_key(lemma: str, preverbs: str, group: str, compound: bool) -> str:
    """What a word counts as in pairs of lemmas. A participle keeps other company than its finite verb."""
    key = f"{preverbs}+{lemma}" if preverbs else lemma
    if is_participle(group):
        key += "*"
    return f"{key}-" if compound else key


def tag_class(group: str, cell: str) -> str:
    """What a word counts as in pairs of classes, unless it is common enough to be a class of its own."""
    if is_participle(group):
        return f"participle {cell}"
    if cell[:1].isdigit():
        return f"{cell} {'impv' if 'impv' in group else 'pass' if 'pass' in group else 'verb'}"
    return f"{cell} {group.rpartition(' ')[2]}".strip()


def word_class(form: str, compound: bool) -> str:
    """The name of the class that a common word has to itself."""
    return f"={form}-" if compound else f"={form}"
