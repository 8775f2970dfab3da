"""A verse's scansion as a Word table, in which each mark shares a column with its syllable."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from phonology.handouts.docx import markup as xml
from phonology.handouts.docx.styles import ACCENT, RULE
from phonology.handouts.sheet import Cell, PadaRow, SheetScript, SheetVerse

LIGHT = "∪"  # ˘ is too small to read in Word's fonts
_LABEL_WIDTH = 280  # twips
_WIDEST_COLUMN = 720
_CROWDED = 17  # columns, past which the type is smaller
_SIGNS = {"G": "–", "L": LIGHT, "?": "?", "blank": "[   ]"}
_CAESURAS = {
    "": "",
    "pada": f'<w:right w:val="double" w:sz="4" w:color="{RULE}"/>',
    "fixed": f'<w:right w:val="single" w:sz="8" w:color="{ACCENT}"/>',
    "optional": f'<w:right w:val="dotted" w:sz="6" w:color="{ACCENT}"/>',
}
_UNDERLINE = f'<w:bottom w:val="single" w:sz="4" w:color="{RULE}"/>'
_GANA_EDGES = f'<w:left w:val="dotted" w:sz="2" w:color="{RULE}"/>{_UNDERLINE}'


def scansion_table(verse: SheetVerse, scripts: Sequence[SheetScript], page_width: int) -> str:
    if verse.across == 2:
        verse = replace(verse, rows=tuple(_side_by_side(verse.rows)))
    widths = _widths(verse, page_width - _LABEL_WIDTH)
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in (_LABEL_WIDTH, *widths))
    margins = '<w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/>'
    properties = f'<w:tblW w:w="{_LABEL_WIDTH + sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
    lines = "".join(line for row in verse.rows for line in _pada(row, verse, scripts, widths))
    return (
        f"<w:tbl {xml.NAMESPACE}><w:tblPr>{properties}<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>"
        f"<w:tblGrid>{grid}</w:tblGrid>{lines}</w:tbl>"
    )


def _side_by_side(rows: Sequence[PadaRow]) -> Iterator[PadaRow]:
    for left, right in zip(rows[::2], rows[1::2], strict=False):
        cells = (*left.cells[:-1], replace(left.cells[-1], caesura="pada"), *right.cells)
        yield PadaRow(left.label + right.label, cells, left.ganas + right.ganas if left.ganas and right.ganas else ())
    if len(rows) % 2:
        yield rows[-1]


def _widths(verse: SheetVerse, room: int) -> list[int]:
    """Where the page is tight, a column's share goes by the length of its longest syllable."""
    if verse.columns * _WIDEST_COLUMN <= room:
        return [_WIDEST_COLUMN] * verse.columns
    needs = [3] * verse.columns  # in letters; those of IPA are set at two thirds of the size
    for row in verse.rows:
        for place, cell in enumerate(row.cells):
            needs[place] = max(needs[place], len(cell.ipa) * 2 // 3, *map(len, cell.spellings))
    return [room * (need + 1) // (sum(needs) + len(needs)) for need in needs]


def _pada(row: PadaRow, verse: SheetVerse, scripts: Sequence[SheetScript], widths: list[int]) -> Iterator[str]:
    def line(label: str, cells: list[str]) -> str:
        unused = len(widths) - len(row.cells)
        after = f'<w:gridAfter w:val="{unused}"/>' if unused else ""
        first = _cell(_LABEL_WIDTH, "Gana", xml.run(label))
        return f"<w:tr><w:trPr>{after}<w:cantSplit/></w:trPr>{first}{''.join(cells)}</w:tr>"

    def level(style: str, text: Callable[[Cell], str], lang: str = "") -> list[str]:
        return [
            _cell(
                width,
                style,
                xml.run(text(cell), lang=lang, dotted=cell.is_doubtful and style != "IPA"),
                _CAESURAS[cell.caesura],
            )
            for cell, width in zip(row.cells, widths, strict=False)
        ]

    levels, first = [], row.cells[0]
    if row.ganas:
        starts = [(foot, cells[0].index - first.index) for foot, cells in row.groups if foot]
        spans = [(foot, sum(widths[start : start + foot.length])) for foot, start in starts]
        levels.append([_cell(width, "Gana", xml.run(foot.name), _GANA_EDGES, foot.length) for foot, width in spans])
    if first.weight:
        levels.append(level("Weight", lambda cell: _SIGNS[cell.weight]))
    for place, script in enumerate(scripts[: len(first.spellings)]):
        style = "SyllableRoman" if script.is_roman else "Syllable"
        if len(widths) > _CROWDED:
            style += "Small"
        levels.append(level(style, lambda cell, place=place: cell.spellings[place], script.lang))  # type: ignore[misc]
    if "syllables" in verse.blanks:
        levels.append(level("Syllable", lambda cell: "....."))
    if first.ipa:
        levels.append(level("IPA", lambda cell: cell.ipa, "sa"))
    if first.note:
        levels.append(level("Tune", lambda cell: cell.note))
    for place, cells in enumerate(levels):
        yield line("" if place else row.label, cells)


def _cell(width: int, style: str, content: str, borders: str = "", span: int = 1) -> str:
    properties = f'<w:tcW w:w="{width}" w:type="dxa"/>'
    properties += f'<w:gridSpan w:val="{span}"/>' if span > 1 else ""
    properties += f"<w:tcBorders>{borders}</w:tcBorders>" if borders else ""
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{xml.paragraph(style, content)}</w:tc>"
