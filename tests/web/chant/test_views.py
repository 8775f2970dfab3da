import base64
import io
import json
import shutil
import zlib

import pytest
import soundfile

from phonology import library
from phonology.web.chant.audio import audio_url

HALF = "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ"
HTMX = {"HX-Request": "true"}


@pytest.fixture(autouse=True)
def audio_folder(tmp_path, monkeypatch):
    monkeypatch.setattr("phonology.jobs.store.cache_dir", lambda: tmp_path)
    return tmp_path / "audio"


def chant(client, **fields):
    return client.post("/api/v1/chant", json.dumps(fields), content_type="application/json")


def test_the_api_gives_a_timeline_and_audio_that_lasts_as_long(client):
    reply = chant(client, text=HALF, beat=0.2, pitch=140).json()
    first = reply["timeline"][0]
    assert (first["pada"], first["iast"], first["semitones"]) == (1, "dhar", 0)
    assert first["end"] - first["start"] == pytest.approx(0.4)
    assert len(reply["timeline"]) == 16
    audio = soundfile.info(io.BytesIO(client.get(reply["audio_url"]).getvalue()))
    assert audio.duration == pytest.approx(reply["duration"], abs=0.01)


@pytest.mark.parametrize(
    ("name", "media_type"), [("wav", "audio/wav"), ("flac", "audio/flac"), ("mp3", "audio/mpeg"), ("ogg", "audio/ogg")]
)
def test_each_format_is_served(client, name, media_type):
    response = client.get(chant(client, text="rāmaḥ", format=name).json()["audio_url"])
    assert response["Content-Type"] == media_type
    assert soundfile.info(io.BytesIO(response.getvalue())).format == name.upper()


def test_the_style_of_svarita_reaches_the_timeline_the_audio_and_the_remarks(client):
    text = library.get("rigveda-1-1-1").text
    usual, plain = chant(client, text=text).json(), chant(client, text=text, svarita="plain").json()
    assert [reply["timeline"][2]["beats"] for reply in (usual, plain)] == [4, 2]
    assert [len(reply["remarks"]) for reply in (usual, plain)] == [1, 0]
    audio = soundfile.info(io.BytesIO(client.get(plain["audio_url"]).getvalue()))
    assert audio.duration == pytest.approx(plain["duration"], abs=0.01)
    assert "plain, lengthened" in chant(client, text=text, svarita="long").json()["error"]


def test_a_hundred_verses_fit_in_one_link(client):
    text = "\n\n".join(entry.text for entry in (library.verses() * 2)[:100])
    assert chant(client, text=text).json()["timeline"][-1]["verse"] == 100


@pytest.mark.parametrize(
    ("fields", "status", "cause"),
    [
        ({"text": ""}, 400, "no Sanskrit"),
        ({"text": "🙂"}, 400, "no Sanskrit"),
        ({"text": HALF, "beat": 5}, 400, "beat"),
        ({"text": HALF, "pitch": "high"}, 400, "pitch"),
        ({"text": HALF, "format": "aiff"}, 400, "format"),
        ({"text": HALF, "tune": "do re mi"}, 400, "“do”"),
        ({"text": HALF, "metre": "sonnet"}, 400, "sonnet"),
        ({"text": HALF, "first": 99}, 400, "0 to 15"),
        ({"text": "rāma " * 7000}, 413, "30,000"),
        ({"text": (HALF + " ||\n") * 300, "beat": 0.6}, 413, "60 minutes"),
    ],
)
def test_bad_input_is_refused_with_its_cause(client, fields, status, cause):
    response = chant(client, **fields)
    assert response.status_code == status
    assert cause in response.json()["error"]


@pytest.mark.parametrize("name", ["wav", "flac", "mp3", "ogg"])
def test_a_link_gives_the_same_audio_on_a_server_that_never_saw_it(client, audio_folder, name):
    url = audio_url(HALF, format=name, drone=True)
    before = client.get(url)
    first = before.getvalue()
    shutil.rmtree(audio_folder)
    after = client.get(url)
    second = after.getvalue()
    assert (soundfile.read(io.BytesIO(first))[0] == soundfile.read(io.BytesIO(second))[0]).all()
    assert (before["ETag"] == after["ETag"]) == (first == second)


@pytest.mark.parametrize(
    ("header", "part"),
    [("0-1", slice(0, 2)), ("100-", slice(100, None)), ("-50", slice(-50, None)), ("10-99999999", slice(10, None))],
)
def test_a_range_is_answered(client, header, part):
    whole = client.get(audio_url("rāmaḥ")).getvalue()
    response = client.get(audio_url("rāmaḥ"), headers={"Range": f"bytes={header}"})
    start, stop, _ = part.indices(len(whole))
    assert response.status_code == 206
    assert response["Content-Range"] == f"bytes {start}-{stop - 1}/{len(whole)}"
    assert response.getvalue() == whole[part]


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Range": "bytes=99999999-"}, 416),
        ({"Range": "bytes=9-3"}, 200),
        ({"Range": "bytes=0-1,5-6"}, 200),
        ({"Range": "bytes=0-1", "If-Range": '"another"'}, 200),
    ],
)
def test_an_odd_range(client, headers, status):
    response = client.get(audio_url("rāmaḥ"), headers=headers)
    response.getvalue()
    assert response.status_code == status


def test_audio_is_cacheable(client):
    response = client.head(audio_url("rāmaḥ"))
    assert not response.getvalue()
    assert "immutable" in response["Cache-Control"]
    assert "Vary" not in response
    assert client.get(audio_url("rāmaḥ"), headers={"If-None-Match": response["ETag"]}).status_code == 304


def test_a_link_from_an_older_version_plays_but_is_not_kept_for_ever(client):
    response = client.get("/audio/0ld/" + audio_url("rāmaḥ").rpartition("/")[2])
    assert response.getvalue().startswith(b"RIFF")
    assert "immutable" not in response["Cache-Control"]


@pytest.mark.parametrize(
    "packed", [b"junk", zlib.compress(b"[1]"), zlib.compress(b'{"text": "' + b"a" * 10**7 + b'"}')]
)
def test_a_damaged_link_is_refused(client, packed):
    response = client.get(f"/audio/0/{base64.urlsafe_b64encode(packed).decode().rstrip('=')}.wav")
    assert response.status_code == 400
    assert "damaged" in response.text


def test_only_rendering_counts_against_the_rate_limit(client, settings, monkeypatch):
    monkeypatch.setattr("phonology.web.rates.time.time", lambda: 1e9)
    settings.RATE_LIMITS = {"render": 1}
    responses = [client.get(audio_url(text), REMOTE_ADDR="192.0.2.4") for text in ("ka", "ka", "kha")]
    assert [(response.status_code, bool(response.getvalue())) for response in responses] == [
        (200, True),
        (200, True),
        (429, True),
    ]


def test_the_partial_draws_the_whole_verse_and_marks_the_excerpt(client):
    html = client.post("/player/", {"text": HALF, "first": 0, "last": 3}, headers=HTMX).text
    assert (html.count("data-column"), html.count("left-out")) == (16, 12)
    assert 'download="dharmakṣetre-kurukṣetre.mp3"' in html


def test_without_javascript_the_player_is_a_page(client):
    assert "<audio controls" in client.post("/player/", {"text": HALF}).text


def test_a_form_field_that_is_no_number_is_refused(client):
    response = client.post("/player/", {"text": HALF, "beat": "fast"}, headers=HTMX)
    assert (response.status_code, response.text) == (400, "The field “beat” must be a number.")


def test_the_high_voice_is_named_or_follows_from_the_pitch(client):
    replies = [chant(client, text="rāmaḥ", **fields).json() for fields in ({}, {"voice": "high"}, {"pitch": 400})]
    assert [reply["voice"] for reply in replies] == ["low", "high", "high"]
    assert len({client.get(reply["audio_url"]).getvalue() for reply in replies}) == 3


def test_syllables_can_be_picked_from_any_one_verse_of_several(client):
    text = "\n\n".join(entry.text for entry in library.by_metre("anustubh")[:2])
    whole = chant(client, text=text).json()["timeline"]
    picked = chant(client, text=text, first=34, last=36).json()["timeline"]
    assert [entry["iast"] for entry in picked] == [entry["iast"] for entry in whole[34:37]]
    assert "one verse" in chant(client, text=text, first=30, last=36).json()["error"]


@pytest.mark.parametrize("blank", ["syllables", "weights", "caesuras meanings"])
def test_a_worksheet_gets_no_picture_of_its_answers(client, blank):
    html = client.post("/player/", {"text": HALF, "blank": blank}, headers=HTMX).text
    assert "data-source" in html
    assert "data-column" not in html
    assert "dharma" not in html


def test_a_worksheet_with_the_metre_blank_does_not_name_the_tune(client):
    named, blank = (client.post("/player/", {"text": HALF, "blank": layer}).text for layer in ("", "metre"))
    assert "Tune for 8" in named
    assert "Tune for 8" not in blank


def test_the_player_says_when_its_text_is_a_guess(client):
    sure, guess = (client.post("/player/", {"text": HALF, "guess": flag}, headers=HTMX).text for flag in ("", "on"))
    assert "follows a guess" in guess
    assert "follows a guess" not in sure


def test_a_chant_plays_where_the_cache_cannot_be_written(client, audio_folder):
    audio_folder.touch()  # a file where the folder should be
    response = client.get(audio_url(HALF, format="ogg"))
    assert soundfile.info(io.BytesIO(response.getvalue())).duration > 6
    assert client.head(audio_url(HALF))["ETag"] == client.get(audio_url(HALF))["ETag"]  # so the player can seek


def test_a_chant_too_long_for_memory_names_the_disk(client, audio_folder, monkeypatch):
    monkeypatch.setattr("phonology.web.made_files.MAX_IN_MEMORY", 1000)
    audio_folder.touch()
    response = client.get(audio_url(HALF))
    assert response.status_code == 507
    assert "cannot write to its disk" in response.text


def test_the_chant_of_plain_roman_has_restored_lengths_and_says_that_they_are_a_guess(client):
    reply = chant(client, text="karmanye vadhikaraste ma phaleshu kadachana").json()
    assert (reply["timeline"][3]["iast"], reply["timeline"][3]["beats"]) == ("vā", 2)
    assert "follows a guess" in reply["remarks"][0]
