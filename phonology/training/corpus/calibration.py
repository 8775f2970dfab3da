"""Learns how far to believe the tagger, and when to doubt a word, on works that neither it nor the counts have seen."""

from collections.abc import Iterable, Iterator
from itertools import compress
from math import log
from pathlib import Path
from random import Random
from typing import NamedTuple

from phonology.sandhi.context import FORM_EVIDENCE, READING_EVIDENCE, Context, TaggedRoutes
from phonology.sandhi.doubt import Piece, borne_out, doubt_evidence, pieces, route_pieces
from phonology.sandhi.lattice import Route
from phonology.sandhi.search import search
from phonology.sandhi.splitting import first_routes
from phonology.sandhi.tagger import CALIBRATION
from phonology.sandhi.vocabulary import Vocabulary
from phonology.text import CONSONANTS
from phonology.training.corpus.align import Aligned
from phonology.training.corpus.tally import AlignedSentence
from phonology.training.corpus.tuning import HELD_OUT, Contest, fit, without_spaces

_LETTERS = range(20, 130)  # of a line
_LATTICE = "cost in the lattice"


class Trial(NamedTuple):
    """A held-out line, split and tagged."""

    text: str
    words: list[Aligned]
    routes: list[Route]
    tagged: TaggedRoutes

    @property
    def gold(self) -> list[Piece]:
        return pieces((word.reading.form, word.reading.compound, word.junction.merged) for word in self.words)


def trials(
    sentences: Iterable[AlignedSentence], most: int, vocabulary: Vocabulary, context: Context
) -> Iterator[Trial]:
    """Half are spaced as in roman editions, most of the rest as in Devanagari, and a few not at all."""
    whole = [one for one in sentences if one.title in HELD_OUT and all(one.chunks) and len(one.text) in _LETTERS]
    chance = Random(0)
    for sentence in chance.sample(whole, min(most, len(whole))):
        text, draw = sentence.text, chance.random()
        if draw < 0.05:
            text = "".join(without_spaces(sentence))
        elif draw < 0.5:
            text = "".join(chunk if chunk[-1] in CONSONANTS else chunk + " " for chunk in text.split()).strip()
        words = [word for chunk in sentence.chunks for word in chunk]
        yield Trial(text, words, first_routes(search(text, vocabulary).paths()), TaggedRoutes(context))


def calibrate(tried: list[Trial], context: Context) -> dict[str, float]:
    """Sets the context's weights in three steps, since each depends on the one before, and returns them."""
    weights = context.weights = _route_weights(tried)
    weights |= _doubt_weights(tried, context)
    weights |= _reading_weights(tried)
    return weights


def _route_weights(tried: list[Trial]) -> dict[str, float]:
    contests = []
    for trial in tried:
        pairs, gold = list(zip(trial.routes, trial.tagged.evidence(trial.routes), strict=False)), trial.gold
        right = [route_pieces(route) == gold for route, _ in pairs]
        if sum(right) == 1:
            contests.append(Contest([{_LATTICE: route.cost, **dict(its)} for route, its in pairs], right))
    learned = fit(contests, {_LATTICE: 1, **dict.fromkeys(FORM_EVIDENCE, 0)})
    return {name: round(learned[name] / learned[_LATTICE], 3) for name in FORM_EVIDENCE}


def _doubt_weights(tried: list[Trial], context: Context) -> dict[str, float]:
    """A logistic regression, as a contest between "right", which costs nothing, and "wrong"."""
    contests = []
    for trial in tried:
        ranked = trial.tagged.reranked(trial.routes)
        evidence = doubt_evidence(ranked, context.lexicon, " " in trial.text)
        for its, is_right in zip(evidence, borne_out(route_pieces(ranked[0]), trial.gold), strict=True):
            contests.append(Contest([{}, dict(its)], [is_right, not is_right]))
    return fit(contests, dict.fromkeys(contests[0].amounts[1], 0))


def _reading_weights(tried: list[Trial]) -> dict[str, float]:
    """The weights that make the corpus's own tags likeliest."""
    contests = []
    for trial in tried:
        best = trial.tagged.reranked(trial.routes)[0]
        hints = {piece: word.token.hint for piece, word in zip(trial.gold, trial.words, strict=True)}
        for piece, arc, word in zip(route_pieces(best), best.arcs, trial.tagged.tag([best])[0], strict=True):
            if piece in hints and hints[piece].kind in ("declined", "finite", "ind"):
                form, cell = arc.visit.word.form, hints[piece].cell
                span = word.readings.spans[form]
                right = [one.cell.startswith(cell) if cell else not one.cell for one in word.readings.analyses[span]]
                if any(right) and not all(right):
                    contests.append(_reading_contest(word.belief[span], right))
    return fit(contests, {READING_EVIDENCE: -1.0})


def _reading_contest(beliefs: list[float], right: list[bool]) -> Contest:
    """Readings that differ only in gender are all right, and enter as one with their sum."""
    wrongs = [belief for belief, is_right in zip(beliefs, right, strict=True) if not is_right]
    amounts = [{READING_EVIDENCE: log(belief + 1e-9)} for belief in (sum(compress(beliefs, right)), *wrongs)]
    return Contest(amounts, [True] + [False] * len(wrongs))


def write_calibration(folder: Path, weights: dict[str, float]) -> None:
    heading = (
        "# Written by `manage.py train_tagger`. Those marked sure add up to the log of the odds that a word is\n"
        "# rightly split off. The others are costs, in nats: the first three of a split, the last of a reading.\n"
        "name\tweight\n"
    )
    rows = "".join(f"{name}\t{weight:g}\n" for name, weight in weights.items())
    (folder / CALIBRATION).write_text(heading + rows, encoding="utf-8")
