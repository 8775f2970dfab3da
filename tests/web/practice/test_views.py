import base64
import tempfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from phonology.web.http import SCRIPT_COOKIE
from tests.students import HALF_VERSE, MISTIMED, OTHER_HALF_VERSE, chanted, silence, sound_file


def call(client, audio, text=HALF_VERSE):
    encoded = base64.encodebytes(audio).decode() if isinstance(audio, bytes) else audio
    return client.post("/api/v1/practice", {"text": text, "audio": encoded}, content_type="application/json")


def upload(client, data, **fields):
    return client.post("/practice/", {"text": HALF_VERSE, "audio": SimpleUploadedFile("me.wav", data)} | fields)


def test_the_api_gives_one_entry_a_syllable(client):
    reply = call(client, sound_file(chanted(MISTIMED), format="FLAC")).json()
    assert (reply["matched"], len(reply["syllables"])) == (True, 16)
    dragged = reply["syllables"][9]
    assert (dragged["iast"], dragged["verdict"], dragged["target"]) == ("ma", "long", 1)
    assert dragged["beats"] == pytest.approx(2, abs=0.3)
    assert dragged["end"] - dragged["start"] == pytest.approx(0.5, abs=0.08)
    assert [tip["syllables"] for tip in reply["advice"]] == [[9], [10]]


def test_the_api_names_the_slip_in_one_syllable(client):
    reply = call(client, sound_file(chanted("sā")), "śā").json()
    assert reply["syllables"][0]["slips"] == [{"wanted": "ś", "heard": "s", "topic": "sibilants"}]
    assert reply["checked"] == [{"syllable": 0, "wanted": "ś", "topic": "sibilants", "verdict": "slip"}]
    assert [(tip["topic"], tip["sounds"]) for tip in reply["advice"]] == [("sibilants", ["ś"])]


@pytest.mark.parametrize(
    ("script", "sound", "syllable"), [("", "sh", "shaa"), ("telugu", "sh", "shaa"), ("iast", "ś", "śā")]
)
def test_tips_are_in_easy_roman_unless_iast_was_chosen(client, script, sound, syllable):
    client.cookies[SCRIPT_COOKIE] = script
    page = upload(client, sound_file(chanted("sā")), text="śā").text
    assert f"The {sound} of “{syllable}” sounded like s." in page
    assert f">{sound} as s?<" in page


def test_every_slip_is_named_above_the_folded_syllables(client):
    reply = upload(client, sound_file(chanted("darmaksetre kuruksetre samavetā yuyutsava")))
    report = reply.context["report"]
    named = [sound for tip in report.tips for sound in tip.sounds] + report.coverage.doubted
    assert sorted(named) == ["dh", "ḥ", "ṣh"]
    assert ("Listen again to your" in reply.text) == bool(report.coverage.doubted)


def test_a_word_is_not_called_right_for_a_sound_that_is_never_checked(client):
    report = upload(client, sound_file(chanted("pana")), text="paṇa").context["report"]
    assert report.heading == "What could be checked sounded right"
    assert "ṇ against n" in report.coverage.unchecked


def test_the_row_of_syllables_shows_the_accents(client):
    lines = client.get("/practice/", {"text": "अ॒ग्निमी॑ळे पु॒रोहि॑तम्"}).context["lines"]
    assert [letters for _, _, letters, _ in lines[0].syllables[:3]] == ["a\u0952g", "ni", "mI\u0951"]


def test_the_api_takes_several_verses(client):
    text = f"{HALF_VERSE} ||\nkaścit kāntāvirahaguruṇā svādhikārāt pramattaḥ ||"
    assert len(call(client, sound_file(chanted(text)), text).json()["syllables"]) == 16 + 17


def test_another_verse_gets_no_score(client):
    reply = call(client, sound_file(chanted(OTHER_HALF_VERSE))).json()
    assert (reply["matched"], reply["syllables"]) == (False, [])
    assert "does not sound like this verse" in reply["message"]


@pytest.mark.parametrize(
    ("audio", "text", "status", "cause"),
    [
        ("not base64 ॥", HALF_VERSE, 400, "base64"),
        (None, HALF_VERSE, 400, "“audio” is missing"),
        (b"not a sound", HALF_VERSE, 400, "could not be read"),
        (sound_file(silence(121), format="FLAC"), HALF_VERSE, 413, "120 seconds"),
        (b"", "🙂", 400, "no Sanskrit"),
    ],
    ids=["encoding", "missing", "unreadable", "too long", "no text"],
)
def test_the_api_names_what_is_wrong(client, audio, text, status, cause):
    reply = call(client, audio, text)
    assert reply.status_code == status
    assert cause in reply.json()["error"]


def test_a_large_upload_is_judged_without_javascript_and_without_touching_the_disk(client, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "a folder that does not exist"))
    data = sound_file([*chanted("samāvitā yuyutsavaḥ"), *silence(50)], subtype="DOUBLE")
    reply = upload(client, data, part="2")
    assert len(data) > 5 * 2**20
    assert "You dragged “ma”" in reply.text
    assert "no-store" in reply["Cache-Control"]


def test_a_bad_upload_keeps_the_text(client):
    reply = upload(client, b"not a sound")
    assert reply.status_code == 400
    assert "could not be read as sound" in reply.text
    assert HALF_VERSE in reply.text


def test_a_text_that_cannot_be_practised_stays_as_text(client):
    page = client.get("/practice/", {"text": "</textarea><b>", "scheme": "devanagari"}).text
    assert "no Sanskrit" in page
    assert "&lt;/textarea&gt;&lt;b&gt;" in page


@pytest.mark.parametrize("query", ["key=nothing", "key=a:ā&seed=1", "key=a:ā&seed=x&answer0=0", "seed=1&answer0=2"])
def test_a_malformed_answer_gets_a_message(client, query):
    assert client.get(f"/practice/drills/listening/?{query}").status_code == 400


def test_the_api_says_which_syllables_were_not_heard_and_what_was_repeated(client):
    sung = [*chanted("dharmakṣetre kurukṣetre"), *chanted("dharmakṣetre kurukṣetre samavetā")]
    reply = call(client, sound_file(sung)).json()
    assert [(each["heard"], each["left_out"]) for each in reply["syllables"]] == [(True, False)] * 12 + [
        (False, True)
    ] * 4
    assert [addition["repeats"] for addition in reply["additions"]] == [list(range(8))]


def test_each_verse_of_a_text_can_be_practised(client):
    text = f"{HALF_VERSE} ||\nkaścit kāntāvirahaguruṇā svādhikārāt pramattaḥ ||"
    page = client.get("/practice/", {"text": text, "number": 2})
    assert "Verse 2 of 2" in page.text
    assert page.context["subject"].fields["text"].startswith("kaścit")


def test_plain_roman_is_practised_as_a_guess_and_shown_in_roman(client):
    page = client.get(
        "/practice/", {"text": "vakratunda mahakaya suryakoti samaprabha nirvighnam kuru me deva sarvakaryeshu sarvada"}
    )
    assert "The spelling is a guess" in page.text
    assert "mahākāya" in page.text


def test_a_roman_line_is_shown_until_a_script_is_chosen(client):
    asked = {"text": "समवेता युयुत्सवः"}
    assert "samavetaa yuyutsava" in client.get("/practice/", asked).text
    assert "roman-line" not in client.get("/practice/", asked | {"script": "devanagari"}).text
    assert "roman-line" not in client.get("/practice/", {"text": "samavetā yuyutsavaḥ"}).text
