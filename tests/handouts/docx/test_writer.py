import io
import re
import uuid
import zipfile

import docx
import fontpkg

from phonology.handouts import Item
from phonology.handouts.document import LAYERS
from phonology.handouts.docx.writer import docx_job
from phonology.handouts.jobs import result
from tests.handouts.samples import AWKWARD, GITA, MEGHADUTA, document


def opened(handout, **options):
    return docx.Document(io.BytesIO(result(docx_job(handout, **options))))


def cell_texts(file):
    return [[cell.text for cell in row.cells] for row in file.tables[0].rows]


def test_marks_share_a_column_with_their_syllables():
    ganas, weights, syllables = cell_texts(opened(document(MEGHADUTA)))[:3]
    assert list(zip(ganas, weights, syllables, strict=True))[4:6] == [("bha", "–", "ता"), ("bha", "∪", "वि")]


def test_a_worksheet_has_blanks_and_its_key_has_answers():
    handout = document(GITA, weights="blank", metre="blank")
    worksheet, key = opened(handout), opened(handout, answer_key=True)
    assert set(cell_texts(worksheet)[0][1:]) == {"[   ]"}
    assert "".join(cell_texts(key)[0][1:9]) == "––––∪–––"
    assert ["Anuṣṭubh" in file.element.xml for file in (worksheet, key)] == [False, True]


def test_what_was_typed_comes_out_as_typed():
    file = opened(document(Item(GITA, note=AWKWARD), title=AWKWARD, instructions=AWKWARD))
    assert [paragraph.text for paragraph in file.paragraphs].count(AWKWARD) == 3


def test_every_style_in_use_is_defined_and_a_verse_keeps_together():
    file = opened(document(MEGHADUTA, **dict.fromkeys(LAYERS, "show")), link="https://verses.example/")
    used = set(file.element.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val"))
    assert used <= {style.style_id for style in file.styles}
    styles = [paragraph.style for paragraph in file.paragraphs]
    names = [style.name for style in styles]
    verse = styles[names.index("Heading 1") : names.index("Verse End")]
    assert all(style.paragraph_format.keep_with_next for style in verse)
    assert len(file.inline_shapes) == 1


def test_the_devanagari_font_is_embedded():
    archive = zipfile.ZipFile(io.BytesIO(result(docx_job(document(GITA)))))
    key = uuid.UUID(re.search('fontKey="(.*?)"', archive.read("word/fontTable.xml").decode())[1]).bytes
    masked = archive.read("word/fonts/font1.odttf")
    font = bytes(masked[place] ^ key[15 - place % 16] for place in range(32)) + masked[32:]
    assert font == fontpkg.path("Noto Sans Devanagari").read_bytes()
