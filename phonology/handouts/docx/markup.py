"""WordprocessingML as strings: python-docx's own tables take minutes over a long handout."""

import re
from xml.sax.saxutils import escape

from docx.oxml.ns import nsdecls

NAMESPACE = nsdecls("w")
PAGE_NUMBER = '<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
_BREAKS = {"\n": "<w:br/>", "\t": "<w:tab/>"}


def run(text: str, style: str = "", lang: str = "", dotted: bool = False) -> str:
    properties = f'<w:rStyle w:val="{style}"/>' if style else ""
    if lang:
        shaped_as = "hi-IN" if lang == "sa-Deva" else "sa-IN"  # for the sake of राष्ट्र: see sheet.typ
        underline = '<w:u w:val="dottedHeavy"/>' if dotted else ""
        properties += f'<w:noProof/>{underline}<w:lang w:val="sa-IN" w:bidi="{shaped_as}"/>'
    pieces = filter(None, re.split("([\n\t])", text))
    content = "".join(_BREAKS.get(piece) or f'<w:t xml:space="preserve">{escape(piece)}</w:t>' for piece in pieces)
    return f"<w:r><w:rPr>{properties}</w:rPr>{content}</w:r>"


def paragraph(style: str, *runs: str) -> str:
    """`style` is a style's id: its name without spaces."""
    return f'<w:p {NAMESPACE}><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{"".join(runs)}</w:p>'
