from urllib.parse import urlencode

import numpy as np
import pytest
from playwright.sync_api import expect

from phonology.chant import SAMPLE_RATE
from tests.accessibility import scrolls_sideways, serious_findings
from tests.students import HALF_VERSE, MISTIMED, OTHER_HALF_VERSE, chanted, silence, sound_file

ADDRESS = f"/practice/?{urlencode({'text': HALF_VERSE})}"
NOTE_PLAYBACK = """
window.played = [];
const start = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function (when, from, length) {
  played.push({ when, from, length, whole: this.buffer.duration });
  start.call(this, when, from, length);
};
"""


def send(page, data):
    page.get_by_label("Or send a recording").set_input_files({"name": "me", "mimeType": "audio/wav", "buffer": data})


def test_a_recording_through_the_microphone_gets_feedback(launch_browser, open_page, tmp_path):
    sung = np.r_[silence(1.5), chanted(MISTIMED, pitch=210)]
    (tmp_path / "voice.wav").write_bytes(sound_file(sung))
    flags = ["--use-fake-device-for-media-stream", f"--use-file-for-fake-audio-capture={tmp_path / 'voice.wav'}%noloop"]
    with launch_browser(*flags) as browser:
        page = open_page(using=browser, permissions=["microphone"])
        page.goto(ADDRESS)
        page.get_by_role("button", name="Record", exact=True).press("Enter")
        page.wait_for_function(
            "seconds => parseInt(document.getElementById('clock').textContent) > seconds", arg=len(sung) / SAMPLE_RATE
        )
        page.keyboard.press("Enter")
        expect(page.locator(".tips")).to_contain_text("You dragged “ma”")
        expect(page.locator(".attempt").nth(10)).to_have_attribute("data-verdict", "short")
        expect(page.locator("[data-outcome]")).to_be_focused()


def test_recording_stops_by_itself_at_the_limit(launch_browser, open_page):
    with launch_browser("--use-fake-device-for-media-stream") as browser:
        page = open_page(using=browser, permissions=["microphone"])
        page.clock.install()
        page.goto(ADDRESS)
        page.get_by_role("button", name="Record", exact=True).click()
        expect(page.get_by_role("button", name="Stop")).to_be_visible()
        page.clock.fast_forward("02:00")
        expect(page.locator("#take-error")).to_contain_text("stopped by itself at the limit of 120 seconds")
        expect(page.get_by_role("button", name="Record", exact=True)).to_be_visible()


def test_a_syllable_plays_the_student_and_then_the_model(page):
    page.add_init_script(NOTE_PLAYBACK)
    page.goto(ADDRESS)
    page.get_by_label("Pāda 2").check()
    sung = np.r_[silence(2), chanted("samāvitā yuyutsavaḥ")]
    send(page, sound_file(sung, format="OGG"))
    expect(page.locator(".attempt")).to_have_count(8)
    page.get_by_text("Every syllable").click()
    page.locator("[data-verdict=long]").click()
    page.wait_for_function("() => played.length === 2")
    yours, models = page.evaluate("played")
    assert yours["whole"] == pytest.approx(len(sung) / SAMPLE_RATE, abs=0.05)
    assert yours["from"] == pytest.approx(2 + models["from"], abs=0.1)
    assert yours["length"] - models["length"] == pytest.approx(0.25, abs=0.1)
    assert models["when"] > yours["when"] + yours["length"]


def test_on_a_phone_a_take_is_sent_again_and_its_slip_is_heard_and_overruled(open_page):
    page = open_page(viewport={"width": 390, "height": 664})
    page.add_init_script(NOTE_PLAYBACK)
    page.goto("/practice/")
    expect(page.get_by_role("button", name="Record", exact=True)).to_be_in_viewport(ratio=1)
    page.goto("/practice/?text=phala")
    page.route("**/practice/", lambda route: route.abort(), times=1)
    send(page, sound_file(chanted("pala")))
    page.get_by_role("button", name="Send it again").click()

    expect(page.locator("[data-outcome]")).to_have_text("One thing to work on")
    expect(page.locator(".tip[data-topic=breath]")).to_contain_text("The ph of “pha” had no breath")
    expect(page.get_by_role("button", name="Try again")).to_be_in_viewport()
    expect(page.locator(".attempt").first).to_be_hidden()
    expect(page.locator(".coverage")).to_contain_text("Not checked: lengths")
    for count, whose in enumerate(("You", "Model"), 1):
        page.get_by_role("button", name=whose, exact=True).click()
        page.wait_for_function("count => played.length === count", arg=count)
    for heading in ("Nothing left to work on", "One thing to work on"):
        page.get_by_role("button", name="I said it right").click()
        expect(page.locator("[data-outcome]")).to_have_text(heading)


def test_listen_plays_the_chosen_part(page):
    page.goto(ADDRESS)
    page.get_by_label("Pāda 2").check()
    page.get_by_role("button", name="Listen").click()
    assert int(page.locator("#model .sounding").first.get_attribute("data-syllable")) >= 8


def test_each_unusable_recording_gets_its_own_message(page):
    page.goto(ADDRESS)
    send(page, b"not a sound")
    expect(page.locator("#take-error")).to_contain_text("could not be read as sound")
    send(page, sound_file(silence(121), format="FLAC"))
    expect(page.locator("#take-error")).to_contain_text("longer than 120 seconds")
    send(page, sound_file(chanted(OTHER_HALF_VERSE)))
    expect(page.locator("#feedback")).to_contain_text("does not sound like this verse")
    expect(page.locator(".attempt")).to_have_count(0)


def test_a_refused_microphone_is_explained(launch_browser, open_page):
    with launch_browser("--use-fake-device-for-media-stream", "--deny-permission-prompts") as browser:
        page = open_page(using=browser)
        page.goto(ADDRESS)
        page.get_by_role("button", name="Record", exact=True).click()
        expect(page.locator("#take-error")).to_contain_text("The microphone was refused")


def test_an_insecure_page_offers_the_phones_own_recorder(page):
    page.add_init_script("Object.defineProperty(window, 'isSecureContext', { value: false })")
    page.goto(ADDRESS)
    expect(page.locator("#no-microphone")).to_contain_text("only on HTTPS or localhost")
    expect(page.get_by_role("button", name="Record", exact=True)).to_be_hidden()
    with page.expect_file_chooser() as chooser:
        page.get_by_text("Record with your phone").click()
    assert chooser.value.element.get_attribute("capture") is not None
    chooser.value.set_files(
        {"name": "me.ogg", "mimeType": "audio/ogg", "buffer": sound_file(chanted(MISTIMED), format="OGG")}
    )
    expect(page.locator(".tips")).to_contain_text("You dragged “ma”")


def test_a_letter_of_the_chart_sounds_and_is_explained(page):
    page.goto("/practice/sounds/")
    with page.expect_response("**/audio/**") as audio:
        page.get_by_role("link", name="ṭha").press("Enter")
    assert audio.value.ok
    expect(page.locator("#how")).to_contain_text("tongue curled back")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_feedback_and_chart_are_accessible_on_a_phone(open_page, scheme):
    page = open_page(color_scheme=scheme, viewport={"width": 390, "height": 800})
    page.goto(ADDRESS)
    page.get_by_text("Choose another verse").click()
    page.get_by_label("Pāda 2").check()
    send(page, sound_file(chanted("samāvitā yuyutsavaḥ")))
    page.get_by_text("Every syllable").click()
    assert (serious_findings(page), scrolls_sideways(page)) == ([], False)
    page.goto("/practice/sounds/")
    page.locator(".tile").first.click()
    assert (serious_findings(page), scrolls_sideways(page)) == ([], False)


def test_replay_asks_an_iphone_to_sound_despite_its_silent_switch(page):
    page.add_init_script("navigator.audioSession = { type: 'auto' }")
    page.goto(ADDRESS)
    send(page, sound_file(silence(1)))
    page.get_by_role("button", name="Hear your recording").click()
    assert page.evaluate("navigator.audioSession.type") == "playback"
