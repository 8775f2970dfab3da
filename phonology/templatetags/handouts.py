"""The parts of a handout's sheet that the template language cannot say, or says too slowly."""

from collections.abc import Iterable, Sequence

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from phonology.handouts import Cell, ChantLine, Piece, SheetScript
from phonology.speech import WEIGHT_NAMES

register = template.Library()


@register.filter
def zipped(first: Iterable[object], second: Iterable[object]) -> list[tuple[object, object]]:
    return list(zip(first, second, strict=False))


@register.filter
def clock(seconds: float, decimals: int = 0) -> str:
    """Such as 1:23, or with one decimal 1:23.4."""
    minutes, rest = divmod(round(seconds, decimals), 60)
    return f"{minutes:.0f}:{rest:0{3 + decimals if decimals else 2}.{decimals}f}"


@register.simple_tag
def sheet_cell(cell: Cell, scripts: Sequence[SheetScript], blanks: Sequence[str]) -> SafeString:
    """One syllable's column. A page has thousands."""
    kind = "spelling doubtful" if cell.is_doubtful else "spelling"
    levels = [(kind, script.lang, text) for text, script in zip(cell.spellings, scripts, strict=False)]
    if "syllables" in blanks:
        levels.append(("gap", "en", ""))
    if cell.ipa:
        levels.append(("cell-ipa", "sa-fonipa", cell.ipa))
    if cell.note:
        levels.append(("cell-note", "en", cell.note))
    name = WEIGHT_NAMES.get(cell.weight, "blank")
    mark = cell.weight and format_html(
        '<span class="mark mark-{}" role="img" aria-label="{}"></span>', cell.weight, name
    )
    return format_html(
        '<span class="cell {}" data-syllable="{}">{}{}{}{}</span>',
        cell.caesura,
        cell.index,
        mark,
        format_html_join("", '<span class="{}" lang="{}">{}</span>', levels),
        format_html('<span class="visually-hidden">{}</span>', "unsure") if cell.is_doubtful else "",
        cell.caesura and format_html('<span class="visually-hidden">{} caesura</span>', cell.caesura),
    )


@register.simple_tag
def chant_line(line: ChantLine) -> SafeString:
    """A speaker's syllables count in a chant of their own, so the player must not light them with the verse's."""
    attribute = "data-speaker-syllable" if line.role == "speaker" else "data-syllable"
    words = ("".join(_piece(piece, attribute) for piece in word) for word in line.words)
    return format_html("{}{}", SafeString(" ".join(words)), line.end)


def _piece(piece: Piece, attribute: str) -> SafeString:
    return format_html(
        '<span class="piece{}{}" {}="{}">{}{}</span>{}',
        " lean" if piece.leans else "",
        " doubtful" if piece.is_doubtful else "",
        attribute,
        piece.index,
        piece.text,
        piece.cue and format_html('<small class="cue">{}</small>', piece.cue),
        piece.after,
    )
