"""The restored spelling of typed text, with the other spellings that the user may choose."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from phonology.metre import Metre
from phonology.plain.habits import LINE_BREAK, LINE_ENDS, Token, habits_of, readings_at
from phonology.plain.metrical import in_metre
from phonology.plain.pieces import lattice_of, pieces
from phonology.plain.rivals import GAPS, Rival, judged
from phonology.text import ANUSVARA, PAUSE, VISARGA

_DOUBTFUL = 1.6  # nats: a rival this near makes a syllable doubtful
_OFFERED = 3.0  # nats of typing cost: a less usual reading of a letter is offered only if it is a rival
_REMEMBERED = 320  # verses: two of the longest texts, so that a changed letter costs only its own verse
_OM = re.compile("(?<![a-z])om(?![a-z])")


class Choice(NamedTuple):
    """Other SLP1 letters for the typed text from `start` to `end`."""

    start: int
    end: int
    letters: str
    is_close: bool = False  # nearly as likely as the letters that were chosen


class Spelled(NamedTuple):
    tokens: tuple[Token, ...]
    choices: tuple[Choice, ...]  # the likeliest first


def _as_written(token: Token, typed: str) -> Token:
    """The model knows only saṅga. Someone who typed an m there was reading saṃga. A line ends in m, not ṃ."""
    if typed[token.start] not in "mMṃṁ" or not token.letters:
        return token
    if token.letters in "NYRn" or _OM.match(typed, max(token.start - 1, 0)):
        return token._replace(letters=ANUSVARA)
    return token._replace(letters="m") if typed[token.end] in LINE_ENDS else token


def _sounds(tokens: Sequence[Token], start: int, end: int) -> str:
    return "".join([token.letters.strip(GAPS) for token in tokens if start <= token.start < end])


def _differences(chosen: Sequence[Token], rival: Rival, typed: str) -> Iterator[Choice]:
    """The rival in the smallest parts that begin and end where a chosen token does."""
    tokens = [_as_written(token, typed) for token in rival.tokens]
    edges = {rival.start, *(token.end for token in tokens)} & {0, *(token.end for token in chosen)}
    for start, end in pairwise(sorted(edges)):
        yield Choice(start, end, _sounds(tokens, start, end), rival.margin < _DOUBTFUL)


def _choices(chosen: Sequence[Token], rivals: Sequence[Rival], typed: str) -> Iterator[Choice]:
    habits = habits_of(typed)
    near = [choice for rival in rivals for choice in _differences(chosen, rival, typed)]
    # However sure the guess is, it may be wrong, so each letter can take its other usual readings too.
    usual = [
        Choice(token.start, token.end, other.letters)
        for token in chosen
        for other in readings_at(typed, token.start, habits)
        if other.end == token.end
        and (other.cost < _OFFERED or other.letters == token.letters.strip(GAPS) + VISARGA)
        and typed[token.start] != "m"
    ]
    met = set()
    for choice in (*near, *usual):
        own = _sounds(chosen, choice.start, choice.end)
        if choice[:3] not in met and choice.letters.replace(ANUSVARA, "m") not in ("", own.replace(ANUSVARA, "m")):
            met.add(choice[:3])
            yield choice


@lru_cache(maxsize=_REMEMBERED)
def _piece(typed: str, pinned: Metre | None) -> Spelled:
    tokens, rivals = judged(in_metre(lattice_of(typed), pinned), typed)
    chosen = tuple(_as_written(token, typed) for token in tokens)
    return Spelled(chosen, tuple(_choices(chosen, rivals, typed)))


@lru_cache(maxsize=_REMEMBERED)
def _pieces(typed: str, pinned: Metre | None) -> tuple[str, ...]:
    return tuple(pieces(typed, pinned))


def spell_out(typed: str, pinned: Metre | None = None) -> Spelled:
    """`typed` is letters as `marked` gives them, gaps and line breaks, with a PAUSE for each daṇḍa and at its end.

    >>> "".join(token.letters for token in spell_out("ma phaleshu kadachana|").tokens)
    'mA Palezu kadAcana|'
    """
    tokens: list[Token] = []
    choices: list[Choice] = []
    at = 0
    for piece in _pieces(typed, pinned):
        # A verse is the same whether it stands alone or more follow it.
        spelled = _piece(piece[:-1] + PAUSE if piece.endswith(LINE_BREAK) else piece, pinned)
        tokens += [token._replace(start=at + token.start, end=at + token.end) for token in spelled.tokens]
        choices += [choice._replace(start=at + choice.start, end=at + choice.end) for choice in spelled.choices]
        at += len(piece)
    return Spelled(tuple(tokens), tuple(choices))
