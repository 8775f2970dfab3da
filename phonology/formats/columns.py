"""Finds the column of verses in a table, whatever the table was written in."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

# How much some cells look like Sanskrit verse, from 0 to about 1. The reader supplies it, from above this package.
Rater = Callable[[Sequence[str]], float]

MOST_COLUMNS = 64
_SAMPLE_CELLS, _SAMPLE_LENGTH = 5, 600
_LEAST_RATING = 0.05
_NAMED_FOR_VERSE = re.compile("sh?lok|verse|sanskrit|text|devanagari|mantra|original|श्लोक|मूल", re.IGNORECASE)
_NAMED_FOR_ELSE = re.compile(
    "mean|transla|comment|purport|hindi|english|word|anvay|chh?ed|title|name|speaker|अर्थ|अन्वय|च्छेद", re.IGNORECASE
)
_FOR_ITS_NAME, _AGAINST_ITS_NAME = 1.15, 0.5
_PART_NUMBER = re.compile(r"\d+$|(?<=[ _])[a-d]$|^(?:first|second|third|fourth)", re.IGNORECASE)


class Cell(NamedTuple):
    text: str
    start: int = 0  # in the source, of its first character
    row: int = 0


class Column(NamedTuple):
    name: str  # empty if the table has no header
    cells: list[Cell]  # those that hold something


class Choice(NamedTuple):
    columns: list[Column]  # several, if each holds one line of a verse
    name: str  # in words, for a note


def _rating(column: Column, rate: Rater) -> float:
    step = max(len(column.cells) // _SAMPLE_CELLS, 1)
    sample = [cell.text[:_SAMPLE_LENGTH] for cell in column.cells[::step][:_SAMPLE_CELLS]]
    if not any(has_letters(text) for text in sample):
        return 0.0
    if _NAMED_FOR_ELSE.search(column.name):
        return rate(sample) * _AGAINST_ITS_NAME
    return rate(sample) * (_FOR_ITS_NAME if _NAMED_FOR_VERSE.search(column.name) else 1)


def has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))


def _stem(column: Column) -> tuple[str, bool]:
    """What line1 and line2 share: their name, and whether they are in an Indic script."""
    return _PART_NUMBER.sub("", column.name), any("\u0900" <= letter <= "\u0dff" for letter in column.cells[0].text)


def verse_columns(columns: Sequence[Column], rate: Rater) -> Choice | None:
    """None if no column holds Sanskrit."""
    ratings = [_rating(column, rate) for column in columns[:MOST_COLUMNS]]
    if max(ratings, default=0.0) < _LEAST_RATING:
        return None
    best = ratings.index(max(ratings))
    alike = [
        at
        for at, rating in enumerate(ratings)
        if rating * 2 > ratings[best] and _stem(columns[at]) == _stem(columns[best])
    ]
    names = [f"“{columns[at].name[:40]}”" if columns[at].name else str(at + 1) for at in alike]
    return Choice([columns[at] for at in alike], f"column{'s' if len(alike) > 1 else ''} {' and '.join(names)}")


def _is_a_number(text: str) -> bool:
    return any(map(str.isdigit, text)) and not has_letters(text)


def header_of(rows: Sequence[Sequence[Cell]]) -> int | None:
    """The index of the first of the widest rows, if it holds only short names. Titles may stand above it."""
    widths = [sum(bool(cell.text.strip()) for cell in row) for row in rows[:20]]
    for at, width in enumerate(widths):
        if width and width * 2 > max(widths):
            cells = [cell.text.strip() for cell in rows[at]]
            are_names = all(
                len(text) <= 32 and not _is_a_number(text) and not re.search("[\n।॥]", text) for text in cells
            )
            if are_names and at + 1 < len(rows):
                return at
            if width == max(widths):
                return None
    return None


def columns_of(rows: Sequence[Sequence[Cell]], header: int | None) -> list[Column]:
    names = [] if header is None else [cell.text.strip() for cell in rows[header]]
    body = rows if header is None else rows[header + 1 :]
    columns = []
    for at in range(min(max(map(len, rows), default=0), MOST_COLUMNS)):
        name = names[at] if at < len(names) else ""
        # A long table may repeat its header on each page.
        columns.append(
            Column(name, [row[at] for row in body if at < len(row) and row[at].text.strip() not in ("", name)])
        )
    return columns
