from playwright.sync_api import expect


def test_search_as_you_type_and_open_an_example_in_the_editor(page):
    page.goto("/metres/")
    page.get_by_role("searchbox").press_sequentially("ma bha na ta ta")
    expect(page.locator(".metre-list a").first).to_have_text("Mandākrāntā")
    page.locator(".metre-list a").first.click()
    expect(page.locator(".metre-scheme .yati-fixed")).to_have_count(2)
    page.get_by_role("link", name="Open in the editor").first.click()
    expect(page.locator("[data-verse] h2")).to_have_text("Mandākrāntā")


def test_write_against_a_rare_metre(page):
    page.goto("/metres/tanvi/")
    page.get_by_role("link", name="Write in this metre").click()
    page.locator("textarea[name=text]").fill("rāmo rājā")
    expect(page.locator(".faults")).to_contain_text("syllable")
    expect(page.locator("[data-verse] h2")).to_have_text("Tanvī")
