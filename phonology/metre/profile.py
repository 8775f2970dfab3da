"""All that identification looks at in a text: its weights, and what is typed between its syllables."""

import re
from functools import cached_property, lru_cache
from itertools import accumulate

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


class Profile:
    def __init__(self, lines: tuple[str, ...]) -> None:
        self.lines = lines
        self.weights = weights(" ".join(lines))
        self.plain_weights = self.weights.replace(LICENSED, HEAVY)  # with no licence taken
        self.size = len(self.weights)
        self.is_one_word = len(lines) == 1 and " " not in lines[0]
        # Indexed by the number of syllables before the gap.
        self.gaps = JOINED + b"".join(map(gaps_in, lines))
        if len(lines) > _MOST_LINES and self.size < _SHORTEST_LINE * len(lines):
            self.gaps = self.gaps.replace(NEW_LINE, WORD_GAP)

        known = self.size - self.weights.count(UNKNOWN_WEIGHT)
        self.has_lacuna = known < self.size
        breaks = self.gaps.count(NEW_LINE, 0, self.size)
        self.prose_bits = costs.PROSE + costs.PROSE_SYLLABLE * known + costs.PROSE_LINE * breaks

    @cached_property
    def weights_so_far(self) -> str:
        """The weights, with those unknown that the next key may change."""
        last_line = self.lines[-1]
        if not _MAY_GO_EITHER_WAY.search(last_line[-4:]):
            return self.weights
        before = self.weights[-2:-1]
        if last_line.endswith("a"):  # in an Indic script a virāma may take it away, and so close the syllable before
            before = before.replace(LIGHT, UNKNOWN_WEIGHT)
        return self.weights[:-2] + before + UNKNOWN_WEIGHT

    @cached_property
    def rests(self) -> list[tuple[int, int, int]]:
        """From each syllable on: how many syllables are left, and their fewest and most mātrās."""
        backwards = self.weights_so_far[::-1]
        fewest = accumulate([1 + (weight == HEAVY) for weight in backwards], initial=0)
        most = accumulate([2 - (weight == LIGHT) for weight in backwards], initial=0)
        return list(zip(range(self.size + 1), fewest, most, strict=True))[::-1]


@lru_cache(maxsize=256)
def profile_of(lines: tuple[str, ...]) -> Profile:
    return Profile(lines)
