"""From a keystroke to the painted scansion in Chromium, debounce included: one verse, and one in a long text."""

import statistics

from playwright.sync_api import Page, sync_playwright

from benchmarks.workload import numbered_text, percentiles, product_server
from phonology.devtools.chromium import chromium_path, launch

TYPED = "yadā yadā hi dharmasya glānir bhavati bhārata abhyutthānam adharmasya tadātmānaṃ sṛjāmy aham"
# The timer after the frame callback fires once that frame has been painted.
WATCH = """() => {
    window.painted = new Promise((resolve) => {
        document.getElementById("text").addEventListener("input", ({ timeStamp }) => {
            const done = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
            document.getElementById("results").addEventListener("uccara:scanned", done, { once: true });
        }, { once: true });
    });
}"""
# The whole text is read once more when typing pauses.
WATCH_PAUSE = """() => new Promise((resolve) => {
    document.getElementById("scanner").addEventListener("htmx:beforeSend", ({ timeStamp }) => {
        const done = () => resolve(performance.now() - timeStamp);
        document.getElementById("results").addEventListener("uccara:scanned", done, { once: true });
    }, { once: true });
    setTimeout(() => resolve(0), 3000);
})"""
# As a file is opened. Playwright's own fill takes minutes over thousands of lines.
OPEN = "(box, text) => { box.focus(); box.value = text; box.dispatchEvent(new Event('input', { bubbles: true })); }"
SIZES = (1, 100, 700)
ROUNDS = 3  # the sizes take turns, so that a slow spell of the machine falls on all of them


def latencies(page: Page, size: int) -> tuple[list[float], float]:
    """Of each key typed in the middle of a text, and of the reading that follows the last."""
    verses = numbered_text(size - 1).split("\n\n")
    before = "".join(f"{verse}\n\n" for verse in verses[: size // 2])
    after = "".join(f"\n\n{verse}" for verse in verses[size // 2 :] if verse)
    page.goto("/")
    page.locator("#text").evaluate(OPEN, before + after)
    page.locator("#text").evaluate("(box, at) => box.setSelectionRange(at, at)", len(before))
    page.wait_for_function("count => document.getElementById('verses').children.length >= count", arg=size - 1)
    page.wait_for_timeout(3000)
    found = []
    for letter in TYPED:
        page.evaluate(WATCH)
        page.keyboard.insert_text(letter)
        found.append(float(page.evaluate("window.painted")))
        page.wait_for_timeout(120 if letter != " " else 400)  # a pause between words lets the word split load
    return found, float(page.evaluate(WATCH_PAUSE))


def main() -> None:
    if not chromium_path():
        print("skipped: Chromium was not found")
        return
    keys: dict[int, list[float]] = {size: [] for size in SIZES}
    pauses: dict[int, list[float]] = {size: [] for size in SIZES}
    with product_server() as server, sync_playwright() as playwright, launch(playwright) as browser:
        for size in SIZES * ROUNDS:
            with browser.new_context(base_url=server.url) as context:
                typing, pause = latencies(context.new_page(), size)
            keys[size] += typing
            pauses[size].append(pause)
    print(f"one verse alone: {percentiles(keys[1])}")
    for size in SIZES[1:]:
        ratio = statistics.median(keys[size]) / statistics.median(keys[1])
        print(f"one verse in {size}: {percentiles(keys[size])}; {ratio:.2f} times the median alone")
        print(f"  the whole text, read after a pause: {statistics.median(pauses[size]):.0f} ms")


if __name__ == "__main__":
    main()
