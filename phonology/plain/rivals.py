"""Lets the word splitter judge between the best spelling and its near rivals.

The letter model sees a few letters back. The splitter knows every form in the lexicon and the sandhi between them,
but is too slow to try on all spellings, so it is asked only about the close calls.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from phonology.plain.habits import Token
from phonology.plain.lattice import Arc, Lattice
from phonology.plain.repeats import Repeats
from phonology.sandhi import split
from phonology.text import PAUSE, SPACE

_WITHIN = 6.0  # nats: a spelling further behind is no rival
_SPLITTER_SHARE = 0.4  # of its say, against the letter model's and the metre's
_MOST_GAIN = 6.0  # so that a liking for a word never outweighs the metre
_REPEAT = 3.0  # nats for spelling a word as most of its repeats are; a wrong weight costs far more
_TRIALS_A_LETTER = 0.05  # how many rivals the splitter hears, the nearest first
_MOST_TRIALS = 36
_NEAR_EDGE = 3  # letters; a change this near to a space bears on the sandhi with the next word
_MOST_CONTEXT = 16  # letters on each side of a change, in a long compound
GAPS = f"{SPACE}{PAUSE}'"


class Rival(NamedTuple):
    """Other tokens for one stretch of the text, and how far that spelling is behind the chosen one."""

    margin: float
    tokens: tuple[Token, ...]

    @property
    def start(self) -> int:
        return self.tokens[0].start

    @property
    def end(self) -> int:
        return self.tokens[-1].end


def _tokens(arcs: Sequence[Arc]) -> list[Token]:
    return [arc.token for arc in arcs if arc.token.end > arc.token.start]


def _spelled(tokens: Sequence[Token]) -> str:
    return "".join([token.letters for token in tokens])


def _sounds(token: Token) -> tuple[int, int, str]:
    return token.start, token.end, token.letters.strip(GAPS)


def _rivals(lattice: Lattice, best: Sequence[Token]) -> list[Rival]:
    """The nearest first, and one for each set of sounds: a rival in spaces alone is none."""
    same, met = set(best), set(map(_sounds, best))
    found = []
    near = [pair for pair in lattice.margins() if pair[0] < _WITHIN and pair[1].token not in same]
    for margin, arc in sorted(near, key=lambda pair: pair[0]):
        if arc.token.letters and _sounds(arc.token) not in met:
            met.add(_sounds(arc.token))
            if not (way := _tokens(lattice.detour(arc))):
                continue
            differing = [index for index, token in enumerate(way) if token not in same]
            met.update(map(_sounds, way))
            found.append(Rival(margin, tuple(way[differing[0] : differing[-1] + 1])))
    return found


@lru_cache(maxsize=2048)
def _score(letters: str) -> float:
    found = split(letters.replace(PAUSE, SPACE).strip(), limit=1, in_context=False)
    return found[0].score if found else 0.0


def _gain(chosen: Sequence[Token], rival: Rival) -> float:
    """How much better the splitter likes the words around the rival with it than without."""
    before = _spelled([token for token in chosen if token.end <= rival.start]).rpartition(PAUSE)[2]
    inside = _spelled([token for token in chosen if rival.start <= token.start < rival.end])
    after = _spelled([token for token in chosen if token.start >= rival.end]).partition(PAUSE)[0]
    before = before[before.rfind(SPACE, 0, max(len(before) - 1, 0)) + 1 :][-_MOST_CONTEXT:]
    after = (after + SPACE)[: (after + SPACE * (_NEAR_EDGE + 1)).find(SPACE, _NEAR_EDGE)][:_MOST_CONTEXT]
    return _score(before + _spelled(rival.tokens) + after) - _score(before + inside + after)


def judged(lattice: Lattice, typed: str) -> tuple[list[Token], list[Rival]]:
    """The best spelling once the splitter is heard, and the rivals that remain, the nearest first."""
    chosen = _tokens(lattice.best)
    rivals = _rivals(lattice, chosen)
    heard = min(round(_TRIALS_A_LETTER * chosen[-1].end), _MOST_TRIALS)
    rivals[:heard] = [_heard(chosen, rival) for rival in rivals[:heard]]
    repeats = Repeats(typed, chosen)
    rivals = [one._replace(margin=one.margin - _REPEAT) if repeats.support(one.tokens) else one for one in rivals]
    remaining: list[Rival] = []
    taken: list[Rival] = []
    for rival in sorted(rivals):
        if beaten_by := [one for one in taken if one.start < rival.end and rival.start < one.end]:
            remaining.append(rival._replace(margin=rival.margin - beaten_by[0].margin))
        elif rival.margin >= 0:
            remaining.append(rival)
        else:
            taken.append(rival)
            replaced = tuple(token for token in chosen if rival.start <= token.start < rival.end)
            chosen = sorted({*chosen} - {*replaced} | {*rival.tokens})
            remaining.append(Rival(-rival.margin, replaced))
    return chosen, sorted(remaining)


def _heard(chosen: Sequence[Token], rival: Rival) -> Rival:
    gain = min(_gain(chosen, rival), _MOST_GAIN)
    return rival._replace(margin=(1 - _SPLITTER_SHARE) * rival.margin - _SPLITTER_SHARE * gain)
