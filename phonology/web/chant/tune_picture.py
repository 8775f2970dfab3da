"""Lays out the picture of a tune: a bar over each syllable, as long as its beats and as high as its note."""

from collections.abc import Sequence
from dataclasses import dataclass

from phonology.chant import Settings, svara, verse_steps
from phonology.metre import Verse

_WIDTHS = {1: 32, 2: 54}
_REST_WIDTH = 16
_BAR_INSET = 4
_LOWEST_Y = 42
_HEIGHT_RANGE = 26
_STEEPEST = 6  # for a semitone


@dataclass(frozen=True)
class Column:
    letters: str
    svara: str  # empty where the note is the one before
    left: int
    width: int
    y: int
    is_played: bool
    ends_pada: bool

    @property
    def middle(self) -> int:
        return self.left + self.width // 2

    @property
    def bar(self) -> str:
        return f"M{self.left + _BAR_INSET} {self.y}h{self.width - 2 * _BAR_INSET}"

    @property
    def rule_x(self) -> int:
        return self.left + self.width + _REST_WIDTH // 2


@dataclass(frozen=True)
class Picture:
    columns: tuple[Column, ...]
    width: int
    glides: str  # an SVG path through all the bars


def draw_tune(verses: Sequence[Verse], tune: str, first: int, count: int) -> Picture:
    """`count` syllables from `first` are the ones being played."""
    steps = [step for verse in verses for step in verse_steps(verse, Settings(tune=tune))]
    syllables = [syllable for verse in verses for syllable in verse.syllables]
    low, high = min(step.semitones for step in steps), max(step.semitones for step in steps)
    rise = min(_STEEPEST, _HEIGHT_RANGE / max(1, high - low))
    columns, glides = [], []
    left = 0
    for place, (step, syllable) in enumerate(zip(steps, syllables, strict=True)):
        starts_phrase = place == 0 or bool(steps[place - 1].rest)
        is_new_note = starts_phrase or steps[place - 1].semitones != step.semitones
        column = Column(
            letters=syllable.letters,
            svara=svara(step.semitones) if is_new_note else "",
            left=left,
            width=_WIDTHS[step.beats],
            y=round(_LOWEST_Y - rise * (step.semitones - low)),
            is_played=first <= place < first + count,
            ends_pada=place + 1 < len(steps) and (steps[place + 1].pada != step.pada or not steps[place + 1].index),
        )
        columns.append(column)
        glides.append(column.bar if starts_phrase else column.bar.replace("M", "L"))
        left += column.width + _REST_WIDTH * bool(step.rest)
    return Picture(tuple(columns), left - _REST_WIDTH, "".join(glides))
