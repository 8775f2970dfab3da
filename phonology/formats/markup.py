"""Tells which markup a text is written in, and takes its plain text out.

The signs are chosen so that verse never shows one by chance: editors too use <>, [] and {} around letters.
"""

import re
from importlib import import_module
from typing import NamedTuple

from phonology.errors import InputError, TooLarge
from phonology.formats.extract import Extract

MAX_MARKUP = 300_000  # characters of TeX, Markdown or wikitext, whose parsers hold the whole document at once


class Markup(NamedTuple):
    name: str
    module: str  # imported when first needed, since most texts have no markup
    sign: re.Pattern[str]


def _markup(name: str, module: str, sign: str) -> Markup:
    return Markup(name, module, re.compile(sign, re.MULTILINE))


_TAGGED = _markup(
    "HTML or XML",
    "tagged",
    r"</[a-zA-Z][\w:-]{0,30}>|(?i:<br ?/?>|<!doctype\b)|<\?xml\b|<!--|<[a-zA-Z]\w{0,30} [\w:-]{1,30}=[\"']|&#\w{2,7};",
)
_WHOLE_PAGE = re.compile(r"\s*(?:<!--.{0,2000}?-->\s*)?<(?:!doctype|\?xml|html|TEI)\b", re.IGNORECASE | re.DOTALL)
_OTHERS = (
    _markup(
        "TeX",
        "tex",
        r"\\(?:begin|end|documentclass|documentstyle)[{\[]|^[ \t]*\\[a-zA-Z]{4,30}\*?\s*[{\\]|^#(?:include=|indian)"
        r"|^% ?!TeX|^% (?:File name|Text title)|\\\\[ \t\r]*$|\\[=d]\{\\?[a-z]\}|\\=[aiu]",
    ),
    _markup(
        "wikitext",
        "wikitext",
        r"<poem\b|^\{\{[^\W\d][^{}|\n]{0,60}\s*\||\[\[[^\[\]\n:|]{2,60}[:|][^\[\]\n]{1,200}\]\]|^==+[^=\n]{1,200}==+\s*$"
        r"|'''[^'\n]{2,200}'''",
    ),
    _markup(
        "Markdown",
        "markdown",
        r"\*\*[^\s*][^*\n]{0,300}\*\*|\]\((?:https?:|[./#])|^```|^> ?[^\s>]|\A(?:---|\+\+\+)\s*\n\w+ ?[:=]"
        r"|^#{2,6} \S(?![^\n]*##)",
    ),
)
_ANY_SIGN = re.compile(r"[<\\{*#>&%=`]|\]\(|\[\[|'''|\A(?:---|\+\+\+)")


def without_markup(text: str, is_limited: bool = True) -> tuple[str, Extract] | None:
    """The name of the text's markup and its plain text, or None if it has no markup.

    >>> name, extract = without_markup("<p>rāmo <b>rājamaṇiḥ</b><script>x()</script></p>")
    >>> name, extract.text
    ('HTML or XML', 'rāmo rājamaṇiḥ')
    """
    if not _ANY_SIGN.search(text):
        return None
    others = () if _WHOLE_PAGE.match(text) else _OTHERS
    markup = next((markup for markup in (*others, _TAGGED) if markup.sign.search(text)), None)
    if markup is None:
        return None
    if is_limited and markup is not _TAGGED and len(text) > MAX_MARKUP:
        raise TooLarge(f"The text has more than {MAX_MARKUP:,} characters of {markup.name}. Take it in parts.")
    extract = _parsed(markup, text)
    if markup.module == "markdown" and _TAGGED.sign.search(extract.text):
        extract = _parsed(_TAGGED, extract.text).within(extract)
    return markup.name, extract


def _parsed(markup: Markup, text: str) -> Extract:
    read = getattr(import_module(f"phonology.formats.{markup.module}"), f"read_{markup.module}")
    try:
        extract: Extract = read(text)
    except RecursionError:
        raise InputError(f"This {markup.name} is nested too deeply to be read. Is a closing bracket missing?") from None
    return extract
