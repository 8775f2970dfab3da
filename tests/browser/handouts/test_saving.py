"""The builder on a bad network: what the teacher last saw is what is stored."""

import random
from collections import defaultdict

import pytest
from playwright.sync_api import expect

from tests.handouts.builder import choose, exported, make_handout, opened_verse
from tests.handouts.samples import GITA, MEGHADUTA


class BadNetwork:
    """Holds each of the builder's changes until the test says what becomes of it."""

    def __init__(self, page):
        self.page, self.held, self.is_mended = page, [], False
        self.is_leaving = False
        page.route("**/handouts/edit/**", self.hold)
        page.on("framenavigated", lambda _: setattr(self, "is_leaving", False))

    def hold(self, route):
        if route.request.method == "POST" and self.is_leaving:
            route.abort()
        elif route.request.method == "POST" and not self.is_mended:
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

    def reload(self, is_stored=False):
        """The page goes while a change is on its way, which then either reaches the server or does not."""
        if self.held and is_stored:
            self.held[0].fetch()
        self.held.clear()
        self.is_leaving = True
        self.page.reload()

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


def second_tab(page):
    other = page.context.new_page()
    other.goto(page.url)
    return other


def box_of(page, verse_id, name):
    box = page.locator(f"#{verse_id} [name={name}]")
    box.evaluate("box => { for (let at = box; (at = at.parentElement.closest('details')); ) at.open = true }")
    return box


@pytest.mark.parametrize("seed", [1, 2])
def test_two_tabs_type_move_remove_and_reload_with_delayed_and_dropped_replies(page, seed):
    """The tabs share the heading and three verses, but never a box. Only the first changes the list."""
    chance = random.Random(seed)
    make_handout(page, *(f"{GITA.rstrip('॥| ')} ॥ 9.{number} ॥" for number in range(1, 7)))
    ids = page.locator(".entries > li").evaluate_all("verses => verses.map(verse => verse.id)")
    names = {verse: f"Verse 9.{number}" for number, verse in enumerate(ids, 1)}
    order, shared = list(ids), ["boxes-heading", *ids[:3]]
    first, second = BadNetwork(page), BadNetwork(second_tab(page))
    typed = defaultdict(str, {("boxes-heading", "title"): "Week one"})

    def disturb():
        """Whatever it leaves waiting is a delayed reply."""
        for network in chance.choices([first, second], k=chance.randrange(4)):
            fate = chance.choice([network.deliver] * 4 + [network.lose_request, network.lose_reply])
            if network.held:
                fate()

    def type_in(network, form, name, step):
        box_of(network.page, form, name).press("Control+End")
        network.page.keyboard.type(f"a{step}")
        disturb()
        network.page.keyboard.type("b ")  # wherever the focus now is
        typed[form, name] += f"a{step}b "

    for step in range(32):
        verse, form = chance.choice(order), chance.choice(shared)
        action = chance.choice(["type", "type", "type there", "type there", "type there", "up", "down", "remove"])
        if action == "type there":
            type_in(second, form, "instructions" if form == "boxes-heading" else "meanings", step)
        elif action == "type" or (action == "remove" and verse in shared):
            form = chance.choice([form, verse])
            type_in(first, form, "title" if form == "boxes-heading" else "note", step)
        else:
            page.locator(f"#{verse} .entry-actions [value={action}]").press("Enter")
            place = order.index(verse)
            order.remove(verse)
            if action != "remove":
                order.insert(max(place - 1, 0) if action == "up" else place + 1, verse)
            disturb()
        if step % 6 == 5:
            (second if action == "type there" else first).reload(is_stored=chance.random() < 0.5)

    for network in (first, second):
        network.mend()
        expect(network.page.locator(".conflict")).to_have_count(0)
    stored = exported(page)
    assert [stored[name] for name in ("title", "instructions")] == [
        typed["boxes-heading", name] for name in ("title", "instructions")
    ]
    assert [[verse["source"], verse["note"], verse.get("meanings", "")] for verse in stored["verses"]] == [
        [names[verse], typed[verse, "note"], typed[verse, "meanings"]] for verse in order
    ]
    assert on_show(page) == [[names[verse], typed[verse, "note"]] for verse in order]
    expect(page.locator("#preview .verse-number")).to_have_text([names[verse][len("Verse ") :] for verse in order])
    assert unsent_in(page) == []


def unsent_in(page):
    return page.evaluate("Object.keys(localStorage).filter(key => key.startsWith('handout unsent'))")


def test_two_tabs_are_asked_only_about_the_box_that_both_changed(page):
    make_handout(page, GITA, MEGHADUTA)
    other = second_tab(page)
    page.get_by_label("Title").fill("First tab")
    choose(page, "Metre", "Show")
    expect(page.locator("#saving")).to_have_text("Saved")
    other.get_by_label("Title").fill("Second tab")
    other.get_by_label("Instructions").fill("Not held up")
    expect(other.locator(".conflict dl")).to_have_text("TitleFirst tab")
    expect(other.locator("#preview")).to_contain_text("Not held up")
    expect(other.locator("[name=layer-metre][value=show]")).to_be_checked()
    other.reload()
    expect(other.get_by_label("Title")).to_have_value("Second tab")
    other.get_by_role("button", name="Keep mine").click()
    expect(other.locator("#preview")).to_contain_text("Second tab")

    page.get_by_label("Title").fill("First tab again")
    page.get_by_role("link", name="Use theirs").click()
    expect(page.get_by_label("Title")).to_have_value("Second tab")
    expect(page.get_by_label("Instructions")).to_have_value("Not held up")

    page.get_by_role("button", name="Remove verse 2").click()
    expect(page.locator("#saving")).to_have_text("Saved")
    opened_verse(other, 2).get_by_label("Note or translation").fill("Still wanted")
    expect(other.locator(".conflict")).to_contain_text("Removed from the handout")
    other.reload()  # the verse is no longer in the server's list
    other.get_by_role("button", name="Keep mine").click()
    expect(other.locator("#preview #verse-2")).to_contain_text("Still wanted")
    expect(other.locator(".stray")).to_have_count(0)


def test_what_was_changed_offline_outlives_its_tab(page):
    make_handout(page, GITA, MEGHADUTA)
    address, context = page.url, page.context
    context.set_offline(True)
    opened_verse(page, 1).get_by_label("Note or translation").fill("Typed offline")
    page.get_by_role("button", name="Move verse 1 down").click()
    page.get_by_text("Add verses", exact=True).click()
    page.get_by_label("Verses, in any script").fill(GITA)
    page.get_by_role("button", name="Add these verses").click()
    expect(page.locator("#saving")).to_contain_text("Not saved")
    page.evaluate("addEventListener('pagehide', event => event.stopImmediatePropagation(), true)")  # as if killed
    page.close()
    context.set_offline(False)
    page = context.new_page()
    page.goto(address)
    expect(page.locator("#preview article")).to_have_count(3)
    expect(page.get_by_label("Verses, in any script")).to_have_value("")
    assert [verse["note"] for verse in exported(page)["verses"]] == ["", "Typed offline", ""]
    assert unsent_in(page) == []


def test_a_save_that_lands_while_the_page_reloads_is_shown_and_is_no_conflict(page):
    make_handout(page, GITA)
    outdated = page.request.get(page.url)
    page.route(page.url, lambda route: route.fulfill(response=outdated))
    page.get_by_label("Title").fill("Just typed")
    expect(page.locator("#saving")).to_have_text("Saved")
    page.add_init_script("performance.now = () => 60_000")  # the reload began before that save
    page.reload()
    expect(page.get_by_label("Title")).to_have_value("Just typed")
    page.get_by_label("Title").fill("Typed on")
    expect(page.locator("#preview")).to_contain_text("Typed on")


def test_a_draft_that_release_d5695ed_kept_still_opens(page):
    page.add_init_script("sessionStorage.setItem('handout draft new text', 'rāmālayaḥ')")
    page.goto("/handouts/")
    expect(page.get_by_label("Verses, in any script")).to_have_value("rāmālayaḥ")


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
    for storage in ("sessionStorage", "localStorage", "indexedDB"):
        page.add_init_script(
            f"Object.defineProperty(window, '{storage}', {{ get() {{ throw new Error('blocked') }} }})"
        )
    make_handout(page, GITA)
    page.get_by_label("Title").fill("Saved all the same")
    expect(page.locator("#preview")).to_contain_text("Saved all the same")
