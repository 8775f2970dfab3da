"""The few steps that the journeys need, over Selenium."""

from selenium.common.exceptions import WebDriverException
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

NOTE_ERRORS = """
window.errors = [];
// A resize that is put off to the next frame is reported as an error, though no script has failed.
addEventListener("error", ({ message }) => message.startsWith("ResizeObserver loop") || errors.push(message));
addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));
"""
# A light syllable is too brief to be caught by polling, so the page keeps a record of what was lit.
NOTE_LIGHTS = """
window.lit = new Set();
new MutationObserver(() => document.querySelectorAll(".sounding").forEach((each) => lit.add(each)))
  .observe(document.body, { subtree: true, attributeFilter: ["class"] });
"""


def eventually(condition):
    return WebDriverWait(None, 60, 0.1, [WebDriverException]).until(lambda _: condition())


class User:
    def __init__(self, driver, base):
        self.driver, self.base = driver, base

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def check_for_errors(self):
        assert self.run("return window.errors?.splice(0) ?? []") == []

    def open(self, address):
        self.check_for_errors()
        self.driver.get(self.base + address if address.startswith("/") else address)
        self.await_page()

    def await_page(self):
        """WebKit's navigation can return before the modules have run."""
        eventually(lambda: self.run("return document.readyState") == "complete")
        self.run(NOTE_ERRORS + NOTE_LIGHTS)

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector):
        return eventually(lambda: next((each for each in self.all(selector) if each.is_displayed()), None))

    def press(self, label):
        def pressed():
            found = self.driver.find_elements(
                By.XPATH, f"//*[self::button or self::summary][normalize-space()='{label}']"
            )
            shown = [each for each in found if each.is_displayed()]
            return shown and (shown[0].click() or True)

        eventually(pressed)

    def sees(self, text, inside="main"):
        eventually(lambda: text in self.run("return document.querySelector(arguments[0])?.textContent ?? ''", inside))

    def sees_syllables_lit(self, count):
        eventually(lambda: self.run("return lit.size") >= count)
