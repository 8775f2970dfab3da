"""What a beginner sees: their own script, where words begin, the stress, and an undo that goes by words."""

import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from phonology import library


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


@pytest.mark.parametrize(("width", "height"), [(390, 664), (1280, 720)])
def test_a_first_visit_says_what_the_page_is_for_and_has_play_in_sight(open_page, width, height):
    page = open_page(viewport={"width": width, "height": height})
    page.goto("/")
    expect(page.get_by_role("heading", level=1)).to_contain_text("hear it chanted")
    for name in ("Find a verse", "Make a handout"):
        expect(page.get_by_role("link", name=name)).to_be_in_viewport()
    items = page.locator(".masthead nav > *")
    assert len(set(items.evaluate_all("all => all.map((item) => Math.round(item.offsetTop / 10))"))) == 1
    expect(page.locator("main select").filter(visible=True)).to_have_count(0)
    assert not re.search("pathyā|Sathe|vipulā", page.locator("main").inner_text())
    page.get_by_text("Variety of the metre").click()
    expect(page.get_by_text("Pāda 1 is pathyā.")).to_be_visible()

    plain = "karmanye vadhikaraste ma phaleshu kadachana\nma karmaphalaheturbhurma te sangostvakarmani"
    longest = max((verse.text for verse in library.examples()), key=len)
    for address in ("/", f"/?text={quote(plain)}", f"/?text={quote(longest)}"):
        page.goto(address)
        expect(page.get_by_role("button", name="Play", exact=True)).to_be_in_viewport(ratio=1)


def test_a_first_visitor_has_a_roman_line_and_their_choice_of_it_is_remembered(page, text):
    roman = page.locator("[data-syllable] .roman")
    text.fill("రామః")
    expect(roman).to_have_text(["raa", "maḥ"])
    page.get_by_text("Options", exact=True).click()
    page.get_by_label("Roman line").select_option(label="IAST")
    expect(roman).to_have_text(["rā", "maḥ"])
    page.goto("/?text=सीता")
    expect(roman).to_have_text(["sī", "tā"])
    page.get_by_text("Options", exact=True).click()
    page.get_by_label("Roman line").select_option(label="None")
    page.reload()
    expect(page.locator("[data-syllable] .letters")).to_have_text(["सी", "ता"])
    expect(roman).to_have_count(0)


def test_cards_show_the_numbers_of_their_verses_or_are_counted(page, text):
    verses = [verse.text for verse in library.verses()[:3]]
    numbers = page.locator(".verse-number")
    text.fill("\n\n".join(verses[1:]))
    expect(numbers).to_have_text(["1", "2"])
    text.fill("\n\n".join(verses))
    expect(numbers).to_have_text(["1", "2", "3"])
    text.fill(f"{verses[0]}\n\n{verses[1]} १२.४ ॥\n\n{verses[2]} १२.५ ॥")
    expect(numbers).to_have_text(["", "12.4", "12.5"])


def test_the_marks_of_doubt_and_licence_need_no_alternative_text_in_css(page, text):
    """Safari before 17.4 drops a `content` that has one."""
    for state, mark in (("doubtful", '"?"'), ("licensed", '"°"')):
        syllable = page.locator("[data-syllable]").first
        syllable.evaluate("(button, state) => { button.className = `syllable ${state}`; }", state)
        assert syllable.locator(".letters").evaluate("each => getComputedStyle(each, '::after').content") == mark


def test_words_that_were_typed_together_show_where_they_begin(page, text):
    text.fill("रामोवनंगच्छति")
    expect(page.locator(".split-start .letters")).to_have_text(["व", "गच्"])


def test_the_line_on_stress_follows_the_rule(page, text):
    text.fill("rāmaḥ bhavanti")
    expect(page.locator("[data-syllable]")).to_have_count(5)
    page.get_by_text("Other marks and terms").click()
    expect(page.get_by_text("Stress is by Sathe's rule")).to_be_visible()
    page.get_by_text("Options", exact=True).click()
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
