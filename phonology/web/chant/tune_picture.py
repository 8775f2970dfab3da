"""Lays out the picture of a tune: a bar over each syllable, as long as its beats and as high as its note."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from phonology.chant import Step, svara
from phonology.metre import Verse
from phonology.text import with_accent

_BEAT_WIDTH = 22
_COLUMN_MARGIN = 10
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
    first_y: int  # differs from y in a dīrgha svarita, which has two notes
    is_played: bool
    ends_pada: bool

    @property
    def middle(self) -> int:
        return self.left + self.width // 2

    @property
    def bar(self) -> str:
        half = self.width // 2 - _BAR_INSET
        return f"M{self.left + _BAR_INSET} {self.first_y}h{half}V{self.y}h{half}"

    @property
    def rule_x(self) -> int:
        return self.left + self.width + _REST_WIDTH // 2


@dataclass(frozen=True)
class Picture:
    columns: tuple[Column, ...]
    width: int
    glides: str  # an SVG path through all the bars
    description: str  # for a screen reader


def draw_tune(
    verses: Sequence[Verse], steps: Sequence[Step], first: int, count: int, names_notes: bool = True
) -> Picture:
    """There is a step for each syllable chanted. `count` of them from `first` are being played."""
    syllables = [syllable for verse in verses if verse.syllables for syllable in verse.chanted]
    notes = [note for step in steps for note in (_first_note(step), step.semitones)]
    low = min(notes)
    rise = min(_STEEPEST, _HEIGHT_RANGE / max(1, max(notes) - low))
    columns, glides = [], []
    left = 0
    for place, (step, syllable) in enumerate(zip(steps, syllables, strict=True)):
        starts_phrase = place == 0 or bool(steps[place - 1].rest)
        is_new_note = starts_phrase or steps[place - 1].semitones != step.semitones or step.rises_from is not None
        column = Column(
            letters=with_accent(syllable.letters, syllable.accent),
            svara=_name(step) if is_new_note and names_notes else "",
            left=left,
            width=_COLUMN_MARGIN + _BEAT_WIDTH * step.beats,
            y=round(_LOWEST_Y - rise * (step.semitones - low)),
            first_y=round(_LOWEST_Y - rise * (_first_note(step) - low)),
            is_played=first <= place < first + count,
            ends_pada=step.ends_part and place + 1 < len(steps),
        )
        columns.append(column)
        glides.append(column.bar if starts_phrase else column.bar.replace("M", "L"))
        left += column.width + (_REST_WIDTH if step.rest or step.ends_part else 0)
    parts = "".join(_name(step) + (". " if step.ends_part else " ") for step in steps)
    return Picture(tuple(columns), left - _REST_WIDTH, "".join(glides), parts if names_notes else "The syllables.")


def with_notes(steps: Sequence[Step], notes: Sequence[int]) -> list[Step]:
    """The steps on other notes, or level if there are none."""
    pairs = zip(steps, notes or [0] * len(steps), strict=True)
    return [replace(step, semitones=note, rises_from=None) for step, note in pairs]


def _first_note(step: Step) -> int:
    return step.semitones if step.rises_from is None else step.rises_from


def _name(step: Step) -> str:
    return "–".join(svara(note) for note in dict.fromkeys((_first_note(step), step.semitones)))
