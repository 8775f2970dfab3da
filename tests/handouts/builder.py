"""Steps in the browser that several tests of handouts begin with."""


def make_handout(page, *verses):
    page.goto("/handouts/")
    page.get_by_label("Title").fill("Week one")
    page.get_by_label("Verses, in any script").fill("\n\n".join(verses))
    page.get_by_role("button", name="Make the handout").click()
    page.wait_for_url("**/handouts/edit/**")


def choose(page, layer, mode):
    if not page.locator(".customise[open]").count():
        page.get_by_text("Customise", exact=True).click()
    page.get_by_role("radiogroup", name=layer, exact=True).get_by_label(mode).check()


def opened_verse(page, number):
    """Opens a verse in the builder's list. The locator stays with that verse wherever it is moved."""
    verse = page.locator("#" + page.locator(".entries > li").nth(number - 1).get_attribute("id"))
    verse.locator("summary").first.click()
    return verse


def exported(page):
    """The handout as the server has it."""
    return page.request.get(page.url.partition("?")[0] + "handout.json").json()
