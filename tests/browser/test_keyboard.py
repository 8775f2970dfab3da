"""Each task from start to end by keyboard alone, on a phone's width and on a desk's."""

import re

import pytest
from playwright.sync_api import expect

from phonology import library
from tests.accessibility import scrolls_sideways
from tests.handouts.samples import GITA, MEGHADUTA, SRAGDHARA
from tests.keyboard import KeyboardUser
from tests.students import HALF_VERSE, chanted, sound_file

UNJOINED = "कर्मणि एव अधिकारः ते मा फलेषु कदाचन ।\nमा कर्मफलहेतुर्भूर्मा ते सङ्गोऽस्त्वकर्मणि ॥"


@pytest.fixture(params=[390, 1280])
def page(open_page, request):
    opened = open_page(
        viewport={"width": request.param, "height": 760},
        permissions=["clipboard-read", "clipboard-write"],
        reduced_motion="reduce",
    )
    opened.goto("/")
    yield opened
    assert not scrolls_sideways(opened)


@pytest.fixture
def user(page):
    return KeyboardUser(page)


def test_scan_a_verse_and_change_how_it_is_shown(page, user):
    user.unfold("Examples")
    user.press(page.locator("[data-example]").nth(1))
    expect(page.locator("#text")).to_have_value(library.examples()[1].text)
    user.unfold("Open")
    user.choose_file("Open a file", "verse.txt", SRAGDHARA.encode())
    expect(page.locator("[data-verse] h2")).to_have_text("Sragdharā")
    user.unfold("Options")
    user.press(page.get_by_label("Show the echo vowel"), "Space")
    user.push("Copy link")
    expect(page).to_have_url(re.compile("echo=on"))
    user.press(page.locator("#script-menu"), "R")
    expect(page.locator("[data-syllable] .letters").first).to_have_attribute("lang", "sa-Latn")
    user.press(page.locator("[data-syllable='0']"))
    user.press(page.locator(".syllable-details [data-close]"))
    user.sees_focus()
    user.unfold("Text and IPA to copy")
    expect(page.locator(".copies")).to_be_visible()
    user.unfold("Other marks and terms")
    user.reach(page.locator(".key .term").last)
    expect(page.locator(".key .term-note").last).to_be_in_viewport(ratio=1)


def test_find_a_fault_mend_the_sandhi_and_correct_a_split(page, user):
    user.write("Sanskrit verse", UNJOINED)
    user.push("Join all")
    expect(page.locator(".mends")).to_have_count(0)
    user.write("Sanskrit verse", "rāmālaye vane ramye samavetā yuyutsavaḥ")  # a verse of ours has no other readings
    expect(page.locator(".words-slot:not(.stale) [data-variants]").first).to_be_visible()
    user.press(page.locator("[data-variants]").first)
    user.press(page.get_by_role("button", name="Choose").first)
    expect(page.locator(".word.chosen").first).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("[data-details] .readings").first).to_be_visible()
    user.push("Undo my choices")
    expect(page.locator(".word.chosen")).to_have_count(0)
    user.sees_focus()

    user.write("Sanskrit verse", MEGHADUTA.replace("महिमा", "महिम"))
    user.press(page.locator(".faults button"))
    expect(page.locator("#text")).to_be_focused()
    user.sees_focus()


@pytest.mark.parametrize("page", [390, 800, 1280], indirect=True)
def test_work_through_a_chapter(page, user):
    verses = [verse.text for verse in library.verses()[:12]]
    user.unfold("Open")
    user.choose_file("Open a file", "chapter.txt", "\n\n".join(verses).encode())
    expect(page.locator("#verses > li")).to_have_count(12)
    for number in (0, 1, 2, 3, 4, 5, 6, 2):
        user.reach(page.locator("#verses > li").nth(number).locator("summary").last)
    user.press(page.locator("#verses > li").nth(2).get_by_role("button", name="Play", exact=True))
    expect(page.locator("#verses > li").nth(2).locator(".sounding")).to_have_count(1)
    user.push("Close the player")
    expect(page.locator("#player-dock")).to_be_hidden()


def test_hear_a_verse_set_its_tune_and_save_it(page, user):
    user.push("Play")
    user.press(page.get_by_label("Loop"), "Space")
    user.press(page.get_by_label("Tempo"), "ArrowLeft")
    expect(page.get_by_label("Tempo")).not_to_have_value("0.25")
    user.push("More")
    user.write("Your own tune", "sa ri")
    page.keyboard.press("Enter")
    expect(page.locator(".tune-picture .svara").first).to_have_text("sa")
    assert user.download("MP3").endswith(".mp3")
    user.push("Close the player")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_focused()


def test_find_a_verse_and_add_it_to_a_handout(page, user):
    user.follow("Library")
    user.write("Words, work or author", "ಕಶ್ಚಿತ್ಕಾಂತಾ")
    expect(page.locator("#found article").first).to_contain_text("Meghadūta")
    user.push("Play")
    expect(page.locator("#player-dock")).to_be_visible()
    user.push("Add to handout")
    user.press(page.locator(".added a"))
    expect(page.locator("#preview")).to_contain_text("kaantaa-viraha")


def test_find_a_metre_and_write_in_it(page, user):
    user.unfold("Tools")
    user.follow("Metres")
    user.write("Name, pattern", "malini")
    expect(page.locator(".metre-list a").first).to_have_text("Mālinī")
    user.follow("Mālinī")
    user.follow("Write in this metre")
    user.write("Sanskrit verse", "sarasijam")
    expect(page.locator(".coming [role=img]")).to_have_count(11)


def test_join_split_and_look_up_words(page, user):
    user.unfold("Tools")
    user.follow("Sandhi")
    user.write("Join words", "vāk hariḥ")
    expect(page.locator("#join-result")).to_contain_text("vāg ghariḥ")
    first = page.locator("#join-result [type=radio]").first.input_value()
    user.press(page.locator("#join-result :checked"), "ArrowDown")
    page.wait_for_load_state("networkidle")
    expect(page.locator("#join-result :checked")).not_to_have_value(first)
    expect(page.locator("#join-result :checked")).to_be_focused()
    user.write("Split a string", "dadhyatra")
    expect(page.locator("#split-result")).to_contain_text("iko yaṇ aci")
    user.follow("look up one word")
    user.write("A form, stem or root", "rāmeṇa")
    page.keyboard.press("Enter")
    expect(page.locator(".paradigm mark").first).to_be_visible()


def test_practise_a_verse(page, user):
    user.follow("Practice")
    user.unfold("Choose another verse")
    user.write("Or your own text", HALF_VERSE)
    with page.expect_navigation():
        user.push("Practise this")
    user.press(page.locator("[name=part]:checked"), "ArrowLeft")
    expect(page.get_by_label("Pāda 2")).to_be_checked()
    user.push("Listen")
    expect(page.locator("#model .sounding")).to_have_count(1)
    user.choose_file("Or send a recording", "me.wav", sound_file(chanted("samāvitā yuyutsavaḥ")))
    expect(page.locator(".tips")).to_be_visible()
    user.push("Hear your recording")
    user.unfold("Every syllable")
    user.press(page.locator(".attempt").last)


def test_hear_a_sound_and_answer_a_drill(page, user):
    user.follow("Practice")
    user.follow("Sounds")
    user.follow("the chart of all the sounds")
    user.press(page.get_by_role("link", name="ṭha"))
    expect(page.locator("#how")).to_contain_text("tongue curled back")
    user.reach(page.locator(".tile").last)
    user.follow("Drills")
    user.follow("Hear and pick")
    user.press(page.locator(".options button").last)
    expect(page.locator("#next")).to_be_focused()
    user.sees_focus()
    user.push("Start afresh")
    expect(page.locator("[data-progress]")).to_have_text("Not started.")


def make_handout(page, user):
    user.follow("Handouts")
    user.write("Title", "Week one")
    user.write("Verses, in any script", f"{GITA}\n\n{MEGHADUTA}")
    with page.expect_navigation():
        user.push("Make the handout")


def test_make_a_worksheet_and_arrange_it(page, user):
    make_handout(page, user)
    user.push("Reader")
    user.unfold("Customise")
    user.press(page.get_by_role("radiogroup", name="Metre", exact=True).get_by_label("Show"), "ArrowRight")
    expect(page.locator("#preview")).to_contain_text("Name the metre.")
    user.press(page.locator(".entries summary").first)
    user.write("Note or translation", "On the field")
    user.push("Move verse 1 down")
    expect(page.locator("#preview #verse-2")).to_contain_text("On the field")
    user.push("Remove verse 1")
    expect(page.locator("#preview article")).to_have_count(1)
    user.sees_focus()
    user.unfold("Add verses")
    user.write("Verses, in any script", SRAGDHARA)
    user.push("Add these verses")
    expect(page.locator("#preview article")).to_have_count(2)
    assert user.download("Download PDF").endswith(".pdf")
    user.unfold("Files")
    assert user.download("Answer key as Word file").endswith(".docx")


def test_share_a_handout_delete_it_and_bring_it_back(page, user):
    make_handout(page, user)
    user.unfold("Share")
    user.push("Copy")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    user.follow("See what students see")
    user.push("Play")
    expect(page.locator("#verse-1 .sounding")).to_have_count(2)  # in each script
    page.go_back()
    user.follow("Handouts")
    with page.expect_navigation():
        user.push("Delete")
    expect(page.locator(".handout-name")).to_have_count(0)
    with page.expect_navigation():
        user.push("Undo")
    page.goto("/handouts/")
    expect(page.locator(".handout-name")).to_have_text("Week one")


def test_read_konkani_numbers(page, user):
    user.unfold("Tools")
    user.follow("Konkani numbers")
    user.write("A number", "1150")
    expect(page.locator(".konkani-readings")).to_contain_text("साडेइकराशे")
    user.write("Numerals in a text", "250 लोक")
    expect(page.locator("#spelled")).to_have_text("दोनशे पन्नास लोक")
    user.press(page.get_by_label("250 quantity"), "ArrowDown")
    expect(page.locator("#spelled")).to_have_text("अडीजशे लोक")
    user.sees_focus()
    user.push("Copy the text")
    expect(page.locator("#copied")).to_have_text("Copied.")
    user.follow("table to print")
    expect(page.locator(".konkani-table li")).to_have_count(101)
