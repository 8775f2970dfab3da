"""HTML and TEI. One forgiving parser reads both, because what is pasted is seldom a whole or well-formed document."""

import re
from collections import Counter
from collections.abc import Callable
from functools import partial
from html import unescape
from html.parser import HTMLParser
from typing import NamedTuple

from phonology.formats.extract import Extract
from phonology.formats.writer import Break, Writer

Attributes = list[tuple[str, str | None]]


class _Vocabulary(NamedTuple):
    hidden: frozenset[str]
    empty: frozenset[str]  # never closed
    lines: frozenset[str]
    paragraphs: frozenset[str]
    headings: frozenset[str]


def _vocabulary(**names: str) -> _Vocabulary:
    return _Vocabulary(**{kind: frozenset(tags.split()) for kind, tags in names.items()})


_HTML = _vocabulary(
    hidden="head title script style template noscript nav header footer aside select button textarea svg iframe "
    "object dialog rt rp del s ref references noinclude",
    empty="br hr img input meta link area base col embed source track wbr",
    lines="div li tr dt dd td th center figcaption",
    paragraphs="p pre poem blockquote section article main table ul ol dl hr",
    headings="h1 h2 h3 h4 h5 h6",
)
_TEI = _vocabulary(
    hidden="teiheader facsimile standoff note del rdg wit witdetail surplus fw figure listapp listbibl listwit bibl",
    empty="",
    lines="l item row speaker label",
    paragraphs="lg p div ab sp quote trailer",
    headings="head",
)
_IS_TEI = re.compile(r"<(?:TEI|teiHeader|lg)\b|</(?:l|lg|corr|lem|supplied)>")
_UNCORRECTED = ("sic", "orig", "abbr")  # inside <choice>, these stand beside what the editor reads
_HIDING_STYLE = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_HIDING_CLASSES = frozenset(
    {"hidden", "d-none", "sr-only", "visually-hidden", "mw-editsection", "reference", "footnotes", "footnote-ref"}
)
_CLASS_RULE = re.compile(r"(?:^|(?<=[{};]))\s*\.([\w-]{1,60})\s*\{([^{}]{0,400})\}")
_MEDIA_RULE = re.compile(r"@media[^{]{0,200}\{(?:[^{}]{0,200}\{[^{}]{0,400}\})*+")
_CLOSED_BY_THE_NEXT = ("p", "li", "td", "th", "tr", "dt", "dd")
_DEEPEST = 500
_MOST_LOST = 30  # syllables that one <gap> is written out for


def read_tagged(source: str) -> Extract:
    parser = _Parser(source, _TEI if _IS_TEI.search(source) else _HTML)
    # The line break ends any last entity. The parser is never closed, since that can take quadratic time on a broken
    # tag; what follows a tag or comment that never ends is hidden in a browser too.
    parser.feed(source + "\n")
    parser.end_line()
    return parser.writer.extract


class _Parser(HTMLParser):
    def __init__(self, source: str, vocabulary: _Vocabulary) -> None:
        super().__init__(convert_charrefs=False)
        self.writer = Writer(source)
        self._source, self._tags = source, vocabulary
        self._line_starts = [0, *(found.end() for found in re.finditer("\n", source + "\n"))]
        self._open: list[tuple[str, bool]] = []  # each tag, and whether its content is hidden
        self._depths: Counter[str] = Counter()
        self._hiding_classes = set(_HIDING_CLASSES)
        # A line is held back until it shows some text outside links: a line of links alone is a menu.
        self._held: list[Callable[[], None]] = []
        self._is_menu = True
        self._after_br = False
        self._has_lb = "<lb" in source  # then the lines of the source are not those of the text

    def _place(self) -> int:
        line, column = self.getpos()
        return self._line_starts[line - 1] + column

    def _is_hidden(self) -> bool:
        return bool(self._open) and self._open[-1][1]

    def _hides(self, tag: str, values: dict[str, str | None]) -> bool:
        return (
            tag in self._tags.hidden
            or (tag in _UNCORRECTED and self._depths["choice"] > 0)
            or "hidden" in values
            or values.get("aria-hidden") == "true"
            or values.get("role") in ("navigation", "doc-endnotes", "doc-footnote", "doc-noteref")
            or (tag == "div" and values.get("type") in ("apparatus", "bibliography"))
            or bool(_HIDING_STYLE.search(values.get("style") or ""))
            or not self._hiding_classes.isdisjoint((values.get("class") or "").split())
        )

    def end_line(self, size: Break = Break.LINE) -> None:
        self._held, self._is_menu = [], True
        self.writer.gap(size)

    def _write(self, action: Callable[[], None], has_letters: bool) -> None:
        self._held.append(action)
        if has_letters:
            self._after_br = False
            self._is_menu = self._is_menu and self._depths["a"] > 0
        if not self._is_menu or (len(self._held) == 1 and not self._depths["a"]):
            for held in self._held:
                held()
            self._held = []

    def handle_starttag(self, tag: str, attrs: Attributes) -> None:
        if tag == "body" or (tag in _CLOSED_BY_THE_NEXT and self._open and self._open[-1][0] == tag):
            self.handle_endtag("head" if tag == "body" else tag)
        values = dict(attrs)
        is_hidden = self._is_hidden() or self._hides(tag, values)
        if tag not in self._tags.empty and len(self._open) < _DEEPEST:
            self._open.append((tag, is_hidden))
            self._depths[tag] += 1
        if is_hidden:
            return
        self._break_at(tag)
        if tag in self._tags.headings:
            self.writer.heading()
        elif tag == "br":
            self.end_line(Break.PARAGRAPH if self._after_br else Break.LINE)
            self._after_br = True
        elif tag in ("lb", "pb") and values.get("break") == "no":
            self.writer.join()
        elif tag in ("lb", "caesura"):
            self.writer.gap(Break.SPACE if self._depths["l"] else Break.LINE)
        elif tag == "gap":
            count = values.get("quantity") or ""
            is_counted = values.get("unit") == "syllable" and re.fullmatch("[0-9]{1,2}", count)
            lost = "×" * min(int(count), _MOST_LOST) if is_counted else "…"
            self.writer.put(lost, self._place(), self._place() + len(self.get_starttag_text() or ""))

    def handle_endtag(self, tag: str) -> None:
        was_hidden = self._is_hidden()
        while self._depths[tag]:
            closed, was_hidden = self._open.pop()
            self._depths[closed] -= 1
            if closed == tag:
                break
        if not was_hidden:
            self._break_at(tag)
            if tag in self._tags.headings:
                self.writer.end_heading()

    def _break_at(self, tag: str) -> None:
        if tag in self._tags.paragraphs or tag in self._tags.headings:
            self.end_line(Break.PARAGRAPH)
        elif tag in self._tags.lines:
            self.end_line()

    def handle_data(self, data: str) -> None:
        if self._depths["style"]:
            rules = _CLASS_RULE.findall(_MEDIA_RULE.sub("}", data))
            self._hiding_classes.update(name for name, rule in rules if _HIDING_STYLE.search(rule))
        if self._is_hidden():
            return
        # White space is the author's own only outside all tags, and in those that keep it.
        is_kept = not self._open or self._depths["pre"] or self._depths["poem"]
        largest = Break.PARAGRAPH if is_kept else Break.SPACE if self._depths["l"] or self._has_lb else Break.LINE
        start = self._place()
        self._write(partial(self.writer.text, start, start + len(data), largest), bool(re.search(r"\w|[।॥]", data)))

    def handle_entityref(self, name: str) -> None:
        self._entity(len(name) + 1)

    def handle_charref(self, name: str) -> None:
        self._entity(len(name) + 2)

    def _entity(self, length: int) -> None:
        start = self._place()
        end = start + length + (self._source[start + length : start + length + 1] == ";")
        if not self._is_hidden():
            text = unescape(self._source[start:end]) if length < 40 else ""
            self._write(partial(self.writer.put, text, start, end), text.isalpha())

    def parse_html_declaration(self, i: int) -> int:
        """Reads CDATA as text, and any other marked section as a comment: the base class would raise on some."""
        if not self.rawdata.startswith("<![", i):
            return super().parse_html_declaration(i)
        if not self.rawdata.startswith("<![CDATA[", i):
            return self.parse_bogus_comment(i)
        end = self.rawdata.find("]]>", i)
        if end >= 0 and not self._is_hidden():
            self._write(partial(self.writer.text, i + len("<![CDATA["), end), True)
        return end + 3 if end >= 0 else -1
