import pytest
from playwright.sync_api import expect

from phonology.handouts import to_json
from tests.accessibility import scrolls_sideways, serious_findings
from tests.browser.player.steps import RECORD_LIGHTS, audio, expect_excerpt, play, wait_until
from tests.chant.teacher import taught


@pytest.fixture
def student(page, tmp_path):
    """The student's page of a handout whose first verse has a recording."""
    (tmp_path / "handout.json").write_bytes(to_json(taught()[0]))
    page.goto("/handouts/")
    page.locator("[type=file][name=file]").set_input_files(tmp_path / "handout.json")
    page.get_by_role("button", name="Make the handout").click()
    page.wait_for_url("**/handouts/edit/**")
    page.goto(page.locator("#student-link").input_value())
    page.evaluate(RECORD_LIGHTS)
    return page


def test_the_teacher_is_heard_first_and_the_synthetic_voice_is_one_click_away(student):
    play(student)
    assert "/teacher/" in audio(student, "src")
    wait_until(student, "lit.sounding.at(-1) >= 4")
    student.get_by_role("radio", name="Synthetic").check()
    wait_until(student, "audio.src.includes('/audio/') && !audio.paused")
    assert audio(student, "currentTime") > 1.5  # it goes on from the same syllable
    student.keyboard.press("t")
    wait_until(student, "audio.src.includes('/teacher/')")

    student.get_by_role("button", name="Play", exact=True).last.click()
    wait_until(student, "audio.src.includes('/audio/')")
    expect(student.get_by_role("radiogroup", name="Who chants")).to_be_hidden()


def test_a_word_loops_slowly_at_the_teachers_pitch(student):
    play(student)
    student.get_by_label("Speed").fill("0.6")
    student.get_by_label("Loop").check()
    student.get_by_label("How much to play").select_option("word")
    student.locator("[data-column='9']").click()
    expect_excerpt(student, 8, 11)
    wait_until(student, "audio.src.includes('first=8') && audio.currentTime > 0")
    assert (audio(student, "playbackRate"), audio(student, "preservesPitch")) == (0.6, True)
    student.evaluate("lit.sounding = []")
    wait_until(student, "lit.sounding.some((number, place) => number < lit.sounding[place - 1])")
    assert set(student.evaluate("lit.sounding")) <= {8, 9, 10, 11}
    student.get_by_role("radio", name="Synthetic").check()
    wait_until(student, "audio.src.includes('/audio/') && audio.playbackRate === 1")


def test_listen_and_repeat_on_a_phone(student):
    student.set_viewport_size({"width": 390, "height": 800})
    play(student)
    student.get_by_label("Listen and repeat").check()
    wait_until(student, "lit.prompted.length > 2")
    assert "/teacher/" in audio(student, "src")
    student.get_by_role("button", name="More").click()
    expect(student.get_by_label("Pitch")).to_be_hidden()
    assert not scrolls_sideways(student)
    assert not serious_findings(student)
