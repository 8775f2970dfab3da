"""Accents, frames, feet and guesses, on the sheet and in its files."""

import io

import docx
import pytest

from phonology import library
from phonology.handouts import divide, fonts, output_job
from phonology.handouts.jobs import result
from tests.handouts.samples import MEGHADUTA, document, pdf_pages, sheet_of

GAYATRI = "ॐ भूर्भुव॒स्सुवः॑ ।\nतत्स॑वि॒तुर्वरे᳚ण्यं॒ भर्गो॑ दे॒वस्य॑ धीमहि ।\nधियो॒ यो नः॑ प्रचो॒दया᳚त् ॥"


def verse_of(text, **options):
    return sheet_of(document(text, **options)).verses[0]


def file_text(kind, handout):
    data = result(output_job(kind, handout))
    if kind == "pdf":
        return "".join(pdf_pages(data))
    return "".join(docx.Document(io.BytesIO(data)).element.body.xpath("//w:t/text()"))


def test_accents_are_written_in_every_script_and_explained():
    sheet = sheet_of(document(GAYATRI, transliteration="show", tune="show"))
    assert sheet.verses[0].passages[1][2].startswith("dhiyo̱ yo na̍ḥ")
    cells = sheet.verses[0].rows[-1].cells
    assert (cells[1].spellings, cells[1].note, cells[-1].note) == (("यो॒", "yo̱"), "ma", "pa dha♭")
    assert sum("svarita" in entry.meaning.lower() for entry in sheet.symbols) == 2


def test_a_frame_has_its_own_row_with_no_weights_and_is_counted_as_the_player_counts():
    frame, first, *_ = verse_of(GAYATRI).rows
    assert (frame.frame, frame.label, {cell.weight for cell in frame.cells}) == ("Opening, outside the metre", "", {""})
    assert (first.label, first.cells[0].index) == ("a", len(frame.cells))


def test_a_song_shows_its_feet_and_its_refrain():
    rows = verse_of(library.get("gitagovinda-song-3-1").text).rows
    assert {foot.name for foot in rows[0].ganas} == {"4"}
    assert rows[-1].frame.startswith("Refrain")


def test_a_caesura_falls_at_the_seam_and_one_inside_a_word_is_dotted():
    cells = verse_of(MEGHADUTA, scripts=("iast",)).rows[2].cells
    assert [(cell.spellings[0], cell.caesura) for cell in cells[9:11]] == [("yā", "fixed"), ("snā", "")]
    cells = verse_of("kārpaṇyadoṣopahatasvabhāvaḥ pṛcchāmi tvāṃ dharmasaṃmūḍhacetāḥ").rows[0].cells
    assert "fixed" not in {cell.caesura for cell in cells}


@pytest.mark.parametrize("kind", ["pdf", "docx"])
def test_the_files_have_frames_accents_meanings_and_vocabulary(kind):
    text = file_text(kind, document(GAYATRI, scripts=("iast",), meanings="show", vocabulary="show"))
    assert all(each in text for each in ("Opening, outside the metre", "\u030e", "model-written"))
    assert text.lower().partition("vocabulary")[2].count("god") >= 1


@pytest.mark.parametrize("script", ["telugu", "tamil"])
def test_a_southern_script_prints_its_accents_with_no_font_to_install(script):
    assert fonts.missing_font_message((script,)) == ""
    assert fonts.script_fonts(script)["has_accents"]
    assert not fonts._keeps_accents(script, ("Noto Sans Devanagari", f"Noto Sans {script.title()}"))
    assert "has no Vedic accents" not in file_text("pdf", document(GAYATRI, scripts=(script,)))


PLAIN = "karmanye vadhikaraste ma phaleshu kadachana\nma karma phala hetur bhur ma te sangostvakarmani"


@pytest.mark.parametrize("kind", ["pdf", "docx"])
def test_plain_roman_is_restored_and_called_a_guess_whatever_the_layers(kind):
    (item,) = divide(PLAIN).items
    assert (item.text, item.scheme) == (PLAIN, "plain")
    text = file_text(kind, document(item, scripts=("iast",), metre="off", weights="off"))
    assert all(each in text for each in ("phaleṣu", "The spelling is a guess"))
