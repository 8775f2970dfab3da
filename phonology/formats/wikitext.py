"""MediaWiki's markup, as on Wikisource."""

import re
from collections import Counter

import mwparserfromhell
from mwparserfromhell.nodes import ExternalLink, Heading, HTMLEntity, Node, Tag, Template, Text, Wikilink
from mwparserfromhell.wikicode import Wikicode

from phonology.errors import InputError
from phonology.formats.extract import Extract
from phonology.formats.writer import Break, Writer, blanked

_HIDDEN_TAGS = ("ref", "references", "noinclude", "gallery", "script", "style", "del", "s", "math", "pages")
_TAG_BREAKS = dict.fromkeys(("br", "div", "li", "dd", "dt", "tr", "td", "th", "center"), Break.LINE) | dict.fromkeys(
    ("poem", "p", "pre", "table", "hr", "blockquote"), Break.PARAGRAPH
)
_HIDING_STYLE = re.compile(r"display\s*:\s*none")
_NOT_A_VERSE = re.compile("header|footer|infobox|cite|note|rh$|शीर्षक", re.IGNORECASE)
_OWN_LINE = re.compile("cent|^c$|poem|block|श्लोक", re.IGNORECASE)
_BRACKET = re.compile(
    r"\{\{|\}\}|\[|\]|\{\||\n\|\}(?!\})|<!--|-->"
    r"|<(?P<slash>/)?(?P<tag>[^\s<>/]{1,30})(?P<empty>[^<>]{0,300}/>)?"
)
_OPENED_BY = {"}}": "{{", "]": "[", "|}": "{|", "-->": "<!--"}
_MOST_UNCLOSED = 40
_SWITCH = re.compile("__[A-Z]{3,20}__")


def read_wikitext(source: str) -> Extract:
    _check_nesting(source)
    masked = _SWITCH.sub(blanked, source)
    writer = Writer(source, masked)
    _write(writer, mwparserfromhell.parse(masked), 0)
    return writer.extract


def _check_nesting(source: str) -> None:
    """The parser reads on to the end for each bracket that is never closed, so many of them would take minutes."""
    unclosed: Counter[str] = Counter()
    for found in _BRACKET.finditer(source):
        kind = (found["tag"] or found[0].strip("\n")).lower()
        if found["slash"] or kind in _OPENED_BY:
            kind = _OPENED_BY.get(kind, kind)
            unclosed -= Counter([kind])
        elif kind not in ("br", "hr") and not found["empty"]:
            unclosed[kind] += 1
            if unclosed.total() > _MOST_UNCLOSED:
                line = source.count("\n", 0, found.start()) + 1
                raise InputError(f"This wikitext has too many brackets or tags that are not closed, by line {line:,}.")


def _write(writer: Writer, code: Wikicode, start: int) -> None:
    """The parser keeps every character, so the lengths of the nodes give their places."""
    for node in code.nodes:
        typed = str(node)
        if isinstance(node, Text):
            writer.text(start, start + len(typed))
        elif isinstance(node, HTMLEntity):
            writer.put(node.normalize(), start, start + len(typed))
        else:
            around, reached = _break_around(node), 0
            writer.gap(around)
            if isinstance(node, Heading):
                writer.heading()
            for part in _shown_parts(node):
                # The text of a tag or a link stands last in it.
                at = typed.find(str(part), reached) if isinstance(node, Template) else typed.rfind(str(part))
                _write(writer, part, start + at)
                reached = at + len(str(part))
                writer.gap(around)
            if isinstance(node, Heading):
                writer.end_heading()
        start += len(typed)


def _break_around(node: Node) -> Break:
    if isinstance(node, Tag):
        return _TAG_BREAKS.get(str(node.tag).lower(), Break.NONE)
    is_block = isinstance(node, Template) and (_OWN_LINE.search(str(node.name).strip()) or len(_shown_parts(node)) > 1)
    return Break.LINE if is_block else Break.NONE


def _shown_parts(node: Node) -> list[Wikicode]:
    if isinstance(node, Heading):
        return [node.title]
    if isinstance(node, Tag):
        is_hidden = str(node.tag).lower() in _HIDDEN_TAGS or _HIDING_STYLE.search("".join(map(str, node.attributes)))
        return [] if is_hidden or not node.contents else [node.contents]
    if isinstance(node, Wikilink):  # a colon marks a category, a file or another language's page
        return [] if ":" in str(node.title) else [node.text or node.title]
    if isinstance(node, ExternalLink):
        return [node.title] if node.title else []
    if isinstance(node, Template) and not _NOT_A_VERSE.search(str(node.name).strip()):
        # A template cannot be expanded here. Those that only lay text out take it as an argument with no name.
        return [
            parameter.value
            for parameter in node.params
            if re.search("[।॥]", str(parameter.value)) or not (parameter.showkey or str(parameter.value).isascii())
        ]
    return []
