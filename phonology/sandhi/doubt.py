"""How sure a split is of each word, and of its grammar."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from itertools import compress
from math import exp, log
from typing import NamedTuple

from phonology.lexicon import Analysis, Lexicon, in_pausa, is_verbal, tag
from phonology.sandhi.context import syllables_in
from phonology.sandhi.inverse import IRREGULAR
from phonology.sandhi.lattice import Route
from phonology.sandhi.prefixing import NEVER_WORDS
from phonology.sandhi.weights import Evidence
from phonology.text import AFTER_SOUNDS, VOWELS

SURE = 0.85  # the probability below which a word, or its first reading, is shown as doubtful
_SHORT = 3  # letters
_SLACK = 0.005  # keeps the log of the odds finite where no rival was listed


class Piece(NamedTuple):
    """A word of a split, placed by syllables so that it can be compared with the corpus's words too."""

    start: int
    end: int
    form: str
    compound: bool


def pieces(words: Iterable[tuple[str, bool, bool]]) -> list[Piece]:
    """Each word comes as its form, whether it is a compound's member, and whether its last vowel is merged."""
    found, start = [], 0
    for form, compound, merged in words:
        found.append(piece := _piece(start, form, compound, merged))
        start = piece.end
    return found


@lru_cache(maxsize=256)
def _piece(start: int, form: str, compound: bool, merged: bool) -> Piece:
    """A line's splits share most of their words."""
    return Piece(start, start + syllables_in(form) - merged, in_pausa(form), compound)


def route_pieces(route: Route) -> list[Piece]:
    return pieces(
        (arc.visit.word.form, arc.visit.word.compound, bool(arc.option and arc.option.merged)) for arc in route.arcs
    )


def borne_out(ours: Sequence[Piece], theirs: Sequence[Piece]) -> list[bool]:
    """For each of our words, whether the other split agrees, or differs only in how far it divides a compound."""
    shared = set(ours).intersection(theirs)
    mine, others = [piece for piece in ours if piece not in shared], [piece for piece in theirs if piece not in shared]
    wholes = [whole for whole in others if _divides(whole, mine)] if len(mine) > 1 else []
    for piece in mine:
        if _divides(piece, others) or any(whole.start <= piece.start and piece.end <= whole.end for whole in wholes):
            shared.add(piece)
    return [piece in shared for piece in ours]


def _divides(whole: Piece, split: Sequence[Piece]) -> bool:
    """Whether the split has this word as the members of a compound."""
    parts = [piece for piece in split if whole.start <= piece.start < whole.end and piece.end <= whole.end]
    if len(parts) < 2 or (parts[0].start, parts[-1].end) != (whole.start, whole.end):
        return False
    ends_alike = parts[-1].compound == whole.compound and parts[-1].form[-2:] == whole.form[-2:]
    return ends_alike and all(part.compound for part in parts[:-1])


def doubt_evidence(routes: Sequence[Route], lexicon: Lexicon, is_spaced: bool) -> list[Evidence]:
    """For each word of the first route, what tells whether it is right.

    The rivals in the lattice are not enough: the right word may be one that the lexicon lacks, and then the letters
    are cut into short or rare words that no rival disputes. `is_spaced` says whether the text has a space at all.
    """
    odds = [exp(routes[0].cost - route.cost) for route in routes]
    ours, arcs = route_pieces(routes[0]), routes[0].arcs
    votes = zip(*(borne_out(ours, route_pieces(route)) for route in routes), strict=True)
    support = [sum(compress(odds, agreeing)) / sum(odds) for agreeing in votes]
    options = [arc.option for arc in arcs if arc.option]
    is_closed = [bool(option.head) and not option.gap for option in options]
    # A writer who uses spaces leaves one after a whole word that ends in a vowel, ṃ or ḥ.
    lacks_space = [
        is_spaced and closed and not (piece.compound or option.merged) and option.written[-1:] in VOWELS | AFTER_SOUNDS
        for piece, option, closed in zip(ours, options, is_closed, strict=True)
    ]
    is_unknown = [bool(arc.visit.word.unknown) for arc in arcs]
    found = []
    for n, (piece, arc) in enumerate(zip(ours, arcs, strict=True)):
        near = slice(max(n - 1, 0), n + 1)  # the junctions on both sides
        is_cut_out = any(is_closed[near])
        touching = [m for m, closed in ((n - 1, n and is_closed[n - 1]), (n + 1, is_closed[n])) if closed]
        amounts = {
            "always": 1.0,
            "log odds against the rival splits": log((support[n] + _SLACK) / (1 - support[n] + _SLACK)),
            "log count of the form": log(1 + lexicon.form_total(arc.visit.word.form)),
            "unknown": is_unknown[n],
            "cut out of a longer run": is_cut_out,
            "short, and cut out": is_cut_out and len(piece.form) <= _SHORT,
            "touches an unknown word": any(is_unknown[m] for m in touching),
            "touches a short word": any(len(ours[m].form) <= _SHORT for m in touching),
            "a whole word with no space beside it": any(lacks_space[near]),
            "a sandhi is missing beside it": any(
                option.fit in IRREGULAR and not option.gap for option in options[near]
            ),
        }
        found.append([(f"sure: {name}", float(amount)) for name, amount in amounts.items()])
    return found


def probability(evidence: Evidence, weights: Mapping[str, float]) -> float:
    return 1 / (1 + exp(-sum(weights[name] * amount for name, amount in evidence)))


def confidences(
    routes: Sequence[Route], lexicon: Lexicon, is_spaced: bool, weights: Mapping[str, float]
) -> list[float]:
    """For each word of the first route, the probability that it is rightly split off."""
    arcs = routes[0].arcs
    found = [probability(evidence, weights) for evidence in doubt_evidence(routes, lexicon, is_spaced)]
    for n, arc in enumerate(arcs[:-1]):
        # The corpus lets a preverb stand alone, but in pari grahītuḥ it is part of a word that the lexicon lacks.
        if arc.visit.word.form in NEVER_WORDS and not arc.visit.word.compound and arc.option and not arc.option.gap:
            found[n : n + 2] = [min(one, 0.5) for one in found[n : n + 2]]
    return [1.0 if arc.visit.extra else one for arc, one in zip(arcs, found, strict=True)]  # a student's choice


def sense_of(analysis: Analysis) -> tuple[str, ...]:
    """What two readings share if the choice between them would not change a translation: all but gender and homonym."""
    is_verb, codes = _sense_of_tag(analysis.group, analysis.cell)
    return (analysis.lemma, *codes) if is_verb else codes


@cache
def _sense_of_tag(group: str, cell: str) -> tuple[bool, tuple[str, ...]]:
    """Whether the root matters, and the codes that do."""
    its = tag(f"{group} {cell}")
    if its.is_compound_stem:
        return False, ("stem",)
    if its.code("case"):
        return False, (its.code("case"), its.code("number"))
    return is_verbal(group), tuple(map(its.code, ("tense", "person", "number", "invariable")))


def grammar_probability(analyses: Sequence[Analysis]) -> float:
    """The probability that the first reading, or one with the same sense, is right."""
    if len(analyses) < 2:
        return 1.0
    first = sense_of(analyses[0])
    return sum(analysis.share for analysis in analyses if sense_of(analysis) == first)
