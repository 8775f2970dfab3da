"""A tagged line as the rules of constructions.py see it: its whole words, each with the grammar of its readings."""

from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from phonology.lexicon import Analysis, is_verbal, tag

_SETTLED = 0.8  # the share that a case needs, by the counts and in the line alike


class Grammar(NamedTuple):
    """One reading's codes; "" for those that it lacks."""

    case: str
    number: str
    gender: str
    person: str
    tense: str
    participle: str
    is_active_verb: bool  # it could take an object

    def agrees_with(self, other: "Grammar") -> bool:
        genders_fit = self.gender == other.gender or "any" in (self.gender, other.gender)
        return bool(self.case) and (self.case, self.number) == (other.case, other.number) and genders_fit


def grammar_of(analysis: Analysis) -> Grammar:
    return _grammar(analysis.group, analysis.cell)


@cache
def _grammar(group: str, cell: str) -> Grammar:
    case, number, gender, person, tense, participle, voice = map(
        tag(f"{group} {cell}").code, ("case", "number", "gender", "person", "tense", "participle", "voice")
    )
    is_active = is_verbal(group) and voice != "pass" and participle not in ("ppp", "prp", "ger")
    return Grammar(case, number, gender or "any", person, tense, participle, is_active)


@dataclass(slots=True, eq=False)
class Member:
    """A word of the line, or the last member of a compound. The lists have an entry for each of its readings."""

    analyses: tuple[Analysis, ...]
    grammars: tuple[Grammar, ...]
    prior: list[float]
    belief: list[float]
    in_second_pada: bool
    ends_compound: bool
    favour: list[float]  # in nats, which the rules add
    lemma: str = field(init=False)  # of the reading that the network likes best
    best: Grammar = field(init=False)

    def __post_init__(self) -> None:
        first = self.belief.index(max(self.belief))
        self.lemma, self.best = self.analyses[first].lemma, self.grammars[first]

    def is_settled_as(self, case: str) -> bool:
        """Whether its form leaves no real choice of case, as in puruṣam or hārāḥ."""
        if self.best.case != case:
            return False
        return all(
            sum(share for share, its in zip(shares, self.grammars, strict=True) if its.case == case) > _SETTLED
            for shares in (self.prior, self.belief)
        )

    def may_agree_with(self, other: "Member") -> bool:
        return any(mine.agrees_with(its) for mine in self.grammars for its in other.grammars)
