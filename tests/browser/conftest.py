from functools import partial

import pytest
from playwright.sync_api import expect, sync_playwright

from phonology.devtools.chromium import chromium_path, launch
from tests.programs import missing

expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def launch_browser():
    """Takes Chromium flags. Playwright runs an event loop, which must be gone before Django's own tests."""
    if not chromium_path():
        missing("Chromium was not found: put it on PATH or name it in UCCARA_CHROMIUM.")
    with sync_playwright() as playwright:
        yield partial(launch, playwright)


@pytest.fixture(scope="module")
def browser(launch_browser):
    with launch_browser() as launched:
        yield launched


@pytest.fixture
def open_page(browser, server):
    """Opens a page in a fresh profile. A script error, a CSP violation or an outside request fails the test."""
    contexts, problems = [], []

    def note_console(message):
        refused = any(text in message.text for text in ("Failed to load resource", "Response Status Error", "htmx:"))
        if message.type == "error" and not refused:
            problems.append(message.text)

    def note_request(request):
        if request.url.startswith("http") and not request.url.startswith(server.url):
            problems.append(f"outside request: {request.url}")

    def note_response(response):
        if response.status >= 500 or (response.status == 404 and "/static/" in response.url):
            problems.append(f"{response.status} from {response.url}")

    def opened(using=browser, **options):
        context = using.new_context(base_url=server.url, **({"viewport": {"width": 1280, "height": 900}} | options))
        contexts.append(context)
        context.on("console", note_console)
        context.on("weberror", lambda error: problems.append(str(error.error)))
        context.on("request", note_request)
        context.on("response", note_response)
        return context.new_page()

    yield opened
    for context in contexts:
        if context.browser.is_connected():
            context.close()
    assert not problems


@pytest.fixture
def page(open_page):
    return open_page()
