from playwright.sync_api import expect

from tests.accessibility import scrolls_sideways, serious_findings


def test_english_leads_to_a_word_whose_forms_open_to_their_derivations(open_page):
    page = open_page(viewport={"width": 390, "height": 800})
    page.goto("/word/")
    page.get_by_role("textbox").fill("come")
    page.get_by_role("button", name="From English").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("“come” in Sanskrit")
    assert not serious_findings(page)
    page.locator(".readings a").first.click()
    page.get_by_role("link", name="आगच्छति").press("Enter")
    expect(page.locator(".derivation")).to_contain_text("7.3.77")
    expect(page.get_by_role("link", name="आगच्छति")).to_be_focused()
    expect(page.locator(".derivation h3")).to_be_in_viewport()
    assert not serious_findings(page)
    assert not scrolls_sideways(page)
