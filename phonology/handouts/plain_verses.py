"""Verses in plain roman among verses in a script, as when a teacher gathers them from several sites.

The reader sets such rows aside, since they are mostly a translation or the same verse over again.
"""

import re
from collections.abc import Iterable
from functools import cached_property

from phonology.analysis import passages, read_unguessed, read_verses
from phonology.errors import InputError
from phonology.plain import needs_guess
from phonology.text import Line

# In SLP1. Plain roman keeps the consonants, but for aspiration and the place of t, d and s; nasals and h vary.
_ROUGHLY = str.maketrans("KGCJwWTqQDPBSzfF", "kgcjtttdddpbssrr")
_UNSURE = re.compile("[^kgcjtdpbyrlvs]")
_FEWEST_PADAS = 3  # a name or a title may well fit one pāda or two
_RUN = 5  # consonants; two different verses seldom share so many in a row


class PlainVerses:
    def __init__(self, lines: Iterable[Line]) -> None:
        """`lines` are those that were read as verse."""
        self._lines = lines

    def begins_one(self, paragraph: str) -> bool:
        """Whether the paragraph starts with a plain verse that fits a metre and repeats none of the others."""
        if not paragraph.partition("\n")[0].isascii():
            return False
        try:
            lines = read_unguessed(paragraph).lines
        except InputError:
            return False
        if not needs_guess(lines) or paragraph[: lines[0].start].strip():
            return False
        runs = _runs(lines)
        if 3 * len(runs & self._known) >= len(runs):
            return False
        verses = [passage.scan() for passage in passages(read_verses(paragraph).lines)]
        return bool(verses) and all(verse.metre and len(verse.padas) >= _FEWEST_PADAS for verse in verses)

    @cached_property
    def _known(self) -> set[str]:
        return _runs(self._lines)


def _runs(lines: Iterable[Line]) -> set[str]:
    consonants = _UNSURE.sub("", "".join(line.letters for line in lines).translate(_ROUGHLY))
    return {consonants[start : start + _RUN] for start in range(len(consonants) - _RUN + 1)}
