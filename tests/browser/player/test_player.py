from urllib.parse import quote

import pytest
import soundfile
from playwright.sync_api import expect

from tests.accessibility import scrolls_sideways, serious_findings
from tests.browser.player.steps import RECORD_LIGHTS, audio, expect_excerpt, play, wait_until

HALF = "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ"


def open_verse(page, settings=""):
    page.goto(f"/?text={quote(HALF)}{settings}")
    page.locator("[data-verse]").wait_for()
    page.evaluate(RECORD_LIGHTS)


def test_play_lights_the_syllables_in_turn(page):
    open_verse(page)
    expect(page.locator("#player-dock")).to_be_hidden()
    play(page)
    wait_until(page, "audio.ended")
    lit = page.evaluate("lit.sounding")
    assert lit == sorted(lit)
    assert len(lit) > 11
    assert lit[-1] == 15
    expect(page.locator(".sounding")).to_have_count(0)


def test_the_same_button_pauses_and_resumes(page):
    open_verse(page, "&beat=0.6")
    play(page)
    page.get_by_role("button", name="Play", exact=True).click()
    assert audio(page, "paused")
    stopped_at = audio(page, "currentTime")
    page.get_by_role("button", name="Resume").click()
    assert not audio(page, "paused")
    assert audio(page, "currentTime") >= stopped_at > 0


def test_typing_does_not_cut_the_chant_off(page):
    open_verse(page, "&beat=0.6")
    play(page)
    source = audio(page, "src")
    page.locator("textarea").fill("vande gurūṇāṃ caraṇāravinde")
    expect(page.locator("[data-syllable]")).to_have_count(11)
    assert (audio(page, "src"), audio(page, "paused")) == (source, False)
    expect(page.locator("[data-syllable].sounding")).to_have_count(0)


def test_keys_step_through_padas_words_and_syllables(page):
    open_verse(page)
    page.get_by_role("button", name="Play pāda 2").click()
    expect_excerpt(page, 8, 15)
    expect(page.get_by_label("How much to play")).to_have_value("pada")
    page.keyboard.press("ArrowLeft")
    expect_excerpt(page, 0, 7)
    page.keyboard.press("s")
    page.locator("[data-column='5']").click()
    expect_excerpt(page, 5, 5)
    page.get_by_role("button", name="Next").click()
    expect_excerpt(page, 6, 6)
    page.keyboard.press("w")
    expect_excerpt(page, 4, 7)
    page.keyboard.press("ArrowRight")
    expect_excerpt(page, 8, 11)
    page.keyboard.press("Escape")
    expect(page.locator("#player-dock")).to_be_hidden()
    expect(page.get_by_role("button", name="Play pāda 2")).to_be_focused()
    assert audio(page, "paused")


def test_a_step_holds_while_the_old_track_plays_on(page):
    open_verse(page)
    play(page)
    page.get_by_label("Loop").check()
    page.route("**/player/", lambda route: None)  # no reply comes
    page.get_by_label("How much to play").select_option("syllable")
    page.locator("[data-column='12']").dispatch_event("click")
    page.evaluate("lit.sounding = []")
    wait_until(page, "lit.sounding.length > 0")
    with page.expect_request("**/player/") as request:
        page.get_by_role("button", name="Next").click()
    assert request.value.post_data_json["first"] == "13"


def test_control_enter_plays_from_the_text_and_letters_stay_letters(page):
    open_verse(page)
    page.locator("textarea").press("Control+Enter")
    wait_until(page, "audio.currentTime > 0")
    page.keyboard.press("Control+End")
    page.keyboard.type(" kl")
    expect(page.locator("textarea")).to_have_value(HALF + " kl")
    expect(page.get_by_label("Loop")).not_to_be_checked()


def test_a_loop_starts_again(page):
    open_verse(page, "&beat=0.14")
    page.get_by_role("button", name="Play pāda 1").click()
    page.get_by_label("Loop").check()
    wait_until(page, "lit.sounding.some((number, place) => number < lit.sounding[place - 1])")


def test_listen_and_repeat_prompts_the_student(page):
    open_verse(page, "&beat=0.16")
    play(page)
    page.get_by_label("Listen and repeat").check()
    wait_until(page, "lit.prompted.length > 2")
    expect(page.locator("#player-status")).to_have_text("Your turn")


def test_a_new_tempo_keeps_the_place_and_is_remembered(page):
    open_verse(page)
    play(page)
    wait_until(page, "lit.sounding.at(-1) >= 3")
    page.get_by_label("Tempo").fill("0.6")
    wait_until(page, "audio.duration > 15 && !audio.paused")
    assert audio(page, "currentTime") > 3
    page.reload()
    expect(page.get_by_label("Tempo")).to_have_value("0.6")


def test_a_typed_tune_is_drawn_and_a_bad_one_explained(page):
    open_verse(page)
    play(page)
    page.get_by_role("button", name="More").click()
    tune = page.get_by_label("Your own tune")
    tune.fill("sa <b>do</b>")
    tune.press("Enter")
    expect(page.locator("#player-error")).to_contain_text("“<b>do</b>” is not a note")
    expect(tune).to_have_value("sa <b>do</b>")
    tune.fill("sa ri | ga")
    tune.press("Enter")
    expect(page.locator(".tune-picture .svara")).to_have_text(["sa", "ri", "ga"])
    expect(page.locator("#player-error")).to_be_empty()


def test_a_verse_can_carry_its_own_tune(page):
    open_verse(page)
    page.locator("[data-verse]").evaluate("card => card.dataset.tune = 'ni'")
    play(page)
    expect(page.locator(".tune-picture .svara")).to_have_text(["ni", "ni"])


def test_the_verse_downloads_even_while_one_pada_plays(page):
    open_verse(page)
    page.get_by_role("button", name="Play pāda 1").click()
    page.get_by_role("button", name="More").click()
    with page.expect_download() as started:
        page.get_by_role("link", name="MP3").click()
    assert soundfile.info(started.value.path()).duration > 6


def test_a_lost_connection_is_explained_and_play_tries_again(page):
    open_verse(page)
    page.route("**/player/", lambda route: route.abort(), times=1)
    page.get_by_role("button", name="Play", exact=True).click()
    expect(page.locator("#player-error")).to_contain_text("cannot be reached")
    page.get_by_role("button", name="Resume").click()
    wait_until(page, "audio.currentTime > 0")


@pytest.mark.parametrize(("width", "colours"), [(1280, "light"), (390, "dark")])
def test_the_dock_is_compact_and_accessible(open_page, width, colours):
    page = open_page(viewport={"width": width, "height": 800}, color_scheme=colours)
    open_verse(page)
    page.get_by_role("button", name="Play pāda 1").click()
    expect_excerpt(page, 0, 7)
    assert page.locator("#player-dock").bounding_box()["height"] < 170
    page.get_by_role("button", name="More").click()
    assert not scrolls_sideways(page)
    assert not serious_findings(page)


def test_the_higher_voice_has_its_own_range_and_is_remembered(page):
    open_verse(page)
    play(page)
    source = audio(page, "src")
    page.get_by_role("button", name="More").click()
    page.get_by_role("combobox", name="Voice").select_option("high")
    expect(page.get_by_label("Pitch")).to_have_value("260")
    wait_until(page, f"audio.src !== '{source}' && audio.readyState > 0")
    page.get_by_label("Pitch").fill("400")
    page.reload()
    expect(page.locator("[name=voice]")).to_have_value("high")
    expect(page.get_by_label("Pitch")).to_have_value("400")
    open_verse(page, "&pitch=120")
    expect(page.locator("[name=voice]")).to_have_value("low")
    expect(page.get_by_label("Pitch")).to_have_value("120")


def test_settings_stored_before_there_were_two_voices_still_hold(page):
    page.add_init_script("""localStorage.setItem("uccara-player", '{"beat":"0.3","pitch":"240","drone":true}')""")
    open_verse(page)
    expect(page.locator("[name=voice]")).to_have_value("low")
    expect(page.get_by_label("Pitch")).to_have_value("240")


def test_accents_are_called_one_style(page):
    page.goto(f"/?text={quote('इ॒षे त्वो॒र्जे त्वा॑')}")
    play(page)
    expect(page.locator("#player-remarks")).to_contain_text("one style")
    page.locator("[data-action=more]").click()
    page.get_by_label("Vedic svarita").select_option("lengthened")
    expect(page.locator("#player-remarks")).to_contain_text("twice as long")


def test_an_iphone_is_told_that_this_is_playback(page):
    page.add_init_script("navigator.audioSession = { type: 'auto' }")
    open_verse(page)
    play(page)
    assert page.evaluate("navigator.audioSession.type") == "playback"
