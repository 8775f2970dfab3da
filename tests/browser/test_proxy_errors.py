"""A proxy answers with an HTML page of its own, which must not be shown as the message."""

import re

from playwright.sync_api import expect

from tests.handouts.builder import make_handout
from tests.handouts.samples import GITA


def refuse(page, address, status):
    page.route(address, lambda route: route.fulfill(status=status, content_type="text/html", body="<h1>nginx</h1>"))


def test_opening_a_file(page):
    page.goto("/")
    refuse(page, "**/file-text/", 413)
    page.get_by_label("Open a file").set_input_files({"name": "a.txt", "mimeType": "", "buffer": GITA.encode()})
    expect(page.locator("#trouble")).to_have_text("The server could not take the file (error 413).")


def test_playing_a_verse(page):
    page.goto("/")
    refuse(page, "**/player/", 403)
    page.get_by_role("button", name="Play", exact=True).click()
    expect(page.locator("#player-error")).to_contain_text("could not answer (error 403)")


def test_downloading_and_saving_a_handout(page):
    make_handout(page, GITA)
    refuse(page, re.compile("/edit/"), 403)
    page.get_by_role("link", name="Download PDF").click()
    expect(page.locator("#job-error")).to_contain_text("could not make the file (error 403)")
    page.get_by_label("Title").fill("Week two")
    expect(page.locator("#saving")).to_have_text("Not saved: the server refused it (error 403).")
