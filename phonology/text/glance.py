"""A first look at each typed row, before the text's scheme is known."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from phonology.formats import COLUMN_ROW
from phonology.text import asides
from phonology.text.apparatus import SKIPPED, tokens
from phonology.text.capitals import Habit
from phonology.text.clean import clean_scheme
from phonology.text.cues import without_cues
from phonology.text.damage import DRAFT_ROW
from phonology.text.detection import indic_script, is_kruti_dev
from phonology.text.languages import is_english
from phonology.text.rows import RowReading
from phonology.text.sounds import Topic
from phonology.text.styles import Way
from phonology.text.variants import without_labelled_variants

# Dashes drawn across the page. With a breve, a plus or a daṇḍa among them they would be lost syllables.
_RULE = re.compile(r"[\s%#]*(?:[-–—―─━═=~_*•·]\s*){3,}[%#\s]*")
# The signs of an ASCII scheme, of IPA, or of the Balaram font.
_NEVER_ENGLISH = re.compile('[a-z][A-Z]|[a-z][."~^][a-z]|aa|ii|uu|[əɑʰʱːäëåùòì]')
_COLUMN_ROW = re.compile(re.escape(COLUMN_ROW).replace(r"\{\}", "column.{1,300}"))
_FEWEST_GLOSSES = 3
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
        if not asides.has_foreign_word(words) and without_labelled_variants(row, clean == "devanagari") == row:
            return Glance(clean if clean == "devanagari" else None, words, is_clean=True)
    if row.strip() == DRAFT_ROW:
        return Glance(None, (), Topic.DRAFT)
    if _COLUMN_ROW.fullmatch(row):
        return Glance(None, (), Topic.MARKUP)
    if _RULE.fullmatch(row):
        return Glance(None, (), Topic.RULE)
    if asides.is_gloss_list(row):
        return Glance(None, (), Topic.GLOSS)
    script = indic_script(row)
    if not script and is_kruti_dev(row):
        return Glance(None, (), Topic.LEGACY_FONT)
    row = without_labelled_variants(without_cues(row)[0].replace(SKIPPED, ""), bool(script))
    words = tuple(token.text for token in tokens(row, bool(script)) if token.kind == "word")
    own_words = [word for word in words if not asides.is_foreign_to_a_script(word)] if script else words
    if script and len(own_words) < len(words) and (topic := _explanation(row, words)):
        return Glance(None, (), topic)
    if asides.is_translation(own_words) or (not script and _is_english(words)):
        return Glance(None, (), Topic.TRANSLATION)
    return Glance(script, words)


def _explanation(row: str, words: tuple[str, ...]) -> Topic | None:
    """For a row in two scripts: whether it gives meanings word by word, or is English that quotes some Sanskrit."""
    in_turn = [is_roman for is_roman, _ in groupby(map(asides.is_foreign_to_a_script, words))]
    if in_turn.count(True) >= _FEWEST_GLOSSES and not in_turn[0]:
        return Topic.GLOSS
    roman = sum(map(asides.is_foreign_to_a_script, words))
    is_quoting = in_turn[0] and roman * 2 > len(words) > 2 and not re.search("[।॥]", row)
    return Topic.TRANSLATION if is_quoting else None


def _is_english(words: tuple[str, ...]) -> bool:
    text = " ".join(words)
    return not _NEVER_ENGLISH.search(text) and is_english(text)


@dataclass
class TypedRow:
    text: str
    offset: int
    has_break: bool
    glance: Glance
    way: Way = field(default=Way("iast"))
    capitals: Habit = Habit.NONE
    row: RowReading = field(default=RowReading((), ()))

    @property
    def scheme(self) -> str:
        return self.way.scheme

    @property
    def syllables(self) -> int:
        return sum([asides.syllable_count(run.letters) for run in self.row.runs])

    @property
    def is_blank(self) -> bool:
        return not self.text.strip()
