"""All that identification looks at in a text: its weights, and what is typed between its syllables."""

import re
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import NamedTuple

from phonology.metre import costs
from phonology.metre.parts import LICENSED
from phonology.speech import HEAVY, LIGHT, UNKNOWN_WEIGHT, weights
from phonology.text import AVAGRAHA, CONSONANTS, NUCLEI, SHORT_VOWELS

JOINED, WORD_GAP, NEW_LINE = b"\0", b"\1", b"\2"  # they index the costs of a cut
_KEPT = "".join(NUCLEI).encode(), f" -{AVAGRAHA}".encode()
_OUTLINE = bytes.maketrans(b"".join(_KEPT), JOINED * len(_KEPT[0]) + b" " * len(_KEPT[1]))
_CONSONANTS = bytes(set(range(256)) - set(b"".join(_KEPT)))
_MAY_GO_EITHER_WAY = re.compile(f"[{''.join(SHORT_VOWELS)}][ -]?[{''.join(CONSONANTS)}]?-?$")
_MOST_LINES, _SHORTEST_LINE = 6, 8  # a text with more and shorter lines is set word by word


@lru_cache(maxsize=4096)
def gaps_in(letters: str) -> bytes:
    """What follows each syllable of a line."""
    gaps = letters.encode().translate(_OUTLINE, _CONSONANTS).replace(JOINED + b" ", WORD_GAP).replace(b" ", b"")
    return gaps[:-1] + NEW_LINE if gaps else gaps


class Shown(NamedTuple):
    """What a text shows of its metre. Many keystrokes change none of it, so findings are remembered by it."""

    weights: str
    weights_so_far: str  # with those unknown that the next key may change
    gaps: bytes  # indexed by the number of syllables before the gap
    is_one_word: bool
    has_four_lines: bool


class Outline:
    """A text without its letters."""

    def __init__(self, shown: Shown) -> None:
        self.shown = shown
        self.weights, self.weights_so_far, self.gaps, self.is_one_word, self.has_four_lines = shown
        self.plain_weights = self.weights.replace(LICENSED, HEAVY)  # with no licence taken
        self.size = len(self.weights)
        known = self.size - self.weights.count(UNKNOWN_WEIGHT)
        self.has_lacuna = known < self.size
        breaks = self.gaps.count(NEW_LINE, 0, self.size)
        self.prose_bits = costs.PROSE + costs.PROSE_SYLLABLE * known + costs.PROSE_LINE * breaks

    @cached_property
    def rests(self) -> list[tuple[int, int, int]]:
        """From each syllable on: how many syllables are left, and their fewest and most mātrās."""
        backwards = self.weights_so_far[::-1]
        fewest = accumulate([1 + (weight == HEAVY) for weight in backwards], initial=0)
        most = accumulate([2 - (weight == LIGHT) for weight in backwards], initial=0)
        return list(zip(range(self.size + 1), fewest, most, strict=True))[::-1]


class Profile(Outline):
    """The same with its letters, which songs and Vedic verse need."""

    def __init__(self, lines: tuple[str, ...]) -> None:
        self.lines = lines
        typed = weights(" ".join(lines))
        gaps = JOINED + b"".join(map(gaps_in, lines))
        if len(lines) > _MOST_LINES and len(typed) < _SHORTEST_LINE * len(lines):
            gaps = gaps.replace(NEW_LINE, WORD_GAP)
        is_one_word = len(lines) == 1 and " " not in lines[0]
        super().__init__(Shown(typed, _so_far(typed, "".join(lines[-1:])), gaps, is_one_word, len(lines) == 4))


def _so_far(typed: str, last_line: str) -> str:
    if not _MAY_GO_EITHER_WAY.search(last_line[-4:]):
        return typed
    before = typed[-2:-1]
    if last_line.endswith("a"):  # in an Indic script a virāma may take it away, and so close the syllable before
        before = before.replace(LIGHT, UNKNOWN_WEIGHT)
    return typed[:-2] + before + UNKNOWN_WEIGHT


@lru_cache(maxsize=256)
def profile_of(lines: tuple[str, ...]) -> Profile:
    return Profile(lines)
