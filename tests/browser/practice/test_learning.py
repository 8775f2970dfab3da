from datetime import datetime, timedelta
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.accessibility import scrolls_sideways, serious_findings
from tests.students import HALF_VERSE, OTHER_HALF_VERSE, chanted, sound_file

ADDRESS = f"/practice/learn/?{urlencode({'text': HALF_VERSE})}"
MONDAY_NIGHT = datetime(2030, 1, 7, 23, 30)


def recite(page, text):
    file = {"name": "me.wav", "mimeType": "audio/wav", "buffer": sound_file(chanted(text))}
    page.get_by_label("Or send a recording").set_input_files(file)


def shown(page):
    return " ".join(page.locator("#lines").inner_text().split())


def check_by_eye(page, answer):
    page.get_by_role("button", name="Check it by eye").click()
    page.get_by_role("button", name=answer).click()


def test_each_pada_is_heard_and_repeated_and_then_joined_to_the_others(page):
    page.add_init_script("""
      window.prompts = [];
      new MutationObserver(() => {
        const said = document.getElementById("prompt")?.textContent;
        if (said && said !== prompts.at(-1)) prompts.push(said);
      }).observe(document, { childList: true, subtree: true });""")
    page.goto(ADDRESS)
    page.get_by_label("Repeats").select_option("2")
    page.get_by_label("Speed").evaluate("menu => menu.add(new Option('', '4', true, true))")
    page.get_by_role("button", name="Start").press("Enter")
    expect(page.locator("#lines")).to_have_attribute("data-stage", "cues", timeout=90_000)
    assert [prompt for prompt in page.evaluate("prompts") if ":" in prompt] == [
        f"{who}: {which}, {count} of 2"
        for which in ("pāda 1", "pāda 2", "pādas 1 to 2")
        for count in (1, 2)
        for who in ("Listen", "Your turn")
    ]
    expect(page.locator("#task")).to_be_focused()


def test_the_roman_line_goes_when_the_text_fades(page):
    page.goto(f"/practice/learn/?{urlencode({'text': 'समवेता युयुत्सवः'})}")
    expect(page.locator("#lines .roman-line")).to_be_visible()
    assert "samavetaa" in shown(page)
    page.get_by_label("First syllables").check()
    assert shown(page) == "स यु"


def test_the_text_fades_and_a_recitation_shows_what_was_missed(page):
    page.goto(ADDRESS)
    assert shown(page) == HALF_VERSE
    page.get_by_label("First syllables").check()
    assert shown(page) == "dha ku sa yu"
    recite(page, HALF_VERSE)
    page.get_by_role("button", name="Now from memory").click()
    assert shown(page) == ""

    recite(page, "dharmakṣetre kurukṣetre samavetā")
    expect(page.locator("#feedback")).to_contain_text("The next word is yuyutsavaḥ")
    assert "".join(page.locator(".missed").all_inner_texts()) == "yuyutsavaḥ"
    expect(page.locator("#standing")).to_have_text("Being learnt")
    page.get_by_role("button", name="Hear it again").click()
    expect(page.locator("#prompt")).to_contain_text("pāda 2, 1 of 3")


def test_a_recording_that_cannot_be_judged_neither_counts_nor_gives_the_text_away(page):
    page.goto(ADDRESS)
    page.get_by_label("From memory").check()
    recite(page, OTHER_HALF_VERSE)
    expect(page.locator("#feedback")).to_contain_text("does not sound like this verse")
    assert shown(page) == ""
    expect(page.locator("#standing")).to_have_text("Not started")


def test_a_verse_comes_back_after_longer_and_longer_waits(page):
    page.clock.set_fixed_time(MONDAY_NIGHT)
    page.goto(ADDRESS)
    page.get_by_label("From memory").check()
    recite(page, HALF_VERSE)
    expect(page.locator("#verdict")).to_have_text("You have it by heart. Review tomorrow.")
    page.get_by_role("button", name="Try again").click()
    check_by_eye(page, "I had it all")
    expect(page.locator("#standing")).to_have_text("Review tomorrow")

    page.clock.set_fixed_time(MONDAY_NIGHT + timedelta(hours=1))
    page.goto("/practice/learn/")
    expect(page.locator("#my-verses")).to_contain_text("1 verse to review today")
    page.get_by_role("link", name="dharmakṣetre…").click()
    expect(page.get_by_label("From memory")).to_be_checked()
    check_by_eye(page, "I had it all")
    expect(page.locator("#standing")).to_have_text("Review in 3 days")
    page.get_by_role("button", name="Try again").click()
    check_by_eye(page, "I missed some")
    expect(page.locator("#standing")).to_have_text("Due for review")

    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/practice/learn/")
    page.get_by_role("button", name="Forget").click()
    expect(page.locator("#my-verses")).to_be_hidden()


@pytest.mark.parametrize("stored", ["{", '{"cards": {"x": null, "y": {"address": 3}}, "ways": {"length": "1"}}'])
def test_damaged_progress_is_passed_over(page, stored):
    page.add_init_script(f"localStorage.setItem('uccara.learn', {stored!r})")
    page.goto(ADDRESS)
    expect(page.locator("#standing")).to_have_text("Not started")


def test_a_lesson_is_accessible_on_a_phone(open_page):
    page = open_page(viewport={"width": 390, "height": 800})
    page.goto(ADDRESS)
    assert (serious_findings(page), scrolls_sideways(page)) == ([], False)
    page.get_by_label("First syllables").check()
    recite(page, "dharmakṣetre kurukṣetre samavetā")
    expect(page.locator(".missed").first).to_be_visible()
    assert (serious_findings(page), scrolls_sideways(page)) == ([], False)


def test_the_step_from_one_verse_to_the_next_is_tested_and_reviewed_on_its_own(page):
    page.clock.set_fixed_time(MONDAY_NIGHT)
    page.goto("/practice/learn/?verse=bhagavadgita/2/22-23&number=2&script=iast")
    page.get_by_label("From memory").check()
    check_by_eye(page, "I had it all")
    page.get_by_role("button", name="Now join it to the verse before").click()
    expect(page.locator("#before")).to_contain_text("vāsāṃsi")
    assert "nainaṃ" not in page.locator("main").inner_text()
    recite(page, "nainaṃ chindanti śastrāṇi")
    expect(page.locator("#verdict")).to_have_text("You know what comes next. Review tomorrow.")

    page.clock.set_fixed_time(MONDAY_NIGHT + timedelta(hours=1))
    page.goto("/practice/learn/")
    page.get_by_role("link", name="What follows Bhagavadgītā 2.22?").click()
    expect(page.get_by_label("From the verse before")).to_be_checked()
    expect(page.locator("#standing")).to_have_text("Due for review")
    assert shown(page) == ""


def test_a_quiz_is_recited_or_checked_by_eye_and_ends_with_what_to_go_over(open_page):
    page = open_page(viewport={"width": 390, "height": 800})
    page.goto("/verses/bhagavadgita/2/?first=22&last=23")
    page.get_by_role("button", name="Quiz").click()
    page.get_by_label("The next verse").check()
    page.get_by_role("button", name="Start the quiz").click()
    expect(page.locator("#lines")).to_be_hidden()
    recite(page, OTHER_HALF_VERSE)
    expect(page.locator("#feedback")).to_contain_text("The next word is")
    expect(page.locator("#lines")).to_be_hidden()
    page.get_by_text("Show the answer").click()
    assert (serious_findings(page), scrolls_sideways(page)) == ([], False)
    page.get_by_role("link", name="I missed some").click()
    expect(page.locator("#score")).to_have_text("0 of 1 right")
    page.get_by_role("link", name="Bhagavadgītā 2.23").click()
    expect(page.locator("#lesson h2")).to_have_text("Bhagavadgītā 2.23")


def test_changing_stage_while_the_microphone_opens_turns_it_off(page):
    page.add_init_script("""
      navigator.mediaDevices.getUserMedia = () => new Promise((resolve) => {
        window.allow = () => resolve((window.stream = new AudioContext().createMediaStreamDestination().stream));
      });""")
    page.goto(ADDRESS)
    page.get_by_label("From memory").check()
    page.get_by_role("button", name="Recite").click()
    page.get_by_label("Hear and repeat").check()
    page.evaluate("allow()")
    page.wait_for_function("() => stream.getTracks()[0].readyState === 'ended'")
    expect(page.locator("#take-status")).to_be_empty()
    expect(page.locator("#take-error")).to_be_empty()
    page.get_by_label("From memory").check()
    page.get_by_role("button", name="Recite").click()
    page.evaluate("allow()")
    expect(page.get_by_role("button", name="Stop and compare")).to_be_visible()
