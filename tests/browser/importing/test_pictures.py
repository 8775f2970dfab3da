"""From a picture to a handout or a scansion, in Chromium."""

import base64

import pytest
from playwright.sync_api import expect

from phonology.devtools.printed_pages import photographed, printed, saved_as, typeset
from tests.accessibility import scrolls_sideways, serious_findings
from tests.pictures.samples import VERSE, need_model

SLOW = {"timeout": 120_000}
PASTE = """(box, encoded) => {
  const clipboardData = new DataTransfer();
  const bytes = Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0));
  clipboardData.items.add(new File([bytes], "a.png", { type: "image/png" }));
  box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


@pytest.fixture(autouse=True)
def _model():
    need_model()


def file(name, media_type, data):
    return {"name": name, "mimeType": media_type, "buffer": data}


def test_a_photograph_from_a_phone_becomes_a_handout(open_page):
    page = open_page(viewport={"width": 390, "height": 800}, has_touch=True, is_mobile=True)
    page.goto("/handouts/")
    with page.expect_file_chooser() as chooser:
        page.get_by_text("Photograph a page").click()
    chooser.value.set_files(file("page.jpg", "image/jpeg", saved_as(photographed(printed(VERSE), 1), "JPEG")))
    use = page.get_by_role("button", name="Use this text")
    expect(use).to_be_visible(**SLOW)
    assert serious_findings(page) == []
    assert not scrolls_sideways(page)
    use.click()
    page.get_by_role("button", name="Make the handout").click()
    expect(page.locator(".builder")).to_contain_text("Anuṣṭubh", ignore_case=True)


def test_a_pasted_picture_is_corrected_word_by_word_and_stays_a_draft_until_checked(page):
    page.goto("/")
    misprinted = saved_as(printed(VERSE.replace("कृष्णं", "कृष्ठ्खं")))
    page.locator("#text").evaluate(PASTE, base64.b64encode(misprinted).decode())
    dialog = page.get_by_role("dialog")
    expect(dialog.get_by_role("button", name="Use this text")).to_be_focused(**SLOW)
    marks = dialog.locator("mark")
    count = marks.count()
    dialog.get_by_role("button", name="Next doubtful word").click()
    expect(dialog.get_by_label("The word in the picture")).to_be_visible()
    dialog.get_by_role("button", name="Keep").click()
    expect(marks).to_have_count(count - 1)

    dialog.get_by_label("Text of page 1").fill(VERSE)
    asked = []
    page.on("dialog", lambda question: (asked.append(question.message), question.dismiss()))
    dialog.get_by_role("button", name="Cancel").click()
    for _ in range(3):
        page.keyboard.press("Escape")
    assert asked == ["Throw away your corrections?"] * 4
    dialog.get_by_role("button", name="Use this text").click()
    expect(page.locator("#results")).to_contain_text("read from a picture")
    page.get_by_role("button", name="I have checked it").click()
    expect(page.locator("#text")).to_have_value(f"{VERSE}\n")


def test_a_long_pdf_shows_its_progress_and_can_be_cancelled(page):
    page.goto("/")
    page.locator("#text").fill("रामः")
    page.locator("input[name=file]").set_input_files(
        file("book.pdf", "application/pdf", typeset([VERSE * 3] * 20, "pdf"))
    )
    expect(page.get_by_role("dialog").get_by_role("status")).to_contain_text("of pages 1 to 20", **SLOW)
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_role("dialog")).to_be_hidden()
    expect(page.locator("#text")).to_have_value("रामः")


def test_a_file_with_no_verse_leaves_the_box_as_it_was(page):
    page.goto("/")
    page.locator("#text").fill("रामः")
    page.locator("input[name=file]").set_input_files(file("note.html", "text/html", b"<p>See you on Monday.</p>"))
    expect(page.locator("#trouble")).to_contain_text("No Sanskrit verse was found in “note.html”")
    expect(page.locator("#text")).to_have_value("रामः")
