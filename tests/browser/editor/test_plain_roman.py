"""Roman without diacritics, from the keyboard to the chant."""

import pytest
from playwright.sync_api import expect

from tests.accessibility import serious_findings

TYPED = "Karmanye vadhikaraste ma phaleshu kadachana\nma karmaphalaheturbhurma te sangostvakarmani"
SECOND = "vagarthaviva sampriktau vagarthapratipattaye\njagatah pitarau vande parvatiparameshvarau"


@pytest.fixture
def text(page):
    page.goto("/")
    box = page.get_by_label("Sanskrit verse")
    box.fill(TYPED)
    expect(page.locator("[data-verse] h2")).to_have_text("Probably anuṣṭubh")
    return box


def letters(page, number):
    return page.locator(f"[data-syllable='{number}'] .letters").last


def test_plain_roman_is_restored_and_chanted_as_a_guess(page, text):
    expect(letters(page, 3)).to_have_text("vā")
    expect(page.locator(".faults")).to_have_count(0)
    assert not serious_findings(page)
    page.get_by_role("button", name="Play", exact=True).click()
    expect(page.locator(".syllable.sounding")).to_have_count(1)
    expect(page.get_by_text("follows a guess")).to_be_visible()
    expect(text).to_have_value(TYPED)


def test_a_switched_syllable_outlasts_an_edit_and_a_reload_and_is_what_is_played(page, text):
    page.locator("[data-syllable='0']").focus()
    for key in ("Enter", "Tab"):
        page.keyboard.press(key)
    page.get_by_role("button", name="kār", exact=True).press("Enter")
    expect(letters(page, 0)).to_have_text("kār")
    expect(page.locator("[data-syllable='0']")).to_be_focused()
    assert page.locator("[data-verse][data-guess]").get_attribute("data-text").startswith("kārmaṇye")

    text.press("ControlOrMeta+Home")
    page.keyboard.insert_text(f"{SECOND}\n\n")
    expect(page.locator("[data-verse][data-guess]")).to_have_count(2)
    page.reload()
    expect(page.locator("[data-verse][data-guess]")).to_have_count(2)
    expect(letters(page, 0)).to_have_text("kār")

    page.locator("[data-syllable='0']").last.click()
    page.get_by_role("button", name="kar", exact=True).click()
    expect(letters(page, 0)).to_have_text("kar")


@pytest.mark.parametrize(("script", "start"), [("IAST", "karmaṇyevādhikāraste mā"), ("Devanagari", "कर्मण्येवाधिकारस्ते")])
def test_one_click_writes_the_guess_into_the_box_and_undo_takes_it_back(page, text, script, start):
    page.get_by_role("button", name=f"Write it in {script}").click()
    expect(page.locator("[data-verse] h2")).to_have_text("Anuṣṭubh")
    assert text.input_value().startswith(start)
    page.keyboard.press("ControlOrMeta+z")
    expect(text).to_have_value(TYPED)


def test_typing_never_waits_for_a_guess(page, text):
    held = []
    page.route("**/guess/", lambda route: held.append(route))
    with page.expect_request("**/guess/"):
        text.press_sequentially(" ca")
    expect(page.locator("#results.guessing h2")).to_have_text("Probably anuṣṭubh")
    text.fill("rāmaḥ")
    expect(page.locator("[data-syllable]")).to_have_count(2)
    expect(page.locator("#results.guessing")).to_have_count(0)
