"""The main journeys in the two engines that the other browser tests do not use."""

import json
from urllib.parse import urlencode

from selenium.webdriver import ActionChains, Keys

from phonology.devtools.visitor import Visitor
from phonology.handouts import STARTING_OPTIONS, Document, Item
from tests.browser.engines.user import eventually
from tests.students import HALF_VERSE, MISTIMED, chanted, sound_file

TYPED = "dharmakSetre kurukSetre samavetA yuyutsavaH"


def test_a_verse_is_typed_scanned_and_played(user):
    user.open("/?text=")
    box = user.find("#text")
    box.clear()
    box.send_keys(TYPED)
    eventually(lambda: len({each.get_attribute("data-syllable") for each in user.all("[data-syllable]")}) == 16)
    user.sees("Anuṣṭubh")
    user.press("Play")
    user.sees_syllables_lit(3)


def test_undo_takes_back_a_word_at_a_time(user):
    user.open("/?text=")
    box = user.find("#text")
    box.click()
    for letter in "ramo vanam yati":
        ActionChains(user.driver).send_keys(letter).perform()
    left = []
    for _ in range(2):
        if user.driver.name == "firefox":
            box.send_keys(Keys.CONTROL, "z")
        else:  # the key does nothing in WebKit's test browser
            user.run("document.execCommand('undo')")
        left.append(box.get_property("value").strip())
    assert left == ["ramo vanam", "ramo"]


def test_a_recording_gets_feedback(user, tmp_path):
    (tmp_path / "me.wav").write_bytes(sound_file(chanted(MISTIMED)))
    user.open(f"/practice/?{urlencode({'text': HALF_VERSE})}")
    user.all("#upload input")[0].send_keys(str(tmp_path / "me.wav"))
    user.sees("You dragged “ma”")


def test_a_handout_is_built_and_saved(user, server):
    user.open("/handouts/")
    user.find("[name=title]").send_keys("Week one")
    user.find("textarea[name=text]").send_keys(TYPED)
    user.press("Make the handout")
    eventually(lambda: "/edit/" in user.driver.current_url)
    user.await_page()
    user.find("[name=instructions]").send_keys("Chant it twice.")
    export = user.driver.current_url.removeprefix(server.url).partition("?")[0] + "handout.json"
    eventually(lambda: json.loads(Visitor(server).download(export))["instructions"] == "Chant it twice.")
    user.sees("Chant it twice.", inside="#preview")


def test_a_lesson_file_plays_from_the_disk(user, server, tmp_path):
    teacher = Visitor(server)
    handout = Document("Week one", options=STARTING_OPTIONS, items=(Item("rāmo gacchati"), Item(HALF_VERSE)))
    (tmp_path / "lesson.html").write_bytes(teacher.download(teacher.import_handout(handout) + "handout.html"))
    user.open((tmp_path / "lesson.html").as_uri())
    user.press("Play all")
    user.sees_syllables_lit(3)
    user.find("[data-action=next]").click()
    user.find("[name=scope] [value=pada]").click()  # cut from the file's own sound, in the browser
    eventually(lambda: 3.2 < (user.run("return document.querySelector('#player-dock audio').duration || 0")) < 5.5)
    eventually(lambda: user.run("return [...lit].some((each) => each.closest('#verse-2'))"))
    assert user.run("return [...document.fonts].filter((font) => font.status === 'loaded').length") >= 2
