"""Pictures and PDFs as files: what they give, and their limits."""

import io
import shutil
import struct
import threading
import zlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pypdf
import pytest
from PIL import Image

from phonology.analysis import analyse
from phonology.devtools.printed_pages import printed, saved_as, typeset
from phonology.errors import InputError
from phonology.files import read_document
from phonology.jobs import Process
from phonology.pictures import Plan, find_model, kinds, read_pages, recognising
from phonology.text import DRAFT_ROW, Topic
from phonology.web.jobs import result
from tests.pictures.samples import VERSE

pytestmark = pytest.mark.slow


def blank_pdf(pages, side=200, password=None):
    writer = pypdf.PdfWriter()
    for _ in range(pages):
        writer.add_blank_page(side, side)
    if password:
        writer.encrypt(password)
    writer.write(saved := io.BytesIO())
    return saved.getvalue()


def png_that_claims(width, height):
    data = saved_as(Image.new("L", (8, 8)))
    header = b"IHDR" + struct.pack(">II", width, height) + data[24:29]
    return data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:]


def test_a_pdf_gives_roman_as_text_and_devanagari_as_a_draft(model):
    roman = "mūkaṃ karoti vācālaṃ paṅguṃ laṅghayate girim |"
    assert read_document(typeset([roman, VERSE], "pdf")) == f"{roman}\n\n{DRAFT_ROW}\n{VERSE}\n"


def test_a_transparent_picture_is_read_on_white(model):
    ink = Image.new("RGBA", (page := printed(VERSE)).size)
    ink.putalpha(page.point(lambda level: 255 - level))
    assert analyse(read_document(saved_as(ink))).verses[0].metre.name == "anuṣṭubh"


def test_a_draft_is_not_faulted_until_it_is_checked():
    text = f"{DRAFT_ROW}\n{VERSE.replace('गुरुम्', 'गूरुम्')}"
    analysis = analyse(text)
    (swap,) = [note.swap for note in analysis.notes if note.topic is Topic.DRAFT]
    assert (analysis.verses[0].metre.name, analysis.verses[0].faults) == ("anuṣṭubh", ())
    assert analyse(text[: swap.start] + swap.text + text[swap.end :]).verses[0].faults


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: png_that_claims(60_000, 60_000), "limit is 64 million"),
        (lambda: blank_pdf(kinds.MAX_PAGES + 1), "21 pages, and only 20"),
        (lambda: b"\x89PNG" + bytes(kinds.MAX_PICTURE_FILE), "limit of 30 MB"),
        (lambda: blank_pdf(1, password="x"), "password-protected PDF"),
        (lambda: b"%PDF-1.7 cut short", "damaged PDF"),
        (lambda: saved_as(printed(VERSE))[:2000], "damaged picture"),
        (lambda: b"\0\0\0\x18ftypheic" + bytes(99), "HEIC"),
    ],
    ids=["pixels", "pages", "bytes", "locked", "bad PDF", "bad picture", "HEIC"],
)
def test_a_file_past_a_limit_or_damaged_says_why(make, cause):
    with pytest.raises(InputError, match=cause):
        read_document(make())


def test_the_largest_page_and_picture_fit_under_a_jobs_cap_on_memory(model):
    process = Process("phonology.files", niceness=0)
    try:
        for data in (blank_pdf(1, side=14_400), saved_as(Image.new("LA", (8_000, 8_000), (255, 255)))):
            assert result(process.run(read_document, (data,), lambda: None)) == ""
    finally:
        process.end()


def test_a_program_that_reads_a_picture_keeps_pillows_limit(monkeypatch):
    monkeypatch.setattr(Image, "MAX_IMAGE_PIXELS", 1_000)
    next(read_pages(saved_as(Image.new("L", (50, 50))), "It"))
    assert Image.MAX_IMAGE_PIXELS == 1_000


def test_two_threads_never_read_pages_at_once(monkeypatch):
    meeting = threading.Barrier(2, timeout=0.2)

    def wait_for_the_other(data, name):
        with suppress(threading.BrokenBarrierError):
            meeting.wait()
        return []

    monkeypatch.setattr("phonology.files.read_pages", wait_for_the_other)
    with ThreadPoolExecutor(2) as threads:
        assert list(threads.map(read_document, [blank_pdf(1)] * 2)) == ["", ""]
    assert meeting.broken


def test_the_plan_counts_from_the_page_that_is_asked_for():
    assert next(read_pages(blank_pdf(30), "It", first_page=5)) == Plan(5, 24, 30)


@pytest.fixture
def no_engine_yet():
    recognising._tesseract.cache_clear()
    yield
    recognising._tesseract.cache_clear()


def test_without_the_model_the_message_names_the_command(monkeypatch, tmp_path, no_engine_yet):
    for variable in ("TESSDATA_PREFIX", "UCCARA_HOME"):
        monkeypatch.setenv(variable, str(tmp_path))
    with pytest.raises(InputError, match="uccara fetch_ocr_model"):
        read_document(saved_as(Image.new("L", (50, 50))))


def test_the_model_opens_under_a_home_that_is_not_ascii_as_on_windows(model, monkeypatch, tmp_path, no_engine_yet):
    def windows_engine(path, **options):
        if not path.isascii():
            raise RuntimeError("Failed to init API, possibly an invalid tessdata path")
        return engine(path=path, **options)

    engine, home = recognising._library().PyTessBaseAPI, tmp_path / "Gaurī"
    home.mkdir()
    shutil.copy(find_model(), home)
    monkeypatch.setenv("UCCARA_HOME", str(home))
    monkeypatch.setattr(recognising._library(), "PyTessBaseAPI", windows_engine)
    assert recognising.read_once(printed(VERSE))
