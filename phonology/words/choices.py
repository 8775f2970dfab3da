"""The words that a student has chosen or rejected, as short strings that the browser keeps.

A verdict names its line by a checksum of the line's letters, so it holds however the rest of the text changes.
"""

import re
import zlib
from typing import NamedTuple

from phonology.sandhi import Choice
from phonology.text import Line

MAX_VERDICTS = 500
_TOKEN = re.compile(r"([0-9a-f]{8}):(yes|no):([0-9]{1,5}):([A-Za-z~?]+)(-?)")


class Verdict(NamedTuple):
    line: str
    accepted: bool
    choice: Choice  # its start counts from the line's first letter

    def __str__(self) -> str:
        form, compound, start = self.choice
        return f"{self.line}:{'yes' if self.accepted else 'no'}:{start}:{form}{'-' if compound else ''}"


def line_key(line: Line) -> str:
    return f"{zlib.crc32(line.letters.encode()):08x}"


def read_verdicts(tokens: str) -> tuple[Verdict, ...]:
    """The newest verdicts among space-separated tokens. The student never types these, so a bad one is skipped."""
    matches = filter(None, map(_TOKEN.fullmatch, tokens.split()[-MAX_VERDICTS:]))
    parts = (match.groups() for match in matches)
    return tuple(
        Verdict(line, answer == "yes", Choice(form, bool(hyphen), int(start)))
        for line, answer, start, form, hyphen in parts
    )
