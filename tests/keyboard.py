"""A user who has a keyboard and no pointer."""

from playwright.sync_api import expect

_MOST_STOPS = 220
_WHICH_WAY = """(goal) => {
    const here = document.activeElement;
    if (goal === here) return "";
    return here.compareDocumentPosition(goal) & Node.DOCUMENT_POSITION_FOLLOWING ? "Tab" : "Shift+Tab";
}"""
# A hidden file or radio input shows its focus on its label.
_FOCUS_FAULT = """async () => {
    await new Promise(requestAnimationFrame);
    const here = document.activeElement;
    if (here === document.body) return "the focus is lost";
    const hasRing = (element) => element && getComputedStyle(element).outlineStyle !== "none";
    const ringed = [here.closest("label"), here].find(hasRing);
    if (!ringed) return `no focus ring on ${here.outerHTML.slice(0, 120)}`;
    const isInSight = [...ringed.getClientRects()].some(({ left, top, width, height }) =>
        [0.05, 0.25, 0.5, 0.75, 0.95].some((share) =>
            ringed.contains(document.elementFromPoint(left + width / 2, top + height * share))));
    return isInSight ? "" : `the focus is out of sight on ${here.outerHTML.slice(0, 120)}`;
}"""


class KeyboardUser:
    """Fails if a control cannot be reached, or if the focus cannot be seen at any stop on the way."""

    def __init__(self, page):
        self.page = page
        # Playwright starts to catch file dialogs a moment after it is asked, and a key press can get there first.
        page.on("filechooser", lambda chooser: None)

    def sees_focus(self):
        fault = self.page.evaluate(_FOCUS_FAULT)
        assert fault == "", fault

    def reach(self, control):
        expect(control).to_be_visible()
        for _ in range(_MOST_STOPS):
            if not (key := control.evaluate(_WHICH_WAY)):
                return
            self.page.keyboard.press(key)
            self.sees_focus()
        raise AssertionError(f"Tab does not reach {control}")

    def press(self, control, *keys):
        self.reach(control)
        for key in keys or ["Enter"]:
            self.page.keyboard.press(key)

    def push(self, name):
        self.press(self.page.get_by_role("button", name=name, exact=True).first)

    def follow(self, name):
        with self.page.expect_navigation():
            self.press(self.page.get_by_role("link", name=name, exact=True).first)

    def unfold(self, name):
        self.press(self.page.locator("summary", has_text=name).first)

    def write(self, label, text):
        fields = self.page.get_by_label(label).and_(self.page.locator("input, textarea"))
        self.press(fields.filter(visible=True).first, "ControlOrMeta+a")
        self.page.keyboard.insert_text(text)

    def choose_file(self, label, name, content):
        self.reach(self.page.get_by_label(label))
        with self.page.expect_file_chooser() as chooser:
            self.page.keyboard.press("Space")
        chooser.value.set_files({"name": name, "mimeType": "", "buffer": content})

    def download(self, name):
        with self.page.expect_download() as started:
            self.press(self.page.get_by_role("link", name=name, exact=True))
        return started.value.suggested_filename
