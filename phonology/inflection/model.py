"""A checked table, and the grids of forms from which it is made."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from phonology.inflection.panini import Conjugation, Recipe, without_markers
from phonology.lexicon import Paradigm, Tag, standardise, tag

DATA = Path(__file__).parent / "data"

# Forms in pausa by their place: "nom sg", "3 pl", or "" for an invariable. No place is empty.
Grid = dict[str, tuple[str, ...]]


class Basis(Enum):
    """Why a table's forms can be trusted."""

    AGREED = "Derived by Pāṇini’s rules and checked against the lexicon."
    DERIVED = "Derived by Pāṇini’s rules alone: the lexicon has no such forms to check them against."
    LISTED = "From a model-written list of the grammars’ irregular paradigms."
    INVARIABLE = "This word does not change its form."
    NONE = "Nothing in this table could be confirmed by Pāṇini’s rules. Do not copy these forms without a grammar."


class Usage(Enum):
    """What is known of a form that the rules do not give."""

    VEDIC = "Vedic"
    EPIC = "Epic: the grammar allows only the other voice"
    CORPUS = "In the corpus, but not derived: epic, Vedic, irregular or wrongly tagged"
    LEXICON = "Only in the lexicon, and not derived: Vedic, rare or mistaken"


class OtherForm(NamedTuple):
    form: str
    tag: Tag  # of its place alone: "gen sg"
    usage: Usage


@dataclass(frozen=True, slots=True)
class GrammarTable(Paradigm):
    """A paradigm whose cells hold classical forms only."""

    basis: Basis = Basis.NONE
    other_forms: tuple[OtherForm, ...] = ()
    lexicon_class: str = ""  # where the lexicon counts the root in another class than the Dhātupāṭha: "5"
    uses: int = 0  # of its forms, in the corpus
    recipes: tuple[Recipe, ...] = field(default=(), compare=False, repr=False)

    @property
    def is_confirmed(self) -> bool:
        return self.basis is not Basis.NONE

    @property
    def title(self) -> str:
        gender = [term.english for term in self.tag.terms if term.kind == "gender"]
        verb_class = [term.english for term in self.tag.terms if term.kind == "class"]
        rest = " ".join(term.english for term in self.tag.terms if term.kind not in ("gender", "class"))
        return ", ".join(filter(None, [rest, *gender, *verb_class])).capitalize()

    @property
    def taught_roots(self) -> list[str]:
        """The Dhātupāṭha's roots from which a conjugation is derived."""
        return [without_markers(recipe.dhatu) for recipe in self.recipes if isinstance(recipe, Conjugation)]

    def has_form(self, form: str) -> bool:
        """Whether the form, spelled as the lexicon spells it, is classical here."""
        return any(form == standardise(own) for row in self.rows for cell in row.cells for own in cell.forms)


@dataclass
class Sketch:
    """A table on its way from the lexicon to the page."""

    codes: frozenset[str]
    participle: str = ""
    bound: bool = False
    is_guessed: bool = False  # the lexicon declines this stem by analogy
    known: Grid = field(default_factory=dict)  # the lexicon's paradigm
    strays: Grid = field(default_factory=dict)  # single forms from the corpus
    confirmed: Grid = field(default_factory=dict)
    basis: Basis = Basis.NONE
    recipes: tuple[Recipe, ...] = ()
    lexicon_class: str = ""
    usage: Usage | None = None  # of all its unconfirmed forms, if one label fits them

    @property
    def tag(self) -> Tag:
        return tag(" ".join(sorted(self.codes)))

    @property
    def classless(self) -> frozenset[str]:
        return self.codes - {self.tag.code("class")}

    def confirm(self, grid: Grid, basis: Basis, recipes: Iterable[Recipe] = ()) -> None:
        self.confirmed, self.basis, self.recipes = grid, basis, tuple(recipes)


def place_of(cell: Tag) -> str:
    return " ".join(term.code for term in cell.terms if term.kind in ("person", "case", "number"))


def grid_of(paradigm: Paradigm) -> Grid:
    return {place_of(cell.tag): cell.forms for row in paradigm.rows for cell in row.cells if cell.forms}


def merged(*grids: Grid) -> Grid:
    places = dict.fromkeys(place for grid in grids for place in grid)
    return {place: tuple(dict.fromkeys(form for grid in grids for form in grid.get(place, ()))) for place in places}


def common(first: Grid, second: Grid) -> Grid:
    both = {place: tuple(form for form in forms if form in second.get(place, ())) for place, forms in first.items()}
    return {place: forms for place, forms in both.items() if forms}


def agreement(grid: Grid, known: Grid) -> float:
    """The share of the known places in which the two have a form in common."""
    return len(common(grid, known)) / len(known) if known else 0.0
