"""The text of a file that a user brings."""

import threading
from collections.abc import Iterable

from phonology.analysis import read_text
from phonology.errors import InputError, TooLarge
from phonology.formats import document_text
from phonology.limits import MAX_TEXT, MAX_UPLOAD
from phonology.pictures import MAX_PICTURE_FILE, Page, is_pictured, read_pages
from phonology.text import DRAFT_ROW, likeness_to_verse

# Without its last zeros a sign suits either byte order.
_EXPORT_SIGNS = ['"uccara-handout"'.encode(name).rstrip(b"\0") for name in ("utf-8", "utf-16-le", "utf-32-le")]
_SAMPLE = 20_000  # characters searched for Sanskrit at a time

_reading_pages = threading.Lock()  # neither PDFium nor Tesseract may be used by two threads at once


def read_document(data: bytes, name: str = "The file", limit: int = MAX_UPLOAD) -> str:
    """Any format of docs/files.md, told by content and not by name. Lines end in a bare line feed.

    What was read from a picture opens with a row that says so, and is never faulted while that row stands.

    >>> read_document(b"<p>nama&#7717;</p>")
    'namaḥ\\n'
    """
    check_size(data, name, limit)
    if not is_pictured(data):
        return document_text(data, name, limit <= MAX_UPLOAD, None if is_export(data) else likeness_to_verse)
    with _reading_pages:
        return _pictured_text(data, name)


def _pictured_text(data: bytes, name: str) -> str:
    pages: list[Page] = []
    for event in read_pages(data, name):
        if isinstance(event, Page):
            pages.append(event)
        elif event.last < event.in_file:
            raise TooLarge(
                f"{name} has {event.in_file:,} pages, and only {event.last} can be read at once. "
                "Save the pages that you need as a file of their own, or open it in the editor."
            )
    return text_of_pages(pages)


def is_export(data: bytes) -> bool:
    """An exported handout is wanted whole. Any other JSON is a table of verses."""
    is_object = data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")  # after any byte-order mark
    return is_object and any(sign in data for sign in _EXPORT_SIGNS)


def check_size(data: bytes, name: str, limit: int = MAX_UPLOAD) -> None:
    limit = max(limit, MAX_PICTURE_FILE) if is_pictured(data) else limit
    if len(data) > limit:
        raise TooLarge(f"{name} is larger than the limit of {limit // 2**20} MB.")


def text_of_pages(pages: Iterable[Page]) -> str:
    texts = ((page.is_draft, page.text.strip()) for page in pages)
    return "\n".join(f"{DRAFT_ROW}\n{text}\n" if is_draft else f"{text}\n" for is_draft, text in texts if text)


def with_sanskrit(text: str, name: str) -> str:
    """The text, unless it would only replace what the user has typed with nothing to read."""
    if len(text) > MAX_TEXT:
        raise TooLarge(f"{name} has {len(text):,} characters, and the limit is {MAX_TEXT:,}. Take it in parts.")
    causes: list[str] = []
    for start in range(0, len(text), _SAMPLE):
        reading = read_text(text[start : start + _SAMPLE])
        if reading.lines:
            return text
        causes += [note.message for note in reading.notes if note.kind == "warning"]
    raise InputError(" ".join([f"No Sanskrit verse was found in {name}.", *causes[:1]]))
