"""Mends what python-docx's template says about the file: that it dates from 2013, and is for Word 2010."""

from datetime import UTC, datetime

from docx.document import Document as DocxFile
from docx.oxml.ns import qn

_CURRENT_WORD = "15"  # any lower, and Word opens the file in compatibility mode


def bring_up_to_date(file: DocxFile, title: str) -> None:
    properties = file.core_properties
    properties.title, properties.author, properties.comments = title, "", ""
    properties.created = properties.modified = datetime.now(UTC)
    (zoom,) = file.settings.element.xpath("w:zoom")
    zoom.attrib.clear()
    zoom.set(qn("w:percent"), "100")  # the schema requires it
    (mode,) = file.settings.element.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']")
    mode.set(qn("w:val"), _CURRENT_WORD)
