from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.accessibility import scrolls_sideways, serious_findings
from tests.students import HALF_VERSE, MISTIMED, chanted, sound_file


def send(page, text):
    file = {"name": "me.wav", "mimeType": "audio/wav", "buffer": sound_file(chanted(text, tune="level"))}
    page.get_by_label("Or send a recording").set_input_files(file)


def weak(page):
    return list(page.evaluate("JSON.parse(localStorage.getItem('uccara.sounds'))"))


def test_a_slip_in_a_lesson_is_remembered_until_it_is_said_rightly_twice(open_page):
    page = open_page(viewport={"width": 390, "height": 800})
    page.goto("/")
    page.get_by_role("link", name="start with the sounds").click()
    page.get_by_role("link", name="The three hissing sounds").click()
    send(page, "sama sama")
    expect(page.locator("[data-verdict=slip]")).to_contain_text("sounded like sama")
    assert (serious_findings(page), scrolls_sideways(page)) == ([], False)
    with page.expect_response(lambda reply: "/audio/" in reply.url and reply.ok):
        page.get_by_role("button", name="Hear yourself, then the model").click()
    for expected in ([], ["sibilants"]):
        page.get_by_role("button", name="I said it right").click()
        assert weak(page) == expected

    page.goto("/sounds/")
    page.get_by_role("link", name="Work on: The three hissing sounds").click()
    for expected in (["sibilants"], []):
        send(page, "sama śama")
        expect(page.locator("[data-outcome=right]")).to_be_focused()
        assert weak(page) == expected


def test_a_tip_leads_to_its_lesson_and_marks_the_verses_hard_sound(page):
    page.goto(f"/practice/?{urlencode({'text': HALF_VERSE})}")
    send(page, MISTIMED)
    expect(page.locator("#weak-here")).to_contain_text("to work on")
    page.get_by_text("Hard sounds here").click()
    expect(page.locator("li[data-lesson=length] .weak")).to_be_visible()
    lesson = page.get_by_role("link", name="Lesson: Short and long vowels").first
    expect(lesson).to_have_attribute("href", "/sounds/length/")
    send(page, HALF_VERSE)
    page.wait_for_function("() => JSON.parse(localStorage.getItem('uccara.sounds')).length === 1")
