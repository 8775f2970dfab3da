"""Two neighbouring words, written out whole in each way that their junction allows."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from phonology.sandhi import Junction, Step, Word


class Meeting(NamedTuple):
    left: Word
    right: Word
    junction: Junction

    @property
    def written(self) -> str:
        return self._spelled(self.junction.written)

    @property
    def usual(self) -> str:
        return self._spelled(self.junction.spellings[0].text)

    @property
    def steps(self) -> tuple[Step, ...]:
        """The rules that gave what is written, or that should have."""
        return self.junction.steps if self.junction.regular else self.junction.spellings[0].steps

    @property
    def others(self) -> list[tuple[str, list[str]]]:
        """The other permitted spellings, each with the numbers of its sūtras."""
        return [
            (self._spelled(spelling.text), [step.sutra.number for step in spelling.steps])
            for spelling in self.junction.spellings
            if spelling.steps != self.steps
        ]

    def _spelled(self, middle: str) -> str:
        return self.left.form[: -len(self.junction.final)] + middle + self.right.form[len(self.junction.initial) :]


def meetings(words: Sequence[Word]) -> list[Meeting | None]:
    """What follows each word; None at a pause."""
    between = [Meeting(left, right, left.junction) if left.junction else None for left, right in pairwise(words)]
    return [*between, None]
