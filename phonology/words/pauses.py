"""The stretches of text that are split as one, and the way back from their letters to what was typed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, zip_longest

from phonology.metre import Frame, Verse
from phonology.text import Ending, Gap, Line, Sound, spell

GAPS = " -'"


@dataclass(frozen=True)
class Run:
    """Lines with no pause between them. Sandhi crosses a line break inside a half-verse: nārado / vacaḥ."""

    lines: tuple[Line, ...]

    @cached_property
    def letters(self) -> str:
        return " ".join(map(_unbroken, self.lines))

    @cached_property
    def offsets(self) -> tuple[int, ...]:
        """Where each line begins in `letters`."""
        return tuple(accumulate((len(_unbroken(line)) + 1 for line in self.lines[:-1]), initial=0))

    @cached_property
    def _sounds(self) -> dict[int, Sound]:
        places = (place for place, letter in enumerate(self.letters) if letter not in GAPS)
        return dict(zip(places, (sound for line in self.lines for sound in line.sounds), strict=False))

    def sounds(self, start: int, end: int) -> list[Sound]:
        """The sounds of letters[start:end]."""
        return [self._sounds[place] for place in range(start, end) if place in self._sounds]


def _unbroken(line: Line) -> str:
    """The letters without a hyphen that only carried a word over to the next row: paścā- / ttarumūlāni."""
    if len(line.pieces) == 1:
        return line.letters
    breaks = set(accumulate(len(piece) for _, piece in line.pieces))
    return spell(
        sound._replace(gap=Gap.NONE) if place in breaks and sound.gap is Gap.HYPHEN else sound
        for place, sound in enumerate(line.sounds)
    )


def _pauses(verse: Verse) -> Iterator[int]:
    """Where in the typed text a breath ends. An oṃ or a refrain has a pause on both sides."""
    for part, following in zip_longest(verse.in_order, verse.in_order[1:]):
        if part.syllables and (part.ends_breath or isinstance(part, Frame) or isinstance(following, Frame)):
            yield part.syllables[-1].end


def runs(lines: Sequence[Line], verses: Iterable[Verse]) -> Iterator[Run]:
    pauses = {end for verse in verses for end in _pauses(verse)}
    waiting: list[Line] = []
    for line in lines:
        waiting.append(line)
        if line.ending is not Ending.LINE_BREAK or line.end in pauses or line is lines[-1]:
            yield Run(tuple(waiting))
            waiting = []
