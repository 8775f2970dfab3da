"""A handout's vocabulary as CSV, for Anki and for spreadsheets."""

import csv
import io
from dataclasses import replace

from phonology.errors import InputError
from phonology.handouts.document import LAYERS, Document, Mode
from phonology.handouts.jobs import Job, laying_out
from phonology.handouts.layout import Layout
from phonology.handouts.meanings import vocabulary

_FORMULA_SIGNS = "=+-@＝＋－＠"


def flashcards_job(document: Document, answer_key: bool = False) -> Job:
    """A row for each word: the word in every script, its meaning, its verses, and who wrote the meaning.

    There is no row of headings, which Anki would make a card of.
    """
    if not Layout(document, answer_key).offers_vocabulary:
        raise InputError(
            "This worksheet asks for the words or their meanings, so only its answer key has a vocabulary."
        )
    options = replace(document.options, layers=dict.fromkeys(LAYERS, Mode.OFF) | {"vocabulary": Mode.SHOW})
    sheet = yield from laying_out(replace(document, options=options), answer_key)
    file = io.StringIO()
    writer = csv.writer(file, quoting=csv.QUOTE_ALL)
    for lines in zip(*(vocabulary(sheet.verses, script) for script in options.scripts), strict=True):
        first = lines[0]
        author = "model-written" if first.is_model_written else "teacher" if first.meaning else ""
        # A bare 1-2 or 12.10 would be taken for a date or a number.
        cells = [" · ".join(line.word for line in lines), first.meaning, f"verse {first.verses}", author]
        writer.writerow(map(_as_text, cells))
    yield file.getvalue().encode("utf-8-sig")  # without the byte order mark, Excel reads it in a legacy code page


def _as_text(cell: str) -> str:
    """A spreadsheet runs a cell that opens with such a sign as a formula, even inside quotes."""
    cell = cell.strip()
    return f"'{cell}" if cell.startswith(tuple(_FORMULA_SIGNS)) else cell
