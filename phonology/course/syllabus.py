"""The lessons, as data/lessons.toml has them. The file is in IAST, and all Sanskrit here is SLP1."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from phonology.practice import CONTRASTS, Contrast, Topic
from phonology.speech import SOUNDS, SoundInfo
from phonology.tables import TableError
from phonology.text import LONG_VOWELS, SHORT_VOWELS, from_iast

DATA = Path(__file__).parent / "data" / "lessons.toml"
SANSKRIT = re.compile(r"\{([^{}]+)\}")  # within English, and still in IAST


class Pair(NamedTuple):
    """Two words, or bare syllables, that differ in one place."""

    first: str
    second: str

    @property
    def difference(self) -> tuple[str, str]:
        """
        >>> Pair("pala", "Pala").difference, Pair("rAma", "rAmaH").difference
        (('p', 'P'), ('', 'H'))
        """
        start = _shared_start(self.first, self.second)
        first, second = self.first[start:], self.second[start:]
        shared_end = _shared_start(first[::-1], second[::-1])
        return first[: len(first) - shared_end], second[: len(second) - shared_end]

    @property
    def contrasts(self) -> tuple[Contrast | None, Contrast | None]:
        """For each word, the slip that would turn it into the other, if that slip is listened for."""
        first, second = self.difference
        return _contrast(first, second), _contrast(second, first)

    @property
    def differs_in_length(self) -> bool:
        first, second = self.difference
        return first in SHORT_VOWELS and second in LONG_VOWELS and second.lower() == first

    @property
    def topic(self) -> Topic | None:
        """None if the difference cannot be checked."""
        if self.differs_in_length:
            return Topic.LENGTH
        return next((contrast.topic for contrast in self.contrasts if contrast), None)

    @property
    def said(self) -> tuple[str, ...]:
        """The words that the student says. Lengths show only against a tempo, which takes six syllables."""
        return (*self, *self) if self.differs_in_length else tuple(self)


def _shared_start(first: str, second: str) -> int:
    return max(length for length in range(len(first) + 1) if first[:length] == second[:length])


def _contrast(wanted: str, heard: str) -> Contrast | None:
    return next((each for each in CONTRASTS if each.rivals.get(wanted) == heard), None)


class Example(NamedTuple):
    """A sound that a lesson draws."""

    sound: SoundInfo
    letters: str  # a syllable or word that has it
    english: str  # the nearest English sound
    differs: str  # and how it differs from that
    name: str  # a heading, if it needs one


@dataclass(frozen=True)
class Lesson:
    slug: str
    title: str
    summary: str
    paragraphs: tuple[str, ...]
    examples: tuple[Example, ...]
    try_this: str  # a way to feel the difference, which needs no microphone
    to_hear: tuple[Pair, ...]
    to_say: tuple[Pair, ...]
    limits: str  # what the check can and cannot tell
    hard: re.Pattern[str] | None  # finds the lesson's sounds in a verse


def _pair(written: str) -> Pair:
    first, second = map(from_iast, written.split())
    if first == second:
        raise ValueError(f"“{written}” is no pair")
    return Pair(first, second)


def _example(row: dict[str, str]) -> Example:
    return Example(SOUNDS[row["letter"]], from_iast(row["as_in"]), row["english"], row["differs"], row.get("name", ""))


def _lesson(slug: str, table: dict[str, Any]) -> Lesson:
    try:
        return Lesson(
            slug=slug,
            title=table["title"],
            summary=table["summary"],
            paragraphs=tuple(table["text"].strip().split("\n\n")),
            examples=tuple(map(_example, table["sound"])),
            try_this=table["try"],
            to_hear=tuple(map(_pair, table["hear"])),
            to_say=tuple(map(_pair, table["say"])),
            limits=table["limits"],
            hard=re.compile(table["hard"]) if "hard" in table else None,
        )
    except (KeyError, ValueError, re.error) as error:
        raise TableError(f"{DATA.name}, lesson {slug}: {error!r}") from error


@cache
def lessons() -> dict[str, Lesson]:
    """By slug, in the order in which they are taught."""
    return {slug: _lesson(slug, table) for slug, table in tomllib.loads(DATA.read_text(encoding="utf-8")).items()}
