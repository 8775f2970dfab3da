"""Ranked splits of a line."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain, islice, zip_longest
from math import exp, inf

from phonology import lexicon
from phonology.errors import TooLarge
from phonology.lexicon import in_pausa, spellings, standardise, stored_form
from phonology.limits import MAX_LINE, MAX_WORD
from phonology.sandhi.building import splits_of
from phonology.sandhi.context import Context, TaggedRoutes, near_the_best, phrases_of, syllables_in
from phonology.sandhi.doubling import Undoubled
from phonology.sandhi.doubt import SURE, Piece, confidences, grammar_probability, route_pieces
from phonology.sandhi.inverse import GAPS
from phonology.sandhi.lattice import CHUNK, Bias, Route, State
from phonology.sandhi.model import Choice, Split, Word
from phonology.sandhi.rules import DATA
from phonology.sandhi.search import search
from phonology.sandhi.tagger import TAGGER_DATA, Slot, Tagged
from phonology.sandhi.vocabulary import Candidate, Vocabulary
from phonology.sandhi.weights import Weights, read_weights

_REWARD = 10_000.0  # for a chosen word: more than any reading can differ by
_RIVALS, _RIVAL_MARGIN = 16, 6.0  # routes that can cast doubt on the best, and how much dearer than it


@cache
def vocabulary() -> Vocabulary:
    return Vocabulary(lexicon.load(), Weights(read_weights(DATA), DATA))


@cache
def context() -> Context:
    return Context(lexicon.load(), TAGGER_DATA)


def split(
    letters: str,
    limit: int = 5,
    chosen: Iterable[Choice] = (),
    rejected: Iterable[Choice] = (),
    margin: float = inf,
    in_context: bool = True,
) -> list[Split]:
    """The likeliest splits of SLP1 letters, best first, no two with the same forms.

    Every split has the `chosen` words and none of the `rejected`. A choice that no longer fits the letters is ignored.
    No split scores more than `margin` below the best. The tagger reads those that come near the best. Without
    `in_context` it is not asked: readings are then in the order of their counts, and no word is marked doubtful.

    >>> [word.form for word in split("SrIrapi")[0].words]
    ['SrIH', 'api']
    """
    text = letters.rstrip(GAPS)
    if len(text) > MAX_LINE:
        raise TooLarge(f"A line to split can have at most {MAX_LINE:,} letters.")
    if not (chunks := CHUNK.findall(text)):
        return []
    if max(map(len, chunks)) > MAX_WORD:
        raise TooLarge(f"A word to split can have at most {MAX_WORD:,} letters.")
    line = Undoubled(text)
    wanted, unwanted = ({_as_searched(line, *choice) for choice in some} for some in (chosen, rejected))
    bias = _bias(wanted, unwanted) if wanted or unwanted else None
    lattice = search(line.text, vocabulary(), bias, {choice.start for choice in wanted})
    paths = lattice.paths()
    rivals = first_routes(paths)
    if not rivals:  # everything was rejected
        return []
    if not in_context:
        return list(splits_of(line, _distinct(chain(rivals, paths), limit, margin)))
    tagged = TaggedRoutes(context())
    # A word or two cut from their line are no sentence, and the tagger would judge their endings as if they were.
    is_line = lattice.spaced or sum(not arc.visit.word.compound for arc in rivals[0].arcs) > 2
    ranked = tagged.reranked(rivals) if is_line else rivals
    shift = ranked[-1].cost - rivals[-1].cost  # keeps the later routes behind these
    routes = _distinct(chain(ranked, (Route(cost + shift, arcs) for cost, arcs in paths)), limit, margin)
    of_best = confidences(ranked, lexicon.load(), lattice.spaced, context().weights)
    sure = dict(zip(route_pieces(ranked[0]), of_best, strict=True))
    near = near_the_best(routes)
    splits: list[Split] = []
    for one, route, words in zip_longest(splits_of(line, routes), routes, tagged.tag(near)):
        odds = exp(routes[0].cost - route.cost)
        splits.append(_in_context(one, route, words, sure, odds) if words else _beside(splits[0], one, odds))
    return splits


def first_routes(paths: Iterator[Route]) -> list[Route]:
    """The routes that are weighed against each other, however many splits are asked for."""
    routes: list[Route] = []
    for route in islice(paths, _RIVALS):
        routes.append(route)
        if route.cost > routes[0].cost + _RIVAL_MARGIN:
            break
    return routes


def _distinct(routes: Iterable[Route], limit: int, margin: float) -> list[Route]:
    """The first routes, less those that differ from an earlier one only in where a compound ends."""
    found: dict[tuple[str, ...], Route] = {}
    dearest = inf
    for route in islice(routes, _RIVALS * max(limit, 1)):
        dearest = min(dearest, route.cost + min(margin, _REWARD / 2))
        if route.cost > dearest or len(found) >= limit:
            break
        found.setdefault(tuple(in_pausa(arc.visit.word.form) for arc in route.arcs), route)
    return list(found.values())


def _in_context(one: Split, route: Route, tagged: list[Tagged], sure: dict[Piece, float], odds: float) -> Split:
    """`sure` has the words of the best split, and `odds` are this split's against that one."""
    words = []
    for word, arc, piece, its in zip(one.words, route.arcs, route_pieces(route), tagged, strict=True):
        confidence = sure.get(piece, odds / (1 + odds))
        words.append(_with_readings(word, its, arc.visit.word.form, confidence))
    return Split(one.score, tuple(words))


def _beside(best: Split, one: Split, odds: float) -> Split:
    """A split too unlikely to be worth tagging has the best one's readings for the words that they share."""
    shared = dict(zip(_places(best), best.words, strict=True))
    words = []
    for word, place in zip(one.words, _places(one), strict=True):
        if twin := shared.get(place):
            words.append(twin if twin.junction == word.junction else replace(twin, junction=word.junction))
        else:
            is_open = word.known and grammar_probability(word.analyses) < SURE
            words.append(replace(word, split_doubtful=True, grammar_doubtful=is_open, confidence=odds / (1 + odds)))
    return Split(one.score, tuple(words))


def _places(one: Split) -> list[tuple[Choice, bool]]:
    """Each word, and whether it ends a compound, which changes the readings that it can have."""
    return [(word.choice, bool(n) and one.words[n - 1].compound) for n, word in enumerate(one.words)]


def _with_readings(word: Word, tagged: Tagged, form: str, confidence: float = 1.0) -> Word:
    readings = context().readings(tagged, form)
    return replace(
        word,
        analyses=readings if word.known else (),
        guesses=readings if word.guesses else (),
        split_doubtful=confidence < SURE,
        grammar_doubtful=word.known and grammar_probability(readings) < SURE,
        confidence=confidence,
    )


def tag_words(words: Sequence[Word]) -> tuple[Word, ...]:
    """Words that someone else has split, with their readings ordered by the line."""
    slots, bound = [], False
    for word in words:
        forms = [
            form
            for form in spellings(stored_form(word.form))
            if lexicon.load().stored_analyses(form, word.compound, bound)
        ]
        slots.append(Slot(tuple(forms) or (word.form,), word.compound, bound, joins_vowel=False, is_known=bool(forms)))
        bound = word.compound
    placed = ((word.start, slot, syllables_in(word.form)) for word, slot in zip(words, slots, strict=True))
    tagged = [one for phrase in phrases_of(placed) for one in context().tagger.tag([phrase])[0]]
    return tuple(
        _with_readings(word, its, max(slot.forms, key=its.form_evidence)) if slot.is_known else word
        for word, slot, its in zip(words, slots, tagged, strict=True)
    )


def _as_searched(line: Undoubled, form: str, compound: bool, start: int) -> Choice:
    return Choice(
        standardise(Undoubled(form).text), compound, bisect_left(range(len(line.text)), start, key=line.place)
    )


def _bias(wanted: Collection[Choice], unwanted: Collection[Choice]) -> Bias:
    def bias(word: Candidate, state: State) -> float:
        choice = Choice(in_pausa(word.form), word.compound, state.start)
        # To a reader who rejects a word, it is the same word with or without a hyphen.
        if choice in unwanted or (choice not in wanted and choice._replace(compound=not word.compound) in unwanted):
            return inf
        return -_REWARD if choice in wanted else 0.0

    return bias
