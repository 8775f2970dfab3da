"""The text of a file, however Windows or Word saved it."""

import codecs
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO

from lxml import etree

from phonology.errors import InputError, TooLarge
from phonology.limits import MAX_UNPACKED, MAX_UPLOAD

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OTHER_FORMATS = {
    b"%PDF": "a PDF file",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Word file",
    b"{\\rtf": "a Rich Text file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_SAVE_AS = "Save it as UTF-8 text or as .docx, or paste the text."
_DOCX = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_DOCX_SIGNS = {"br": "\n", "cr": "\n", "p": "\n", "tab": " ", "noBreakHyphen": "-"}
_NOT_SHOWN = {"del", "moveFrom", "pPr", "Fallback"}


def read_document(data: bytes, name: str = "The file", limit: int = MAX_UPLOAD) -> str:
    """UTF-8, UTF-16 or .docx, told by content and not by name. Lines end in a bare line feed."""
    if len(data) > limit:
        raise TooLarge(f"{name} is larger than the limit of {limit // 2**20} MB.")
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise InputError(f"{name} is {kind}, which cannot be read. {_SAVE_AS}")
    text = _docx_text(data, name) if data.startswith(b"PK\x03\x04") else _decoded(data, name)
    return re.sub("\r+\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16: every other byte is a high byte, which is small for roman and the Indic scripts.
    sample = data[:4000]
    even, odd = (sum(byte < 0x0E and byte != 0x0A for byte in sample[start::2]) for start in (0, 1))
    if max(even, odd) * 4 > len(sample) > 3:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _decoded(data: bytes, name: str) -> str:
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(
            f"{name} is neither UTF-8 nor UTF-16: line {line} has the byte {data[error.start]:#04x}. {_SAVE_AS}"
        ) from error
    if "\0" in text.rstrip("\0"):
        raise InputError(f"{name} is not a text file. {_SAVE_AS}")
    return text.rstrip("\0")


def _docx_text(data: bytes, name: str) -> str:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = [part for part in archive.infolist() if re.fullmatch(r"word/document\d?\.xml", part.filename)]
            if not parts:
                raise InputError(f"{name} is an archive, but not a Word document. {_SAVE_AS}")
            if parts[0].file_size > MAX_UNPACKED:  # zipfile reads no more than the size that is declared
                raise TooLarge(f"{name} unpacks to more than the limit of {MAX_UNPACKED // 2**20} MB.")
            with archive.open(parts[0]) as document:
                return "".join(_shown_text(document))
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, EOFError, OSError, RuntimeError, ValueError) as error:
        raise InputError(f"{name} is a damaged Word file. {_SAVE_AS}") from error


def _shown_text(document: IO[bytes]) -> Iterator[str]:
    """In reading order, tables and tracked insertions included. Streamed, so that memory stays small."""
    hidden_depth = 0
    for event, element in etree.iterparse(document, events=("start", "end"), resolve_entities=False):
        tag = element.tag.rpartition("}")[2]
        if tag in _NOT_SHOWN:
            hidden_depth += 1 if event == "start" else -1
        if event == "end":
            if not hidden_depth and element.tag.startswith(_DOCX):
                yield (element.text or "") if tag == "t" else _DOCX_SIGNS.get(tag, "")
            element.clear()
            while element.getprevious() is not None and element.getparent() is not None:
                del element.getparent()[0]
