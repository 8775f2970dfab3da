"""The irregular paradigms of data/irregular.tsv, which vidyut derives wrongly or not at all."""

from functools import cache
from typing import NamedTuple

from phonology.inflection.model import DATA, Grid, agreement, common
from phonology.inflection.panini import DECLINED_PLACES, FINITE_PLACES
from phonology.lexicon import retroflex_n, retroflexes_next_n, standardise, tag
from phonology.tables import read_table
from phonology.text import from_iast

_FITS = 0.8  # of the lexicon's cells must agree before a stem is declined by its ending


class Model(NamedTuple):
    stem: str
    is_ending: bool  # it serves every stem that ends so
    codes: frozenset[str]
    grid: Grid


def _model(row: dict[str, str]) -> Model:
    named = tag(row["table"])
    cells = row["forms"].replace(",", " ").split()
    places = FINITE_PLACES if named.code("tense") else DECLINED_PLACES
    if len(cells) != len(places):
        raise ValueError(f"{len(places)} cells are needed, not {len(cells)}")
    grid = {
        place: tuple(map(from_iast, cell.split("/"))) for place, cell in zip(places, cells, strict=True) if cell != "-"
    }
    stem = standardise(from_iast(row["stem"].removeprefix("-")))
    return Model(stem, row["stem"].startswith("-"), frozenset(row["table"].split()), grid)


@cache
def models() -> list[Model]:
    """The longest stems first."""
    return sorted(read_table(DATA / "irregular.tsv", _model), key=lambda model: -len(model.stem))


def listed_word(stem: str, codes: frozenset[str]) -> Grid:
    """Empty unless the word has a row of its own."""
    return next((model.grid for model in models() if model[:3] == (stem, False, codes)), {})


def listed_by_ending(stem: str, codes: frozenset[str], known: Grid, derived: Grid) -> Grid:
    """The paradigm of the longest ending that fits the lexicon's forms."""
    for model in models():
        if model.is_ending and model.codes == codes and stem.endswith(model.stem):
            start = stem.removesuffix(model.stem)
            grid = {place: tuple(_joined(start, end) for end in ends) for place, ends in model.grid.items()}
            # A pronoun in -a differs from a noun in so few cells that it would fit.
            is_pronoun = stem.endswith(("a", "A")) and common(grid, derived).keys() != derived.keys()
            if agreement(grid, known) >= _FITS and not is_pronoun:
                return {place: forms for place, forms in grid.items() if place in known}
    return {}


def _joined(start: str, end: str) -> str:
    # An r in the first part reaches the ending's n (vṛtrahaṇau), but not the n of ghn (8.4.22).
    if retroflexes_next_n(start) and "Gn" not in end:
        end = retroflex_n("r" + end)[1:]
    return standardise(start + end)
