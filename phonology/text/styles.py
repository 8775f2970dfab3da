"""The house styles of data/styles.toml."""

import re
import tomllib
from functools import cache
from typing import Any, NamedTuple

from phonology.text.alphabet import DATA, LETTERS

PLAIN_TAMIL = "Tamil without numerals"  # the one style whose letters are more guessed than read


class Doubt(NamedTuple):
    """Letters that a style uses for more than one sound."""

    read: re.Pattern[str]
    typed: re.Pattern[str]
    meant: dict[str, float]  # each other reading, with its cost in nats
    note: str


class Style(NamedTuple):
    name: str
    schemes: list[str]
    note: str
    spellings: dict[str, str]
    doubts: list[Doubt]
    shown_by: re.Pattern[str] | None
    unless: re.Pattern[str] | None
    prior: float


class Way(NamedTuple):
    """One way to read a text: a scheme, and the names of those styles that not every text in it has."""

    scheme: str
    styles: tuple[str, ...] = ()


def _style(entry: dict[str, Any]) -> Style:
    spellings = entry.get("spellings", {})
    doubts = [
        Doubt(re.compile(doubt["read"]), re.compile(doubt.get("typed", "")), doubt["meant"], entry["note"])
        for doubt in entry.get("doubts", ())
    ]
    for letters in (*spellings.values(), *(letters for doubt in doubts for letters in doubt.meant)):
        if not set(letters) <= LETTERS.keys():
            raise ValueError(f"styles.toml, {entry['name']}: {letters!r} is not SLP1")
    shown_by, unless = (re.compile(entry[key]) if key in entry else None for key in ("shown_by", "unless"))
    name, prior = entry["name"], entry.get("prior", 0.0)
    return Style(name, entry["schemes"], entry["note"], spellings, doubts, shown_by, unless, prior)


_STYLES = [_style(entry) for entry in tomllib.loads((DATA / "styles.toml").read_text(encoding="utf-8"))["style"]]


@cache
def optional_styles(scheme: str) -> list[Style]:
    return [style for style in _STYLES if scheme in style.schemes and (style.shown_by or style.unless)]


@cache
def styles_of(way: Way) -> list[Style]:
    """All that are in force, in the table's order."""
    own = (style for style in _STYLES if way.scheme in style.schemes)
    return [style for style in own if style.name in way.styles or not (style.shown_by or style.unless)]


def indic_way(script: str, text: str) -> Way:
    """The script's styles, but for those that the text rules out."""
    styles = optional_styles(script)
    return Way(script, tuple([style.name for style in styles if not (style.unless and style.unless.search(text))]))
