import io
import re

import pytest
from pypdf import PdfReader

from phonology import library
from phonology.errors import InputError
from phonology.handouts import Item, fonts, pdf
from phonology.handouts.document import LAYERS
from phonology.handouts.jobs import Progress, result
from phonology.handouts.pdf import pdf_job
from tests.handouts.samples import AWKWARD, GITA, MEGHADUTA, SRAGDHARA, document, pdf_pages

EVERY_LAYER = dict.fromkeys(LAYERS, "show")


@pytest.fixture(autouse=True)
def only_our_fonts(monkeypatch):
    """As on a machine with no fonts of its own."""
    folders = [folder for folder in fonts.sources()["font_paths"] if "fontpkg_noto_s" in folder]
    ours = {"include_system_fonts": False, "font_paths": folders}
    monkeypatch.setattr(fonts, "sources", lambda: ours)
    fonts._installed.cache_clear()
    fonts._can_print.cache_clear()
    yield
    fonts._installed.cache_clear()
    fonts._can_print.cache_clear()


def placed_text(data):
    """Each piece of the first page's text, with the point at which it starts."""
    found = []

    def note(text, page_matrix, text_matrix, *_):
        if text.strip():
            x, y = text_matrix[4:]
            found.append((text.strip(), x * page_matrix[0] + page_matrix[4], y * page_matrix[3] + page_matrix[5]))

    PdfReader(io.BytesIO(data)).pages[0].extract_text(visitor_text=note)
    return found


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_every_layer_prints_in_embedded_fonts(paper, size):
    page = PdfReader(io.BytesIO(result(pdf_job(document(MEGHADUTA, paper=paper, **EVERY_LAYER))))).pages[0]
    assert (round(page.mediabox.width), round(page.mediabox.height)) == size
    descriptors = [font["/DescendantFonts"][0]["/FontDescriptor"] for font in map(dict, _fonts_of(page))]
    assert any("Devanagari" in descriptor["/FontName"] for descriptor in descriptors)
    assert all("/FontFile2" in descriptor or "/FontFile3" in descriptor for descriptor in descriptors)


def _fonts_of(page):
    return [font.get_object() for font in page["/Resources"]["/Font"].values()]


def test_a_pada_of_21_syllables_is_one_line_within_the_margins():
    handout = document(SRAGDHARA, scripts=("iast",), ipa="show", tune="show")
    placed = placed_text(result(pdf_job(handout)))
    line = next(y for text, _, y in placed if text.startswith("prat") and "ak" not in text[:7])
    syllables = [(text, x) for text, x, y in placed if abs(y - line) < 0.5]
    assert "".join(text for text, _ in syllables).replace(" ", "").endswith("vastābhiraṣṭābhirīśaḥ")
    assert 50 < syllables[0][1] < syllables[-1][1] < 535


def test_what_was_typed_comes_out_as_typed():
    handout = document(Item(GITA, source=AWKWARD, note=AWKWARD), title=AWKWARD, instructions=AWKWARD)
    text = re.sub(r"\s", "", pdf_pages(result(pdf_job(handout)))[0])
    assert text.count(re.sub(r"\s", "", AWKWARD)) >= 4


def test_no_verse_is_broken_and_a_long_handout_is_paged_as_if_set_whole(monkeypatch):
    items = [Item(verse.text, source=f"Head{n}.", note=f"Foot{n}.") for n, verse in enumerate(library.verses()[:22])]
    whole = pdf_pages(result(pdf_job(document(*items))))
    monkeypatch.setattr(pdf, "VERSES_A_PART", 8)
    steps = list(pdf_job(document(*items)))
    assert [re.findall(r"Head\d+|Key to|Lesson \d+", page, re.IGNORECASE) for page in pdf_pages(result(steps))] == [
        re.findall(r"Head\d+|Key to|Lesson \d+", page, re.IGNORECASE) for page in whole
    ]
    assert len([step for step in steps if isinstance(step, Progress) and step.stage == "Setting the pages"]) >= 3
    heads = [re.findall(r"Head(\d+)", page) for page in whole]
    assert heads == [re.findall(r"Foot(\d+)", page) for page in whole]
    assert [int(number) for page in heads for number in page] == list(range(22))


@pytest.mark.parametrize("is_too_tall", [False, True])
def test_the_longest_verse_with_every_layer_shares_the_first_page_with_the_title(is_too_tall):
    fewer = dict.fromkeys(["meanings", "sounds", "ipa", "padas", "cues"], "off")
    layers = EVERY_LAYER if is_too_tall else EVERY_LAYER | fewer
    handout = document(Item(SRAGDHARA, note="The end."), paper="letter", **layers)
    first_page = pdf_pages(result(pdf_job(handout, link="https://verses.example/")))[0]
    assert all(text in first_page for text in ("Scan to listen", "Sragdharā"))
    assert ("The end." in first_page) != is_too_tall


@pytest.mark.parametrize("part", [2, 30])
def test_a_note_longer_than_a_page_runs_on_instead_of_being_cut(monkeypatch, part):
    monkeypatch.setattr(pdf, "VERSES_A_PART", part)
    long = Item(GITA, note="\n".join(f"Line{number}." for number in range(90)))
    pages = pdf_pages(result(pdf_job(document(GITA, long, Item(GITA, note="After"), Item(GITA, note="Last")))))
    assert re.findall(r"Line(\d+)", "".join(pages)) == [str(number) for number in range(90)]
    assert all(len(re.findall("Line", page)) < 60 for page in pages)
    assert ["".join(pages).count(word) for word in ("After", "Last")] == [1, 1]


def test_the_qr_code_is_there_only_with_a_link():
    link = "https://verses.example/handouts/s/abc/"
    page = PdfReader(io.BytesIO(result(pdf_job(document(GITA), link=link)))).pages[0]
    assert "Scan to listen" in page.extract_text()
    assert {note.get_object()["/A"]["/URI"] for note in page["/Annots"]} == {link}
    assert "Scan to listen" not in pdf_pages(result(pdf_job(document(GITA))))[0]


def test_a_script_with_no_font_is_named():
    with pytest.raises(InputError, match="No font for Kannada"):
        result(pdf_job(document(GITA, scripts=("kannada",))))


def test_a_character_with_no_font_is_named():
    with pytest.raises(InputError, match=r"“🪷” \(lotus\)"):
        result(pdf_job(document(Item(GITA, note="A 🪷"))))


def test_r_joins_the_letter_above_it():
    def width(word):
        handout = document(f"{word} ⏑", scripts=("devanagari",), syllables="off", weights="off")
        return next(x for text, x, _ in placed_text(result(pdf_job(handout))) if text.startswith("×"))

    assert width("ट्र" * 12) < width("ट" * 12) * 1.2


def test_a_very_long_word_in_large_type_is_broken_to_fit_the_page():
    (page,) = pdf_pages(
        result(pdf_job(document("kamala" * 40, scripts=("iast",), padas="show", syllables="off", weights="off")))
    )
    assert 3 <= sum("kamala" in line.replace(" ", "") for line in page.splitlines()) <= 6
