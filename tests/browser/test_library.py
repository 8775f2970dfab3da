import re

from playwright.sync_api import expect


def test_from_a_search_to_a_range_and_on_to_the_editor(page):
    page.set_viewport_size({"width": 390, "height": 844})
    page.goto("/verses/#asato-ma")
    expect(page.locator("article#asato-ma")).to_be_visible()

    page.get_by_role("searchbox").fill("Gita 12")
    page.get_by_role("link", name="Bhagavadgītā 12").click()
    page.get_by_label("Verses from").select_option("13")
    page.locator("select[name=last]").select_option("14")
    expect(page.locator("article:visible")).to_have_count(2)
    expect(page.locator("#opening")).to_be_hidden()
    expect(page).to_have_url(re.compile(r"first=13&last=14"))
    page.locator("#v13 summary").click()
    expect(page.locator("#v13 table")).to_contain_text("अद्वेष्टा")

    page.get_by_role("button", name="Open in the editor").click()
    expect(page.locator("#verses > li")).to_have_count(2)
    expect(page.locator(".words-known").first).to_contain_text("Bhagavadgītā 12.13")
