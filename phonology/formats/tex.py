"""TeX, and the ITRANS files (.itx) of sanskritdocuments.org, which are TeX around ITRANS."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from pylatexenc import latexwalker as nodes
from pylatexenc.macrospec import EnvironmentSpec, LatexContextDb, MacroSpec

from phonology.formats.extract import Extract
from phonology.formats.writer import BLANK, Break, Writer, blanked

# The macros whose arguments are no text, each with its arguments: * a star, [ an optional one, { a required one.
_SILENT = {
    "[{": "documentclass documentstyle usepackage footnote footnotetext marginpar includegraphics cite color"
    " pdfbookmark",
    "*{": "hspace vspace label ref pageref index input include phantom pagestyle thispagestyle url href engtitle "
    "textcolor markright setmainfont fontspec Afootnote Bfootnote",
    "{{": "setlength addtolength setcounter addtocounter fontsize markboth rule",
    "{{{": "addcontentsline",
    "*{[[{": "newcommand renewcommand providecommand",
}
_SILENT_NAMES = {name: arguments for arguments, names in _SILENT.items() for name in names.split()}
_SILENT_ENVIRONMENTS = ("comment", "thebibliography", "tikzpicture", "figure")
_ENVIRONMENT_ARGUMENTS = {"minipage": "[{", "tabular": "[{", "longtable": "[{", "multicols": "{", "verse": "["}
_HEADING = re.compile("(?:sub)*section|chapter|part|chapt|sect|dnsub|(?:itx)?title")
_VERSE_MACRO = re.compile("sh?lok|verse", re.IGNORECASE)  # its arguments are the lines, and it adds the daṇḍas
_BREAKS = (
    dict.fromkeys(("\\", "newline", "linebreak", "item", "centerline"), Break.LINE)
    | dict.fromkeys(("par", "bigskip", "medskip", "smallskip", "newpage", "clearpage", "hrule"), Break.PARAGRAPH)
    | dict.fromkeys((" ", ",", "quad", "qquad", "hfill", "hspace"), Break.SPACE)
)
_SYMBOLS = {"textbar": "|", "textbardbl": "||", "textquotesingle": "'", "ldots": "…", "dots": "…"}
_ACCENTS = {"=": "\u0304", "d": "\u0323", ".": "\u0307", "'": "\u0301", "`": "\u0300", "~": "\u0303", "b": "\u0331"}
_ACCENTED_LETTER = re.compile(
    r"\\(?P<accent>[=.'`~]|[db](?![a-zA-Z]))\s*(?P<brace>\{)?"
    r"(?P<inner>\\=\{?)?\\?(?P<letter>[a-zA-Z])(?(inner)\}?)(?(brace)\})"
)
# What TeX reads by rules of its own, which a parser of LaTeX does not know.
_PRIMITIVES = re.compile(
    r"\\font\\\w+\s*=\s*(?:\"[^\"\n]*\"|\S+)(?: at \S+)?"
    r"|\\(?:[hv]skip|kern|parindent|parskip)\s*=?\s*-?[\d.]+ ?[a-z]{2}"
    r"|\\iffalse\b(?s:.*?)(?:\\fi\b|\Z)|(?<=\\\\)\*?\[[-\d.]+ ?[a-z]{2}\]|(?<!\\)\$"
)
_IS_ITRANS = re.compile(r"^#(?:include|indian|endwordvowel)|^##\s*$|\\itxtitle|\bitrans\]", re.MULTILINE)
_ITRANS_SWITCH = re.compile(r"##|#(?:end)?(?:indian|sanskrit)\b(?!\w*=)")
_ITRANS_SETTING = re.compile(r"^#\w+=.*", re.MULTILINE)
_ITRANS_SIGNS = "_'\"`"  # after a backslash these are Vedic accents, which the reader knows
_LABEL_OF_A_VARIANT = re.compile(r"##\s*(?:var|or)\b\W*##", re.IGNORECASE)


def _context() -> LatexContextDb:
    context = LatexContextDb()
    context.add_context_category(
        "known",
        macros=[MacroSpec(name, arguments) for name, arguments in _SILENT_NAMES.items()],
        environments=[EnvironmentSpec(name, arguments) for name, arguments in _ENVIRONMENT_ARGUMENTS.items()],
    )
    context.set_unknown_macro_spec(MacroSpec(""))
    context.set_unknown_environment_spec(EnvironmentSpec(""))
    return context


def read_tex(source: str) -> Extract:
    is_itrans = bool(_IS_ITRANS.search(source))
    masked = _PRIMITIVES.sub(blanked, source)
    if opening := re.search(r"^[^%\n]*?\\begin\{document\}", masked, re.MULTILINE):
        masked = BLANK * opening.end() + masked[opening.end() :]
    if (end := masked.find("\\end{document}")) >= 0:
        masked = masked[:end].ljust(len(source), BLANK)
    shown = _sanskrit_alone(_ITRANS_SETTING.sub(blanked, masked), bool(opening)) if is_itrans else masked
    walk = _Walk(source, shown, is_itrans)
    walk.over(nodes.LatexWalker(masked, latex_context=_context(), tolerant_parsing=True).get_latex_nodes()[0])
    return walk.writer.extract


def _sanskrit_alone(text: str, is_whole: bool) -> str:
    """ITRANS switches between English and Sanskrit at each ##. A whole file begins in English."""
    switches = list(_ITRANS_SWITCH.finditer(text))
    if not switches:
        return text
    starts, ends = [0, *(switch.end() for switch in switches)], [*(switch.start() for switch in switches), len(text)]
    parts = [text[start:end] for start, end in zip(starts, ends, strict=True)]
    lengths = [sum(len(part.replace(BLANK, "")) for part in parts[side::2]) for side in (0, 1)]
    opens_in_english = (is_whole and not re.search(r"\|\s*$", parts[0], re.MULTILINE)) or lengths[0] < lengths[1]
    shown = _ITRANS_SWITCH.sub(blanked, text)
    pieces, reached = [], 0
    for start, end in list(zip(starts, ends, strict=True))[not opens_in_english :: 2]:
        if start >= 2 and _LABEL_OF_A_VARIANT.fullmatch(text, start - 2, end + 2):
            pieces += [shown[reached : start - 2], text[start - 2 : end + 2]]
            reached = end + 2
        elif re.search("[A-Za-z]", text[start:end]):  # brackets and numbers are kept
            pieces += [shown[reached:start], re.sub("[^\n]", BLANK, text[start:end])]
            reached = end
    return "".join([*pieces, shown[reached:]])


class _Walk:
    def __init__(self, source: str, shown: str, is_itrans: bool) -> None:
        self.writer = Writer(source, shown)
        self._shown, self._is_itrans = shown, is_itrans
        self._done = 0  # all before this place has been written or passed over

    def over(self, siblings: Sequence[Any]) -> None:
        for index, node in enumerate(siblings):
            end = node.pos + node.len
            if end <= self._done:
                continue
            if isinstance(node, nodes.LatexCharsNode):
                self._characters(max(node.pos, self._done), end)
            elif isinstance(node, nodes.LatexCommentNode):
                self.writer.gap(Break.PARAGRAPH if re.match(r"[ \t]*\n", self._shown[end : end + 80]) else Break.LINE)
            elif isinstance(node, nodes.LatexGroupNode):
                if self._shown.startswith("{\\m+}", node.pos):  # a candrabindu in ITRANS
                    self.writer.text(node.pos, end)
                else:
                    self.over(node.nodelist)
            elif isinstance(node, nodes.LatexEnvironmentNode) and node.environmentname not in _SILENT_ENVIRONMENTS:
                self.writer.gap(Break.PARAGRAPH)
                self.over(node.nodelist)
                self.writer.gap(Break.PARAGRAPH)
            elif isinstance(node, nodes.LatexMacroNode):
                self._macro(node, _groups_after(siblings, index))

    def _characters(self, start: int, end: int) -> None:
        # Between letters a tilde is ITRANS's or Velthuis's; elsewhere it is a space, as & is in a table.
        for space in re.compile("&|~(?![nNm])").finditer(self._shown, start, end):
            self.writer.text(start, space.start())
            self.writer.gap(Break.SPACE)
            start = space.end()
        self.writer.text(start, end)

    def _macro(self, node: Any, groups: list[Any]) -> None:
        name = node.macroname
        if self._is_itrans and name in _ITRANS_SIGNS:
            self.writer.text(node.pos, node.pos + 2)
        elif self._is_itrans and name == "-":  # in TeX it only allows a hyphen, but ITRANS prints one
            self.writer.text(node.pos + 1, node.pos + 2)
        elif found := _ACCENTED_LETTER.match(self._shown, node.pos):
            marks = _ACCENTS[found["accent"]] + (_ACCENTS["="] if found["inner"] else "")
            self.writer.put(unicodedata.normalize("NFC", found["letter"] + marks), *found.span())
            self._done = found.end()
        elif name in _SYMBOLS:
            self.writer.put(_SYMBOLS[name], node.pos, node.pos + 1 + len(name))
        elif name in ("def", "gdef") and (body := self._shown.find("{", node.pos)) >= 0:
            self._done = self._end_of_group(body)
        elif groups and _HEADING.fullmatch(name):
            self.writer.heading()
            self._whole(groups[0])
            self.writer.end_heading()
        elif len(groups) > 1 and _VERSE_MACRO.search(name):
            self._verse(groups)
        else:
            self.writer.gap(_BREAKS.get(name, Break.NONE))
            if "\n" in node.macro_post_space:
                self.writer.gap(Break.LINE)

    def _end_of_group(self, start: int) -> int:
        depth = 0
        for brace in re.compile(r"\\.|[{}]").finditer(self._shown, start):
            depth += {"{": 1, "}": -1}.get(brace[0], 0)
            if not depth:
                return brace.end()
        return len(self._shown)

    def _whole(self, group: Any) -> None:
        self.over(group.nodelist)
        self._done = group.pos + group.len

    def _verse(self, groups: list[Any]) -> None:
        lines = [group for group in groups if re.search(r"[^\W\d]", group.latex_verbatim())]
        self.writer.gap(Break.PARAGRAPH)
        for number, line in enumerate(lines, 1):
            self._whole(line)
            is_last, closes_a_half = number == len(lines), len(lines) % 2 or len(lines) == 2 or number % 2 == 0
            if closes_a_half and not re.search("[।॥|]", line.latex_verbatim()):
                danda = " |" if line.latex_verbatim().isascii() else " ।"
                self.writer.put(
                    danda.replace("|", "||").replace("।", "॥") if is_last else danda, self._done, self._done
                )
            self.writer.gap(Break.PARAGRAPH if is_last else Break.LINE)
        self._done = groups[-1].pos + groups[-1].len


def _groups_after(siblings: Sequence[Any], index: int) -> list[Any]:
    """The arguments of a macro that the parser does not know: the groups that follow, up to any other text."""
    groups = []
    for at in range(index + 1, len(siblings)):
        node = siblings[at]
        if isinstance(node, nodes.LatexGroupNode):
            groups.append(node)
        elif not isinstance(node, nodes.LatexCommentNode) and not (
            isinstance(node, nodes.LatexCharsNode) and not node.chars.strip("* \t\r\n") and node.chars.count("\n") < 2
        ):
            break
    return groups
