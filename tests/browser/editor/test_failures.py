"""The editor and the live forms, when the server fails or the browser forbids storage."""

import re

import pytest
from playwright.sync_api import expect

MEGHA = "kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ"
SCANSION = re.compile(r"^http://[^/]+/$")
BLOCK_STORAGE = """for (const name of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(window, name, { get() { throw new DOMException("denied", "SecurityError"); } });
}"""


@pytest.fixture
def proxied(browser, server):
    """A page of its own, since the usual one takes any 502 for a failure of the test."""
    with browser.new_context(base_url=server.url) as context:
        page = context.new_page()
        page.goto("/")
        yield page


def refuse(page, address, status):
    page.route(address, lambda route: route.fulfill(status=status, content_type="text/html", body="<h1>nginx</h1>"))


def test_after_a_502_the_scansion_is_called_out_of_date_and_then_catches_up_by_itself(proxied):
    refuse(proxied, SCANSION, 502)
    proxied.get_by_label("Sanskrit verse").fill(MEGHA)
    expect(proxied.locator("#connection")).to_contain_text("(error 502). The scansion below is out of date.")
    with proxied.expect_response(SCANSION):
        pass  # a second try, with no key pressed
    proxied.unroute(SCANSION)
    expect(proxied.locator("[data-verse] h2")).to_have_text("Mandākrāntā")
    expect(proxied.locator("#connection")).to_be_hidden()
    expect(proxied.locator("[data-word]").first).to_be_visible()


def test_words_that_meet_a_502_come_by_themselves(proxied):
    refuse(proxied, "**/words/", 502)
    proxied.get_by_label("Sanskrit verse").fill(MEGHA)
    words = proxied.locator(f'[data-text="{MEGHA}"] [data-words]')
    expect(words).to_contain_text("The server did not answer with the words.")
    proxied.unroute("**/words/")
    expect(words.locator("[data-word]").first).to_have_text("kaścit")


def test_a_guess_that_meets_a_503_is_asked_for_again(proxied):
    refuse(proxied, "**/guess/", 503)
    proxied.get_by_label("Sanskrit verse").fill("yada yada hi dharmasya glanir bhavati bharata")
    expect(proxied.locator("#connection")).to_contain_text("error 503")
    proxied.unroute("**/guess/")
    expect(proxied.locator("[data-verse] h2")).to_have_text("Probably anuṣṭubh")


def test_a_refusal_that_would_only_come_again_promises_no_catching_up(proxied):
    refuse(proxied, SCANSION, 403)
    proxied.get_by_label("Sanskrit verse").fill(MEGHA)
    expect(proxied.locator("#connection")).to_have_text(re.compile(r"error 403.*out of date\. Your text is kept\.$"))


@pytest.mark.parametrize(
    ("address", "typed", "answer"),
    [("/", MEGHA, "Mandākrāntā"), ("/sandhi/", "tacchrutvā", "tat · śrutvā"), ("/konkani/", "150", "एकशे पन्नास")],
)
def test_a_page_answers_with_storage_blocked(page, address, typed, answer):
    page.add_init_script(BLOCK_STORAGE)
    page.goto(address)
    page.locator("#text, [data-draft]").first.fill(typed)
    expect(page.locator("main")).to_contain_text(answer)
