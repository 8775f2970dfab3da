import re
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.accessibility import scrolls_sideways, serious_findings
from tests.handouts.builder import choose, make_handout
from tests.handouts.samples import AWKWARD, GITA, MEGHADUTA, SRAGDHARA, pdf_pages


def downloaded(page, link):
    with page.expect_download() as started:
        page.get_by_role("link", name=link).click()
    return Path(started.value.path())


def note_of(page, number):
    entry = page.locator(".entries > li").nth(number - 1)
    entry.locator("summary").first.click()
    return entry.get_by_label("Note or translation")


def test_from_paste_to_pdf_to_the_student_link(page, open_page):
    make_handout(page, GITA, MEGHADUTA)
    choose(page, "Metre", "Show")
    expect(page.locator("#preview")).to_contain_text("Mandākrāntā")
    note_of(page, 2).fill(AWKWARD)
    choose(page, "Metre", "Blank")
    expect(page.locator("#preview")).not_to_contain_text("Mandākrāntā")

    page.get_by_label("Instructions").fill("Typed just before the click.")
    worksheet = "".join(pdf_pages(downloaded(page, "Download PDF").read_bytes()))
    assert all(
        text in worksheet for text in ("Week one", "Typed just before the click.", "Name the metre.", "<script>")
    )
    assert "Mandākrāntā" not in worksheet
    assert "Mandākrāntā" in "".join(pdf_pages(downloaded(page, "Download the answer key").read_bytes()))

    student = open_page()
    student.goto(page.locator("#student-link").input_value())
    expect(student.get_by_role("heading", level=1)).to_have_text("Week one")
    assert student.locator(".verse-note").inner_text() == AWKWARD
    assert "/edit/" not in student.content()
    student.get_by_role("button", name="Play", exact=True).first.click()
    expect(student.locator("#verse-1 .sounding")).to_have_count(2)  # in each script
    assert zipfile.ZipFile(downloaded(student, "Download audio")).namelist() == [
        "01 Bhagavadgītā 1.1.mp3",
        "02 Meghadūta 1.mp3",
    ]


def test_typing_survives_a_lost_connection_and_a_reordering(page):
    make_handout(page, GITA, MEGHADUTA)
    page.context.set_offline(True)
    note = note_of(page, 1)
    note.fill("Typed offline")
    expect(page.locator("#saving")).to_contain_text("Not saved")
    page.context.set_offline(False)
    expect(page.locator("#saving")).to_have_text("Saved")

    note.press_sequentially(" and then moved")
    page.get_by_role("button", name="Move verse 1 down").click()
    expect(page.locator("#preview #verse-2 .verse-note")).to_have_text("Typed offline and then moved")
    expect(page.get_by_role("button", name="Move verse 2 down")).to_be_focused()
    page.get_by_role("button", name="Remove verse 2").click()
    expect(page.locator("#preview article")).to_have_count(1)
    page.keyboard.press("Enter")  # Undo has the focus
    expect(page.locator("#preview #verse-2")).to_contain_text("Typed offline and then moved")

    page.get_by_text("Add verses", exact=True).click()
    page.get_by_label("Or a file").set_input_files(
        {"name": "a.txt", "mimeType": "", "buffer": SRAGDHARA.encode("utf-16")}
    )
    page.get_by_role("button", name="Add these verses").click()
    expect(page.locator("#preview #verse-3")).to_contain_text("yaa sṛiṣhṭiḥ")


def test_a_verse_from_the_library_and_one_from_the_editor_with_its_split_and_tune(page):
    page.goto("/verses/")
    page.get_by_role("searchbox").fill("ಕರ್ಮಣ್ಯೇವಾಧಿಕಾರಸ್ತೇ")
    expect(page.locator("#found article")).to_have_count(1)
    page.get_by_role("button", name="Add to handout").click()
    expect(page.locator(".added")).to_contain_text("as verse 1")

    page.goto("/?text=rāmālayaḥ&tune=pa dha")
    split = page.locator("[data-verse] input[name=split]")
    expect(split).to_have_count(1)
    chosen = split.input_value()
    page.get_by_role("button", name="Add to handout").click()
    page.locator(".added a").click()
    expect(page.locator("textarea[name=split]").nth(1)).to_have_value(re.compile(r"\??".join(map(re.escape, chosen))))
    expect(page.locator("textarea[name=tune]").nth(1)).to_have_value("pa dha")


def test_the_builder_works_without_javascript(open_page):
    page = open_page(java_script_enabled=False)
    make_handout(page, GITA)
    page.get_by_label("Instructions").fill("Read aloud.")
    page.get_by_role("button", name="Save").first.click()
    page.get_by_role("button", name="Worksheet").click()
    text = pdf_pages(downloaded(page, "Download PDF").read_bytes())[0]
    assert "Read aloud." in text
    assert "Name the metre." in text


def test_the_builder_opens_on_three_presets_with_the_layers_folded_away(page):
    make_handout(page, GITA)
    chanting, reader, worksheet = (
        page.get_by_role("button", name=name, exact=True) for name in ("Chanting", "Reader", "Worksheet")
    )
    expect(page.locator(".entries summary").first).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("radiogroup")).to_have_count(0)
    expect(chanting).to_have_attribute("aria-pressed", "true")
    expect(page.locator("#preview")).to_contain_text("maamakaaḥ(f)")
    page.locator("#preview").get_by_role("button", name="Play").click()
    expect(page.locator("#preview .piece.sounding")).to_have_count(2)
    assert page.locator("#player-dock [name=echo]").is_checked()

    worksheet.click()
    expect(page.locator("#preview")).to_contain_text("Name the metre.")
    reader.click()
    expect(page.locator("#preview .meaning").first).to_be_visible()
    expect(reader).to_have_attribute("aria-pressed", "true")
    choose(page, "Weights", "Show")
    expect(page.locator("#preview .sheet-scansion")).to_be_visible()
    expect(page.locator(".presets [aria-pressed=true]")).to_have_count(0)
    page.reload()
    expect(page.locator("#preset-purpose")).to_contain_text("Your own choice")


def test_the_printed_page_has_only_the_sheet(page):
    make_handout(page, SRAGDHARA)
    page.get_by_text("Customise", exact=True).click()
    page.get_by_label("Paper").select_option("letter")
    expect(page.locator(".paper-letter")).to_have_count(1)
    page.goto(page.url + "sheet/")
    (printed,) = pdf_pages(page.pdf(prefer_css_page_size=True))
    assert printed.startswith("Week one")
    assert not re.search("Play|Editor|Print", printed)


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 390)])
def test_every_page_is_accessible_and_fits(open_page, scheme, width):
    page = open_page(color_scheme=scheme, viewport={"width": width, "height": 900})
    make_handout(page, GITA, SRAGDHARA)
    for layer in ("Syllables", "Weights", "IPA with stress", "Tune", "Grammar", "Key to the sounds"):
        choose(page, layer, "Show")
    choose(page, "Gaṇas", "Blank")
    expect(page.locator("#show-key")).to_be_visible()
    note_of(page, 1)
    page.get_by_text("Share with students").click()
    for address in (None, page.locator("#student-link").input_value(), "/handouts/", "/verses/?q=megha"):
        if address:
            page.goto(address)
        assert serious_findings(page) == []
        assert not scrolls_sideways(page)


def test_a_guessed_spelling_is_filled_in_for_the_teacher_to_correct(page):
    make_handout(
        page, "shuklambaradharam vishnum shashivarnam chaturbhujam\nprasannavadanam dhyayet sarva vighnopashantaye"
    )
    expect(page.locator("#preview")).to_contain_text("The spelling is a guess")
    choose(page, "Metre", "Show")
    page.get_by_role("button", name="Fill in the spelling").click()
    expect(page.locator(".entries [name=text]")).to_have_value(re.compile("viṣṇuṃ"))
    expect(page.locator("#preview")).not_to_contain_text("guess")
    expect(page.locator("#preview")).to_contain_text("Anuṣṭubh")


def test_on_a_phone_the_bar_has_two_rows_and_a_teacher_finds_the_handout_again(open_page):
    page = open_page(viewport={"width": 390, "height": 664})
    page.goto("/handouts/")
    page.get_by_label("Title").fill("Week one")
    page.get_by_role("button", name="Make the handout").click()
    files, share = (page.get_by_text(name, exact=True) for name in ("Files", "Share with students"))
    assert files.bounding_box()["y"] < share.bounding_box()["y"]
    page.get_by_role("link", name="Handouts", exact=True).click()
    page.get_by_role("link", name="Go to my handouts").click()
    expect(page.get_by_role("link", name="Week one")).to_be_in_viewport()
