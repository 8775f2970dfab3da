"""A first look at each typed row, before the text's scheme is known."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from phonology.text import asides
from phonology.text.apparatus import tokens
from phonology.text.clean import clean_scheme
from phonology.text.detection import indic_script, is_kruti_dev
from phonology.text.rows import RowReading
from phonology.text.sounds import Topic

_CLEAN_WORD = re.compile("[^ ।॥|/]+")


class Glance(NamedTuple):
    """What can be told of a row before the text's scheme is known."""

    script: str | None
    words: tuple[str, ...]
    refusal: Topic | None = None  # why the row cannot be Sanskrit verse
    is_clean: bool = False


@lru_cache(maxsize=4096)
def glance_at(row: str) -> Glance:
    if clean := clean_scheme(row):
        words = tuple(_CLEAN_WORD.findall(row))
        if not asides.has_foreign_word(words):
            return Glance(clean if clean == "devanagari" else None, words, is_clean=True)
    script = indic_script(row)
    if not script and is_kruti_dev(row):
        return Glance(None, (), Topic.LEGACY_FONT)
    words = tuple(token.text for token in tokens(row, bool(script)) if token.kind == "word")
    own_words = [word for word in words if not word.isascii()] if script else words
    if asides.is_translation(own_words):
        return Glance(None, (), Topic.TRANSLATION)
    return Glance(script, words)


@dataclass
class TypedRow:
    text: str
    offset: int
    has_break: bool
    glance: Glance
    scheme: str = ""
    row: RowReading = field(default=RowReading((), ()))

    @property
    def is_blank(self) -> bool:
        return not self.text.strip()
