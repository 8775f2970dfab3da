"""Steps in the browser that several tests of handouts begin with."""


def make_handout(page, *verses):
    page.goto("/handouts/")
    page.get_by_label("Title").fill("Week one")
    page.get_by_label("Verses, in any script").fill("\n\n".join(verses))
    page.get_by_role("button", name="Make the handout").click()
    page.wait_for_url("**/handouts/edit/**")
