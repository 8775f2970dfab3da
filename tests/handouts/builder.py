"""Steps in the browser that several tests of handouts begin with."""


def make_handout(page, *verses):
    page.goto("/handouts/")
    page.get_by_label("Title").fill("Week one")
    page.get_by_label("Verses, in any script").fill("\n\n".join(verses))
    page.get_by_role("button", name="Make the handout").click()
    page.wait_for_url("**/handouts/edit/**")


def opened_verse(page, number):
    """Opens a verse in the builder's list. The locator stays with that verse wherever it is moved."""
    verse = page.locator("#" + page.locator(".entries > li").nth(number - 1).get_attribute("id"))
    verse.locator("summary").first.click()
    return verse


def exported(page):
    """The handout as the server has it."""
    return page.request.get(page.url.partition("?")[0] + "handout.json").json()
