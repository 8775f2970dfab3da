"""The formats that are ZIP archives: Word, Excel, OpenDocument and EPUB."""

import io
import posixpath
import re
import zipfile
import zlib
from typing import IO
from urllib.parse import unquote

from phonology.errors import InputError, TooLarge
from phonology.formats.columns import Rater
from phonology.formats.decoding import SAVE_AS, decoded
from phonology.formats.office import docx_text, elements, odt_text
from phonology.formats.tagged import read_tagged
from phonology.limits import MAX_UNPACKED

MAX_CHAPTER = 8 * 2**20  # bytes of one page of an EPUB or part of a workbook, which is held whole while it is read
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    SyntaxError,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
    LookupError,
    TypeError,
)


class _Archive:
    """Counts what is unpacked against the limit. `zipfile` reads no more than the size that a part declares."""

    def __init__(self, data: bytes, name: str) -> None:
        self._zip, self.name, self._unpacked = zipfile.ZipFile(io.BytesIO(data)), name, 0
        self.parts = set(self._zip.namelist())

    def check_room(self, parts: list[str], limit: int) -> None:
        """`limit` is for each of them."""
        sizes = [self._zip.getinfo(part).file_size for part in parts]
        passed = limit if max(sizes, default=0) > limit else MAX_UNPACKED
        if max(sizes, default=0) > limit or self._unpacked + sum(sizes) > MAX_UNPACKED:
            raise TooLarge(f"{self.name} unpacks to more than the limit of {passed // 2**20} MB.")

    def open(self, part: str, limit: int = MAX_UNPACKED) -> IO[bytes]:
        self.check_room([part], limit)
        info = self._zip.getinfo(part)
        self._unpacked += info.file_size
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # the others unpack without bound
            raise zipfile.BadZipFile(part)
        return self._zip.open(info)


def archive_text(data: bytes, name: str, rate: Rater | None = None) -> str:
    kind = "Word file"
    try:
        archive = _Archive(data, name)
        if document := min(filter(re.compile(r"word/document\d?\.xml").fullmatch, archive.parts), default=None):
            styles = archive.open("word/styles.xml") if "word/styles.xml" in archive.parts else None
            return docx_text(archive.open(document), styles)
        if rate and "xl/workbook.xml" in archive.parts:
            from phonology.formats.workbook import workbook_text  # its library is slow to import

            kind = "Excel workbook"
            for part in archive.parts:
                if part.endswith((".xml", ".rels")):
                    archive.open(part, MAX_CHAPTER).close()  # counts it against the limit
            return workbook_text(data, name, rate)
        if "content.xml" in archive.parts:
            kind = "or password-protected OpenDocument file"
            return odt_text(archive.open("content.xml"))
        if "META-INF/container.xml" in archive.parts:
            kind = "EPUB"
            return _epub_text(archive)
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{name} is a damaged {kind}. {SAVE_AS}") from error
    raise InputError(
        f"{name} is an archive, but not a Word document, a workbook, an OpenDocument text or an EPUB. {SAVE_AS}"
    )


def _epub_text(archive: _Archive) -> str:
    """The pages in the order of the spine, without the table of contents."""
    roots = [
        found.get("full-path") for tag, found in elements(archive.open("META-INF/container.xml")) if tag == "rootfile"
    ]
    package = next(filter(None, roots), "")
    paths, spine = {}, []
    for tag, element in elements(archive.open(package, MAX_CHAPTER)):
        if tag == "item" and "nav" not in element.get("properties", "").split():
            path = posixpath.join(posixpath.dirname(package), unquote(element.get("href", "")))
            paths[element.get("id")] = posixpath.normpath(path)
        elif tag == "itemref" and element.get("linear") != "no":
            spine.append(element.get("idref"))
    pages = [paths[page] for page in dict.fromkeys(spine) if page in paths]
    if "META-INF/encryption.xml" in archive.parts:  # it may list the fonts alone
        listed = elements(archive.open("META-INF/encryption.xml"))
        if {unquote(element.get("URI", "")) for _, element in listed}.intersection(pages):
            raise InputError(f"{archive.name} is a copy-protected EPUB, which cannot be read.")
    archive.check_room(pages, MAX_CHAPTER)  # before any is read, which takes seconds
    texts = (read_tagged(decoded(archive.open(page, MAX_CHAPTER).read(), archive.name)).text for page in pages)
    return "\n\n".join(filter(None, texts))
