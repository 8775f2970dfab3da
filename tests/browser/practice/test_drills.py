import pytest
from playwright.sync_api import expect

from phonology.practice.drills import DRILLS
from tests.accessibility import scrolls_sideways, serious_findings


def answer(page, drill, rightly):
    """Answers the question on show, and returns its key."""
    form = page.locator("#drill form:not([data-result])")
    key, seed = (form.locator(f"[name={name}]").input_value() for name in ("key", "seed"))
    [item] = DRILLS[drill].ask(key, int(seed)).items
    form.locator(".options button").nth([option.is_right for option in item.options].index(rightly)).click()
    expect(page.locator("#marks")).to_contain_text("Right." if rightly else "Not quite.")
    return key


def test_a_wrong_answer_comes_back_sooner_and_progress_survives_a_reload(page):
    page.goto("/practice/drills/listening/")
    asked = []
    for rightly in (True, False, True, True, True):
        asked.append(answer(page, "listening", rightly))
        page.keyboard.press("Enter")
    assert asked[4] == asked[1]
    assert len(set(asked)) == 4
    page.goto("/practice/drills/")
    expect(page.locator("[data-progress=listening]")).to_have_text("4 right of 5.")
    page.get_by_role("link", name="Hear and pick").click()
    page.get_by_role("button", name="Start afresh").click()
    expect(page.locator("[data-progress]")).to_have_text("Not started.")
    answer(page, "listening", rightly=True)
    page.get_by_role("button", name="Start afresh").click()
    page.reload()
    page.get_by_role("button", name="Bring back my earlier progress").click()
    expect(page.locator("[data-progress]")).to_have_text("5 right of 6.")
    expect(page.locator("#bring-back")).to_be_hidden()


def test_weights_are_marked_by_keyboard_and_a_mistake_is_explained(page):
    page.goto("/practice/drills/weights/?key=gita-1-1:1")
    page.keyboard.type("lhhhlhhh\n")
    expect(page.locator(".mistaken")).to_have_count(1)
    expect(page.locator("#marks")).to_contain_text("two or more consonants follow it")


def test_a_drill_works_without_javascript(open_page):
    page = open_page(java_script_enabled=False)
    page.goto("/practice/drills/sandhi/")
    answer(page, "sandhi", rightly=False)
    expect(page.locator("#marks")).to_contain_text("Pāṇini")
    page.get_by_role("link", name="Next").click()
    answer(page, "sandhi", rightly=True)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_drills_are_accessible_on_a_phone(open_page, scheme):
    page = open_page(color_scheme=scheme, viewport={"width": 390, "height": 800})
    for address in ("", "weights/", "metres/?key=gita-2-22&seed=1&answer0=0", "listening/?key=a:ā&seed=1&answer0=0"):
        page.goto(f"/practice/drills/{address}")
        assert (serious_findings(page), scrolls_sideways(page)) == ([], False), address
