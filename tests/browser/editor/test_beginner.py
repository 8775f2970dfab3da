"""What a beginner sees: their own script, where words begin, the stress, and an undo that goes by words."""

import pytest
from playwright.sync_api import expect


@pytest.fixture
def text(page):
    page.goto("/")
    return page.get_by_label("Sanskrit verse")


def test_the_cards_follow_the_typed_script_until_one_is_chosen(page, text):
    first = page.locator("[data-syllable] .letters").first
    for typed, shown in (("rāmaḥ", "rā"), ("రామః", "రా"), ("rAmaH", "rā")):
        text.fill(typed)
        expect(page.locator("[data-verse]")).to_have_attribute("data-text", typed)
        expect(first).to_have_text(shown)
    expect(page.locator("[data-word]").first).to_have_text("rāmaḥ")
    page.locator("#script-menu").select_option("kannada")
    expect(first).to_have_text("ರಾ")
    page.reload()
    expect(first).to_have_text("ರಾ")
    page.locator("#script-menu").select_option(label="As typed")
    expect(first).to_have_text("rā")


def test_a_roman_line_stands_under_any_script_and_is_remembered(page, text):
    text.fill("రామః")
    page.get_by_label("Roman line").check()
    expect(page.locator("[data-syllable] .roman")).to_have_text(["rā", "maḥ"])
    page.reload()
    expect(page.locator("[data-syllable] .roman")).to_have_text(["rā", "maḥ"])


def test_words_that_were_typed_together_show_where_they_begin(page, text):
    text.fill("रामोवनंगच्छति")
    expect(page.locator(".split-start .letters")).to_have_text(["व", "गच्"])


def test_the_line_on_stress_follows_the_rule(page, text):
    text.fill("rāmaḥ bhavanti")
    expect(page.locator("[data-syllable]")).to_have_count(5)
    expect(page.get_by_text("Stress is by Sathe's rule")).to_be_visible()
    page.get_by_text("Pronunciation", exact=True).click()
    page.get_by_role("combobox", name="Stress").select_option("classical")
    expect(page.locator(".stressed .letters")).to_have_text(["rā", "van"])
    expect(page.get_by_text("Stress is by the classical rule")).to_be_visible()
    expect(page.get_by_text("Stress is by Sathe's rule")).to_be_hidden()


def test_undo_and_redo_go_by_words_although_each_key_redraws_the_card(page, text):
    text.fill("rāmo ")
    for key in "vanaM yAti":
        with page.expect_response("/"):
            page.keyboard.type(key)
        expect(page.locator("[data-verse]")).to_have_attribute("data-text", text.input_value().strip())
    for keys, value in (
        ("z", "rāmo vanaM "),
        ("z", "rāmo "),
        ("Shift+z", "rāmo vanaM "),
        ("Shift+z", "rāmo vanaM yAti"),
    ):
        page.keyboard.press(f"ControlOrMeta+{keys}")
        expect(text).to_have_value(value)
        expect(page.locator("[data-verse]")).to_have_attribute("data-text", value.strip())
