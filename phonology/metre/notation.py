"""The prosodists' notation: gaṇas, mātrās, and the words in which a pattern is described."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from phonology.speech import EITHER, HEAVY, LIGHT, UNKNOWN_WEIGHT, WEIGHT_NAMES

WEIGHT_MARKS = {HEAVY: "–", LIGHT: "˘", EITHER: "×", UNKNOWN_WEIGHT: "×"}
# In the order of the mnemonic yamātārājabhānasalagāḥ.
GANAS = {
    "LGG": "ya",
    "GGG": "ma",
    "GGL": "ta",
    "GLG": "ra",
    "LGL": "ja",
    "GLL": "bha",
    "LLL": "na",
    "LLG": "sa",
    "L": "la",
    "G": "ga",
}
_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


class Gana(NamedTuple):
    """A foot: ma, ya, ra…, la or ga; in a metre of mātrās its name is its count of them."""

    name: str
    length: int  # syllables


@lru_cache(maxsize=4096)
def ganas_of(pattern: str) -> tuple[Gana, ...]:
    """Threes from the start; the one or two syllables left over are named singly."""
    whole = len(pattern) - len(pattern) % 3
    feet = [pattern[start : start + 3] for start in range(0, whole, 3)] + list(pattern[whole:])
    return tuple(Gana(GANAS[foot], len(foot)) for foot in feet)


def matras(pattern: str) -> int:
    return 2 * len(pattern) - pattern.count(LIGHT)


def common_pattern(patterns: Iterable[str]) -> str:
    """What the patterns agree on, as far as the shortest goes."""
    return "".join(column[0] if len(set(column)) == 1 else EITHER for column in zip(*patterns, strict=False))


def listed(items: Iterable[object], conjunction: str = "and") -> str:
    """Such as "4, 7 and 10"."""
    *others, last = map(str, items)
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def counted(count: int, noun: str) -> str:
    """Such as "one mātrā" or "two syllables"."""
    return f"{_NUMBERS[count] if count < len(_NUMBERS) else count} {noun}{'' if count == 1 else 's'}"


def weight_word(weight: str) -> str:
    """A weight's name in one word, so that names can be joined into a pattern."""
    return "either" if weight == EITHER else WEIGHT_NAMES[weight]


def spelled(pattern: str) -> str:
    """Such as "light-heavy-light"."""
    return "-".join(map(weight_word, pattern))


def summarise(patterns: Sequence[str], caesuras: Sequence[int]) -> str:
    lengths = listed(len(pattern) for pattern in patterns)
    facts = [f"{lengths} syllable{'' if lengths == '1' else 's'}"]
    facts.append(" / ".join(" ".join(gana.name for gana in ganas_of(pattern)) for pattern in patterns))
    if caesuras and len(patterns) == 1:
        facts.append(f"pause{'s' if len(caesuras) > 1 else ''} after {listed(caesuras)}")
    return " · ".join(facts)
