"""Lets the tagger choose among the lattice's best routes, and order each word's readings."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from math import exp
from operator import itemgetter
from pathlib import Path

from phonology.lexicon import Analysis, Lexicon
from phonology.sandhi.lattice import Route
from phonology.sandhi.tagger import CALIBRATION, NETWORK, Phrase, Slot, Tagged, Tagger, slot_of
from phonology.sandhi.weights import Evidence
from phonology.tables import read_table
from phonology.text import VOWELS

FORM_EVIDENCE = (
    "log probability of the form in its line",
    "log probability of the form by counts",
    "log fit of its cell",
)
READING_EVIDENCE = "log probability of the reading"
_TAGGED, _TAGGED_MARGIN = 5, 3.5  # routes that the tagger reads, and how much dearer than the best
_PHRASE = 260  # letters tagged together; the longest half-verses have about 200
_AT_ONCE = 32  # phrases, which bounds the memory that a long text takes


def _read_calibration(folder: Path) -> dict[str, float]:
    return dict(read_table(folder / CALIBRATION, lambda row: (row["name"], float(row["weight"]))))


class Context:
    """The tagger, with the weights that say how far to believe it."""

    def __init__(self, lexicon: Lexicon, folder: Path, weights: dict[str, float] | None = None) -> None:
        self.lexicon, self.tagger = lexicon, Tagger(lexicon, folder / NETWORK)
        self.weights = _read_calibration(folder) if weights is None else weights

    def readings(self, word: Tagged, form: str) -> tuple[Analysis, ...]:
        """The form's analyses, likeliest first, each with its probability in the line as its share."""
        span = word.readings.spans[form]
        analyses = word.readings.analyses[span]
        if len(analyses) < 2:
            return analyses
        power = -self.weights[READING_EVIDENCE]
        odds = [(one + 1e-9) ** power * exp(its) for one, its in zip(word.belief[span], word.favour[span], strict=True)]
        ranked, total = sorted(zip(odds, analyses, strict=True), key=itemgetter(0), reverse=True), sum(odds)
        return tuple(analysis.with_share(its_odds / total) for its_odds, analysis in ranked)


class TaggedRoutes:
    """The routes through one text. Those that differ only within slots are tagged once."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._slots: dict[tuple[int, bool], tuple[Slot, int]] = {}
        self._tagged: dict[Phrase, list[Tagged]] = {}

    def tag(self, routes: Sequence[Route]) -> list[list[Tagged]]:
        """For each route, its words."""
        phrases = [list(phrases_of(self._placed(route))) for route in routes]
        new = list(dict.fromkeys(phrase for its in phrases for phrase in its if phrase not in self._tagged))
        for start in range(0, len(new), _AT_ONCE):
            some = new[start : start + _AT_ONCE]
            self._tagged |= zip(some, self._context.tagger.tag(some), strict=True)
        return [[word for phrase in its for word in self._tagged[phrase]] for its in phrases]

    def _placed(self, route: Route) -> Iterator[tuple[int, Slot, int]]:
        bound = False
        for arc in route.arcs:
            word, option = arc.visit.word, arc.option
            assert option
            if (id(arc), bound) not in self._slots:
                if word.unknown:
                    slot = Slot((word.form,), word.compound, bound, joins_vowel=False, is_known=False)
                else:
                    slot = slot_of(word.form, word.compound, bound, option, self._context.lexicon)
                self._slots[id(arc), bound] = slot, syllables_in(word.form) - option.merged
            yield arc.visit.state.at, *self._slots[id(arc), bound]
            bound = word.compound

    def evidence(self, routes: Sequence[Route]) -> list[Evidence]:
        """What the tagger has to say of each of the first few routes."""
        near = near_the_best(routes)
        known: dict[tuple[int, str], tuple[float, float, float]] = {}
        found = []
        for route, words in zip(near, self.tag(near), strict=True):
            rows = []
            for arc, word in zip(route.arcs, words, strict=True):
                key = id(word), arc.visit.word.form
                if key not in known:
                    known[key] = word.form_evidence(arc.visit.word.form)
                rows.append(known[key])
            found.append([(name, sum(row[n] for row in rows)) for n, name in enumerate(FORM_EVIDENCE)])
        return found

    def reranked(self, routes: Sequence[Route]) -> list[Route]:
        """Routes from the cheapest up, with the tagger's evidence in their costs. The untagged ones stay last."""
        weights = self._context.weights
        extras = [sum(weights[name] * amount for name, amount in its) for its in self.evidence(routes)]
        extras += [max(extras)] * (len(routes) - len(extras))
        return sorted(
            (Route(route.cost + extra, route.arcs) for route, extra in zip(routes, extras, strict=True)),
            key=itemgetter(0),
        )


def near_the_best(routes: Sequence[Route]) -> list[Route]:
    """Those that the tagger reads."""
    return [route for route in routes[:_TAGGED] if route.cost <= routes[0].cost + _TAGGED_MARGIN]


@lru_cache(maxsize=2048)
def syllables_in(form: str) -> int:
    return sum(letter in VOWELS for letter in form)


def phrases_of(words: Iterator[tuple[int, Slot, int]]) -> Iterator[Phrase]:
    """Cuts a long text at fixed places. Each word comes as its place in letters, its slot and its syllables."""
    for _, its_words in groupby(words, key=lambda word: word[0] // _PHRASE):
        place, phrase = 0, []
        for _, slot, syllables in its_words:
            place += syllables
            phrase.append((slot, place))
        yield tuple(phrase)
