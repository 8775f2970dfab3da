"""Text that was harmed on its way here: decoded with the wrong code page, or copied out of a PDF."""

import re
from collections.abc import Sequence
from dataclasses import replace

from phonology.formats import Extract
from phonology.text.sounds import Line, Note, Swap, Topic

_REPAIRED = (
    "This text was garbled by a wrong encoding, and has been repaired as far as it can be. Letters may still be wrong, "
    "so no faults are shown. Copy it again from its source if you can."
)
# Stands above text that was read from a picture, so that the warning goes wherever the text is copied.
DRAFT_ROW = "[Draft from a picture: check it, then delete this line.]"
_DRAFT = (
    "This text was read from a picture, so some letters may be wrong. No faults are shown until you have checked it."
)
_FROM_A_PDF = (
    "This text looks damaged, as by copying from a PDF: signs are out of place or letters are missing. The syllables "
    "cannot be trusted, so no faults are shown. Open the PDF as a file instead, or copy the text from elsewhere."
)
# How UTF-8 for Indic and accented roman letters looks when it is read as Windows-1252, Latin-1 or Mac Roman.
_MOJIBAKE = re.compile("à[¤-·]|á[¸¹]|[ÃÄÅ][\x80-\xbf‚ƒ„…†‡ˆ‰Š‹Œ‘’“”•–—˜™š›œ]|‡[§•]|·π|ƒÅ")
_LONGEST_SWAP = 5_000  # characters; a swap travels with every answer to a keystroke

# A PDF stores shapes in the order in which they are drawn, and often has no letter for a conjunct's shape.
_SIGNS_OF_A_PDF = re.compile(
    r"(?<![^\s।॥])[\u093e-\u094d](?=\S*[क-ह])"  # a vowel sign that opens a word
    r"|्[िीुूृेै]|[ािीुूृेैोौ]्|[ाीुूेैोौंः]ि"  # or that has no consonant to stand on
    r"|[\ue000-\uf8ff\ufffd]|\(cid:\d+\)"  # a shape with no letter
    r"|(?<=[क-्])[\x00-\x08\x0e-\x1f¡-¬¼-ɏ\u0370-\u058f](?=[क-्])"  # or with some other alphabet's
    r"|(?<=[a-z])[¯˙˜]|[¯˙˜](?=[a-zı])|´(?=s)"  # an accent that TeX drew apart from its letter
)
_WORDS_A_SIGN = 40  # a typist slips less often than this


def repaired(text: str) -> Extract | None:
    """The text as it was before a wrong decoding, or None if it shows no sign of one."""
    if text.isascii() or not _MOJIBAKE.search(text):
        return None
    import ftfy  # slow to import, and seldom needed

    extract = Extract(text)
    for row in re.finditer("[^\n]*\n?", text):
        fixed = ftfy.fix_encoding(row[0])
        if fixed == row[0]:
            extract.keep(*row.span())
            continue
        # Each character came from as many as it has bytes. If some were lost or doubled, this is only near.
        scale, passed = len(row[0]) / len(fixed.encode(errors="replace")), 0
        for character in fixed:
            start, passed = passed, passed + len(character.encode(errors="replace"))
            extract.put(character, row.start() + int(start * scale), row.start() + round(passed * scale))
    return extract


def note_on_repair(extract: Extract) -> Note:
    text = extract.source
    first, *_ = found = list(_MOJIBAKE.finditer(text))
    can_swap = len(text) <= _LONGEST_SWAP and not re.search(f"\ufffd|{_MOJIBAKE.pattern}", extract.text)
    swap = Swap(0, len(text), extract.text, "Put the repaired text in the box") if can_swap else None
    return Note(_REPAIRED, first.start(), found[-1].end(), "warning", Topic.DAMAGED, swap)


def looks_damaged(text: str) -> bool:
    return note_on_damage(text, [text]) is not None


def note_on_draft(start: int, end: int) -> Note:
    """For the row that opens a draft. `end` is after its line break."""
    swap = Swap(start, end, "", "I have checked it")
    return Note(_DRAFT, start, start + len(DRAFT_ROW), "warning", Topic.DRAFT, swap)


def note_on_damage(text: str, unusual_rows: Sequence[str]) -> Note | None:
    """A warning from the first sign of a PDF's damage to the last, if there are too many to be slips."""
    if not any(map(_SIGNS_OF_A_PDF.search, unusual_rows)):  # quicker than a look at the whole text
        return None
    signs = list(_SIGNS_OF_A_PDF.finditer(text))
    if len(signs) < 2 or len(signs) * _WORDS_A_SIGN < len(text[signs[0].start() : signs[-1].end()].split()):
        return None
    return Note(_FROM_A_PDF, signs[0].start(), signs[-1].end(), "warning", Topic.DAMAGED)


def marked_as_damaged(lines: Sequence[Line], text: str, note: Note) -> tuple[Line, ...]:
    """Every line of the paragraphs that the note touches: most damage leaves no sign."""
    start = max(text.rfind("\n\n", 0, note.start), 0)
    end = found if (found := text.find("\n\n", note.end)) >= 0 else len(text)
    return tuple(replace(line, is_damaged=True) if start <= line.start < end else line for line in lines)
