"""Embeds the Devanagari font in a Word file, so that it opens without empty boxes on any computer."""

import uuid

import fontpkg  # type: ignore[import-untyped]
from docx.document import Document as DocxFile
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

DEVANAGARI_FONT = "Noto Sans Devanagari"
_OBFUSCATED_FONT = "application/vnd.openxmlformats-officedocument.obfuscatedFont"


def embed_font(file: DocxFile) -> None:
    """ECMA-376 part 1, §17.8.1: the font's first 32 bytes are masked with a key that the font table names."""
    key = uuid.uuid4()
    font = fontpkg.path(DEVANAGARI_FONT).read_bytes()
    masked = bytes(byte ^ mask for byte, mask in zip(font, key.bytes[::-1] * 2, strict=False)) + font[32:]
    table = file.part.part_related_by(RELATIONSHIP_TYPE.FONT_TABLE)
    part = Part(PackURI("/word/fonts/font1.odttf"), _OBFUSCATED_FONT, masked, table.package)
    table._blob = (
        f'<w:fonts {nsdecls("w", "r")}><w:font w:name="{DEVANAGARI_FONT}"><w:altName w:val="Nirmala UI"/>'
        f'<w:embedRegular r:id="{table.relate_to(part, RELATIONSHIP_TYPE.FONT)}" w:fontKey="{{{str(key).upper()}}}"/>'
        "</w:font></w:fonts>"
    ).encode()
    file.settings.element.xpath("w:zoom")[0].addnext(parse_xml(f"<w:embedTrueTypeFonts {nsdecls('w')}/>"))
