"""A file's plain text, whatever its format. The format is told by content and never by name."""

import re

from phonology.errors import InputError
from phonology.formats.columns import Rater
from phonology.formats.decoding import SAVE_AS, decoded
from phonology.formats.markup import without_markup
from phonology.formats.tables import COLUMN_ROW, table_in

_REFUSED = {b"\xd0\xcf\x11\xe0": "an old or password-protected Word or Excel file", b"\x1f\x8b": "a compressed file"}


def document_text(data: bytes, name: str, is_limited: bool = True, rate: Rater | None = None) -> str:
    """Lines end in a bare line feed. `name` is for messages. Only a command's own input is not `is_limited`.

    With `rate`, a table gives only its column of verses, under a row that names it.

    >>> document_text(b"{\\\\rtf1 namah{\\\\v  hidden}\\\\par}", "The file")
    'namah\\n'
    """
    for signature, kind in _REFUSED.items():
        if data.startswith(signature):
            raise InputError(f"{name} is {kind}, which cannot be read. {SAVE_AS}")
    # The parsers are imported when needed, to keep a process's start quick and small.
    if data.startswith(b"PK\x03\x04"):
        from phonology.formats.archives import archive_text

        return _with_line_feeds(archive_text(data, name, rate))
    if data.startswith(b"{\\rtf"):
        from phonology.formats.rtf import rtf_text

        return _with_line_feeds(rtf_text(data, name))
    text = _with_line_feeds(decoded(data, name))
    if rate and (table := table_in(text, rate)):
        cells = _with_line_feeds(table.extract.text)
        markup = without_markup(cells, is_limited)
        return f"{COLUMN_ROW.format(table.name)}\n\n{markup[1].text if markup else cells}\n"
    markup = without_markup(text, is_limited)
    return markup[1].text + "\n" if markup else text


def _with_line_feeds(text: str) -> str:
    return re.sub("\r+\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
