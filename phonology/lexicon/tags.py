"""Grammatical tags: a tag is a string of codes from data/tags.tsv, such as "ppp nom sg m"."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from phonology.tables import read_table

DATA = Path(__file__).parent / "data"
COMPOUND_STEM = "iic"


class Term(NamedTuple):
    """One part of a tag, with its names. `sanskrit` is in IAST."""

    code: str
    kind: str
    features: tuple[tuple[str, str], ...]
    english: str
    short: str
    sanskrit: str


def _term(row: dict[str, str]) -> Term:
    if not (row["english"] and row["short"] and row["sanskrit"]):
        raise ValueError(f"{row['code']} lacks a name")
    features = tuple((name, value) for name, value in (pair.split("=") for pair in row["features"].split()))
    return Term(row["code"], row["kind"], features, row["english"], row["short"], row["sanskrit"])


TERMS = {term.code: term for term in read_table(DATA / "tags.tsv", _term)}
_ORDER = {code: place for place, code in enumerate(TERMS)}


def codes_of(kind: str) -> tuple[str, ...]:
    return tuple(code for code, term in TERMS.items() if term.kind == kind)


CASES, NUMBERS, GENDERS, PERSONS = map(codes_of, ("case", "number", "gender", "person"))


@dataclass(frozen=True, slots=True)
class Tag:
    terms: tuple[Term, ...]

    def code(self, kind: str) -> str:
        """The tag's case, number, tense and so on, or "" if it has none."""
        return next((term.code for term in self.terms if term.kind == kind), "")

    @property
    def is_compound_stem(self) -> bool:
        return bool(self.code("compound"))

    @property
    def is_indeclinable(self) -> bool:
        """A particle or adverb. Infinitives and absolutives are not counted, since they are forms of a root."""
        return self.code("invariable") == "ind"

    @property
    def features(self) -> dict[str, str]:
        return dict(sorted(pair for term in self.terms for pair in term.features))

    @property
    def english(self) -> str:
        return " ".join(term.english for term in self._named)

    @property
    def short(self) -> str:
        return " ".join(term.short for term in self._named)

    @property
    def sanskrit(self) -> str:
        return ", ".join(term.sanskrit for term in self._named)

    @property
    def _named(self) -> list[Term]:
        # The class belongs to the root rather than to the form, and would lengthen every label.
        return [term for term in self.terms if term.kind != "class"]


@cache
def tag(codes: str) -> Tag:
    return Tag(tuple(TERMS[code] for code in sorted(codes.split(), key=_ORDER.__getitem__)))


def order(codes: str) -> list[int]:
    """A sort key that puts tags in the order of a grammar."""
    return [_ORDER[term.code] for term in tag(codes).terms]


@cache
def is_verbal(group: str) -> bool:
    """Whether the lemma of this group of forms is a root."""
    return group not in (*GENDERS, COMPOUND_STEM, "ind", "tasil")


@cache
def is_participle(group: str) -> bool:
    return bool(tag(group).code("participle"))
