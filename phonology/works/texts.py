"""The texts in fixtures/works. A chapter is read when it is first asked for."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from phonology.home import asset_dir
from phonology.tables import TableError


@dataclass(frozen=True)
class Work:
    id: str
    title: str  # IAST
    about: str
    names: tuple[str, ...] = ()  # others that people search for
    author: str = ""
    unit: str = "verse"
    credit: str = ""

    @property
    def chapters(self) -> tuple["Chapter", ...]:
        return tuple(chapter(self.id, number) for number in chapter_numbers(self.id))

    @property
    def has_chapters(self) -> bool:
        return len(chapter_numbers(self.id)) > 1

    @property
    def verse_count(self) -> int:
        return sum(len(its.verses) for its in self.chapters)


@dataclass(frozen=True, slots=True)
class WorkVerse:
    work: str  # its id
    chapter: int
    number: str  # "12.1", or "7" in a work with no chapters
    text: str  # Devanagari, like the speaker
    speaker: str = ""
    speaker_after: int = 0  # rows of the text that come before the speaker's line

    @property
    def in_chapter(self) -> str:
        return self.number.rpartition(".")[2]

    @property
    def with_speaker(self) -> str:
        rows = self.text.split("\n")
        return "\n".join(filter(None, [*rows[: self.speaker_after], self.speaker, *rows[self.speaker_after :]]))

    @property
    def source(self) -> str:
        return f"{catalogue()[self.work].title} {self.number}"


@dataclass(frozen=True)
class Chapter:
    work: str
    number: int
    verses: tuple[WorkVerse, ...]
    title: str = ""  # IAST
    opening: str = ""  # chanted before the verses
    closing: str = ""  # the colophon


def folder() -> Path:
    return asset_dir("fixtures") / "works"


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except tomllib.TOMLDecodeError as error:
        raise TableError(f"{path.parent.name}/{path.name}: {error}") from error


def load_chapter(path: Path) -> Chapter:
    work, number, fields = path.parent.name, int(path.stem), read_toml(path)
    try:
        verses = tuple(WorkVerse(work, number, **verse) for verse in fields.pop("verse", ()))
        found = Chapter(work, number, verses, **fields)
    except TypeError as error:
        raise TableError(f"{work}/{path.name}: {error}") from error
    if not verses or len({verse.number for verse in verses}) < len(verses):
        raise TableError(f"{work}/{path.name}: a chapter needs verses, each with a number of its own")
    return found


@cache
def catalogue() -> dict[str, Work]:
    """By id, in the order of works.toml."""
    listed = read_toml(folder() / "works.toml")
    try:
        found = [Work(key, **its | {"names": tuple(its.get("names", ()))}) for key, its in listed.items()]
    except TypeError as error:
        raise TableError(f"works.toml: {error}") from error
    return {work.id: work for work in found if chapter_numbers(work.id)}


def all_verses() -> Iterator[WorkVerse]:
    return (verse for work in catalogue().values() for its in work.chapters for verse in its.verses)


@cache
def chapter_numbers(work_id: str) -> tuple[int, ...]:
    return tuple(sorted(int(path.stem) for path in (folder() / work_id).glob("*.toml")))


@cache
def chapter(work_id: str, number: int) -> Chapter:
    return load_chapter(folder() / work_id / f"{number}.toml")
