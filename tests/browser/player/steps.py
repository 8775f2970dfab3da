"""What the player's tests do and look at."""

import pytest
from playwright.sync_api import expect

# A light syllable is too brief to be caught by polling, so the page keeps a record of what was lit.
RECORD_LIGHTS = """() => {
  window.lit = { sounding: [], prompted: [] };
  new MutationObserver((changes) => changes.forEach(({ target }) => {
    for (const [name, seen] of Object.entries(lit)) {
      const number = Number(target.dataset.syllable);
      if (target.matches(`[data-syllable].${name}`) && seen.at(-1) !== number) seen.push(number);
    }
  })).observe(document.body, { subtree: true, attributeFilter: ["class"] });
}"""


def wait_until(page, condition):
    """The page's policy forbids the eval that Playwright's own waiting uses."""
    for _ in range(600):
        if page.evaluate(f"(audio => {condition})(document.querySelector('#player-dock audio'))"):
            return
        page.wait_for_timeout(50)
    pytest.fail(f"never true: {condition}")


def play(page):
    page.get_by_role("button", name="Play", exact=True).first.click()
    wait_until(page, "audio.currentTime > 0")


def audio(page, name):
    return page.locator("#player-dock audio").evaluate(f"audio => audio.{name}")


def expect_excerpt(page, first, last):
    played = page.locator("[data-column]:not(.left-out)")
    expect(played).to_have_count(last - first + 1)
    expect(played.first).to_have_attribute("data-column", str(first))


# For each track: its verse and part, what was lit, and which of those lay out of sight or under the dock.
RECORD_PIECES = """() => {
  window.pieces = [];
  const dock = document.getElementById("player-dock");
  const audio = dock.querySelector("audio");
  audio.addEventListener("loadstart", () => pieces.push({ source: audio.src, lit: [], covered: [] }));
  new MutationObserver(() => {
    const [piece, element] = [pieces.at(-1), document.querySelector("[data-verse] .sounding")];
    const number = Number(element?.dataset.syllable ?? element?.dataset.speakerSyllable);
    if (!element || !piece || piece.lit.at(-1) === number) return;
    piece.verse = element.closest("[data-verse]").id;
    piece.part = element.dataset.syllable ? "verse" : "speaker";
    piece.lit.push(number);
    const { top, bottom } = element.getBoundingClientRect();
    if (top < 0 || bottom > dock.getBoundingClientRect().top) piece.covered.push(number);
  }).observe(document.body, { subtree: true, attributeFilter: ["class"] });
}"""


def hurry(page, rate):
    """Plays every later track this much faster than the player would."""
    script = "(audio, rate) => audio.addEventListener('playing', () => { audio.playbackRate = rate })"
    page.locator("#player-dock audio").evaluate(script, rate)
