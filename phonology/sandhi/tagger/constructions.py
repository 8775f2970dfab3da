"""Constructions that students meet often, but that the corpus has too seldom for the network to learn them.

Each rule names the readings that it favours. Its weight, in nats, is set by hand: docs/methods/tagger.md says how.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from phonology.sandhi.tagger.clauses import Member

Line = Sequence[Member]
Favoured = Iterator[tuple[Member, list[bool]]]  # a word, and for each of its readings whether it is favoured

_VYAHRTIS = frozenset({"om", "oM", "BU", "BUr", "Buvar", "Buvas", "svar", "suvar"})
_FORBIDDING = ("inj", "impv", "opt")


def _prohibition(line: Line) -> Favoured:
    """mā bhūḥ. By 3.3.175 mā takes the aorist with no augment; the epics give it the imperative and optative too."""
    mas = [at for at, word in enumerate(line) if word.lemma == "mA" and not word.best.number]
    for start, end in pairwise([*mas, len(line)]):
        clause = line[max(start - 1, 0) : end]  # its verb may also stand just before it
        if not any(word.best.tense in _FORBIDDING for word in clause):
            yield from ((word, [its.tense in _FORBIDDING for its in word.grammars]) for word in clause)


def _vyahrtis(line: Line) -> Favoured:
    """oṃ bhūr bhuvaḥ svaḥ are not declined."""
    calls = [[one.group == "ind" and one.lemma in _VYAHRTIS for one in word.analyses] for word in line]
    for at, word in enumerate(line):
        if any(calls[at]) and sum(map(any, calls[max(at - 1, 0) : at + 2])) > 1:
            yield word, calls[at]


RULES: dict[Callable[[Line], Favoured], float] = {_prohibition: 4.0, _vyahrtis: 12.0}


def apply_rules(line: Line) -> None:
    """Adds to each word's `favour`."""
    for rule, weight in RULES.items():
        for word, favoured in rule(line):
            word.favour[:] = [
                had + weight if is_favoured else had for had, is_favoured in zip(word.favour, favoured, strict=True)
            ]
