"""Editing a long text, of which a keystroke sends only a vicinity."""

import random
import re
from urllib.parse import parse_qs

import pytest
from playwright.sync_api import expect

from phonology import library
from phonology.text import read, to_script

VERSES = [verse.text for verse in library.verses()[:30]]
TEXT = "\n\n".join(VERSES)
# Resolves as the reply to an edit is shown, which is before the whole text is read again.
EDIT = """([start, end, typed]) => new Promise((resolve) => {
    const box = document.getElementById("text");
    const letters = [...box.value];
    const units = (offset) => letters.slice(0, offset).join("").length;
    const shown = () => resolve({
        text: box.value,
        slots: [...document.querySelectorAll("#verses > li")].map((li) => [li.id, li.dataset.start, li.dataset.stop]),
        unread: document.getElementById("notes").dataset.unread.split(" ").filter(Boolean).sort(),
    });
    const results = document.getElementById("results");
    results.addEventListener("uccara:scanned", function whenCurrent({ detail }) {
        if (!detail.isCurrent) return;
        results.removeEventListener("uccara:scanned", whenCurrent);
        shown();
    });
    box.focus();
    box.setRangeText(typed, units(start), units(end), "end");
    box.dispatchEvent(new Event("input", { bubbles: true }));
})"""


def edit(page, start, end, typed):
    return page.evaluate(EDIT, [start, end, typed])


def open_text(page, text):
    page.goto("/")
    edit(page, 0, 10_000, text)
    page.wait_for_load_state("networkidle")
    sent = []
    page.on("request", lambda request: request.url.count("/") == 3 and sent.append(parse_qs(request.post_data)))
    return sent


def read_whole(page, text):
    reply = page.request.post("/", form={"text": text, "roman": "easy"}, headers={"HX-Request": "true"}).text()
    slots = re.findall(r'<li id="(v\w+)-\d+" data-start="(\d+)" data-stop="(\d+)"', reply)
    return slots, sorted(re.search('data-unread="(.*?)"', reply)[1].split())


def in_script(script):
    verses = (read(verse).lines for verse in VERSES)
    return "\n\n".join("\n".join(to_script(line.letters, script) for line in lines) for lines in verses)


def test_a_keystroke_sends_only_the_verses_around_it_and_gets_one_card(page):
    open_text(page, TEXT)
    at = TEXT.index(VERSES[15]) + 1
    with page.expect_response(lambda reply: "vicinity=" in (reply.request.post_data or "")) as reply:
        edit(page, at, at, "क")
    vicinity = parse_qs(reply.value.request.post_data)["text"][0]
    assert [number for number, verse in enumerate(VERSES) if verse[1:] in vicinity] == [13, 14, 15, 16, 17]
    assert reply.value.text().count("<article") == 1
    card = page.locator("#verses > li").nth(15).locator("[data-verse]")
    expect(card).to_have_attribute("data-text", VERSES[15][0] + "क" + VERSES[15][1:])
    expect(card).to_be_in_viewport()


TEXTS = {
    "numbered": lambda: "".join(f"{verse} {number} ॥\n" for number, verse in enumerate(VERSES, 1)),
    "repeated": lambda: "\n\n".join(VERSES[:2] * 12),
    "unmarked": lambda: re.sub("[।॥]", "", "\n".join(VERSES)),
    "roman": lambda: in_script("iast"),
    "wide": lambda: "😀 " + TEXT.replace("॥", "॥ 😀", 9),
}


@pytest.mark.parametrize("kind", TEXTS)
def test_after_any_edit_the_page_shows_what_the_whole_text_gives(page, kind):
    text, chance = TEXTS[kind](), random.Random(kind)
    sent = open_text(page, text)
    for _ in range(25):
        start = chance.choice([0, len(text), *chance.choices(range(len(text)), k=12)])
        copied = text[chance.randrange(len(text)) :][:120]
        typed = chance.choice(["", "", " ", "\n", "\n\n", "॥", "😀", copied[:1], copied[:5], copied])
        shown = edit(page, start, start + chance.choice([0, 1, 1, 4, 90]), typed)
        text = shown["text"]
        slots = [(key.partition("-")[0], *ends) for key, *ends in shown["slots"]]
        assert (slots, shown["unread"]) == read_whole(page, text)
        assert len({key for key, *_ in shown["slots"]}) == len(slots)
    assert sum("vicinity" in fields for fields in sent) >= 10


def test_a_verse_edited_into_the_twin_of_a_far_one_keeps_its_own_place(page):
    text = "\n\n".join([*VERSES[:20], "क" + VERSES[0], *VERSES[20:]])
    open_text(page, text)
    at = text.index("क" + VERSES[0])
    keys = [key for key, *_ in edit(page, at, at + 1, "")["slots"]]
    assert len(set(keys)) == 31
    assert keys[20] == keys[0].removesuffix("1") + "2"


def test_an_edit_that_changes_how_its_neighbours_are_read_falls_back_to_the_whole_text(page):
    text = in_script("iast")
    open_text(page, text)
    at = text.index("\n\n", len(text) // 2)
    shown = edit(page, at, at, " r̥")  # makes the vicinity ISO 15919, but not the whole text
    assert [(key.partition("-")[0], *ends) for key, *ends in shown["slots"]] == read_whole(page, shown["text"])[0]
    expect(page.locator("#detected")).to_contain_text("IAST")


def test_the_notes_catch_up_when_typing_pauses(page):
    open_text(page, TEXT)
    at = TEXT.index(VERSES[15])
    edit(page, at, at, "😀 ")
    expect(page.locator("#underlines mark.unread")).to_have_text("😀")
    page.locator("#notes .notice").get_by_role("button", name="😀").click()
    assert page.locator("#text").evaluate("box => box.selectionStart") == at


def test_the_page_stands_still_while_a_verse_is_typed_in(page):
    open_text(page, TEXT)
    at = TEXT.index(VERSES[15]) + len(VERSES[15])
    edit(page, at, at, " ")
    # The caret's row is put at the top of the box, where a browser is most apt to scroll the page to it.
    page.keyboard.press("PageDown")
    page.keyboard.press("PageUp")
    page.wait_for_timeout(2500)
    before = page.evaluate("scrollY")
    assert before > 1000
    page.route("**/", lambda route: None)  # no reply, which could put the page back
    page.keyboard.type("   ")
    assert page.evaluate("scrollY") == before


def test_a_verse_is_scanned_when_it_comes_into_view(page):
    open_text(page, TEXT)
    slot = page.locator("#verses > li").nth(12)
    expect(slot.locator(".preview")).to_be_attached()
    slot.scroll_into_view_if_needed()
    expect(slot.locator("[data-verse]")).to_have_attribute("data-text", VERSES[12])


def put_caret_in(page, verse):
    page.locator("#text").evaluate("(box, at) => box.setSelectionRange(at, at)", TEXT.index(verse) + 2)
    page.locator("#text").press("ArrowRight")
    return page.locator("#verses > li").nth(VERSES.index(verse)).locator("[data-verse]")


def test_the_cards_follow_the_caret_and_control_enter_plays_its_verse(page):
    open_text(page, TEXT)
    for verse in (VERSES[20], VERSES[5]):
        card = put_caret_in(page, verse)
        expect(card.locator(".padas")).to_be_in_viewport(ratio=1)
        page.keyboard.press("Control+Enter")
        expect(card.locator(".sounding")).to_have_count(1)
        page.keyboard.press("Control+Enter")
        expect(page.get_by_role("button", name="Resume")).to_be_visible()


def test_on_a_phone_a_button_leads_to_the_verse_at_the_caret(open_page):
    page = open_page(viewport={"width": 390, "height": 800})
    open_text(page, TEXT)
    card = put_caret_in(page, VERSES[20])
    expect(card).not_to_be_in_viewport()
    page.get_by_role("button", name="Go to this verse").press("Enter")
    expect(card.get_by_role("button", name="Play", exact=True)).to_be_focused()
    page.wait_for_timeout(1500)
    expect(card.locator("h2")).to_be_in_viewport()
