"""A teacher's own voice, from the microphone or one long file to the student's page."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

from phonology.analysis import analyse
from phonology.chant import Settings, compose_all
from tests.accessibility import scrolls_sideways, serious_findings
from tests.handouts.builder import choose, exported, make_handout, opened_verse
from tests.students import HALF_VERSE, OTHER_HALF_VERSE, chanted, silence, sound_file

TEACHER = {"beat": 0.2, "pitch": 140, "tune": "pa dha ni dha"}  # unlike the voice that the player would make
# Notes each syllable as it is lit, with the time in the sound that is playing.
WATCH_THE_LIGHTS = """() => {
  window.lit = [];
  new MutationObserver(() => {
    const syllable = document.querySelector("#verse-1 .sounding")?.dataset.syllable;
    const { currentTime } = document.querySelector("#player-dock audio");
    if (syllable && syllable !== lit.at(-1)?.[0]) lit.push([syllable, currentTime]);
  }).observe(document.querySelector("#verse-1"), { subtree: true, attributeFilter: ["class"] });
}"""
UNSENT_TAKES = """() => new Promise((resolve) => {
  indexedDB.open("unsent recordings").onsuccess = ({ target }) => {
    target.result.transaction("takes").objectStore("takes").count().onsuccess = ({ target }) => resolve(target.result);
  };
})"""


def upload(samples):
    return {"name": "lesson.wav", "mimeType": "audio/wav", "buffer": sound_file(samples)}


@pytest.fixture
def microphone(launch_browser, tmp_path):
    """A browser whose microphone hears the teacher chant once."""
    voice = tmp_path / "teacher.wav"
    voice.write_bytes(sound_file(np.concatenate([silence(1), chanted(HALF_VERSE, **TEACHER), silence(1)])))
    flags = ("--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream")
    with launch_browser(*flags, f"--use-file-for-fake-audio-capture={voice}%noloop") as browser:
        yield browser


def test_a_verse_recorded_at_the_microphone_lights_its_syllables_for_the_student(open_page, microphone):
    page = open_page(microphone)
    make_handout(page, HALF_VERSE)
    verse = opened_verse(page, 1)
    verse.get_by_role("button", name="Record", exact=True).click()
    verse.get_by_text("0:08").wait_for()
    page.route("**/recording/", lambda route: route.abort(), times=1)
    verse.get_by_role("button", name="Stop").click()
    expect(verse.get_by_role("link", name="Save it as a file")).to_be_visible()
    verse.get_by_role("button", name="Send it again").click()
    expect(verse).to_contain_text("It matches the verse")
    assert serious_findings(page) == []

    onsets = np.array(exported(page)["verses"][0]["recording"]["onsets"])
    true = np.array([entry.start for entry in compose_all(analyse(HALF_VERSE).verses, Settings(**TEACHER)).timeline])
    assert np.median(np.abs(np.diff(onsets) - np.diff(true))) < 0.04

    student = open_page()
    student.goto(page.locator("#student-link").input_value())
    student.evaluate(WATCH_THE_LIGHTS)
    student.get_by_role("button", name="Play", exact=True).click()
    student.locator("#verse-1 [data-syllable='15'].sounding").first.wait_for()
    lit = np.array(student.evaluate("lit"), float)
    assert len(lit) >= 12  # a busy machine may skip a frame
    # The player may trim the silence before the verse. What is left must keep the teacher's time.
    lateness = lit[:, 1] - onsets[lit[:, 0].astype(int)]
    assert np.median(np.abs(lateness - np.median(lateness))) < 0.08
    assert np.polyfit(onsets[lit[:, 0].astype(int)], lit[:, 1], 1)[0] == pytest.approx(1, abs=0.07)


def test_a_tune_is_taken_and_applied_and_a_changed_verse_is_aligned_again(page):
    make_handout(page, f"{HALF_VERSE} ॥ 1 ॥", f"{OTHER_HALF_VERSE} ॥ 2 ॥")
    first, second = opened_verse(page, 1), opened_verse(page, 2)
    first.get_by_label("Choose a file").set_input_files(upload(chanted(HALF_VERSE, **TEACHER)))
    first.get_by_role("button", name="Take the tune").click()
    tune = first.locator("[name=tune]")
    expect(tune).not_to_have_value("")
    tune.fill("pa ma ga")
    first.get_by_role("button", name="Apply this tune").click()
    expect(first).to_contain_text("1 other verse in anuṣṭubh now has this tune")
    expect(second.locator("[name=tune]")).to_have_value("pa ma ga")
    second.get_by_label("Note or translation").fill("No conflict with my own change")
    expect(page.locator("#preview")).to_contain_text("No conflict")

    first.locator("[name=text]").fill(OTHER_HALF_VERSE)
    expect(first).to_contain_text("no longer fits")
    expect(page.locator("#preview [data-recording]")).to_have_count(0)
    first.locator("[name=text]").fill(HALF_VERSE)
    expect(page.locator("#preview [data-recording]")).to_have_count(1)


def test_one_long_recording_is_cut_checked_and_used(open_page):
    page = open_page(viewport={"width": 390, "height": 900})
    make_handout(page, f"{HALF_VERSE} ॥ 1 ॥", f"{OTHER_HALF_VERSE} ॥ 2 ॥")
    student_link = page.locator("#student-link").input_value()
    page.get_by_role("link", name="upload one recording").click()
    pieces = [silence(1), chanted(HALF_VERSE, **TEACHER), silence(2), chanted(OTHER_HALF_VERSE, **TEACHER), silence(1)]
    page.get_by_label("A sound file").set_input_files(upload(np.concatenate(pieces)))
    page.route("**/upload/", lambda route: route.abort(), times=1)
    page.get_by_role("button", name="Upload and find").click()
    expect(page.locator("#job-error")).to_contain_text("try again")
    page.get_by_role("button", name="Upload and find").click()
    expect(page.get_by_text("Found 2 of 2 verses")).to_be_visible()
    assert serious_findings(page) == []
    assert not scrolls_sideways(page)
    assert "data-recording" not in page.request.get(student_link).text()

    end, next_start = page.get_by_label("End").first, page.get_by_label("Start").last
    found = end.input_value()
    end.press("ArrowUp")
    assert float(end.input_value()[2:]) == pytest.approx(float(found[2:]) + 0.1)
    picture = page.locator("canvas").first.bounding_box()
    page.mouse.move(picture["x"] + 0.75 * picture["width"], picture["y"] + 20)
    page.mouse.down()
    page.mouse.move(picture["x"] + picture["width"] - 1, picture["y"] + 20, steps=3)
    page.mouse.up()
    assert end.input_value() == next_start.input_value()  # it has pushed into the next verse
    use = page.get_by_label("Use", exact=True).last
    use.uncheck()
    page.reload()
    assert end.input_value() == next_start.input_value()
    expect(use).not_to_be_checked()
    use.check()
    next_start.fill("0:03.0")
    next_start.press("Tab")
    expect(end).to_have_value("0:03.0")
    end.fill("0:09.5")
    end.press("Enter")
    expect(next_start).to_have_value("0:09.5")
    end.fill(found)
    next_start.fill(found)
    page.get_by_role("button", name="Use these cuts").click()
    expect(page.get_by_text("2 of 2 verses now use this recording")).to_be_visible()
    assert page.request.get(student_link).text().count("data-recording") == 2

    sound = page.locator("#whole").get_attribute("src")
    page.get_by_text("Start again").click()
    page.get_by_text("Erase the long recording", exact=True).click()
    with page.expect_download():
        page.get_by_role("link", name="save a copy").click()
    page.get_by_role("button", name="Erase it for good").click()
    expect(page.get_by_role("button", name="Upload and find")).to_be_visible()
    assert page.request.get(sound).status == 404


def test_a_recording_outlives_a_failed_upload_a_reload_and_the_removal_of_its_verse_but_not_erase(page):
    make_handout(page, f"{HALF_VERSE} ॥ 1 ॥", f"{OTHER_HALF_VERSE} ॥ 2 ॥")
    verse, file = opened_verse(page, 1), upload(chanted(HALF_VERSE, **TEACHER))

    def fail_to_send():
        page.route("**/recording/", lambda route: route.abort(), times=1)
        verse.get_by_label("Choose a file").set_input_files(file)
        expect(verse).to_contain_text("The recording was not stored")

    fail_to_send()
    page.reload()
    verse.get_by_role("button", name="Send it again").click()
    expect(verse).to_contain_text("It matches the verse")
    assert page.evaluate(UNSENT_TAKES) == 0

    page.get_by_role("button", name="Remove verse 1").click()
    expect(page.get_by_role("button", name="Undo")).to_be_visible()
    page.get_by_role("button", name="Move verse 1 up").click()
    expect(page.locator("#saving")).to_have_text("Saved")
    page.reload()
    page.get_by_text("Removed verses (1)").click()
    assert serious_findings(page) == []
    page.get_by_role("button", name="Bring back").click()
    expect(verse).to_contain_text("It matches the verse")
    expect(page.locator("#preview [data-recording]")).to_have_count(1)

    verse.locator("summary").first.click()
    fail_to_send()
    page.goto("/handouts/")
    page.get_by_role("button", name="Delete").click()
    page.get_by_text("Deleted in the last").click()
    assert page.evaluate(UNSENT_TAKES) == 1
    page.get_by_text("Erase", exact=True).click()
    with page.expect_navigation():
        page.get_by_role("button", name="Erase it for good").click()
    assert any(page.evaluate(UNSENT_TAKES) == 0 for _ in range(500))


def test_the_player_keeps_a_worksheets_syllables_to_itself(page):
    make_handout(page, HALF_VERSE)
    page.get_by_role("button", name="Play").click()
    expect(page.locator("#player-dock")).to_contain_text(re.compile("धर्|dhar"))
    choose(page, "Syllables", "Blank")
    expect(page.locator("#preview [data-blank]")).to_have_count(1)
    page.goto(page.locator("#student-link").input_value())
    page.get_by_role("button", name="Play", exact=True).click()
    expect(page.locator("#verse-1 .sounding")).to_have_count(1)
    expect(page.locator("#player-dock")).not_to_contain_text(re.compile("धर्|dhar"))
