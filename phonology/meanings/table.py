"""Reads and checks the tables of meanings."""

import re
from functools import cache
from pathlib import Path
from sys import intern
from typing import NamedTuple

from phonology.lexicon import COMPOUND_STEM, Analysis, Tag, standardise, tag
from phonology.tables import TableError, read_table
from phonology.text import from_iast

DATA = Path(__file__).parent / "data"
MAX_LENGTH = 80  # a meaning has to fit under its word on a phone
_LEMMA = re.compile(r"([a-zāīūṛṝḷṃḥṅñṭḍṇśṣ-]+)([1-9]?)")
_MARKED = re.compile(r"([^{}]+?)(?: \{([a-z ]+)\})?")
_MARKS = frozenset({"adj", "name", "end", "intr", "m", "n", "f", "sg", "pl", "act", "mid", "pass"})
_ASIDE = re.compile(r" ?\(.*?\)")


class Gloss(NamedTuple):
    """One sense of a row, with the marks that say where it fits. docs/meanings.md lists them."""

    text: str
    marks: frozenset[str] = frozenset()

    @property
    def words(self) -> list[str]:
        """Its synonyms, without any aside."""
        return (_ASIDE.sub("", self.text).strip() or self.text).split(", ")


Glosses = tuple[Gloss, ...]


class Sense(NamedTuple):
    """One row of a table. Sanskrit is in SLP1."""

    lemma: str
    homonym: int
    preverbs: tuple[str, ...]
    is_verb: bool
    when: tuple[str, ...]  # tag codes that a form must have for this meaning to apply
    meaning: str
    in_text: tuple[int, ...]  # the homonyms that a form of this one may really belong to, likeliest first
    marks: tuple[frozenset[str], ...]  # of each sense in `meaning`

    @property
    def glosses(self) -> Glosses:
        return tuple(map(Gloss, self.meaning.split("; "), self.marks))

    @property
    def as_analysis(self) -> Analysis:
        """A reading of its lemma, in no particular form."""
        return Analysis(self.lemma, self.homonym, self.preverbs, "pres" if self.is_verb else COMPOUND_STEM, "")

    @property
    def tag(self) -> Tag:
        return tag(" ".join(self.when))


Key = tuple[str, int, tuple[str, ...], bool]  # a sense's first four fields


def _key(name: str, is_verb: bool) -> Key:
    if not (named := _LEMMA.fullmatch(name)):
        raise ValueError("the lemma must be in IAST, with any homonym number after it")
    *preverbs, lemma = (intern(from_iast(part)) for part in named[1].split("-"))
    if preverbs and not is_verb:
        raise ValueError("only a verb has preverbs")
    return standardise(lemma), int(named[2] or 0), tuple(preverbs), is_verb


def _sense(row: dict[str, str], is_verb: bool) -> Sense:
    parts = [_MARKED.fullmatch(part) for part in row["meaning"].split("; ")]
    meaning = "; ".join(part[1] for part in parts if part)
    if not 0 < len(meaning) <= MAX_LENGTH:
        raise ValueError(f"the meaning must have 1 to {MAX_LENGTH} characters")
    if not all(parts):
        raise ValueError("marks must stand in braces after their sense")
    marks = _marks(tuple(part[2] or "" for part in parts if part))
    when = tuple(term.code for term in tag(row["when"]).terms)
    return Sense(*_key(row["lemma"], is_verb), when, meaning, tuple(map(int, row["in_text"].split())), marks)


@cache  # so that the rows share them
def _marks(written: tuple[str, ...]) -> tuple[frozenset[str], ...]:
    marks = tuple(frozenset(its.split()) for its in written)
    if unknown := frozenset().union(*marks) - _MARKS:
        raise ValueError(f"there is no mark “{min(unknown)}”")
    return marks


def read_senses(folder: Path) -> dict[Key, tuple[Sense, ...]]:
    """Each lemma's senses, those with the most conditions first."""
    rows = read_table(folder / "words.tsv", lambda row: _sense(row, False))
    rows += read_table(folder / "verbs.tsv", lambda row: _sense(row, True))
    found: dict[Key, tuple[Sense, ...]] = {}
    for sense in sorted(rows, key=lambda sense: -len(sense.when)):
        earlier = found.get(sense[:4], ())
        if any(other.when == sense.when for other in earlier):
            raise TableError(f"The meanings list {sense.lemma} twice with the same conditions.")
        found[sense[:4]] = (*earlier, sense)
    for sense in rows:
        if any((sense.lemma, homonym, sense.preverbs, sense.is_verb) not in found for homonym in sense.in_text):
            raise TableError(f"The meaning of {sense.lemma} points to a homonym that has none.")
    return found


@cache
def senses() -> dict[Key, tuple[Sense, ...]]:
    return read_senses(DATA)


def plain_sense(name: str, is_verb: bool) -> Sense:
    """The unconditional sense of a lemma that is named as the tables name it: "ā-gam", "kāla1"."""
    for sense in senses().get(_key(name, is_verb), ()):
        if not sense.when:
            return sense
    raise KeyError(f"{name} has no meaning")
