"""The words that a split may use, each with the evidence for it from the corpus."""

from dataclasses import dataclass
from functools import lru_cache
from math import inf, log

from phonology.lexicon import (
    EDGE,
    UNSEEN,
    Lexicon,
    Source,
    Use,
    is_participle,
    is_verbal,
    lemma_key,
    tag_class,
    word_class,
)
from phonology.sandhi.marks import hidden_a, left_marks
from phonology.sandhi.rules import Mark
from phonology.sandhi.weights import Evidence, Weights

_CORPUS_WORDS = 3_300_000
_CHANCE = 0.3  # added to a pair's count and to its expected count, so that rare lemmas prove little
_SHORT = 3  # letters; such words fit almost anywhere by chance


@dataclass(slots=True, eq=False)
class Candidate:
    """A form in one role: as a whole word, or as a stem inside a compound."""

    form: str
    compound: bool
    costs: tuple[float, float]  # on its own, and after a stem
    marks: tuple[Mark, ...] = (Mark.PLAIN,)
    hidden_a: tuple[bool, ...] = (False,)
    word_class: int = 0
    lemma: int = UNSEEN  # its number among the lexicon's pairs
    lemma_share: float = 0.0  # of all words in the corpus
    leader: int = UNSEEN  # the number of its lemma in this role
    leader_count: int = 0
    unknown: Evidence | None = None  # for a form that the lexicon lacks, what its cost is made of


class Vocabulary:
    def __init__(self, lexicon: Lexicon, weights: Weights) -> None:
        self.lexicon, self.weights = lexicon, weights
        self.edge = Candidate("", False, (0.0, 0.0), word_class=lexicon.classes[EDGE])
        self.candidates = lru_cache(maxsize=12_000)(self._candidates)
        self._affinities, self._pair_count = lexicon.affinities, lexicon.pairs.count
        self._pair_weights = [[weights.values[name] for name in _pair_names(compound)] for compound in (False, True)]

    def _candidates(self, form: str) -> tuple[Candidate, ...]:
        uses = self.lexicon.uses(form)
        roles = ((compound, [use for use in uses if use.compound == compound]) for compound in (False, True))
        return tuple(self._candidate(form, compound, its_uses) for compound, its_uses in roles if its_uses)

    def _candidate(self, form: str, compound: bool, uses: list[Use]) -> Candidate:
        lexicon = self.lexicon
        usual = max(uses, key=Use.likelihood)
        entry = usual.entry
        lemma = lemma_key(entry.lemma, entry.preverbs, entry.group, False)
        numbers = lexicon.pairs.number(lemma), lexicon.pairs.number(lemma + "-")
        counts = lexicon.pairs.total(numbers[0]), lexicon.pairs.total(numbers[1])
        free, bound = (self.weights.cost(found) if found else inf for found in word_evidence(form, uses, usual))
        return Candidate(
            form,
            compound,
            (free, bound),
            left_marks(form, compound, uses),
            hidden_a(form, uses) if form[0] in "eo" else (False,),
            lexicon.classes.get(word_class(form, compound))
            or lexicon.classes.get(tag_class(entry.group, usual.cell), 0),
            numbers[0],
            sum(counts) / _CORPUS_WORDS,
            numbers[compound],
            counts[compound],
        )

    def link_cost(self, before: Candidate, word: Candidate) -> float:
        """The cost of `word` after `before`: the sum of `link_evidence`, written out for speed."""
        by_class, by_lemma, if_seen = self._pair_weights[before.compound]
        seen = self._pair_count(before.leader, word.lemma)
        return (
            word.costs[before.compound]
            + by_class * self._affinities[before.word_class][word.word_class]
            + by_lemma * log((seen + _CHANCE) / (before.leader_count * word.lemma_share + _CHANCE))
            + (if_seen if seen else 0)
        )

    def link_evidence(self, before: Candidate, word: Candidate) -> Evidence:
        own = word.unknown or []
        if word.form and not word.unknown:
            uses = [use for use in self.lexicon.uses(word.form) if use.compound == word.compound]
            own = word_evidence(word.form, uses, max(uses, key=Use.likelihood))[before.compound]
        seen = self._pair_count(before.leader, word.lemma)
        amounts = (
            self._affinities[before.word_class][word.word_class],
            log((seen + _CHANCE) / (before.leader_count * word.lemma_share + _CHANCE)),
            float(seen > 0),
        )
        return [*own, *zip(_pair_names(before.compound), amounts, strict=True)]


def _pair_names(compound: bool) -> list[str]:
    place = "in a compound" if compound else "between words"
    return [f"{what} {place}" for what in ("affinity of classes", "affinity of lemmas", "pair seen")]


def word_evidence(form: str, uses: list[Use], usual: Use) -> tuple[Evidence, Evidence]:
    """For the form on its own and after a stem; none where it cannot stand, as a finite verb after a stem."""
    seen, expected = [0, 0], [0.0, 0.0]
    for use in uses:
        for place in (0, 1):
            seen[place] += use.seen[place]
            expected[place] += use.expected[place]
    role, entry = "stem" if usual.compound else "word", usual.entry
    kind = "participle" if is_participle(entry.group) else "verb" if is_verbal(entry.group) else "nominal"
    all_expected = sum(expected)
    common: Evidence = [
        (f"{role}: log count", log(sum(seen) + 0.5 * all_expected / (1 + all_expected))),
        (f"{role}: log count of its lemma", log(usual.lemma_count + 0.5)),
        (f"{role}: length", len(form)),
        (f"{role}: short", len(form) <= _SHORT),
        (f"{role}: {kind}", 1),
    ]
    if not sum(seen):
        common += [(f"{role}: unseen", 1), (f"{role}: unseen {kind} lemma", not usual.lemma_count)]
        common += [(f"{role}: unseen, length", len(form))]
    if entry.source != Source.HERITAGE:
        common.append(("lemma only from the corpus", 1))
    if usual.cell.startswith("voc"):
        common.append(("vocative", 1))

    def placed(bound: bool) -> Evidence:
        if not expected[bound]:
            return []
        name = f"{role} {'after a stem' if bound else 'on its own'}"
        count = seen[bound] + 0.5 * expected[bound] / (1 + expected[bound])
        return [*common, (name, 1), (f"{name}: log count", log(count)), (f"{name}: log expected", log(expected[bound]))]

    return placed(False), placed(True)
