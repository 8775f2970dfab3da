"""A handout as a Word file. Its look comes from named styles, so a teacher can restyle it at once."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import docx
from docx.document import Document as DocxFile
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.shared import Mm, Pt

from phonology.handouts.document import Document
from phonology.handouts.docx import markup as xml
from phonology.handouts.docx.font import embed_font
from phonology.handouts.docx.settings import bring_up_to_date
from phonology.handouts.docx.styles import add_styles
from phonology.handouts.docx.tables import LIGHT, scansion_table
from phonology.handouts.jobs import Job, Progress, laying_out
from phonology.handouts.qr import qr_png
from phonology.handouts.sheet import ChantLine, KeyEntry, Sheet, SheetVerse

_PAPERS = {"a4": (Mm(210), Mm(297)), "letter": (Mm(215.9), Mm(279.4))}
_MARGIN = Mm(19)


def docx_job(document: Document, answer_key: bool = False, link: str = "") -> Job:
    sheet = yield from laying_out(document, answer_key)
    file = docx.Document()
    try:
        yield from _writing(file, sheet, link)
    finally:
        # A document's parts point to each other, so its XML would otherwise stay until a full garbage collection.
        file.element.body.clear()


def _writing(file: DocxFile, sheet: Sheet, link: str) -> Job:
    width = _set_up(file, sheet)
    _masthead(file, sheet, link)
    section_end = file.element.body[-1]
    for verse in sheet.verses:
        for block in _verse(verse, sheet, width):
            section_end.addprevious(parse_xml(block))
        yield Progress("Writing", verse.number, len(sheet.verses))
    keys = _cue_key(sheet) + _key("Key to the symbols", sheet.symbols) + _key("Key to the sounds", sheet.sounds)
    for block in _vocabulary(sheet) + keys:
        section_end.addprevious(parse_xml(block))
    saved = io.BytesIO()
    file.save(saved)
    yield saved.getvalue()


def _set_up(file: DocxFile, sheet: Sheet) -> int:
    """Returns the width of the text, in twips."""
    section = file.sections[0]
    page_width, section.page_height = _PAPERS[sheet.paper]
    section.page_width = page_width
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = _MARGIN
    section.footer_distance = Mm(10)
    width = Pt(page_width.pt - 2 * _MARGIN.pt)
    add_styles(file)
    embed_font(file)
    file.styles["Writing Line"].paragraph_format.tab_stops.add_tab_stop(
        width, WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS
    )
    file.styles["Running Title"].paragraph_format.tab_stops.add_tab_stop(width, WD_TAB_ALIGNMENT.RIGHT)
    footer = section.footer.paragraphs[0]._p
    line = xml.paragraph("RunningTitle", xml.run(sheet.running_title + "\t"), xml.PAGE_NUMBER)
    footer.getparent().replace(footer, parse_xml(line))
    bring_up_to_date(file, sheet.title)
    return int(width.twips)


def _masthead(file: DocxFile, sheet: Sheet, link: str) -> None:
    if sheet.is_answer_key:
        file.add_paragraph("Answer key", "Section Label")
    file.add_paragraph(sheet.title, "Title")
    if sheet.instructions:
        file.add_paragraph(sheet.instructions)
    if link:
        code = file.add_paragraph(style="Remark")
        code.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        code.add_run(f"Listen at {link}    ")
        code.add_run().add_picture(io.BytesIO(qr_png(link)), width=Mm(22))
    if sheet.tasks:
        file.add_paragraph().add_run(" ".join(sheet.tasks).replace("˘", LIGHT)).italic = True
        file.add_paragraph("Name and date \t", "Writing Line")
    if sheet.caveat:
        file.add_paragraph(sheet.caveat, "Remark")


def _verse(verse: SheetVerse, sheet: Sheet, width: int) -> list[str]:
    """Every paragraph but the last keeps with the next, which holds the verse on one page."""
    metre = "Metre: " + "." * 50 if "metre" in verse.blanks else verse.metre
    detail = f"  ·  {verse.metre_detail}" if verse.metre_detail else ""
    head = xml.run("".join(f"{part}   " for part in (verse.shown_number, verse.source) if part), "Source")
    blocks = [xml.paragraph("Heading1", head, xml.run(metre, "MetreName"), xml.run(detail, "Detail"))]
    blocks += _text(verse, sheet)
    for frame, rows in verse.sections:
        blocks += [xml.paragraph("Remark", xml.run(frame))] if frame else []
        section = replace(
            verse, rows=tuple(replace(row, frame="") for row in rows), across=1 if frame else verse.across
        )
        blocks += [scansion_table(section, sheet.scripts, width), xml.paragraph("Spacer")]
    blocks += [xml.paragraph("Remark", xml.run(remark)) for remark in verse.remarks]
    lang = sheet.scripts[0].lang
    if verse.words or verse.glosses:
        blocks.append(xml.paragraph("SectionLabel", xml.run(verse.words_label)))
    blocks += [xml.paragraph("Words", xml.run(line, lang=lang)) for line in verse.words]
    for gloss in verse.glosses:
        runs = _glossed(gloss.form, lang, gloss.meaning, gloss.grammar)
        is_asked = "meanings" in verse.blanks
        blocks.append(
            xml.paragraph("WritingLine", *runs, xml.run(" \t")) if is_asked else xml.paragraph("Gloss", *runs)
        )
    for space in verse.spaces:
        blocks.append(xml.paragraph("SectionLabel", xml.run(space.label)))
        blocks += [xml.paragraph("WritingLine", xml.run("\t"))] * space.lines
    if verse.note:
        blocks.append(xml.paragraph("Note", xml.run(verse.note)))
    return [*blocks, xml.paragraph("VerseEnd")]


def _text(verse: SheetVerse, sheet: Sheet) -> Iterator[str]:
    for row in (verse.speaker, *verse.chanting_rows):
        for line, script in zip(row, sheet.scripts, strict=False):
            large = "ChantingRoman" if script.is_roman else "Chanting"
            yield xml.paragraph("Speaker" if line.role == "speaker" else large, *_chant_line(line, script.lang))
    if not verse.chanting:
        for lines, script in zip(verse.passages, sheet.scripts, strict=False):
            yield xml.paragraph(
                "VerseRoman" if script.is_roman else "Verse", xml.run("\n".join(lines), lang=script.lang)
            )


def _chant_line(line: ChantLine, lang: str) -> Iterator[str]:
    """Neighbours that look alike share a run, so that a teacher can search the text and edit it."""
    parts: list[tuple[str, str, bool]] = []  # text, style, and whether it is doubtful
    for word in line.words:
        if parts:
            parts.append((" ", "", False))
        for piece in word:
            parts.append((piece.text, "Lean" if piece.leans else "", piece.is_doubtful))
            parts += [(piece.cue, "Cue", False), (piece.after, "", False)]
    written = [part for part in (*parts, (line.end, "", False)) if part[0]]
    for (style, is_doubtful), alike in groupby(written, lambda part: part[1:]):
        yield xml.run("".join(part[0] for part in alike), style, lang, is_doubtful)


def _cue_key(sheet: Sheet) -> list[str]:
    lines = []
    for entry in sheet.cues:
        style = "Lean" if entry.drawing == "lean" else "Cue"
        signs = zip(entry.spellings, sheet.scripts, strict=True)
        runs = [xml.run(f"{sign}  ", style, script.lang) for sign, script in signs]
        lines.append(xml.paragraph("CueKey", *runs, xml.run(f"\t{entry.meaning}")))
    return [xml.paragraph("SectionLabel", xml.run("Key to the cues")), *lines] if lines else []


def _glossed(word: str, lang: str, meaning: str, detail: str) -> list[str]:
    after = [xml.run(f"   {text}", style) for text, style in ((meaning, "Meaning"), (detail, "Detail")) if text]
    return [xml.run(word, lang=lang), *after]


def _vocabulary(sheet: Sheet) -> list[str]:
    lang = sheet.scripts[0].lang
    lines = [
        xml.paragraph("Vocabulary", *_glossed(line.word, lang, line.meaning, line.verses)) for line in sheet.vocabulary
    ]
    return [xml.paragraph("SectionLabel", xml.run("Vocabulary")), *lines] if lines else []


def _key(heading: str, entries: Sequence[KeyEntry]) -> list[str]:
    lines = ["\t".join(filter(None, [entry.sign, entry.ipa, entry.meaning])) for entry in entries]
    style = "SoundKey" if any(entry.ipa for entry in entries) else "SymbolKey"
    body = [xml.paragraph(style, xml.run(line.replace("˘", LIGHT))) for line in lines]
    return [xml.paragraph("SectionLabel", xml.run(heading)), *body] if entries else []
