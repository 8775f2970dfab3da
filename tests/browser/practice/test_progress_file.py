import json
from datetime import datetime
from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.students import HALF_VERSE

ADDRESS = f"/practice/learn/?{urlencode({'text': HALF_VERSE})}"
# What the scripts of that release stored, on 7 January 2030.
RELEASED = (Path(__file__).parents[2] / "released" / "d5695ed" / "practice-storage.json").read_text(encoding="utf-8")


def load(page, data):
    page.get_by_label("Load progress from a file").set_input_files(
        {"name": "p.json", "mimeType": "text/plain", "buffer": data}
    )


def opened(open_page):
    page = open_page()
    page.clock.set_fixed_time(datetime(2030, 1, 7, 12))
    page.add_init_script("navigator.storage.persist = async () => { navigator.storage.persisted = async () => true; }")
    page.goto("/practice/learn/")
    return page


def expect_released_progress(page):
    page.goto(ADDRESS)
    expect(page.locator("#standing")).to_have_text("Review tomorrow")
    expect(page.get_by_label("From memory")).to_be_checked()
    page.goto("/practice/drills/")
    expect(page.locator("[data-progress=listening]")).to_have_text("1 right of 2; 1 to try again.")


def test_progress_from_a_release_opens_and_goes_by_file_to_another_browser(open_page):
    old = opened(open_page)
    old.evaluate("kept => Object.assign(localStorage, JSON.parse(kept))", RELEASED)
    expect_released_progress(old)
    with old.expect_download() as download:
        old.get_by_role("button", name="Save my progress").click()
    assert download.value.suggested_filename == "uccara-progress-2030-01-07.json"
    saved = download.value.path().read_bytes()

    page = opened(open_page)
    expect(page.locator("#progress-unpromised")).to_be_visible()
    file = json.loads(saved)
    damaged = file | {"drills": {"listening": {"answered": "two"}}}
    for data, message in (
        (b"", "is empty"),
        (b"\x89PNG\r\n", "not text"),
        (b"[]", "not a progress file"),
        (saved[:-30], "cut short"),
        (json.dumps(file | {"version": 2}).encode(), "newer Uccāra"),
        (json.dumps(damaged).encode(), "damaged at the drill “listening”"),
    ):
        load(page, data)
        expect(page.locator("#progress-error")).to_contain_text(message)
    assert page.evaluate("localStorage.getItem('uccara.learn')") is None

    load(page, saved.decode().encode("utf-16"))
    expect(page.locator("#progress-status")).to_have_text("Loaded 1 verse and 1 drill.")
    expect(page.locator("#my-verses")).to_contain_text("dharmakṣetre…")
    expect(page.locator("#progress-promised")).to_be_visible()
    expect_released_progress(page)

    page.goto(ADDRESS)
    page.get_by_role("button", name="Check it by eye").click()
    page.get_by_role("button", name="I missed some").click()
    load(page, saved)
    expect(page.locator("#progress-status")).to_contain_text("already has everything")
    expect(page.locator("#standing")).to_have_text("Due for review")
