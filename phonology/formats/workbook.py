"""The verses of an Excel workbook, from every sheet that is on show."""

import io
import warnings
from itertools import islice

import openpyxl

from phonology.errors import TooLarge
from phonology.formats.columns import MOST_COLUMNS, Cell, Column, Rater, columns_of, header_of, verse_columns
from phonology.formats.tables import COLUMN_ROW, in_order, no_verses_in

_MOST_ROWS = 50_000  # in all sheets, empty ones too


def workbook_text(data: bytes, name: str, rate: Rater) -> str:
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not wanted
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        sheets = {sheet.title: sheet for sheet in book.worksheets if sheet.sheet_state == "visible"}
        texts, room = [], _MOST_ROWS
        columns: list[Column] = []
        for title, sheet in sheets.items():
            sheet.reset_dimensions()  # some programs declare them wrongly
            values = list(islice(sheet.iter_rows(max_col=MOST_COLUMNS, values_only=True), room + 1))
            if (room := room - len(values)) < 0:
                raise TooLarge(f"{name} has more than {_MOST_ROWS:,} rows. Take it in parts.")
            rows = [_cells(row, number) for number, row in enumerate(values) if any(row)]
            columns = columns_of(rows, header_of(rows))
            if choice := verse_columns(columns, rate):
                verses = "".join(gap + cell.text for gap, cell in in_order(choice))
                texts.append(COLUMN_ROW.format(f"{choice.name} of the sheet “{title}”") + f"\n\n{verses}\n")
    if not texts:
        raise no_verses_in(columns)
    return "\n".join(texts)


def _cells(values: tuple[object, ...], row: int) -> list[Cell]:
    last = max(at for at, value in enumerate(values) if value is not None)
    texts = ("" if value is None else str(value).replace("_x000D_", "") for value in values[: last + 1])
    return [Cell(text, row * MOST_COLUMNS + at, row) for at, text in enumerate(texts)]
