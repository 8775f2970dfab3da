"""The builder on a bad network: what the teacher last saw is what is stored."""

import random

import pytest
from playwright.sync_api import expect

from tests.handouts.builder import exported, make_handout, opened_verse
from tests.handouts.samples import GITA, MEGHADUTA


class BadNetwork:
    """Holds each of the builder's changes until the test says what becomes of it."""

    def __init__(self, page):
        self.page, self.held, self.is_mended = page, [], False
        page.route("**/handouts/edit/**", self.hold)

    def hold(self, route):
        if route.request.method == "POST" and not self.is_mended:
            self.held.append(route)
        else:
            route.continue_()

    def next(self):
        for _ in range(20_000):  # each call lets Playwright hand over the requests that have come
            if self.held:
                return self.held.pop(0)
            self.page.evaluate("new Promise(requestAnimationFrame)")
        raise AssertionError("The page sent nothing.")

    def deliver(self):
        route = self.next()
        route.fulfill(response=route.fetch())

    def lose_request(self):
        self.next().abort()

    def lose_reply(self):
        route = self.next()
        route.fetch()
        route.abort()

    def mend(self):
        self.is_mended = True
        while self.held:
            self.held.pop(0).continue_()
        expect(self.page.locator("#saving")).to_have_text("Saved")


def on_show(page):
    return page.locator(".entries form[data-autosave]").evaluate_all(
        "forms => forms.map(form => [form.elements.source.value, form.elements.note.value])"
    )


def test_a_note_typed_while_another_verse_is_being_removed_is_kept(page):
    make_handout(page, GITA, MEGHADUTA, GITA)
    note = opened_verse(page, 2).get_by_label("Note or translation")
    network = BadNetwork(page)
    page.get_by_role("button", name="Remove verse 1").click()
    note.press_sequentially("Typed before")
    network.deliver()
    expect(page.get_by_role("button", name="Undo")).to_be_visible()
    page.keyboard.type(" and after the reply")
    network.mend()
    assert [verse["note"] for verse in exported(page)["verses"]] == ["Typed before and after the reply", ""]

    page.get_by_role("button", name="Move verse 1 down").click()
    expect(page.locator("#preview #verse-2")).to_contain_text("and after the reply")
    with page.expect_download():
        page.get_by_role("link", name="Download PDF").click()


def test_a_save_whose_reply_is_lost_is_no_conflict(page):
    make_handout(page, GITA)
    network = BadNetwork(page)
    page.get_by_label("Instructions").fill("Stored, but")
    network.lose_reply()
    expect(page.locator("#saving")).to_contain_text("Not saved")
    page.keyboard.type(" never answered")
    network.mend()
    assert exported(page)["instructions"] == "Stored, but never answered"
    expect(page.locator(".conflict")).to_have_count(0)


def test_verses_whose_reply_is_lost_are_added_once_and_later_typing_stays(page):
    make_handout(page, GITA)
    page.get_by_text("Add verses", exact=True).click()
    box = page.get_by_label("Verses, in any script")
    box.fill(MEGHADUTA)
    network = BadNetwork(page)
    page.get_by_role("button", name="Add these verses").click()
    network.lose_reply()
    box.fill(MEGHADUTA + "rāmo")
    network.mend()
    assert len(exported(page)["verses"]) == 2
    expect(box).to_have_value("rāmo")


@pytest.mark.parametrize("seed", [1, 2])
def test_typing_moving_and_removing_with_delayed_and_dropped_replies(page, seed):
    chance = random.Random(seed)
    make_handout(page, *(f"{GITA.rstrip('॥| ')} ॥ 9.{number} ॥" for number in range(1, 7)))
    elements = {f"Verse 9.{number}": opened_verse(page, number) for number in range(1, 7)}
    order, notes = list(elements), dict.fromkeys(elements, "")
    network = BadNetwork(page)

    def disturb():
        """Whatever it leaves waiting is a delayed reply."""
        for _ in range(chance.randrange(3)):
            fate = chance.choice([network.deliver] * 3 + [network.lose_request, network.lose_reply])
            if network.held:
                fate()

    for step in range(30):
        name = chance.choice(order)
        place, action = order.index(name), chance.choice(["type"] * 4 + ["up", "down"] * 2 + ["remove"])
        if action == "type" or (action == "remove" and len(order) <= 3):
            elements[name].get_by_label("Note or translation").press("Control+End")
            page.keyboard.type(f"a{step}")
            disturb()
            page.keyboard.type("b ")  # wherever the focus now is
            notes[name] += f"a{step}b "
            continue
        elements[name].locator(f"button[value={action}]").first.press("Enter")
        order.remove(name)
        if action != "remove":
            order.insert(max(place - 1, 0) if action == "up" else place + 1, name)
        disturb()

    network.mend()
    stored = [[verse["source"], verse["note"]] for verse in exported(page)["verses"]]
    assert stored == on_show(page) == [[name, notes[name]] for name in order]
    expect(page.locator("#preview .verse-number")).to_have_text([name.removeprefix("Verse ") for name in order])


def test_a_reload_keeps_a_new_handout_and_verses_not_yet_added(page):
    page.goto("/handouts/")
    page.get_by_label("Title").fill("Week two")
    box = page.get_by_label("Verses, in any script")
    box.fill(GITA)
    page.reload()
    expect(page.get_by_label("Title")).to_have_value("Week two")
    expect(box).to_have_value(GITA)
    page.get_by_role("button", name="Make the handout").click()

    page.get_by_text("Add verses", exact=True).click()
    box.fill(MEGHADUTA)
    page.reload()
    expect(box).to_have_value(MEGHADUTA)
    page.get_by_role("button", name="Add these verses").click()
    expect(page.locator("#preview article")).to_have_count(2)
    page.reload()
    expect(box).to_have_value("")
    page.goto("/handouts/")
    expect(box).to_have_value("")


def test_the_builder_works_where_storage_is_blocked(page):
    page.add_init_script("Object.defineProperty(window, 'sessionStorage', { get() { throw new Error('blocked') } })")
    make_handout(page, GITA)
    page.get_by_label("Title").fill("Saved all the same")
    expect(page.locator("#preview")).to_contain_text("Saved all the same")
