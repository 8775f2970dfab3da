"""Nothing that replaces the text loses it, or the choices that were made for it."""

from urllib.parse import quote, urlencode

from playwright.sync_api import expect

from phonology import library
from tests.accessibility import scrolls_sideways, serious_findings

PLAIN = "karmanye vadhikaraste ma phaleshu kadachana\nma karmaphalaheturbhurma te sangostvakarmani"
GITA = "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ |\nmāmakāḥ pāṇḍavāścaiva kimakurvata sañjaya ||"
MEGHA = "kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ"


def choose_word(page, form):
    page.locator(".words").get_by_role("button", name=form, exact=True).click()
    page.get_by_role("button", name="Not this word").click()
    expect_word_choice(page)


def expect_word_choice(page):
    expect(page.locator("[data-words]:not(.stale) [data-forget]")).to_have_count(1)


def expect_all_choices(page):
    expect(page.locator("#text")).to_have_value(PLAIN)
    expect(page.locator("[data-guess] [data-syllable='0'] .letters")).to_have_text("kār")
    expect(page.locator("#pinned")).to_contain_text("pinned to anuṣṭubh")
    expect_word_choice(page)


def earlier_texts(page):
    page.get_by_text("Open", exact=True).click()
    return page.get_by_role("region", name="Earlier texts").get_by_role("button")


def open_file(page, text):
    page.get_by_label("Open a file").set_input_files({"name": "a.txt", "mimeType": "", "buffer": text.encode()})
    expect(page.locator("#text")).to_have_value(text)


def test_a_text_comes_back_with_its_choices_by_undo_by_the_offer_from_the_history_and_in_a_link(open_page):
    page = open_page(viewport={"width": 390, "height": 664}, permissions=["clipboard-read", "clipboard-write"])
    page.goto("/?" + urlencode({"text": PLAIN, "metre": "anustubh"}))
    page.locator("[data-syllable='0']").click()
    page.get_by_role("button", name="kār", exact=True).click()
    choose_word(page, "phaleṣu")

    page.get_by_role("button", name="Write it in IAST").click()
    expect(page.locator("[data-verse] h2")).to_have_text("Anuṣṭubh")
    page.keyboard.press("ControlOrMeta+z")
    expect_all_choices(page)

    page.get_by_text("Examples").click()
    page.locator("[data-example]").nth(1).click()
    expect(page.locator("#text")).to_have_value(library.examples()[1].text)
    expect(page.locator("#pinned")).to_be_hidden()
    page.get_by_role("button", name="Bring it back").click()
    expect_all_choices(page)

    open_file(page, GITA)
    open_file(page, MEGHA)
    page.evaluate("localStorage.removeItem('uccara-word-choices')")  # so that only the entry can have them
    page.reload()
    expect(earlier_texts(page)).to_contain_text(["dharmakṣetre", "karmanye"])
    assert not serious_findings(page)
    assert not scrolls_sideways(page)
    page.get_by_role("button", name="with your choices").click()
    expect_all_choices(page)

    page.get_by_role("button", name="Copy link").click()
    expect(page.get_by_role("button", name="Link copied")).to_be_visible()
    other = open_page()
    other.goto(page.url)
    expect_all_choices(other)


def test_two_tabs_keep_each_others_word_choices_and_a_closed_tabs_text_is_not_lost(page):
    page.goto(f"/?text={quote(GITA)}")
    other = page.context.new_page()
    other.goto(f"/?text={quote(MEGHA)}")
    choose_word(page, "kim")
    choose_word(other, "kaścit")
    page.reload()
    expect(page.locator("#text")).to_have_value(GITA)
    expect_word_choice(page)
    page.locator("#text").fill(MEGHA)
    expect(page.locator("[data-verse] h2")).to_have_text("Mandākrāntā")
    expect_word_choice(page)

    other.locator("#text").fill("mama ślokaḥ")
    other.goto("/healthz")
    other.close()
    page.locator("#text").press_sequentially(" ca")
    page.reload()
    expect(earlier_texts(page).filter(has_text="mama ślokaḥ")).to_have_count(1)


def test_a_linked_verse_stays_and_many_of_them_do_not_push_out_the_users_own_text(page):
    page.goto("/")
    page.locator("#text").fill("mama ślokaḥ")
    verse = library.verses()[5].text
    page.goto(f"/?text={quote(verse)}")
    expect(page.locator("#replaced")).to_contain_text("mama ślokaḥ")
    page.goto("/healthz")
    page.goto("/")
    expect(page.locator("#text")).to_have_value(verse)

    for number in range(14):
        page.evaluate("text => { location.hash = new URLSearchParams({ text }); }", f"rāmaḥ {number}")
        expect(page.locator("#text")).to_have_value(f"rāmaḥ {number}")
    rows = earlier_texts(page)
    expect(rows).to_have_count(12)
    expect(rows.last).to_contain_text("mama ślokaḥ")


def test_what_release_d5695ed_kept_in_the_browser_still_opens(page):
    kept = {
        "uccara.draft": urlencode(
            {"text": PLAIN, "metre": "anustubh", "stress": "classical", "style": "written", "picks": "1-2-A"}
            | {"roman": "on"}
        ),
        "uccara.earlier-draft": GITA,
        "uccara-word-choices": "8390cbf6:no:21:kim",
        "uccara-meanings": "off",
    }
    page.goto("/healthz")
    page.evaluate("kept => Object.assign(localStorage, kept)", kept)
    page.goto("/")
    expect(page.locator("[data-guess] [data-syllable='0'] .letters")).to_have_text("kār")
    for name, value in (("metre", "anustubh"), ("stress", "classical"), ("roman", "on")):
        expect(page.locator(f"#editor [name={name}]")).to_have_value(value)
    open_file(page, MEGHA)
    earlier_texts(page).filter(has_text="dharmakṣetre").click()
    expect(page.locator("#text")).to_have_value(GITA)
    expect_word_choice(page)
    expect(page.get_by_label("Meanings")).not_to_be_checked()


def test_with_storage_full_the_history_lasts_as_long_as_the_page(page):
    page.add_init_script("Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }")
    page.goto("/")
    page.locator("#text").fill("mama ślokaḥ")
    open_file(page, GITA)
    open_file(page, MEGHA)
    earlier_texts(page).last.click()
    expect(page.locator("#text")).to_have_value("mama ślokaḥ")
