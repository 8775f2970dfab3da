"""The student link and the lesson file, which are one page and one player."""

import pytest
from playwright.sync_api import expect

from phonology import works
from phonology.devtools.visitor import Visitor
from phonology.handouts import STARTING_OPTIONS, Document, Item, document_of
from tests.accessibility import scrolls_sideways
from tests.browser.player.steps import RECORD_PIECES, audio, hurry, wait_until

PHONE = {"viewport": {"width": 390, "height": 664}}


def student_link(server, document):
    teacher = Visitor(server)
    return teacher.student_link(teacher.import_handout(document))


@pytest.fixture(scope="module")
def gita(server):
    return student_link(server, document_of(works.named("bhagavadgita/12")))


@pytest.fixture(scope="module")
def gita_file(server, gita, tmp_path_factory):
    path = tmp_path_factory.mktemp("lesson") / "gita.html"
    path.write_bytes(Visitor(server).download(gita + "handout.html"))
    return path


@pytest.fixture
def offline(open_page, gita_file):
    page = open_page(offline=True, **PHONE)
    page.on("request", lambda request: request.url.startswith(("file:", "data:", "blob:")) or pytest.fail(request.url))
    page.goto(gita_file.as_uri())
    page.evaluate(RECORD_PIECES)
    return page


def test_gita_12_plays_offline_across_two_verses_with_its_syllables_lit(offline, gita_file):
    assert gita_file.stat().st_size < 6_000_000
    expect(offline.get_by_role("button", name="Play all")).to_be_in_viewport(ratio=1)
    offline.get_by_text("Range, repeats").click()
    offline.get_by_label("Last verse").select_option("12.2")
    hurry(offline, 4)
    offline.get_by_role("button", name="Play all").click()
    wait_until(offline, "pieces.length === 5 && audio.ended")
    pieces = offline.evaluate("pieces")
    assert [(piece["verse"], piece["part"]) for piece in pieces] == [
        ("verse-1", "verse"),  # the opening
        *((f"verse-{place}", part) for place in (2, 3) for part in ("speaker", "verse")),
    ]
    for verse in (pieces[2], pieces[4]):
        assert verse["lit"] == sorted(verse["lit"])
        assert len(verse["lit"]) > 12
        assert not verse["covered"]
    expect(offline.get_by_role("button", name="Play all")).to_be_attached()
    assert offline.evaluate("document.fonts.check('1em \"Uccara Devanagari\"', 'क')")
    assert "loaded" in offline.evaluate("[...document.fonts].map(font => font.status)")


def test_the_file_loops_a_pada_slowly_in_another_script_and_hides_its_lines(offline):
    verse = offline.locator("#verse-4")
    verse.get_by_role("button", name="Play").click()
    offline.get_by_label("Loop").check()
    offline.get_by_label("Speed").fill("0.6")
    offline.get_by_label("How much to play").select_option("pada")
    wait_until(offline, "audio.duration < 5")
    offline.get_by_role("button", name="Next").click()
    expect(offline.locator("#player-status")).to_have_text("Pāda 2")
    assert (audio(offline, "playbackRate"), audio(offline, "loop")) == (0.6, True)

    offline.get_by_title("Script, size and meanings").click()
    offline.get_by_role("combobox", name="Script").select_option("telugu")
    expect(verse.locator(".chant-row").first).to_contain_text("యే")
    expect(verse.locator(".meaning").first).to_be_visible()
    offline.get_by_label("Meanings of the words").uncheck()
    expect(verse.locator(".meaning").first).to_be_hidden()
    offline.get_by_label("Learn by heart").select_option("all")
    offline.keyboard.press("Escape")
    hurry(offline, 3)
    offline.get_by_label("Listen and repeat").check()
    expect(offline.locator("#player-status")).to_have_text("Your turn")
    assert set(offline.evaluate("pieces.at(-1).lit")) <= set(range(8, 16))

    line = verse.locator(".chant-row > span").first
    expect(line).to_have_css("color", "rgba(0, 0, 0, 0)")
    verse.get_by_role("button", name="Show a line").click()
    expect(line).not_to_have_css("color", "rgba(0, 0, 0, 0)")
    assert not scrolls_sideways(offline)


def test_without_scripts_the_file_has_its_text_and_plain_controls(open_page, gita_file):
    page = open_page(offline=True, java_script_enabled=False, **PHONE)
    page.goto(gita_file.as_uri())
    expect(page.locator("#verse-2")).to_contain_text("सततयुक्ता")
    expect(page.locator("#verse-2 audio[controls]:visible")).to_have_count(2)
    expect(page.locator("button:visible")).to_have_count(0)


def test_the_student_link_is_the_lesson_and_a_long_one_plays_past_its_page(open_page, server):
    items = tuple(Item(f"rāmo {word}") for word in ("gacchati", "vadati") * 26)
    page = open_page(**PHONE)
    page.goto(student_link(server, Document("Week one", options=STARTING_OPTIONS, items=items)))
    page.evaluate(RECORD_PIECES)
    assert page.locator("main :is(h1, a, button)").first.inner_text() == "Week one"
    expect(page.locator("nav")).to_have_count(0)
    expect(page.get_by_role("button", name="Play all")).to_be_in_viewport(ratio=1)

    page.get_by_title("Script, size and meanings").click()
    page.get_by_role("combobox", name="Script").select_option("tamil")
    page.get_by_label("Size", exact=True).select_option("largest")
    expect(page.locator("#verse-1 [lang=sa-Taml]")).to_be_visible()
    page.reload()
    expect(page.locator("#verse-1 [lang=sa-Taml]")).to_be_visible()

    page.evaluate(RECORD_PIECES)
    page.get_by_text("Range, repeats").click()
    page.get_by_label("Last verse").select_option("51")
    page.get_by_label("First verse").select_option("50")
    page.get_by_label("Each verse").select_option("2")
    expect(page.locator("#play-all-summary")).to_have_text("50–51 ×2")
    hurry(page, 3)
    page.get_by_role("button", name="Play all").click()
    wait_until(page, "pieces.length === 4 && audio.ended")
    assert [piece["verse"] for piece in page.evaluate("pieces")] == ["verse-50", "verse-50", "verse-51", "verse-51"]
    expect(page.locator("#verse-51 [lang=sa-Taml]")).to_be_in_viewport()
    assert not scrolls_sideways(page)


def test_the_projector_fills_the_screen_and_follows_the_keys(page, gita):
    page.goto(gita)
    page.get_by_text("Range, repeats").click()
    page.get_by_label("who speaks").uncheck()
    page.get_by_role("button", name="Projector view").click()
    for key in ("ArrowRight", "ArrowRight", "ArrowLeft"):
        page.keyboard.press(key)
    expect(page.locator("#projector-name")).to_have_text("12.1")
    expect(page.locator("#projector .speaker")).to_be_hidden()
    lines, stage = (page.locator(f"#projector-{name}").bounding_box() for name in ("lines", "stage"))
    assert 0.95 < max(lines[side] / stage[side] for side in ("width", "height")) < 1.01
    page.keyboard.press("Enter")
    page.locator("#projector [data-syllable].sounding").first.wait_for()
    page.keyboard.press("ArrowRight")
    expect(page.locator("#projector-name")).to_have_text("12.2")
    page.get_by_role("button", name="Leave").click()
    expect(page.locator("#projector")).to_be_hidden()


def test_share_offers_the_files_first_and_makes_a_range(page, server):
    page.goto(Visitor(server).import_handout(Document("Week one", items=(Item("rāmaḥ"), Item("sītā")))))
    page.get_by_text("Share with students").click()
    assert page.locator(".share :is(button, input)").first.inner_text().startswith("Lesson file")
    page.get_by_label("Which ones").fill("2")
    with page.expect_download() as started:
        page.get_by_role("button", name="Lesson file").click()
    assert started.value.suggested_filename == "Week one (verses 2).html"
    assert started.value.path().read_text(encoding="utf-8").count("<audio controls") == 1


def test_practice_opens_in_the_script_chosen_for_the_lesson(page, gita):
    page.goto(gita)
    page.get_by_title("Script, size and meanings").click()
    page.get_by_role("combobox", name="Script").select_option("telugu")
    expect(page.locator("#verse-2")).to_contain_text("ఏవం")
    page.get_by_title("Script, size and meanings").click()
    page.locator("#verse-2").get_by_role("link", name="Practise").click()
    expect(page.locator(".running").first).to_contain_text("ఏవం")
