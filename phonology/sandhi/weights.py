"""What a junction costs, and the learned weight of each kind of evidence. A lower cost is likelier."""

from collections import Counter
from collections.abc import Mapping
from functools import lru_cache
from math import log
from pathlib import Path

from phonology.lexicon import read_rows
from phonology.sandhi.inverse import Fit, Option
from phonology.tables import read_table
from phonology.text import AFTER_SOUNDS, VOWELS

JUNCTIONS, WEIGHTS = "junctions.tsv.xz", "weights.tsv"
Evidence = list[tuple[str, float]]  # (the name of a weight, how much of it applies)

# The share of a spelling that the corpus never has.
_PRIOR = {Fit.USUAL: 1.0, Fit.UNMARKED: 1.0, Fit.BROKEN: 1.0, Fit.RARE: 0.1, Fit.UNJOINED: 0.02, Fit.MISJOINED: 0.01}
_PRIOR_STRENGTH = 5


# Added to the learned weights, where what the corpus does is not what serves a student.
_SURCHARGES = {
    # The corpus often keeps a rare compound whole, which favours "unknown", though its members tell more.
    "unknown word": 2.8,
    "unknown stem": 2.5,
    # In a near tie, a word that can be looked up is better than its parts.
    # Against the corpus's own splits of the held-out works, this costs one or two lines in a hundred.
    "stem on its own": 0.6,
    "stem after a stem": 0.8,
    # A reading that finds fault with the writer needs more than a near tie with one that does not.
    "unjoined junction, apart": 1.5,
    "unjoined junction, closed": 1.5,
    "stem, space": 1.5,
}


def junction_key(option: Option) -> tuple[str, ...]:
    """The two sounds that meet, then how they are written."""
    return option.final, option.mark, option.head[:1], option.written, option.lead


def read_weights(folder: Path) -> dict[str, float]:
    learned = read_table(folder / WEIGHTS, lambda row: (row["evidence"], float(row["weight"])))
    return {name: weight + _SURCHARGES.get(name, 0) for name, weight in learned}


class Weights:
    def __init__(self, values: Mapping[str, float], folder: Path) -> None:
        self.values = values
        self.junction_counts = Counter({tuple(row[:-1]): int(row[-1]) for row in read_rows(folder / JUNCTIONS)})
        self._meetings: Counter[tuple[str, ...]] = Counter()
        self._finals: Counter[tuple[str, ...]] = Counter()
        self._initials: Counter[str] = Counter()
        for key, count in self.junction_counts.items():
            self._meetings[key[:3]] += count
            self._finals[key[:2]] += count
            self._initials[key[2]] += count
        self._total = self.junction_counts.total()
        self.junction_cost = lru_cache(maxsize=12_000)(self._junction_cost)

    def cost(self, evidence: Evidence) -> float:
        return sum([self.values[name] * amount for name, amount in evidence])

    def _junction_cost(self, option: Option, compound: bool, spaced: bool) -> float:
        return self.cost(self.junction_evidence(option, compound, spaced))

    def junction_evidence(self, option: Option, compound: bool, spaced: bool) -> Evidence:
        """`spaced` says whether the text has a space anywhere; if it has none, the lack of one tells less."""
        if not option.final:
            return [("no known final", 1)]
        key = junction_key(option)
        seen = self.junction_counts[key] + _PRIOR_STRENGTH * _PRIOR[option.fit]
        share = seen / (self._meetings[key[:3]] + _PRIOR_STRENGTH)
        if option.hidden_a or (option.only_after.strip("*") and option.fit == Fit.USUAL):
            share = 1  # the two words allow no other spelling, however rare this one is between other words
        evidence = [("rarity of the spelling", -log(share))]
        if not option.head:
            if option.written == "M" or option.mark == "sa":
                return []  # a word cut from a line keeps these spellings
            return [("last word is a stem", compound), ("last word is not in pausa", option.fit != Fit.USUAL)]
        # Writers seek some meetings of sounds and shun others, such as the hiatus that a final e leaves.
        by_chance = self._finals[key[:2]] * self._initials[key[2]] / self._total
        affinity = log((self._meetings[key[:3]] + _PRIOR_STRENGTH) / (by_chance + _PRIOR_STRENGTH))
        evidence.append(("affinity of the two sounds", affinity))
        if option.final == "e" and option.written == "a":
            evidence.append(("hiatus from a final e", 1))
        if option.fit != Fit.USUAL:
            evidence.append((f"{option.fit} junction, {'apart' if option.gap else 'closed'}", 1))
        if "-" in option.gap:
            writing = "hyphen"
        elif option.merged or "'" in option.gap or option.fit == Fit.UNMARKED:
            writing = "merged vowel"
        elif option.gap:
            writing = "space"
        elif option.written[-1] in VOWELS or option.written[-1] in AFTER_SOUNDS:
            writing = "no space after a vowel" if spaced else "no space in the text"
        else:
            writing = "no space after a consonant"
        return [*evidence, (f"{'stem' if compound else 'word'}, {writing}", 1)]
