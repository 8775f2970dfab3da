"""The text that a word processor shows of a Word or OpenDocument file. Both are streamed, so memory stays small."""

import io
import re
from collections.abc import Iterator
from typing import IO, Any

from lxml import etree

from phonology.formats.writer import HEADING_SIGN

_DOCX_NAMESPACES = (
    "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}",
    "{http://purl.oclc.org/ooxml/wordprocessingml/main}",  # Strict Open XML
)
_DOCX_SIGNS = {"br": "\n", "cr": "\n", "p": "\n", "tab": " ", "noBreakHyphen": "-"}
_DOCX_HIDDEN = {"del", "moveFrom", "pPr", "rPrChange", "Fallback"}
_HEADING_STYLE = re.compile("heading|title", re.IGNORECASE)  # Word keeps these names in English in every language
_ODT_SIGNS = {"h": HEADING_SIGN, "s": " ", "tab": " ", "line-break": "\n"}
_ODT_HIDDEN = {"tracked-changes", "annotation", "note", "hidden-text", "table-of-content", "master-styles", "meta"}


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def elements(document: IO[bytes]) -> Iterator[tuple[str, Any]]:
    """Each element as it ends, by its name without the namespace. Its children are gone by then."""
    return ((tag, element) for event, tag, element in _events(document) if event == "end")


def _events(document: IO[bytes]) -> Iterator[tuple[str, str, Any]]:
    for event, element in etree.iterparse(document, events=("start", "end"), resolve_entities=False):
        yield event, _local(element.tag), element
        if event == "end":
            element.clear()
            while element.getprevious() is not None and element.getparent() is not None:
                del element.getparent()[0]


def _attribute(element: Any, name: str) -> str | None:
    return next((str(value) for key, value in element.items() if _local(key) == name), None)


def _is_on(element: Any) -> bool:
    return _attribute(element, "val") not in ("0", "false", "off")


def _special_styles(styles: IO[bytes]) -> tuple[set[str | None], set[str | None]]:
    """The ids of the styles that hide text, and of those that make a heading."""
    hiding, headings = set(), set()
    hides = is_heading = False
    for tag, element in elements(styles):
        hides = hides or (tag == "vanish" and _is_on(element))
        is_heading = is_heading or (tag == "name" and bool(_HEADING_STYLE.match(_attribute(element, "val") or "")))
        if tag == "style":
            hiding |= {_attribute(element, "styleId")} if hides else set()
            headings |= {_attribute(element, "styleId")} if is_heading else set()
            hides = is_heading = False
    return hiding, headings


def docx_text(document: IO[bytes], styles: IO[bytes] | None) -> str:
    """In reading order, tables and tracked insertions included. Headers, notes and comments lie in other parts."""
    hiding_styles, heading_styles = _special_styles(styles) if styles else (set(), set())
    shown = io.StringIO()
    hidden_depth, paragraph_is_hidden, run_is_hidden = 0, False, False
    for event, tag, element in _events(document):
        if tag in _DOCX_HIDDEN:
            hidden_depth += 1 if event == "start" else -1
        if event == "start":
            if tag in ("p", "r"):
                paragraph_is_hidden = run_is_hidden = paragraph_is_hidden and tag == "r"
        elif tag == "pStyle":
            paragraph_is_hidden = _attribute(element, "val") in hiding_styles
            # Deeper than the paragraph's own properties, it is the style that a revision replaced.
            if hidden_depth == 1 and _attribute(element, "val") in heading_styles:
                shown.write(HEADING_SIGN)
        elif hidden_depth or not element.tag.startswith(_DOCX_NAMESPACES):
            continue
        elif tag == "rStyle":
            run_is_hidden = run_is_hidden or _attribute(element, "val") in hiding_styles
        elif tag == "vanish":
            run_is_hidden = _is_on(element)
        elif tag == "p" or not run_is_hidden:
            shown.write((element.text or "") if tag == "t" else _DOCX_SIGNS.get(tag, ""))
    return shown.getvalue()


class _OdtText:
    """A target for lxml's parser. OpenDocument mixes text with elements, so it is taken as it streams by."""

    def __init__(self) -> None:
        self._shown = io.StringIO()
        self._hiding_styles: set[str | None] = set()
        self._style: str | None = None
        self._hidden_depth = self._paragraph_depth = 0

    def start(self, name: str, attributes: Any) -> None:
        tag, values = _local(name), {_local(key): value for key, value in attributes.items()}
        if tag == "style":
            self._style = values.get("name")
        elif tag == "text-properties" and values.get("display") == "none":
            self._hiding_styles.add(self._style)
        is_hidden = values.get("display") == "none" or values.get("style-name", "") in self._hiding_styles
        if self._hidden_depth or is_hidden or tag in _ODT_HIDDEN:
            self._hidden_depth += 1
        else:
            self._paragraph_depth += tag in ("p", "h")
            self._shown.write(_ODT_SIGNS.get(tag, ""))

    def end(self, name: str) -> None:
        if self._hidden_depth:
            self._hidden_depth -= 1
        elif _local(name) in ("p", "h"):
            self._paragraph_depth -= 1
            self._shown.write("\n")

    def data(self, text: str) -> None:
        if self._paragraph_depth and not self._hidden_depth:
            self._shown.write(text.replace("\n", " "))

    def close(self) -> str:
        return self._shown.getvalue()


def odt_text(content: IO[bytes]) -> str:
    parser = etree.XMLParser(target=_OdtText(), resolve_entities=False)
    while chunk := content.read(2**16):
        parser.feed(chunk)
    return str(parser.close())
