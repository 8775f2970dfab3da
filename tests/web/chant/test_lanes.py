"""A long chant leaves the lane in which a class's short ones are played, before it does its slow work."""

import json

import pytest

from phonology.models import Handout, VerseRecording
from phonology.web import lanes
from phonology.web.chant.audio import audio_url
from tests.chant.teacher import HALF, taught

LONG_TEXT = f"{HALF} |\n" * 70  # over 3,000 characters
SLOW_TEXT = f"{HALF} |\n" * 10  # over two minutes at the slow beat


@pytest.fixture(autouse=True)
def cache_folder(tmp_path, monkeypatch, settings):
    settings.RECORDING_HOURS = 0
    monkeypatch.setattr("phonology.web.chant.audio.cache_dir", lambda: tmp_path)
    return tmp_path


def lanes_of(send, path, *arguments, **options):
    """The lane in which the gateway starts a request, and the one to which its first run sends it."""
    first, _ = lanes.terms_for(path)
    place = lanes.Place(first)
    response = send(path, *arguments, **options, **{lanes.PLACE_KEY: place})
    assert place.must_run_again or response.status_code == 200
    return first, place.lane


@pytest.mark.parametrize(("text", "lane"), [(HALF, lanes.AUDIO), (LONG_TEXT, lanes.HEAVY)], ids=["short", "long"])
def test_a_long_text_moves_in_the_api_the_player_and_the_audio(client, text, lane):
    body = json.dumps({"text": text})
    assert lanes_of(client.post, "/api/v1/chant", body, content_type="application/json") == (lanes.AUDIO, lane)
    assert lanes_of(client.post, "/player/", {"text": text}) == (lanes.AUDIO, lane)
    assert lanes_of(client.get, audio_url(text)) == (lanes.AUDIO, lane)


def test_a_slow_chant_moves_before_it_is_rendered_and_stays_once_it_is_made(client, cache_folder):
    address = audio_url(SLOW_TEXT, beat=0.5)
    assert lanes_of(client.get, address) == (lanes.AUDIO, lanes.HEAVY)
    assert not list(cache_folder.rglob("*.wav"))
    assert client.get(address, **{lanes.PLACE_KEY: lanes.Place(lanes.HEAVY)}).status_code == 200
    assert lanes_of(client.get, address) == (lanes.AUDIO, lanes.AUDIO)


@pytest.mark.django_db
@pytest.mark.parametrize(("seconds", "lane"), [(89, lanes.AUDIO), (91, lanes.HEAVY)])
def test_a_teachers_long_recording_moves_before_it_is_aligned_again(client, seconds, lane):
    key = Handout.from_document(taught()[0]).verses()[0].recording_key
    VerseRecording.objects.update(seconds=seconds, aligned_with="an earlier text")
    assert lanes_of(client.post, "/player/", {"recording": key}) == (lanes.AUDIO, lane)
    assert lanes_of(client.get, f"/player/teacher/{key}.wav") == (lanes.AUDIO, lane)
    assert (VerseRecording.objects.get().aligned_with == "an earlier text") == (lane is lanes.HEAVY)
