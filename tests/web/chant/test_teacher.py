import html
import io
import json
import re

import numpy as np
import pytest
import soundfile

from phonology.models import Handout
from tests.chant.teacher import taught

HTMX = {"HX-Request": "true"}

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def cache_folder(tmp_path, monkeypatch, settings):
    settings.RECORDING_HOURS = 0
    monkeypatch.setattr("phonology.jobs.store.cache_dir", lambda: tmp_path)
    return tmp_path


@pytest.fixture
def handout():
    return Handout.from_document(taught()[0])


def track(client, handout, **fields):
    page = client.post("/player/", {"recording": handout.verses()[0].recording_key, **fields}, headers=HTMX).text
    source, cues = map(html.unescape, re.search(r'data-source="(.*?)" data-cues="(.*?)"', page).groups())
    return page, source, json.loads(cues)["cues"]


def heard(client, source):
    return soundfile.read(io.BytesIO(client.get(source).getvalue()))


def test_the_cues_follow_the_recording_and_the_picture_has_its_tune(client, handout):
    page, source, cues = track(client, handout, text="ignored", tune="do re mi", beat=0.6)
    score = taught()[1]
    samples, rate = heard(client, source)
    assert len(samples) / rate == pytest.approx(score.duration + 0.5, abs=0.1)
    leads = [syllable.start - cue["start"] for cue, syllable in zip(cues, score.timeline, strict=True)]
    assert -0.05 < min(leads) <= max(leads) < 0.2
    assert re.findall(r'class="svara".*?>(.*?)<', page)[:3] == ["pa", "dha", "ni"]


def test_a_word_is_played_alone(client, handout):
    _, source, cues = track(client, handout, first=8, last=11, as_word="on")
    samples, rate = heard(client, source)
    assert [cue["syllable"] for cue in cues] == [8, 9, 10, 11]
    assert cues[0]["start"] < 0.15
    assert cues[-1]["end"] == pytest.approx(6 * 0.18 + 0.15, abs=0.1)  # six beats, after the s
    assert not samples[round((cues[-1]["end"] + 0.11) * rate) :].any()


def test_the_students_turn_is_silent(client, handout):
    _, source, cues = track(client, handout, repeat="on")
    samples, rate = heard(client, source)
    assert len(cues) == 32
    for cue in cues:
        level = np.std(samples[round(cue["start"] * rate) : round(cue["end"] * rate)])
        assert level == 0 if cue.get("turn") else level > 0.01


def test_the_audio_is_private_and_goes_with_its_handout(client, handout, cache_folder):
    source = track(client, handout)[1]
    response = client.get(source, headers={"Range": "bytes=0-3"})
    assert (response.status_code, response.getvalue()) == (206, b"RIFF")
    assert "private" in response["Cache-Control"]
    assert client.get(source, headers={"If-None-Match": response["ETag"]}).status_code == 304
    assert not list(cache_folder.iterdir())
    handout.delete()
    assert client.get(source, headers={"If-None-Match": response["ETag"]}).status_code == 404


@pytest.mark.parametrize(("query", "cause"), [("first=99", "0 to 15"), ("last=x", "must be a number")])
def test_a_bad_excerpt_is_refused(client, handout, query, cause):
    response = client.get(f"{track(client, handout)[1]}?{query}")
    assert response.status_code == 400
    assert cause in response.text
