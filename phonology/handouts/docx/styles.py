"""The styles of the Word file."""

from typing import Any, NamedTuple

from docx.document import Document as DocxFile
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.shared import Pt

from phonology.handouts.docx.font import DEVANAGARI_FONT
from phonology.handouts.docx.markup import NAMESPACE

INK, SOFT, ACCENT, RULE = "000000", "4D4D4D", "8F2D18", "9E9E9E"
# Cambria comes with Office and has IAST and IPA. Word finds a font of its own for the other Indic scripts.
_FONTS = f'<w:rFonts w:ascii="Cambria" w:hAnsi="Cambria" w:cs="{DEVANAGARI_FONT}"/>'


class _Style(NamedTuple):
    size: float
    colour: str = INK
    before: float = 0
    after: float = 0
    emphasis: str = ""  # "b" or "i"
    centred: bool = False
    hanging: float = 0
    keeps_with_next: bool = True


_PARAGRAPHS = {
    "Normal": _Style(10.5, after=6, keeps_with_next=False),
    "Title": _Style(22, after=8),
    "Heading 1": _Style(10.5, before=12, after=6),
    "Verse": _Style(14, after=6),
    "Verse Roman": _Style(11, after=8),
    "Chanting": _Style(17, before=4),
    "Chanting Roman": _Style(13.5, before=2),
    "Speaker": _Style(11, after=2),
    "Gana": _Style(8, SOFT, before=5, emphasis="i", centred=True),
    "Weight": _Style(10, ACCENT, emphasis="b", centred=True),
    "Syllable": _Style(12, centred=True),
    "Syllable Roman": _Style(9.5, centred=True),
    "Syllable Small": _Style(10, centred=True),
    "Syllable Roman Small": _Style(8, centred=True),
    "IPA": _Style(7.5, SOFT, centred=True),
    "Tune": _Style(7.5, ACCENT, emphasis="i", centred=True),
    "Spacer": _Style(4),
    "Remark": _Style(8.5, SOFT, after=2),
    "Section Label": _Style(8.5, SOFT, before=8, after=3, emphasis="b"),
    "Words": _Style(11, after=3),
    "Gloss": _Style(10, hanging=12),
    "Vocabulary": _Style(10, hanging=12, keeps_with_next=False),
    "Writing Line": _Style(10, SOFT, before=12),
    "Note": _Style(10, before=6),
    "Verse End": _Style(2, keeps_with_next=False),
    "Cue Key": _Style(9.5, after=2, hanging=90, keeps_with_next=False),
    "Symbol Key": _Style(8.5, after=2, hanging=30, keeps_with_next=False),
    "Sound Key": _Style(8.5, after=2, hanging=108, keeps_with_next=False),
    "Running Title": _Style(8, SOFT, keeps_with_next=False),
}
_CHARACTERS = {
    "Source": _Style(10.5, emphasis="b"),
    "Metre Name": _Style(10.5, ACCENT, emphasis="i"),
    "Cue": _Style(10, ACCENT),
    "Meaning": _Style(9.5),
    "Detail": _Style(8.5, SOFT),
}


def add_styles(file: DocxFile) -> None:
    for name, style in _CHARACTERS.items():
        _restyled(file, name, WD_STYLE_TYPE.CHARACTER, style)
    lean = file.styles.add_style("Lean", WD_STYLE_TYPE.CHARACTER).font  # it has no size, and so takes its line's
    lean.bold = lean.cs_bold = True
    for name, style in _PARAGRAPHS.items():
        layout = _restyled(file, name, WD_STYLE_TYPE.PARAGRAPH, style).paragraph_format
        layout.space_before, layout.space_after, layout.line_spacing = Pt(style.before), Pt(style.after), 1
        layout.keep_with_next, layout.keep_together = style.keeps_with_next, True
        layout.left_indent, layout.first_line_indent = Pt(style.hanging), Pt(-style.hanging)
        if style.centred:
            layout.alignment = WD_ALIGN_PARAGRAPH.CENTER
    file.styles["Sound Key"].paragraph_format.tab_stops.add_tab_stop(Pt(72))


def _restyled(file: DocxFile, name: str, kind: WD_STYLE_TYPE, style: _Style) -> Any:
    """Indic scripts take their font and size from the complex-script properties, which python-docx cannot set."""
    found = file.styles[name] if name in file.styles else file.styles.add_style(name, kind)
    for old in found.element.xpath("w:rPr | w:pPr"):
        found.element.remove(old)
    emphasis = f"<w:{style.emphasis}/>" if style.emphasis else ""
    half_points = round(style.size * 2)
    found.element.append(
        parse_xml(
            f'<w:rPr {NAMESPACE}>{_FONTS}{emphasis}<w:color w:val="{style.colour}"/>'
            f'<w:sz w:val="{half_points}"/><w:szCs w:val="{half_points}"/></w:rPr>'
        )
    )
    return found
