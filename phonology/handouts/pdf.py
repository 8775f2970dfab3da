"""A handout as a PDF, set by typst from sheet.typ."""

import io
import json
import threading
from dataclasses import replace
from typing import Any

from phonology.errors import InputError
from phonology.handouts import fonts
from phonology.handouts.document import Document
from phonology.handouts.jobs import Job, Progress, laying_out
from phonology.handouts.qr import qr_svg
from phonology.handouts.sheet import Sheet
from phonology.handouts.typesetter import TypesettingError, typeset

# typst needs several megabytes for each verse's table, so a long sheet is set in parts and joined.
# A part must be longer than any one page.
VERSES_A_PART = 50
_PAPERS = {"a4": "a4", "letter": "us-letter"}
_one_part_at_a_time = threading.Lock()


def pdf_job(document: Document, answer_key: bool = False, link: str = "") -> Job:
    """`link` is the student link, for the QR code."""
    if message := fonts.missing_font_message(document.options.scripts):
        raise InputError(message)
    sheet = yield from laying_out(document, answer_key)
    yield Progress("Setting the pages", 0, len(sheet.verses))
    if len(sheet.verses) <= VERSES_A_PART:
        yield _set(sheet, 1, link)[0]
    else:
        yield from _set_in_parts(sheet, link)


def _set_in_parts(sheet: Sheet, link: str) -> Job:
    from pypdf import PdfWriter  # slow to import, and most handouts are one part

    total = len(sheet.verses)
    joined = PdfWriter()
    done = 0
    while done < total:
        is_last = done + VERSES_A_PART >= total
        part = replace(sheet, verses=sheet.verses[done : done + VERSES_A_PART])
        part = part if is_last else replace(part, symbols=(), sounds=(), vocabulary=(), cues=())
        data, starts = _set(part, len(joined.pages) + 1, link)
        # The last page is seldom full, so its verses are set again at the head of the next part.
        kept = len(starts) if is_last else _verses_on_full_pages(starts)
        pages = (0, starts[kept] - 1) if kept < len(starts) else None
        joined.append(io.BytesIO(data), pages=pages, import_outline=False)
        done += kept
        yield Progress("Setting the pages", done, total)
    joined.add_metadata({"/Title": sheet.title})
    file = io.BytesIO()
    joined.write(file)
    yield file.getvalue()


def _verses_on_full_pages(starts: list[int]) -> int:
    """`starts` has the page on which each verse begins."""
    return starts.index(starts[-1]) or len(starts)


def _set(sheet: Sheet, first_page: int, link: str) -> tuple[bytes, list[int]]:
    job = {
        "sheet": sheet,
        "paper": _PAPERS[sheet.paper],
        "fonts": fonts.families(tuple(script.name for script in sheet.scripts)),
        "script_fonts": [fonts.script_fonts(script.name) for script in sheet.scripts],
        "first_page": first_page,
        "link": link,
        "qr": qr_svg(link) if link else "",
    }
    with _one_part_at_a_time:
        try:
            return typeset(json.dumps(job, default=_fields), fonts.sources(), fonts.STANDARD)
        except TypesettingError as error:
            raise fonts.explain(error) from error


def _fields(part: Any) -> dict[str, object]:
    """A dataclass as JSON; `asdict` copies every string, which is many times slower."""
    return {name: getattr(part, name) for name in part.__dataclass_fields__}
