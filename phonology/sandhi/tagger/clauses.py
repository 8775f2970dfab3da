"""A tagged line as the rules of constructions.py see it: its whole words, each with the grammar of its readings."""

from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from phonology.lexicon import Analysis, tag


class Grammar(NamedTuple):
    """One reading's codes; "" for those that it lacks."""

    number: str
    tense: str


def grammar_of(analysis: Analysis) -> Grammar:
    return _grammar(analysis.group, analysis.cell)


@cache
def _grammar(group: str, cell: str) -> Grammar:
    return Grammar(*map(tag(f"{group} {cell}").code, ("number", "tense")))


@dataclass(slots=True, eq=False)
class Member:
    """A word of the line, or the last member of a compound. The lists have an entry for each of its readings."""

    analyses: tuple[Analysis, ...]
    grammars: tuple[Grammar, ...]
    belief: list[float]
    favour: list[float]  # in nats, which the rules add
    lemma: str = field(init=False)  # of the reading that the network likes best
    best: Grammar = field(init=False)

    def __post_init__(self) -> None:
        first = self.belief.index(max(self.belief))
        self.lemma, self.best = self.analyses[first].lemma, self.grammars[first]
