"""No output of a worksheet gives away what it leaves blank."""

import html
import io
import re
import zipfile

import pytest

from phonology import library
from phonology.errors import InputError
from phonology.handouts import LAYERS, Item, Layout, output_job, scan_item
from phonology.handouts.jobs import result
from phonology.models import Handout
from phonology.web.lessons.file import file_job
from tests.handouts.samples import MEGHADUTA, document, pdf_pages, sheet_of

BLANKS = [name for name, layer in LAYERS.items() if layer.task]
EVERY_LAYER = dict.fromkeys(LAYERS, "show")
NOTE = "A secret translation"
# Its first pāda departs from its metre, which the remarks say by name.
IRREGULAR = "कार्पण्यदोषोपहतस्वभावः पृच्छामि त्वां धर्मसम्मूढचेताः ।\nयच्छ्रेयः स्यान्निश्चितं ब्रूहि तन्मे शिष्यस्तेऽहं शाधि मां त्वां प्रपन्नम् ॥"
LIBRARY = (*(verse.text for verse in library.verses()), IRREGULAR, MEGHADUTA.replace("विरह", "वीरह"))
# What no text may say while the layer is blank, besides the verse's own answers.
TELLING = {
    "weights": r"should be (heavy|light)|ma bha na|Lean on",
    "ganas": r"ma bha na|\b(ma|ya|ra|sa|ta|ja|bha|na)-gaṇa",
    "caesuras": r"pauses? after|yati after|caesura after",
    "ipa": "[ˈ]|Lean on",
    "words": r"\b(nom|acc)\. (sg|pl)",
    "grammar": r"\b(nom|acc)\. (sg|pl)",
    "notes": NOTE,
}


def worksheet(blank, texts):
    return document(*(Item(text, note=NOTE) for text in texts), scripts=("easy",), **EVERY_LAYER | {blank: "blank"})


def metre_names(text):
    verses = scan_item(Item(text)).verses
    names = {name for verse in verses if verse.metre for name in (verse.metre.name, verse.metre.native_name)}
    return names | {part.variety for verse in verses for part in (verse, *verse.padas) if part.variety}


def answers(blank, verse):
    """What the laid-out verse holds of a layer, or of another that shows it."""
    cells = [cell for row in verse.rows for cell in row.cells]
    feet = [foot.name for row in verse.rows for foot in row.ganas]
    pieces = [piece for lines in verse.chanting for line in lines for piece in line.pieces]
    meanings = [*(gloss.meaning for gloss in verse.glosses), *verse.headwords]
    grammar = [gloss.grammar for gloss in verse.glosses]
    found = {
        "metre": [verse.metre, verse.metre_detail],
        "syllables": [*(cell.spellings or cell.ipa for cell in cells), *pieces],
        "weights": [*(cell.weight in ("G", "L") for cell in cells), *feet, *(piece.leans for piece in pieces)],
        "ganas": feet,
        "caesuras": [cell.caesura for cell in cells],
        "ipa": [*(cell.ipa for cell in cells), *(piece.cue or piece.leans for piece in pieces)],
        "words": [*verse.words, *verse.glosses, *verse.headwords],
        "grammar": grammar,
        "meanings": meanings,
        "notes": [verse.note],
    }
    return [answer for answer in found[blank] if answer]


@pytest.mark.parametrize("blank", BLANKS)
def test_no_verse_of_the_library_gives_away_a_blank_layer(blank):
    """The page, the PDF and the Word file draw the sheet and nothing else."""
    handout = worksheet(blank, LIBRARY)
    assert answers(blank, sheet_of(worksheet(blank, [MEGHADUTA]), answer_key=True).verses[0])
    for text, verse in zip(LIBRARY, Layout(handout).verses(), strict=True):
        assert answers(blank, verse) == []
        said = " ".join([verse.metre, verse.metre_detail, verse.note, *verse.remarks]).lower()
        assert not re.search(TELLING.get(blank, "(?!)").lower(), said)
        if blank == "metre":
            assert not [name for name in metre_names(text) if name.lower() in said]
        if blank in ("words", "caesuras"):
            typed = sum(
                line.letters.count("-") for passage in scan_item(Item(text)).analysis.passages for line in passage.lines
            )
            assert sum(piece.after == "-" for line in verse.chanting[0] for piece in line.pieces) <= typed


def downloaded(kind, handout):
    return result(output_job(kind, handout))


def without_sound_or_code(lesson_file):
    """Its sheets in the other scripts stay. Base64 would spell any short word by chance."""
    return re.sub(r'base64,[^"]+|<style>.*?</style>|<script type="module">.*?</script>', "", lesson_file, flags=re.S)


@pytest.mark.django_db
@pytest.mark.parametrize("blank", BLANKS)
def test_no_output_adds_an_answer_of_its_own(client, blank):
    texts = [IRREGULAR, MEGHADUTA]
    handout = worksheet(blank, texts)
    page = client.get(f"/handouts/s/{Handout.from_document(handout).share_token}/?meanings=on").text
    word = zipfile.ZipFile(io.BytesIO(downloaded("docx", handout))).read("word/document.xml").decode()
    lesson_file = result(file_job("html", handout, answer_key=True)).decode()
    outputs = [page, without_sound_or_code(lesson_file), word, "".join(pdf_pages(downloaded("pdf", handout)))]
    outputs += [
        client.post("/player/", {"text": text, "blank": blank}, headers={"HX-Request": "true"}).text for text in texts
    ]
    names = "|".join(name for text in texts for name in metre_names(text))
    telling = names if blank == "metre" else TELLING.get(blank, "(?!)")
    for output in outputs:
        assert not re.search(telling, html.unescape(output), re.IGNORECASE)

    asks_scansion = blank in ("metre", "syllables", "weights", "ganas", "caesuras", "ipa")
    assert bool(re.search(r"/practice/(learn/)?\?", page)) != asks_scansion
    assert not re.search(r'class=\\?"meaning\\?"', page + lesson_file) or blank not in ("words", "meanings")
    if blank in ("words", "meanings"):
        assert "handout.csv" not in page
        with pytest.raises(InputError, match="only its answer key"):
            downloaded("csv", handout)
