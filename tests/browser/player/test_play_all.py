from urllib.parse import quote

from playwright.sync_api import expect

from tests.accessibility import serious_findings
from tests.browser.player.steps import RECORD_PIECES, expect_excerpt, hurry, wait_until

# The browser keeps a lock screen's handlers to itself, so the page notes them.
NOTE_CONTROLS = "window.controls = {}; navigator.mediaSession.setActionHandler = (name, act) => (controls[name] = act)"
LINES = ("dharmakṣetre kurukṣetre samavetā yuyutsavaḥ", "māmakāḥ pāṇḍavāś caiva kim akurvata sañjaya")


def test_the_editor_plays_a_chapter_on_past_the_cards_that_it_has(open_page):
    page = open_page(viewport={"width": 390, "height": 664})
    page.add_init_script(NOTE_CONTROLS)
    page.goto("/?verse=bhagavadgita/12&beat=0.14")
    page.evaluate(RECORD_PIECES)
    page.get_by_text("Range, repeats").click()
    page.get_by_label("First verse").select_option(index=17)
    expect(page.locator("#verses > li").nth(18).locator("[data-verse]")).to_have_count(0)
    hurry(page, 2)
    page.get_by_role("button", name="Play all").click()
    wait_until(page, "pieces[1]?.lit.length > 20")
    first, second = page.evaluate("pieces")[:2]
    assert first["verse"] != second["verse"]
    assert second["source"].startswith("blob:")  # it was fetched while the first played
    assert not [syllable for syllable in second["covered"] if syllable > 8]  # the page glides to a verse as it begins

    page.evaluate("controls.pause()")
    expect(page.get_by_role("button", name="Go on")).to_be_attached()
    page.evaluate("controls.previoustrack()")
    wait_until(page, "navigator.mediaSession.metadata.title.endsWith('18') && !audio.paused")


def test_the_editor_chants_openings_speakers_and_colophons(page):
    verse = f"{LINES[0]} |\n{LINES[1]} ||"
    text = f"atha prathamo 'dhyāyaḥ\n\ndhṛtarāṣṭra uvāca\n{verse} 1 ||\n{verse} 2 ||\n\niti prathamo 'dhyāyaḥ"
    page.goto(f"/?text={quote(text)}&beat=0.14")
    hurry(page, 8)
    page.locator("#player-dock audio").evaluate(
        """audio => { window.heard = []; audio.addEventListener("loadstart", () =>
             heard.push(document.querySelector(".tune-picture .letters").textContent)) }"""
    )
    page.get_by_role("button", name="Play all").click()
    wait_until(page, "heard.at(-1) === 'i' && audio.ended")
    assert [letters[:3] for letters in page.evaluate("heard")] == ["a", "dhṛ", "dha", "dha", "i"]


def test_a_chapter_plays_its_range_with_or_without_its_speakers(page):
    page.goto("/verses/bhagavadgita/12/?first=2&last=3")
    page.get_by_role("button", name="Play all").click()
    expect(page.locator("[data-column]")).to_have_count(7)  # śrībhagavān uvāca
    page.get_by_role("button", name="Close the player").click()
    page.get_by_text("Repeats", exact=True).click()
    page.get_by_label("who speaks").uncheck()
    page.get_by_label("I want to").select_option("repeat")
    assert not serious_findings(page)
    page.get_by_role("button", name="Play all").click()
    expect(page.locator("[data-column]")).to_have_count(32)
    expect(page.get_by_label("Listen and repeat")).to_be_checked()
    for _ in range(2):
        page.get_by_role("button", name="Next").click()
    expect(page.locator("#player-status")).to_have_text("v. 3")


def test_a_loop_takes_up_an_edit(page):
    page.goto(f"/?text={quote(LINES[0])}")
    page.get_by_role("button", name="Play pāda 2").click()
    expect_excerpt(page, 8, 15)
    page.get_by_label("Loop").check()
    page.locator("textarea").fill(LINES[1])
    expect(page.locator(".tune-picture .letters").first).to_have_text("mā")
    expect_excerpt(page, 8, 15)
    page.locator("[data-verse] .sounding").wait_for()

    page.locator("textarea").fill("rāmaḥ")  # it has no second pāda
    expect_excerpt(page, 0, 1)
    page.locator("textarea").fill("")
    expect(page.locator("#player-dock")).to_be_hidden()
