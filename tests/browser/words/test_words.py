from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tests.accessibility import scrolls_sideways, serious_findings

GITA = "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ |\nmāmakāḥ pāṇḍavāścaiva kimakurvata sañjaya ||"
NOT_OURS = "rāmālaye vane ramye samavetā yuyutsavaḥ |\nvānarā rākṣasāścaiva kimakurvata sañjaya ||"
UNJOINED = "कर्मणि एव अधिकारः ते मा फलेषु कदाचन ।\nमा कर्मफलहेतुर्भूर्मा ते सङ्गोऽस्त्वकर्मणि ॥"


def open_editor(page, text):
    page.goto("/")
    page.locator("#script-menu").select_option("iast")
    page.goto(f"/?text={quote(text)}")
    expect(page.locator(".words-slot:not(.stale) .word").first).to_be_visible()


def word(page, form):
    return page.locator(".words").get_by_role("button", name=form, exact=True)


def test_a_word_opens_to_its_grammar_its_sandhi_and_its_table(page):
    open_editor(page, GITA)
    word(page, "pāṇḍavāḥ").click()
    panel = page.locator("[data-details]")
    expect(panel).to_contain_text("nominative plural masculine prathamā")
    expect(panel).to_contain_text("8.3.34")
    expect(panel).to_contain_text("8.4.40")
    with page.expect_request("**/player/") as request:
        panel.get_by_role("button", name="Play this word").click()
    assert (request.value.post_data_json["first"], request.value.post_data_json["last"]) == ("19", "21")
    panel.get_by_role("link", name="pāṇḍava").first.click()
    expect(page.locator(".paradigm mark").first).to_contain_text("pāṇḍavāḥ")
    expect(page.locator(".paradigm").first).to_contain_text("pāṇḍavānām")
    expect(page.locator(f'a[href="https://ambuda.org/tools/dictionaries/mw,apte/{quote("पाण्डव")}"]')).to_be_visible()


def test_a_junction_opens_by_keyboard_to_its_rules_and_other_spellings(page):
    open_editor(page, "namaśśivāya")
    word(page, "namaḥ").focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.locator("[data-details] .steps li")).to_contain_text(["8.3.34", "8.4.40"])
    expect(page.locator("[data-details]")).to_contain_text("Also correct: namaḥśivāya (8.3.36)")
    page.keyboard.press("Escape")
    expect(page.locator("[data-details]")).to_have_count(0)
    expect(page.locator("[data-junction]")).to_be_focused()


def test_a_chosen_reading_holds_while_another_line_is_edited(page):
    open_editor(page, NOT_OURS)
    split = page.locator("input[name=split]")
    suggested = split.first.input_value()
    page.locator("[data-variants]").first.click()
    page.locator("[data-variant-list]").first.get_by_role("button", name="Choose").first.click()
    expect(page.locator(".word.chosen").first).to_be_focused()
    chosen = split.first.input_value()
    assert chosen != suggested

    page.locator("#text").fill(NOT_OURS.replace("sañjaya", "keśava"))
    expect(word(page, "keśava")).to_be_visible()
    expect(split.first).to_have_value(chosen)
    page.reload()
    expect(split.first).to_have_value(chosen)
    page.get_by_role("button", name="Undo my choices").click()
    expect(split.first).to_have_value(suggested)


def test_a_rejected_word_gives_way(page):
    open_editor(page, GITA)
    word(page, "kim").click()
    page.get_by_role("button", name="Not this word").click()
    expect(page.get_by_role("button", name="Undo my choices")).to_be_visible()
    expect(word(page, "kim")).to_have_count(0)
    expect(word(page, "māmakāḥ")).to_be_visible()


def test_an_unknown_word_is_marked_and_the_rest_is_split(page):
    open_editor(page, "tacchrutvā ḍhuṅghaphoṭhaḥ pibati")
    expect(page.locator(".word.unknown").first).to_contain_text("unknown")
    expect(word(page, "śrutvā")).to_be_visible()
    expect(word(page, "pibati")).to_be_visible()


def test_a_missing_sandhi_is_applied_in_one_click_and_can_be_undone(page):
    open_editor(page, f"श्रीभगवानुवाच\n{UNJOINED}")
    expect(page.locator(".mends")).to_contain_text("This mends the metre: anuṣṭubh")
    page.get_by_role("button", name="Join all").click()
    joined = UNJOINED.replace("कर्मणि एव अधिकारः ते", "कर्मण्येवाधिकारस्ते")
    expect(page.locator("#text")).to_have_value(f"श्रीभगवानुवाच\n{joined}")
    expect(page.locator(".verse h2")).to_have_text("Anuṣṭubh")
    expect(page.locator(".mends")).to_have_count(0)
    page.keyboard.press("ControlOrMeta+z")
    expect(page.locator("#text")).to_have_value(f"श्रीभगवानुवाच\n{UNJOINED}")


def test_the_sandhi_page_answers_as_one_types(page):
    page.goto("/sandhi/")
    page.get_by_label("Join words").fill("namaḥ + śivāya")
    page.get_by_label("namaś śivāya").check()
    expect(page.locator("#join-result .steps li")).to_contain_text(["8.3.34", "8.4.40"])
    page.get_by_label("Split a string").fill("दध्यत्र")
    expect(page.locator("#split-result .steps")).to_contain_text(["iko yaṇ aci"])
    expect(page.locator("#split-result .options label").first).to_contain_text("दधि · अत्र")
    page.locator("#script-menu").select_option("iast")
    expect(page.locator("#split-result .options label").first).to_contain_text("dadhi · atra")


def test_the_sandhi_and_word_pages_answer_in_the_script_that_is_typed_there(page):
    page.goto("/sandhi/")
    page.get_by_label("Split a string").fill("దధ్యత్ర")
    page.locator("#split-result").get_by_role("link", name="దధి").first.click()
    expect(page.locator("h1")).to_contain_text("దధి")
    page.get_by_label("A form, stem or root").fill("ರಾಮೇಣ")
    page.keyboard.press("Enter")
    expect(page.locator(".paradigm mark").first).to_contain_text("ರಾಮೇಣ")


def test_the_sandhi_page_is_a_plain_form_without_javascript(open_page):
    page = open_page(java_script_enabled=False)
    page.goto("/sandhi/?text=dadhyatra")
    page.get_by_label("Join words").fill("ajān ca")
    page.get_by_role("button", name="Join").click()
    expect(page.locator("#join-result")).to_contain_text("ajāṃś ca")
    expect(page.locator("#split-result")).to_contain_text("dadhi")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_accessible_on_a_phone(open_page, scheme):
    page = open_page(viewport={"width": 390, "height": 800}, color_scheme=scheme)
    open_editor(page, UNJOINED)
    word(page, "eva").click()
    expect(page.locator(".words-head")).to_be_visible()
    for address in (None, "/sandhi/", "/word/?form=gacchati"):
        if address:
            page.goto(address)
        assert not serious_findings(page), address
        assert not scrolls_sideways(page), address


def test_meanings_stand_under_the_words_until_they_are_switched_off(page):
    open_editor(page, GITA)
    gloss = page.locator(".gloss").first
    expect(page.locator(".gloss").filter(has_text="voc. sg.")).to_be_visible()
    expect(page.locator(".words")).to_contain_text("model-written")
    page.get_by_label("Meanings", exact=True).uncheck()
    expect(gloss).to_be_hidden()
    open_editor(page, GITA)
    expect(page.get_by_label("Meanings", exact=True)).not_to_be_checked()
    expect(gloss).to_be_hidden()


def test_a_yati_inside_a_word_loses_its_pause(page):
    open_editor(page, "etāsāṃ rājati sumanasāṃ dāma kaṇṭhāvalambi |")
    expect(page.locator('.optional-caesura[data-syllable="3"]')).to_contain_text("no pause here")
    expect(page.locator(".syllable.caesura")).to_have_count(1)
