"""Verses in a table that is written as text: JSON, or rows with a separator between their cells."""

import csv
import io
import json
import re
from collections import defaultdict
from collections.abc import Iterator
from json.scanner import py_make_scanner  # type: ignore[attr-defined]
from typing import Any, NamedTuple

from phonology.errors import InputError
from phonology.formats.columns import Cell, Choice, Column, Rater, columns_of, has_letters, header_of, verse_columns
from phonology.formats.extract import Extract

COLUMN_ROW = "[Taken from {}.]"  # opens the text of a file that was a table
_JSON = re.compile(r'\ufeff?\s*(?:(?:\[\s*)*\{\s*"[^"\n]*"\s*:|(?:\[\s*)+(?:\d+,\s*)*"[^\n]*"\s*[,\]])')
_FENCED = re.compile("```(?:jsonl?|[ct]sv)\\b")
_JSON_PIECE = re.compile(r"(?:\\ud[89ab]..\\u....|\\u....|\\.)|[^\\]+", re.IGNORECASE)
_ROW_KEY = re.compile(r"\D{0,12}\d[\d.:_-]*")  # 47, 2.47, verse_47
_LINE_KEY = re.compile(r"(?i:line|pada|half|part)[ _]?\d")
_MOST_LINES = 6  # of one verse, given as a list of strings
_SEPARATORS = "\t,;|"
_HEAD = 1500  # characters in which a table must show itself
_SAMPLE_ROWS = 20
_SURELY_VERSE = 0.7
# Verse has commas and bars too. But it never has a number in a cell of its own, nor a table's words for a header.
_NUMBER_CELL = r'(?:^|{0})"?\d[\d.:-]*"?{0}(?![ {0}]*[|\d]* *$)'
_HEADER_WORD = r"(?i:id|no\.?|sh?loka?|verse|text|sanskrit|chapter|meaning|translation|line ?1|श्लोकः?)"
_HEADER_CELL = r'(?:^|{0}) ?"?' + _HEADER_WORD + r'"? ?(?:{0}|\r?$)'
_LOST_LETTERS = re.compile(r"\?{4} \?{2}")
_SIGNS = {
    separator: re.compile(f"{_NUMBER_CELL}|{_HEADER_CELL}".format(re.escape(separator)), re.MULTILINE)
    for separator in _SEPARATORS
}


class Table(NamedTuple):
    name: str  # such as: column “text” of a JSON table
    extract: Extract


def table_in(text: str, rate: Rater) -> Table | None:
    """The column of verses, with a blank line after each. None if the text is no table.

    Raises InputError for a table that is broken, or that has no such column.
    """
    if text.startswith("```") and _FENCED.match(text):  # as a chatbot gives it
        text = re.sub("^```.*", lambda fence: " " * len(fence[0]), text, flags=re.MULTILINE)
    if text.lstrip("\ufeff \t\r\n")[:1] in ("[", "{") and _JSON.match(text):
        return _json_table(text, rate)
    head = text[:_HEAD]
    for separator in _SEPARATORS:
        is_possible = separator in head and (separator != "|" or re.search(r"\w ?\| ?[A-Za-z]", head))
        if is_possible and _SIGNS[separator].search(head) and (table := _separated_table(text, separator, rate)):
            return table
    return None


def no_verses_in(columns: list[Column]) -> InputError:
    names = ", ".join(column.name[:20] for column in columns[:12] if column.name)
    return InputError(f"No column of the table holds Sanskrit verse{f' (it has {names})' if names else ''}.")


def in_order(choice: Choice) -> Iterator[tuple[str, Cell]]:
    """Each cell, after the break that parts it from the one before."""
    row = None
    for cell in sorted((cell for column in choice.columns for cell in column.cells), key=lambda cell: cell.start):
        yield "" if row is None else "\n" if cell.row == row else "\n\n", cell
        row = cell.row


def _separated_table(text: str, separator: str, rate: Rater) -> Table | None:
    sample = _rows(text[: _HEAD * _SAMPLE_ROWS], separator)[:_SAMPLE_ROWS]
    header = header_of(sample)
    widths = [len(row) for row in sample[header or 0 :]]
    width = widths[0] if header is not None else max(widths, key=widths.count, default=0)
    if width < 2 or len(widths) < 2 or sum(1 < each <= width for each in widths[1:]) * 2 < len(widths) - 1:
        return None
    if header is None and (width < 3 or widths.count(width) < 0.8 * len(widths) or separator == "|"):
        return None
    rows = _rows(text, separator)
    columns = columns_of(rows, header)
    choice = verse_columns(columns, rate)
    if header is None:
        worded = sum(any(has_letters(cell.text) for cell in column.cells[:_SAMPLE_ROWS]) for column in columns)
        if choice is None or worded == len(choice.columns) or widths.count(width) < len(widths) - 2:
            return None  # numbered lines, which the reader knows
    elif not _is_a_header(sample, header):
        return None
    if _has_verse_outside(rows, choice, rate):
        return None  # a page with a table in it, such as one of word meanings
    if _LOST_LETTERS.search(text, 0, _HEAD):
        raise InputError("The table's letters have become question marks. Save it again as “CSV UTF-8”, or as .xlsx.")
    if choice is None:
        raise no_verses_in(columns)
    for row in rows[header or 0 :]:
        if any(cell.text.strip() for cell in row[width:]):
            raise InputError(
                f"Line {text.count(chr(10), 0, row[0].start) + 1} of the table has more cells than its first row. "
                f"Put quotation marks around any cell that holds “{separator}”."
            )
    extract = Extract(text)
    for gap, cell in in_order(choice):
        extract.put(gap, cell.start)
        at = cell.start
        for piece in re.split(r'("|\\n)', cell.text):
            if piece == "\\n":  # as a program writes a line break
                extract.put("\n", at, at + 2)
            else:
                extract.keep(at, at + len(piece))
            at += 2 if piece == '"' and text.startswith('""', at) else len(piece)
    kind = "TSV" if separator == "\t" else "CSV"
    return Table(f"{choice.name} of a {kind} table", extract)


def _has_verse_outside(rows: list[list[Cell]], choice: Choice | None, rate: Rater) -> bool:
    chosen = {cell for column in choice.columns for cell in column.cells} if choice else set()
    filled = ([cell for cell in row if has_letters(cell.text)] for row in rows if has_letters(row[0].text))
    alone = [cells[0].text[:_HEAD] for cells in filled if len(cells) == 1 and cells[0] not in chosen][:_SAMPLE_ROWS]
    return any(rate(["\n".join(alone[at : at + 2])]) > _SURELY_VERSE for at in range(len(alone)))


def _is_a_header(rows: list[list[Cell]], header: int) -> bool:
    """Its own words show it, or else a column of numbers under it."""
    is_named = any(re.fullmatch(_HEADER_WORD, cell.text.strip()) for cell in rows[header])
    is_numbered = any(
        len(column.cells) >= len(rows) - header - 2 and not any(has_letters(cell.text) for cell in column.cells)
        for column in columns_of(rows, header)
        if column.cells and any(map(str.isdigit, column.cells[0].text))
    )
    is_a_sentence = all(cell.text.startswith(" ") for cell in rows[header][1:])
    return is_numbered or (is_named and not is_a_sentence)


def _rows(text: str, separator: str) -> list[list[Cell]]:
    """The rows that hold something. The parser gives no places, so each cell is sought after the one before."""
    rows: list[list[Cell]] = []
    reached = 0
    try:
        for values in csv.reader(io.StringIO(text, newline=""), delimiter=separator):
            row = []
            for value in values:
                start = max(text.find(value.partition('"')[0], reached), reached)
                if value.startswith('"'):
                    start = text.find('"', reached) + text.startswith('"""', text.find('"', reached))
                row.append(Cell(value.lstrip("\ufeff"), start + value.startswith("\ufeff"), len(rows)))
                reached = start + len(value)
                if text.startswith(value.replace('"', '""'), start):
                    reached += value.count('"')
            if any(cell.text.strip(" -:") for cell in row):
                rows.append(row)
    except csv.Error:  # a cell of more than 128 kB
        line = text.count("\n", 0, reached) + 1
        raise InputError(f"The table has a quotation mark that is never closed, after line {line}.") from None
    return rows


def _json_table(text: str, rate: Rater) -> Table:
    found: dict[str, list[Cell]] = defaultdict(list)
    try:
        for record in _json_values(text):
            for name, cell in _json_cells(record, ""):
                found[name].append(cell)
    except json.JSONDecodeError as error:
        raise InputError(f"The JSON is broken at line {error.lineno}, character {error.colno}: {error.msg}.") from None
    except (RecursionError, ValueError):
        raise InputError("The JSON is nested too deeply, or has too long a number, to be read.") from None
    columns = [Column(name, cells) for name, cells in found.items()]
    # A file's own title or invocation is no column, however good its Sanskrit.
    most = max((len(column.cells) for column in columns), default=0)
    choice = verse_columns([column for column in columns if len(column.cells) * 10 >= most], rate)
    choice = choice or verse_columns(columns, rate)
    if choice is None:
        raise no_verses_in(columns)
    extract = Extract(text)
    for gap, cell in in_order(choice):
        extract.put(gap, cell.start)
        end = json.decoder.scanstring(text, cell.start, False)[1] - 1  # type: ignore[attr-defined]
        for piece in _JSON_PIECE.finditer(text, cell.start, end):
            if piece[0].startswith("\\"):
                letter = json.loads(f'"{piece[0]}"')
                extract.put(letter.encode(errors="replace").decode(), *piece.span())
            else:
                extract.keep(*piece.span())
    return Table(f"{choice.name} of a JSON table", extract)


def _json_values(text: str) -> Iterator[Any]:
    """One value, or one for each line of JSON Lines. Every string in them is a Cell, and so knows its place."""

    def placed(source: str, start: int, is_strict: bool) -> tuple[Cell, int]:
        value, end = json.decoder.scanstring(source, start, is_strict)  # type: ignore[attr-defined]
        return Cell(value, start, start), end

    decoder: Any = json.JSONDecoder(strict=False)
    decoder.parse_string = placed
    decoder.scan_once = py_make_scanner(decoder)
    reached, filled = 0, re.compile(r"[^\s,\ufeff]")
    while first := filled.search(text, reached):
        value, reached = decoder.raw_decode(text, first.start())
        yield value


def _json_cells(value: Any, name: str) -> Iterator[tuple[str, Cell]]:
    """A column is all the strings under the same keys. A key that is a number only counts the rows."""
    if isinstance(value, Cell):
        if value.text.strip():
            yield name, value
    elif isinstance(value, dict):
        row = next((inner.row for inner in value.values() if isinstance(inner, Cell)), 0)
        for key, inner in value.items():
            if _ROW_KEY.fullmatch(key) and not _LINE_KEY.fullmatch(key):
                yield from _json_cells(inner, name)
            else:
                own = inner._replace(row=row) if isinstance(inner, Cell) else inner
                yield from _json_cells(own, f"{name}.{key}".lstrip("."))
    elif isinstance(value, list):
        are_lines = len(value) <= _MOST_LINES and all(isinstance(one, Cell) and "\n" not in one.text for one in value)
        for inner in value:
            yield from _json_cells(inner._replace(row=value[0].row) if are_lines else inner, name)
