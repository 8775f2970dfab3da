"""The texts in fixtures/works. A chapter is read when it is first asked for."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from phonology.home import asset_dir
from phonology.tables import TableError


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
        return tomllib.loads(path.read_text(encoding="utf-8"))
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
def chapter_numbers(work_id: str) -> tuple[int, ...]:
    return tuple(sorted(int(path.stem) for path in (folder() / work_id).glob("*.toml")))


@cache
def chapter(work_id: str, number: int) -> Chapter:
    return load_chapter(folder() / work_id / f"{number}.toml")
