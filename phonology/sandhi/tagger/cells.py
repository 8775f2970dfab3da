"""The cells that the tagger tells apart (nom sg m, 3 pl, indeclinable…), and which of them agree."""

from functools import cache
from itertools import product

import numpy as np

from phonology.lexicon import CASES, COMPOUND_STEM, GENDERS, NUMBERS, PERSONS, tag

UNKNOWN = "?"
CELLS = (
    UNKNOWN,
    COMPOUND_STEM,
    *("ind", "abs", "inf"),
    *map(" ".join, product(PERSONS, NUMBERS)),
    *map(" ".join, product(CASES, NUMBERS, GENDERS)),
)
STEM = CELLS.index(COMPOUND_STEM)
_NUMBERED = {cell: number for number, cell in enumerate(CELLS)}
_PARTS = [frozenset(cell.split()) for cell in CELLS]
# For each cell, its case's place in CASES, or one past the last if it has none.
CASE_OF = np.array([next((n for n, case in enumerate(CASES) if case in parts), len(CASES)) for parts in _PARTS])


@cache
def cell_and_kind(group: str, cell: str) -> tuple[int, str]:
    """The number of a reading's cell, and the rest of its tag ("caus ppp", "perf act"; "" for a noun)."""
    its = tag(f"{group} {cell}")
    kind = " ".join(filter(None, map(its.code, ("derivation", "tense", "voice", "participle", "invariable"))))
    if its.is_compound_stem:
        return STEM, kind
    if its.code("person"):
        return _NUMBERED[f"{its.code('person')} {its.code('number')}"], kind
    if its.code("case"):
        return _NUMBERED[f"{its.code('case')} {its.code('number')} {its.code('gender') or 'any'}"], kind
    invariable = its.code("invariable")
    return _NUMBERED["abs" if invariable in ("abs", "lyap", "namul") else "inf" if invariable == "inf" else "ind"], kind


def _share(one: frozenset[str], other: frozenset[str], codes: tuple[str, ...]) -> bool:
    return not (one & other).isdisjoint(codes)


def _concord(one: frozenset[str], other: frozenset[str]) -> bool:
    """Whether one could qualify the other."""
    genders_fit = _share(one, other, GENDERS) or "any" in one | other
    return _share(one, other, CASES) and _share(one, other, NUMBERS) and genders_fit


def _subject_and_verb(one: frozenset[str], other: frozenset[str]) -> bool:
    """In either order. Only the personal pronouns, which have any gender, go with the first and second persons."""
    noun, verb = (one, other) if "nom" in one else (other, one)
    if "nom" not in noun or not _share(noun, verb, NUMBERS) or verb.isdisjoint(PERSONS):
        return False
    return ("any" in noun) != ("3" in verb)


def _same_case(one: frozenset[str], other: frozenset[str]) -> bool:
    """Two finite verbs count too: like two nominatives, they compete for one place in the sentence."""
    return _share(one, other, CASES) or not (one.isdisjoint(PERSONS) or other.isdisjoint(PERSONS))


CONCORD, SUBJECT_AND_VERB, SAME_CASE = (
    np.array([[relation(one, other) for other in _PARTS] for one in _PARTS], dtype=np.float32)
    for relation in (_concord, _subject_and_verb, _same_case)
)
