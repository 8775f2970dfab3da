"""Collects the text that a parser meets, with one break between two pieces of it however many the markup has."""

import re
from enum import IntEnum

from phonology.formats.extract import Extract

BLANK = "\ufdd1"  # a noncharacter, written over what a parser must not see, so that all places stay as they were
HEADING_SIGN = "# "  # opens a heading in plain text, as in Markdown; the reader sets such a row aside
_PIECE = re.compile(rf"(?P<space>[ \t\r\n\f]+)|[^ \t\r\n\f{BLANK}]+(?: [^ \t\r\n\f{BLANK}]+)*")


class Break(IntEnum):
    NONE = 0
    SPACE = 1
    LINE = 2
    PARAGRAPH = 3


_WRITTEN = ("", " ", "\n", "\n\n")


def blanked(found: re.Match[str]) -> str:
    return BLANK * len(found[0])


class Writer:
    def __init__(self, source: str, masked: str | None = None) -> None:
        """`masked` is the source with some parts blanked."""
        self.extract = Extract(source)
        self._masked = masked or source
        self._waiting = Break.NONE
        self._prefix = ""
        self._reached = 0
        self._is_empty = True
        self._is_joining = False

    def gap(self, size: Break) -> None:
        self._waiting = max(self._waiting, size)

    def join(self) -> None:
        """The word goes on, whatever white space stands on either side."""
        self._waiting, self._is_joining = Break.NONE, True

    def heading(self) -> None:
        self._waiting, self._prefix = Break.PARAGRAPH, HEADING_SIGN

    def end_heading(self) -> None:
        self._waiting, self._prefix = Break.PARAGRAPH, ""

    def text(self, start: int, end: int, largest: Break = Break.PARAGRAPH) -> None:
        """A part of the source, whose white space makes breaks no larger than `largest`."""
        for piece in _PIECE.finditer(self._masked, start, end):
            if not piece["space"]:
                self._flush()
                self.extract.keep(*piece.span())
                self._reached = piece.end()
            elif not self._is_joining:
                self.gap(min(Break(min(piece[0].count("\n"), 2) + 1), largest))

    def put(self, text: str, start: int, end: int) -> None:
        if text.isspace():
            self.gap(Break.SPACE)
        elif text:
            self._flush()
            self._reached, start = max(end, self._reached), max(start, self._reached)
            self.extract.put(text, start, self._reached)

    def _flush(self) -> None:
        if written := ("" if self._is_empty else _WRITTEN[self._waiting]) + self._prefix:
            self.extract.put(written, self._reached)
        self._waiting, self._prefix, self._is_empty, self._is_joining = Break.NONE, "", False, False
