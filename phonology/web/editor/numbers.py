"""The number that a text gives each of its verses, to head the verse's card."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from phonology.analysis import Passage
from phonology.text import Ending, Reading

_NUMBER = re.compile(r"\d+(?:[.,:\-–]\d+| ?[।|] ?\d+)*")
_OPENING_NUMBER = re.compile(rf"\n[ \t(\[]*({_NUMBER.pattern})[.):\]]*[ \t]*\n?\Z")
_LONGEST = 16  # characters


def typed_numbers(text: str, reading: Reading, found: Sequence[Passage]) -> Iterator[str]:
    """Each verse's number in Western digits, or nothing. One after the verse counts before one that opens its row."""
    previous = 0
    for passage in found:
        # A refrain may follow the number, but a number after any other line is that line's own.
        closing = [line for line in passage.lines[:-1] if line.ending is Ending.VERSE_END] + [passage.lines[-1]]
        numbers = [each for line in closing for each in _NUMBER.findall(reading.excerpt(text, line.end, line.stop))]
        before = text[previous : passage.start] if previous else "\n" + text[: passage.start]
        numbers = numbers or _OPENING_NUMBER.findall(before[-2 * _LONGEST :])
        yield _in_western_digits(numbers[-1]) if numbers and len(numbers[-1]) <= _LONGEST else ""
        previous = passage.stop


def _in_western_digits(number: str) -> str:
    return "".join(str(unicodedata.digit(sign, sign)) for sign in re.sub(" ?[।|] ?", ".", number))
