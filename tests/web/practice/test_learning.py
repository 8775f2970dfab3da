"""Learning by heart, and a teacher's recording as the model, as far as the server takes part."""

from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from phonology.handouts import Document, Item, Mode, Options, aligned, compress
from phonology.models import Handout
from tests.students import HALF_VERSE, MISTIMED, OTHER_HALF_VERSE, chanted, sound_file

pytestmark = pytest.mark.django_db
TEACHERS_TUNE = "0 4 -3 5 0 -2 3 -4"


@pytest.fixture(scope="module")
def recorded_item():
    """The teacher has a tune of their own, and draws out a light syllable."""
    item = Item(HALF_VERSE)
    sung = chanted("dharmakṣetre kurukṣetre samāvetā yuyutsavaḥ", tune=TEACHERS_TUNE)
    return replace(item, recording=aligned(item, compress(sound_file(sung))))


@pytest.fixture
def handout(recorded_item):
    items = (recorded_item, Item(OTHER_HALF_VERSE, source="<b>Gītā</b> 2.23"), Item("🙂"))
    return Handout.from_document(Document(title="Week 1", items=items))


def lesson(client, handout, place):
    return client.get("/practice/learn/", {"handout": handout.share_token, "entry": handout.verses()[place].pk})


def upload(samples):
    return SimpleUploadedFile("me.wav", sound_file(samples))


def test_running_text_is_cut_as_it_is_written(client):
    lines = client.get("/practice/learn/", {"text": "māmakāḥ pāṇḍavāś caiva kim akurvata sañjaya"}).context["lines"]
    assert [" " * piece.opens_word + piece.letters for line in lines for piece in line] == [
        *(" mA", "ma", "kAH", " pA", "Rqa", "vAS", " cE", "va"),
        *(" kim", " a", "ku", "rva", "ta", " sa", "Yja", "ya"),
    ]


def test_a_verse_has_one_key_in_every_script(client):
    texts = (HALF_VERSE, "धर्मक्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः", OTHER_HALF_VERSE)
    roman, devanagari, other = (client.get("/practice/learn/", {"text": text}).context["key"] for text in texts)
    assert roman == devanagari != other


def test_a_handout_lists_its_verses_and_leads_from_each_to_the_next(client, handout):
    page = lesson(client, handout, 0)
    assert [each.is_open for each in page.context["listed"]] == [True, False, False]
    assert page.context["next_address"] == page.context["listed"][1].address
    assert "&lt;b&gt;Gītā" in page.text
    assert "Your teacher" in page.text
    assert "Your teacher" not in lesson(client, handout, 1).text
    assert page["Referrer-Policy"] == "strict-origin"


def test_a_verse_that_cannot_be_learnt_leaves_the_list_in_place(client, handout):
    page = lesson(client, handout, 2)
    assert "no Sanskrit" in page.text
    assert len(page.context["listed"]) == 3


@pytest.mark.parametrize("query", [{"handout": "x" * 20}, {"recording": "x" * 20}])
def test_a_dead_link_is_explained(client, query):
    page = client.get("/practice/learn/", query)
    assert page.status_code == 404
    assert page.context["error"]


def test_a_saved_link_outlives_its_recording(client):
    page = client.get("/practice/learn/", {"recording": "x" * 20, "text": HALF_VERSE})
    assert "the model is the synthetic voice" in page.text


@pytest.mark.parametrize(("singer", "folder"), [("teacher", "/player/teacher/"), ("high", "/audio/")])
def test_a_step_is_chanted_by_the_chosen_voice(client, handout, singer, folder):
    fields = {"recording": handout.verses()[0].recording_key, "first": 1, "last": 1, "singer": singer}
    track = client.post("/practice/learn/track/", fields).json()
    assert track["source"].startswith(folder)
    assert [cue["syllable"] for cue in track["cues"]] == list(range(8, 16))
    assert client.get(track["source"]).status_code == 200


@pytest.mark.parametrize(("first", "last"), [(1, 0), (0, 2), ("x", 0)])
def test_lines_that_the_verse_lacks_are_refused(client, first, last):
    assert client.post("/practice/learn/track/", {"text": HALF_VERSE, "first": first, "last": last}).status_code == 400


def test_a_recitation_is_checked_for_its_words_alone(client):
    reply = client.post("/practice/learn/check/", {"text": HALF_VERSE, "audio": upload(chanted(MISTIMED))})
    assert (reply.context["missed"], reply.context["tips"]) == ([], [])


def test_a_student_who_stops_is_prompted_and_shown_no_more(client):
    reply = client.post("/practice/learn/check/", {"text": HALF_VERSE, "audio": upload(chanted("dharmakṣetre"))})
    assert "kurukṣetre" in reply.text
    assert "samavetā" not in reply.text
    assert "data-right" not in reply.text


def test_a_student_who_copies_the_teacher_is_not_corrected(client, handout):
    copy = chanted("dharmakṣetre kurukṣetre samāvetā yuyutsavaḥ", tune=TEACHERS_TUNE, pitch=200)
    key = handout.verses()[0].recording_key
    taught = client.post("/practice/", {"recording": key, "audio": upload(copy)}).context["report"]
    assert (taught.tips, taught.pitch) == ([], "Your voice rose and fell with the model’s tune.")
    assert key in taught.model_url
    alone = client.post("/practice/", {"text": HALF_VERSE, "audio": upload(copy)}).context["report"]
    assert (alone.tips[0].point.syllables, alone.pitch) == ((9,), "You took a tune of your own.")


@pytest.mark.parametrize("route", ["learn", "quiz"])
def test_a_worksheet_is_not_opened_by_typing_its_address(client, route):
    options = Options(layers={"weights": Mode.BLANK})
    handout = Handout.from_document(Document(options=options, items=(Item(HALF_VERSE),)))
    page = client.get(f"/practice/{route}/", {"handout": handout.share_token, "entry": handout.verses()[0].pk})
    assert page.status_code == 403
    assert "is a worksheet" in page.text
    assert "data-syllable" not in page.text


def test_a_handouts_verse_has_a_step_from_the_one_before(client, handout):
    assert "before" not in lesson(client, handout, 0).context
    assert lesson(client, handout, 1).context["before"]["lines"] == ["Darmakzetre kurukzetre", "samavetA yuyutsavaH"]


def test_a_student_may_run_on_past_the_first_line_of_a_step(client):
    whole = f"{OTHER_HALF_VERSE} | na cainaṃ kledayanty āpo na śoṣayati mārutaḥ"
    for said, is_right in ((whole, True), (HALF_VERSE, False)):
        reply = client.post("/practice/learn/check/", {"text": whole, "stage": "step", "audio": upload(chanted(said))})
        assert reply.context["is_right"] == is_right
