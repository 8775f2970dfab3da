"""Turns routes through the lattice into the words and junctions that callers see."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from phonology import lexicon
from phonology.lexicon import in_pausa
from phonology.sandhi.doubling import Undoubled
from phonology.sandhi.inverse import IRREGULAR
from phonology.sandhi.lattice import Arc, Route, Visit
from phonology.sandhi.model import Junction, Split, Word
from phonology.sandhi.retroflexion import ending_mark
from phonology.sandhi.rules import Mark
from phonology.sandhi.word_rules import ANY


def splits_of(line: Undoubled, routes: Iterable[Route]) -> Iterator[Split]:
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
        start=line.place(state.start),
        end=line.place(arc.at + len(option.written)),
        junction=_junction(line, arc, following) if following and option.final else None,
        guesses=() if known or word.compound or not option.final else forms.guesses(word.form),
    )


def _junction(line: Undoubled, arc: Arc, following: Arc) -> Junction:
    option, next_word = arc.option, following.visit.word
    assert option
    start, end = line.place(max(arc.at, 0)), line.place(arc.at + option.width + (not option.lead))
    hidden = option.hidden_a if option.hidden_a is not None else next_word.hidden_a[0]
    marks = {option.mark}
    if hidden:
        marks.add(Mark.HIDDEN_A)
    if arc.visit.word.compound:
        marks.add(Mark.COMPOUND)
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
