"""Ranked splits of a line."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import islice, takewhile
from math import inf

from phonology import lexicon
from phonology.errors import TooLarge
from phonology.lexicon import in_pausa, standardise
from phonology.limits import MAX_LINE, MAX_WORD
from phonology.sandhi.doubling import Undoubled
from phonology.sandhi.inverse import GAPS, IRREGULAR
from phonology.sandhi.lattice import CHUNK, Arc, Bias, Route, State, Visit
from phonology.sandhi.model import Choice, Junction, Split, Word
from phonology.sandhi.retroflexion import ending_mark
from phonology.sandhi.word_rules import ANY
from phonology.sandhi.rules import DATA, Mark
from phonology.sandhi.search import search
from phonology.sandhi.vocabulary import Candidate, Vocabulary
from phonology.sandhi.weights import Weights, read_weights

_REWARD = 10_000.0  # for a chosen word: more than any reading can differ by


@cache
def vocabulary() -> Vocabulary:
    return Vocabulary(lexicon.load(), Weights(read_weights(DATA), DATA))


def split(
    letters: str, limit: int = 5, chosen: Iterable[Choice] = (), rejected: Iterable[Choice] = (), margin: float = inf
) -> list[Split]:
    """The likeliest splits of SLP1 letters, best first, no two with the same forms.

    Every split has the `chosen` words and none of the `rejected`. A choice that no longer fits the letters is ignored.
    No split scores more than `margin` below the best.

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
    paths = search(line.text, vocabulary(), bias, {choice.start for choice in wanted}).paths()
    best = next(paths, None)
    if best is None:  # everything was rejected
        return []
    others = takewhile(lambda path: path.cost <= best.cost + min(margin, _REWARD / 2), paths)
    return list(_splits(line, [best, *islice(others, max(limit - 1, 0))][:limit]))


def _as_searched(line: Undoubled, form: str, compound: bool, start: int) -> Choice:
    return Choice(
        standardise(Undoubled(form).text), compound, bisect_left(range(len(line.text)), start, key=line.place)
    )


def _bias(wanted: Collection[Choice], unwanted: Collection[Choice]) -> Bias:
    def bias(word: Candidate, state: State) -> float:
        choice = Choice(in_pausa(word.form), word.compound, _start(state))
        # To a reader who rejects a word, it is the same word with or without a hyphen.
        if choice in unwanted or (choice not in wanted and choice._replace(compound=not word.compound) in unwanted):
            return inf
        return -_REWARD if choice in wanted else 0.0

    return bias


def _start(state: State) -> int:
    """A hidden first sound is stood for by the letter before the state: a merged vowel, an avagraha, a ch."""
    return max(state.at - len(state.lead), 0)


def _splits(line: Undoubled, routes: Iterable[Route]) -> Iterator[Split]:
    made: dict[tuple[int, Visit | None, bool], Word] = {}  # readings share most of their words
    for cost, arcs in routes:
        words, bound = [], False
        for arc, following in zip(arcs, [*arcs[1:], None], strict=True):
            key = id(arc), following.visit if following else None, bound
            if key not in made:
                made[key] = _word(line, arc, following, bound)
            words.append(made[key])
            bound = arc.visit.word.compound
        yield Split(round(sum(arc.visit.extra for arc in arcs) - cost, 2), tuple(words))


def _word(line: Undoubled, arc: Arc, following: Arc | None, bound: bool) -> Word:
    word, state, option = arc.visit.word, arc.visit.state, arc.option
    assert option
    known = word.unknown is None
    forms = lexicon.load()
    # Inside the word, keep the writer's own choice between ṃ and a class nasal.
    body = state.lead + line.written[line.place(state.at) : line.place(arc.at)] if arc.at >= state.at else ""
    return Word(
        form=in_pausa(body + option.final),
        compound=word.compound,
        known=known,
        analyses=forms.stored_analyses(word.form, word.compound, bound) if known else (),
        start=line.place(_start(state)),
        end=line.place(arc.at + len(option.written)),
        junction=_junction(line, arc, following) if following and option.final else None,
        guesses=() if known or word.compound or not option.final else forms.guesses(word.form),
    )


def _junction(line: Undoubled, arc: Arc, following: Arc) -> Junction:
    option, next_word = arc.option, following.visit.word
    assert option
    start, end = line.place(max(arc.at, 0)), line.place(arc.at + option.width + (not option.lead))
    hidden = option.hidden_a if option.hidden_a is not None else next_word.hidden_a[0]
    marks = {option.mark, *[Mark.HIDDEN_A] * hidden, *[Mark.COMPOUND] * arc.visit.word.compound}
    if option.only_after == ANY:
        marks.add(ending_mark(next_word.form) or Mark.LISTED_WITH_N)
    junction = Junction(
        final=option.final,
        initial=next_word.form[: len(option.lead) or 1],
        written=line.written[start:end],
        start=start,
        end=end,
        merged=option.merged,
        regular=option.fit not in IRREGULAR,
        following=next_word.form,
        marks=frozenset(marks),
        gap=option.gap.replace("'", "")[:1],
        preceding=arc.visit.word.form,
    )
    return replace(junction, regular=False) if junction.breaks_word_rule else junction
