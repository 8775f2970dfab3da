"""What holds on every page: no serious axe-core finding, no sideways scroll on a phone, and a language on all text."""

from urllib.parse import quote

import pytest

from phonology import library
from phonology.practice.drills import DRILLS
from tests.accessibility import scrolls_sideways, serious_findings
from tests.handouts.builder import make_handout

VERSE = library.examples()[0].text
FAULTY = """Title of it
kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ
śāpenāstaṃgamitamahima varṣabhogyeṇa bhartu: | 😀
yakṣaścakre"""
PAGES = [
    "/",
    f"/?text={quote(FAULTY)}",
    "/?text=karmanye+vadhikaraste+ma+phaleshu+kadachana",
    "/verses/",
    "/verses/?q=lingashtakam+1",
    "/verses/totakashtakam/1/",
    "/metres/",
    "/metres/sragdhara/",
    "/metres/arya/",
    "/metres/catuskala/",
    "/metres/chandas/",
    "/sandhi/",
    "/word/",
    "/word/?form=rāmeṇa",
    "/word/?form=kṛṇomi",
    "/word/?form=deva&derive=ins-sg-devena",
    "/word/?form=elephant&english=on",
    "/practice/",
    "/practice/learn/",
    "/practice/sounds/",
    "/sounds/",
    "/practice/drills/",
    *(f"/practice/drills/{name}/" for name in DRILLS),
    "/handouts/",
    "/konkani/",
    "/konkani/table/",
    "/nowhere/",
]
UNMARKED_SANSKRIT = """() => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const found = [];
    while (walker.nextNode()) {
        const { data, parentElement } = walker.currentNode;
        const inEnglish = parentElement.closest("[lang]").lang === "en" && parentElement.checkVisibility();
        if (inEnglish && /[\\u0905-\\u0939]{2}/.test(data)) found.push(data.trim());
    }
    return found;
}"""


def problems(page):
    page.wait_for_load_state("networkidle")
    found = page.evaluate(UNMARKED_SANSKRIT)
    for scheme, width in (("light", 1280), ("dark", 390)):
        page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
        page.set_viewport_size({"width": width, "height": 850})
        found += [f"{scheme}: {finding}" for finding in serious_findings(page)]
        found += [f"scrolls sideways at {width} px"] * scrolls_sideways(page)
    return found


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path[:36])
def test_a_page(page, path):
    page.goto(path)
    assert problems(page) == []


def test_the_player_as_a_page_of_its_own(page):
    page.goto("/")
    with page.expect_navigation():
        page.locator("[data-verse] form").first.evaluate("form => form.submit()")
    assert page.url.endswith("/player/")
    assert problems(page) == []


def test_the_pages_of_a_handout(page):
    make_handout(page, VERSE)
    for address in (page.url, page.url + "sheet/", page.locator("#student-link").input_value(), "/handouts/"):
        page.goto(address)
        assert problems(page) == [], address


def test_the_editor_with_its_panels_open(page):
    page.goto("/")
    page.get_by_role("button", name="Play", exact=True).click()
    page.get_by_role("button", name="More").click()
    page.locator("[data-syllable='1']").click()
    page.get_by_text("Text and IPA to copy").click()
    page.get_by_text("Other marks and terms").click()
    page.get_by_text("Options", exact=True).click()
    assert problems(page) == []


def test_r_joins_the_letter_above_it_in_text_marked_as_sanskrit(page):
    page.goto("/")
    joined, bare = page.evaluate("""async () => {
        await document.fonts.ready;
        return ["ट्र", "ट"].map((textContent) => {
            const sample = Object.assign(document.createElement("span"), { lang: "sa-Deva", textContent });
            return document.body.appendChild(sample).offsetWidth;
        });
    }""")
    assert joined < bare * 1.3
