"""The editor in real Chromium."""

import re

import pytest
from playwright.sync_api import expect

MEGHA = "kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ"
SCANSION = re.compile(r"^http://[^/]+/$")


@pytest.fixture
def text(page):
    page.goto("/")
    return page.get_by_label("Sanskrit verse")


def heading(page):
    return page.locator("[data-verse] h2")


def caret(text):
    return text.evaluate("box => [box.selectionStart, box.selectionEnd]")


def hold_next_reply(page):
    """Returns a function that waits for the next scansion request, and gives its route and the withheld reply."""
    held = []
    page.route(SCANSION, lambda route: held.append(route), times=1)

    def wait():
        for _ in range(1000):
            if held:
                return held[0], held[0].fetch()
            page.wait_for_timeout(20)
        raise AssertionError("The page asked for no scansion.")

    return wait


def test_the_first_visit_shows_a_verse_already_analysed(page, text):
    expect(heading(page)).to_have_text("Anuṣṭubh")
    expect(page.locator("[data-syllable]")).to_have_count(32)


def test_a_verse_typed_key_by_key_shows_its_metre_and_caesuras(page, text):
    text.clear()
    text.press_sequentially(MEGHA, delay=15)
    expect(page.locator("[data-syllable]")).to_have_count(17)
    expect(heading(page)).to_have_text("Mandākrāntā")
    assert page.locator(".caesura").evaluate_all("all => all.map(each => each.dataset.syllable)") == ["3", "9"]
    expect(page.locator("[data-syllable] .ipa").first).to_have_text("ˈkəɕ")


def test_a_half_typed_verse_shows_the_weights_that_come_next(page, text):
    text.fill(MEGHA + "\nśāpenāstaṃ")
    expect(page.locator(".coming [role=img]")).to_have_count(13)
    expect(page.locator(".faults")).to_have_count(0)


def test_a_pinned_metre_is_written_against(page, text):
    page.get_by_text("Options", exact=True).click()
    page.get_by_role("combobox", name="Metre").select_option("malini")
    text.fill("sarasijam")
    expect(heading(page)).to_contain_text("ālinī")
    expect(page.locator(".coming [role=img]")).to_have_count(11)
    expect(page.locator("#pinned")).to_contain_text("The metre is pinned to mālinī.")
    page.get_by_role("button", name="Detect instead").click()
    expect(heading(page)).not_to_contain_text("ālinī")


def test_the_caret_the_selection_and_undo_survive_an_update(page, text):
    text.fill(MEGHA)
    expect(heading(page)).to_have_text("Mandākrāntā")
    text.evaluate("box => box.setSelectionRange(6, 6)")
    page.keyboard.type("a")
    expect(page.locator("[data-syllable]")).to_have_count(18)
    assert caret(text) == [7, 7]
    edited = text.input_value()

    held = hold_next_reply(page)
    page.keyboard.press("End")
    page.keyboard.insert_text(" ka")
    page.keyboard.press("Shift+ArrowLeft")
    route, reply = held()
    route.fulfill(response=reply)
    expect(page.locator("[data-syllable]")).to_have_count(19)
    expect(text).to_be_focused()
    assert caret(text) == [len(edited) + 2, len(edited) + 3]

    for earlier in (edited, MEGHA):
        page.keyboard.press("ControlOrMeta+z")
        expect(text).to_have_value(earlier)
    expect(page.locator("[data-syllable]")).to_have_count(17)


def test_an_input_method_composes_on_through_an_update(page, text):
    text.fill("राम ")
    devtools = page.context.new_cdp_session(page)
    devtools.send("Input.imeSetComposition", {"text": "वन", "selectionStart": 2, "selectionEnd": 2})
    expect(page.locator("[data-syllable]")).to_have_count(4)
    devtools.send("Input.insertText", {"text": "वनानि"})
    expect(text).to_have_value("राम वनानि")


def test_a_late_reply_is_dropped(page, text):
    held = hold_next_reply(page)
    text.fill("rāmaḥ")
    route, late_reply = held()
    text.fill(MEGHA)
    expect(heading(page)).to_have_text("Mandākrāntā")
    assert 'data-text="rāmaḥ"' in late_reply.text()
    route.fulfill(response=late_reply)
    page.wait_for_timeout(300)
    expect(page.locator("[data-verse]")).to_have_attribute("data-text", MEGHA)


def test_a_fault_is_marked_in_the_text_and_leads_to_its_place(page, text):
    faulty = "😀 " + MEGHA + "\nśāpenāstaṃgamitamahima varṣabhogyeṇa bhartuḥ ||"
    text.fill(faulty)
    expect(page.locator("#underlines mark")).to_have_text(["😀", "ma"])
    page.get_by_role("button", name="syllable 10 should be heavy").click()
    assert text.evaluate("box => box.value.slice(box.selectionStart, box.selectionEnd + 3)") == "ma va"


def test_a_syllable_opens_by_keyboard_to_say_why_it_is_heavy(page, text):
    page.locator("[data-syllable='0']").focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.locator(".syllable-details")).to_contain_text("two or more consonants follow")
    page.keyboard.press("Escape")
    expect(page.locator(".syllable-details")).to_have_count(0)
    expect(page.locator("[data-syllable='1']")).to_be_focused()


def test_the_draft_survives_a_reload(page, text):
    text.fill(MEGHA)
    page.reload()
    expect(text).to_have_value(MEGHA)
    expect(heading(page)).to_have_text("Mandākrāntā")


def test_a_lost_connection_keeps_the_text_and_catches_up(page, text):
    page.context.set_offline(True)
    text.fill(MEGHA)
    expect(page.locator("#connection")).to_be_visible()
    page.context.set_offline(False)
    expect(heading(page)).to_have_text("Mandākrāntā")
    expect(page.locator("#connection")).to_be_hidden()


def test_a_link_reopens_the_verse_and_its_settings(page, text, open_page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    text.fill(MEGHA)
    page.get_by_label("Script").select_option("iast")
    page.get_by_text("Options", exact=True).click()
    page.get_by_role("combobox", name="Stress").select_option("classical")
    page.get_by_role("button", name="Copy link").click()
    expect(page.get_by_role("button", name="Link copied")).to_be_visible()

    other = open_page()
    other.goto(page.evaluate("navigator.clipboard.readText()"))
    expect(other.locator("[data-syllable] .letters").first).to_have_text("kaś")
    expect(other.locator("[data-syllable].stressed")).to_have_count(2)


def test_a_file_opens_and_a_bad_one_leaves_the_text_alone(page, text):
    chooser = page.get_by_label("Open a file")
    chooser.set_input_files({"name": "verse.txt", "mimeType": "text/plain", "buffer": MEGHA.encode("utf-16")})
    expect(heading(page)).to_have_text("Mandākrāntā")
    chooser.set_input_files({"name": "<b>.docx", "mimeType": "", "buffer": b"PK\x03\x04" + bytes(40)})
    expect(page.locator("#trouble")).to_contain_text("“<b>.docx”")
    expect(text).to_have_value(MEGHA)


def test_a_screen_reader_hears_one_summary_after_a_pause(page, text):
    page.evaluate("""() => {
        window.spoken = [];
        const summary = document.getElementById("spoken-summary");
        new MutationObserver(() => spoken.push(summary.textContent)).observe(summary, { childList: true });
        const box = document.getElementById("text");
        for (const value of ["ka", "kaścit", "kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ"]) {
            box.value = value;
            box.dispatchEvent(new Event("input", { bubbles: true }));
        }
    }""")
    expect(page.locator("#spoken-summary")).to_contain_text("Mandākrāntā")
    assert page.evaluate("spoken") == ["Mandākrāntā, 17 syllables."]
    assert page.locator("#results").evaluate("results => results.closest('[aria-live], [role=status]')") is None


def test_without_javascript_it_is_a_plain_form(open_page):
    page = open_page(java_script_enabled=False)
    page.goto("/")
    page.get_by_label("Sanskrit verse").fill(MEGHA)
    page.get_by_role("button", name="Analyse").click()
    expect(heading(page)).to_have_text("Mandākrāntā")
    page.get_by_role("button", name="Play", exact=True).click()
    expect(page.locator("audio[controls]")).to_be_visible()


def test_signs_that_mean_something_in_a_form_reach_the_server_as_typed(page, text):
    typed = "rāma + vana & nara = gaja %41 deva; x=1"
    text.fill(typed)
    expect(page.locator("[data-verse]")).to_have_attribute("data-text", re.compile(re.escape(typed[:30])))


def test_the_box_grows_with_its_text_in_a_browser_without_field_sizing(open_page):
    page = open_page(bypass_csp=True)
    page.add_init_script("CSS.supports = () => false")
    page.goto("/")
    page.add_style_tag(content="textarea { field-sizing: fixed !important; }")
    text = page.get_by_label("Sanskrit verse")
    text.fill("\n".join([MEGHA] * 4))
    assert text.evaluate("box => box.scrollHeight - box.clientHeight") == 0
    tall = text.bounding_box()["height"]
    text.fill(MEGHA)
    assert text.bounding_box()["height"] < tall


def test_a_variant_reading_is_swapped_in_with_one_click_and_back_with_another(page, text):
    typed = "😀 vāgarthāv iva saṃpṛktau (var. saṃyuktau) vāgarthapratipattaye"
    text.fill(typed)
    page.get_by_role("button", name="Read saṃyuktau instead").click()
    expect(page.locator("[data-syllable='6'] .letters")).to_have_text("yuk")
    page.get_by_role("button", name="Read saṃpṛktau instead").click()
    expect(text).to_have_value(typed)
