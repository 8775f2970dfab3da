"""Lays out every form that the lexicon recognises for a lemma, in rows and columns."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from phonology.lexicon.analysis import Analysis
from phonology.lexicon.entries import Source, StemEntry, Table
from phonology.lexicon.preverbs import attach
from phonology.lexicon.spelling import in_pausa
from phonology.lexicon.tags import CASES, COMPOUND_STEM, NUMBERS, PERSONS, TERMS, Tag, Term, order, tag


@dataclass(frozen=True, slots=True)
class Cell:
    tag: Tag  # in full: the table's, the row's and the column's
    forms: tuple[str, ...]  # in pausa; none where the paradigm has a gap

    def holds(self, analysis: Analysis) -> bool:
        return self.tag == analysis.tag


@dataclass(frozen=True, slots=True)
class ParadigmRow:
    heading: Term | None  # a case or a person
    cells: tuple[Cell, ...]


Row = ParadigmRow  # the released name


@dataclass(frozen=True, slots=True)
class Paradigm:
    """Cases or persons by numbers. An invariable form has no columns, and one row of one cell."""

    tag: Tag
    participle: str  # a participle's stem, else ""
    columns: tuple[Term, ...]
    rows: tuple[ParadigmRow, ...]
    source: Source
    bound: bool  # these forms occur only at the end of a compound

    def holds(self, analysis: Analysis) -> bool:
        same_stem = self.participle == analysis.participle
        return same_stem and any(cell.forms and cell.holds(analysis) for row in self.rows for cell in row.cells)


def lay_out(entries: Iterable[tuple[StemEntry, Table]]) -> tuple[Paradigm, ...]:
    """One paradigm for each gender, or tense and voice, among a lemma's stems and their tables of endings."""
    # Stray corpus forms get tables of their own, so that a regular table shows only what a grammar would.
    found: defaultdict[tuple[str, str, int, bool], defaultdict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for entry, table in entries:
        participle = attach(entry.preverbs, entry.base, entry.lemma, participle=True) if entry.base else ""
        for ending, cells in table.items():
            for cell in cells:
                # A cell's first two codes are its row and column. A participle's third, the gender, names the table.
                codes = cell.split()
                own = cell if cell == COMPOUND_STEM else " ".join(codes[2:])
                place = "" if cell == COMPOUND_STEM else " ".join(codes[:2])
                key = f"{entry.group} {own}".strip(), participle, entry.source, entry.bound
                found[key][place].add(in_pausa(entry.stem + ending))
    keys = sorted(found, key=lambda key: (key[2] == Source.CORPUS, key[3], _rank(key[0]), key[1]))
    return tuple(_paradigm(*key, found[key]) for key in keys)


def _rank(codes: str) -> tuple[int, list[int]]:
    """A sort key: the plain root before its causative and other derived stems, each in a grammar's order."""
    derivation = tag(codes).code("derivation")
    return order(derivation)[0] + 1 if derivation else 0, order(codes)


def _paradigm(codes: str, participle: str, source: int, bound: bool, forms: dict[str, set[str]]) -> Paradigm:
    def cell(place: str) -> Cell:
        # Outside the singular the vocative is the nominative, and the lexicon does not always repeat it.
        same = place.replace("voc", "nom") if place != "voc sg" and source != Source.CORPUS else place
        return Cell(tag(f"{codes} {place}"), tuple(sorted(forms.get(place) or forms.get(same, set()))))

    if "" in forms:
        return Paradigm(tag(codes), participle, (), (ParadigmRow(None, (cell(""),)),), Source(source), bound)
    headings = PERSONS if next(iter(forms))[0].isdigit() else CASES
    rows = tuple(
        ParadigmRow(TERMS[heading], tuple(cell(f"{heading} {number}") for number in NUMBERS))
        for heading in headings
        if any(place.startswith(heading) for place in forms)
    )
    return Paradigm(tag(codes), participle, tuple(TERMS[number] for number in NUMBERS), rows, Source(source), bound)
