"""Lines that were read as plain roman, into lines with their spelling restored."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

from phonology.metre import Metre
from phonology.plain.habits import COMMA, LINE_BREAK, Token, marked
from phonology.plain.rivals import GAPS
from phonology.plain.spelling import Choice, spell_out
from phonology.text import AVAGRAHA, PAUSE, SPACE, VOWELS, Accent, Ending, Gap, Line, Sound, spell

Pick = tuple[int, int, str]  # the start, end and letters of a choice that the user has made

_GAP_SIGNS = {Gap.NONE: "", Gap.HYPHEN: "-", Gap.SPACE: SPACE}
_COMMA = re.compile("[,;]")


@dataclass(frozen=True)
class GuessedLine(Line):
    """A line whose letters are a guess. Its spans, and those of its choices, point into the text as typed."""

    choices: tuple[Choice, ...] = ()


class Typed(NamedTuple):
    """Lines as `spell_out` takes them."""

    letters: str
    places: list[int]  # of each of the letters in the user's text; a gap has the place of the letter after it
    line_ends: list[int]  # in `letters`


def as_typed(text: str, lines: Sequence[Line]) -> Typed:
    """Goes back to the typed characters, because a sound no longer shows whether it was typed as ee or ii."""
    signs: list[tuple[str, int]] = []
    line_ends = []
    for line in lines:
        reached = line.start
        for sound in line.sounds:
            gap = AVAGRAHA if sound.elided else _GAP_SIGNS[sound.gap]
            if gap == SPACE and _COMMA.search(text, reached, sound.start):
                gap = COMMA
            if gap and reached > line.start:
                signs.append((gap, sound.start))
            for place in range(max(sound.start, reached), sound.end):
                if (letter := marked(text, place)).isalpha():
                    signs.append((letter, place))
            reached = max(reached, sound.end)
        signs.append((LINE_BREAK if line.ending is Ending.LINE_BREAK and line is not lines[-1] else PAUSE, line.end))
        line_ends.append(len(signs))
    return Typed("".join([sign for sign, _ in signs]), [place for _, place in signs], line_ends)


def _apply_picks(tokens: list[Token], choices: list[Choice], picks: Collection[Pick]) -> None:
    """Puts each picked choice among the tokens, and what it replaces among the choices."""
    applied: list[Pick] = []
    for choice in [choice for choice in choices if choice[:3] in picks]:
        if any(start < choice.end and choice.start < end for start, end, _ in applied):
            continue
        inside = [at for at, token in enumerate(tokens) if token.letters.strip(GAPS) and _lies_in(token, choice)]
        old = "".join(tokens[at].letters for at in inside)
        gap = old[: len(old) - len(old.lstrip(GAPS))]
        tokens[inside[0] : inside[-1] + 1] = [Token(choice.start, choice.end, gap + choice.letters, 0.0)]
        choices[choices.index(choice)] = Choice(choice.start, choice.end, re.sub(f"[{GAPS}]", "", old))
        choices[:] = [other._replace(is_close=False) if _lies_in(other, choice) else other for other in choices]
        applied.append(choice[:3])


def _lies_in(part: Token | Choice, whole: Choice) -> bool:
    return whole.start <= part.start < whole.end


def _sounds(tokens: Sequence[Token], text: str, accents: dict[int, Accent | None]) -> Iterator[Sound]:
    gap, elided = Gap.SPACE, False
    for start, end, letters, _ in tokens:
        if text[start - 1 : start] == "-" and gap is Gap.NONE:
            gap = Gap.HYPHEN
        for letter in letters:
            if letter == AVAGRAHA:
                elided = True
            elif letter in GAPS:
                gap = Gap.SPACE
            else:
                yield Sound(letter, start, end, gap, elided, accents.get(start) if letter in VOWELS else None)
                gap, elided = Gap.NONE, False


def guessed_lines(text: str, lines: Sequence[Line], pinned: Metre | None, picks: Collection[Pick]) -> Iterator[Line]:
    """`lines` are those from one mark between verses to the next."""
    typed, places, line_ends = as_typed(text, lines)
    spelled = spell_out(typed, pinned)
    starts = [token.start for token in spelled.tokens]
    for line, start, end in zip(lines, [0, *line_ends], line_ends, strict=False):
        tokens = [
            Token(places[token.start], places[token.end - 1] + 1, token.letters, token.cost)
            for token in spelled.tokens[bisect_left(starts, start) : bisect_left(starts, end - 1)]
        ]
        choices = [
            choice._replace(start=places[choice.start], end=places[choice.end - 1] + 1)
            for choice in spelled.choices
            if start <= choice.start < end - 1
        ]
        _apply_picks(tokens, choices, picks)
        accents = {sound.start: sound.accent for sound in line.sounds}
        sounds = tuple(_sounds(tokens, text, accents)) or line.sounds
        same = GuessedLine(*(getattr(line, field.name) for field in fields(Line)))
        yield replace(same, letters=spell(sounds), pieces=((0, sounds),), choices=tuple(choices))
