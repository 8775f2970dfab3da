"""Markdown. Any HTML in it is kept as it stands, for the parser of HTML."""

import re

from markdown_it import MarkdownIt
from markdown_it.token import Token

from phonology.formats.extract import Extract
from phonology.formats.writer import Break, Writer, blanked

_FRONT_MATTER = re.compile(r"\A(---|\+\+\+)[ \t\r]*\n[\w\"']+ ?[:=].*?\n\1(?=\s|$)", re.DOTALL)
_VERSE_IN_A_FENCE = ("", "text", "txt", "plain", "sanskrit", "sa", "verse")
_LINE_ENDS = ("softbreak", "hardbreak", "tr_close", "td_close", "th_close", "list_item_close")
# Verse is often indented, or has a rule under it, without being code or a heading. Leaving out `text_join` keeps each
# escape and entity a token of its own, so that all other text can be found again in the source.
_PARSER = MarkdownIt("commonmark").enable(["table", "strikethrough"]).disable(["code", "lheading", "text_join"])


def read_markdown(source: str) -> Extract:
    masked = _FRONT_MATTER.sub(lambda found: re.sub(".", " ", found[0]), source)
    masked = re.sub(r"^\[\^[^\]\n]{1,20}\]:.*|\[\^[^\]\n]{1,20}\]", blanked, masked, flags=re.MULTILINE)  # footnotes
    walk = _Walk(source, masked)
    for token in _PARSER.parse(masked):
        walk.block(token)
    return walk.writer.extract


class _Walk:
    """The parser gives the lines of each block, and its pieces of text in order; each is sought after the last."""

    def __init__(self, source: str, masked: str) -> None:
        self.writer = Writer(source, masked)
        self._masked = masked
        self._line_starts = [0, *(found.end() for found in re.finditer("\r\n?|\n", masked)), len(masked)]
        self._reached = self._limit = 0

    def block(self, token: Token) -> None:
        if token.map:
            start, self._limit = (self._line_starts[min(line, len(self._line_starts) - 1)] for line in token.map)
            self._reached = max(self._reached, start)
        if token.type == "heading_open":
            self.writer.heading()
        elif token.type == "heading_close":
            self.writer.end_heading()
        elif token.type == "inline":
            self._inline(token.children or [])
        elif token.type == "html_block" or (token.type == "fence" and token.info.strip() in _VERSE_IN_A_FENCE):
            self._reached += len(token.markup)
            for line in token.content.split("\n"):
                self._text(line.strip())
                self.writer.gap(Break.LINE if line.strip() else Break.PARAGRAPH)
        elif token.type in _LINE_ENDS:
            self.writer.gap(Break.LINE)
        elif not token.hidden and token.type.endswith(("_close", "hr")):
            self.writer.gap(Break.PARAGRAPH)

    def _inline(self, children: list[Token]) -> None:
        struck = 0
        for child in children:
            struck += {"s_open": 1, "s_close": -1}.get(child.type, 0)
            if struck:
                self._find(child.content)
            elif child.type in _LINE_ENDS:
                self.writer.gap(Break.LINE)
            elif child.type == "text_special" and child.markup[1:] not in tuple("_'\"`"):  # or it is a Vedic accent
                if span := self._find(child.markup):
                    self.writer.put(child.content, *span)
            elif child.type in ("text", "text_special", "code_inline", "html_inline"):
                for line in (child.markup if child.type == "text_special" else child.content).split("\n"):
                    self._text(line)

    def _find(self, text: str) -> tuple[int, int] | None:
        start = self._masked.find(text, self._reached, self._limit)
        if start < 0:
            return None
        self._reached = start + len(text)
        return start, self._reached

    def _text(self, text: str) -> None:
        if span := self._find(text):
            self.writer.text(*span)
        else:  # the parser changed it, as it does an escaped bar in a table
            self.writer.put(text, self._reached, self._reached)
