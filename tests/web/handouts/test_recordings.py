import base64
import html
import io
import json
import re
import zipfile
from dataclasses import replace
from datetime import timedelta
from functools import cache

import numpy as np
import pytest
import soundfile
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.utils import timezone

from phonology.handouts import Item, aligned, compress
from phonology.models import Handout, VerseRecording, WholeRecording
from phonology.web.handouts.access import Missing, recorded_verse
from tests.handouts.samples import GITA
from tests.students import HALF_VERSE, OTHER_HALF_VERSE, chanted, silence, sound_file
from tests.web.handouts.test_builder import HTMX, arrange, edit, save_verse, stored, student

pytestmark = pytest.mark.django_db


@cache
def voice(text=HALF_VERSE):
    return sound_file(chanted(text, beat=0.18))


@cache
def recorded_item():
    return Item(HALF_VERSE, recording=aligned(Item(HALF_VERSE), compress(voice())))


def record(client, entry, data, **fields):
    fields["file"] = SimpleUploadedFile("take.wav", data)
    return client.post(edit(entry.handout, f"verses/{entry.pk}/recording/"), fields, headers=HTMX)


def change(client, handout, key, action):
    return client.post(edit(handout, f"recordings/{key}/"), {"action": action}, headers=HTMX)


def heard(client, key, **headers):
    return client.get(f"/handouts/recordings/{key}.mp3", headers=headers)


def job(client, handout, address, **fields):
    response = client.post(edit(handout, f"recording/{address}/"), fields, headers=HTMX)
    return json.loads(response.getvalue().splitlines()[-1]) if response.status_code == 200 else response.text


def test_a_recording_is_compressed_and_reaches_the_page_the_player_and_the_zip(client):
    handout = stored(HALF_VERSE, OTHER_HALF_VERSE)
    entry = handout.verses().first()
    assert "It matches the verse" in record(client, entry, voice()).text
    key = entry.recording_key
    assert client.get(student(handout)).text.count(f'data-recording="{key}"') == 1
    audio = heard(client, key).getvalue()
    assert len(audio) < len(voice()) / 3
    assert heard(client, key, Range="bytes=10-19").getvalue() == audio[10:20]
    assert len(recorded_verse(key)[1].onsets) == 16
    archive = zipfile.ZipFile(io.BytesIO(client.get(student(handout, "handout.zip")).getvalue()))
    assert (archive.namelist(), archive.read("01.mp3")) == (["01.mp3", "02 (synthetic).mp3"], audio)


def test_a_recording_of_another_verse_is_kept_but_not_played_until_the_teacher_says_so(client):
    handout = stored(HALF_VERSE)
    reply = record(client, handout.verses().get(), voice(OTHER_HALF_VERSE)).text
    assert all(text in reply for text in ("does not match", "It is kept"))
    key = VerseRecording.objects.get().key
    assert key not in client.get(student(handout)).text
    assert (heard(client, key).status_code, client.get(edit(handout, f"recordings/{key}.mp3")).status_code) == (
        404,
        200,
    )
    change(client, handout, key, "share")
    page = client.get(student(handout)).text
    assert (key in page, "data-recording" in page, heard(client, key).status_code) == (True, False, 200)


def test_the_students_page_leads_to_practice_with_the_recording_unless_that_would_answer_a_worksheet(client):
    handout = stored(recorded_item())
    links = re.findall(r'href="(/practice/[^"]*\?[^"]+)"', client.get(student(handout)).text)
    practise, learn = (client.get(html.unescape(link)) for link in sorted(links))
    assert (learn.status_code, handout.verses().get().recording_key in practise.text) == (200, True)
    assert "/practice/?" not in client.get(student(stored(recorded_item(), weights="blank"))).text


@pytest.mark.parametrize("route", ["/practice/", "/practice/learn/"])
def test_the_key_of_a_worksheets_recording_does_not_open_its_answers(client, route):
    key = stored(recorded_item(), weights="blank").verses().get().recording_key
    page = client.get(route, {"recording": key})
    assert (page.status_code, "is a worksheet" in page.text, "data-syllable" in page.text) == (403, True, False)


def test_a_mismatch_fits_once_the_text_is_put_right(client):
    (entry,) = stored(OTHER_HALF_VERSE).verses()
    record(client, entry, voice())
    assert "data-unchecked" in save_verse(client, entry, 1, text=HALF_VERSE).text
    assert "It matches" in change(client, entry.handout, VerseRecording.objects.get().key, "align").text


def test_a_changed_verse_is_aligned_again_when_played_or_said_not_to_fit(client):
    (entry,) = stored(recorded_item()).verses()
    key = entry.recording_key
    assert "It matches" in save_verse(client, entry, 1, text="धर्मक्षेत्रे कुरुक्षेत्रे\nसमवेता युयुत्सवः ।").text
    save_verse(client, entry, 2, text=HALF_VERSE.replace("samavetā", "samavetās"))
    assert recorded_verse(key)[1].aligned_with != recorded_item().recording.aligned_with
    save_verse(client, entry, 3, text=OTHER_HALF_VERSE)
    with pytest.raises(Missing, match="no longer fits"):
        recorded_verse(key)
    assert "no longer fits" in client.get(edit(entry.handout)).text
    assert key not in client.get(student(entry.handout)).text


def test_replacing_and_removing_can_be_undone_and_a_repeated_upload_is_stored_once(client):
    (entry,) = stored(recorded_item()).verses()
    first = entry.recording_key
    for _ in range(2):
        record(client, entry, sound_file(silence(1)), change="the-same")
    assert (VerseRecording.objects.count(), heard(client, first).status_code) == (2, 404)
    for action, status in (("use", 200), ("remove", 404), ("use", 200), ("erase", 404)):
        change(client, entry.handout, first, action)
        assert heard(client, first).status_code == status
    assert VerseRecording.objects.count() == 1


def test_only_the_last_few_earlier_recordings_are_kept():
    (entry,) = stored(recorded_item()).verses()
    for _ in range(8):
        entry.record(recorded_item().recording)
    assert VerseRecording.objects.count() == 6


def test_a_removed_verse_and_a_deleted_handout_fall_silent_and_come_back_with_their_audio(client):
    (entry,) = stored(recorded_item()).verses()
    key, handout = entry.recording_key, entry.handout
    steps = [
        lambda: arrange(client, entry, action="remove"),
        lambda: arrange(client, entry, action="restore"),
        lambda: client.post(edit(handout, "delete/")),
        lambda: client.post(edit(handout, "restore/")),
    ]
    assert [(step(), heard(client, key).status_code)[1] for step in steps] == [404, 200, 404, 200]


def test_deleting_for_good_deletes_the_audio(client):
    at_once, in_a_month, kept = (stored(recorded_item()) for _ in range(3))
    WholeRecording.objects.create(handout=at_once, seconds=1, levels=b"", audio=b"sound")
    assert client.post(edit(at_once, "erase/")).status_code == 400
    client.post(edit(at_once, "delete/"))
    client.post(edit(at_once, "erase/"))
    Handout.objects.filter(pk=in_a_month.pk).update(deleted_at=timezone.now() - timedelta(days=31))
    client.get("/handouts/")
    assert [each.entry.handout for each in VerseRecording.objects.all()] == [kept]
    assert not WholeRecording.objects.exists()


def test_duplicate_export_and_backup_keep_the_recording(client, tmp_path):
    handout = stored(recorded_item(), GITA)
    exported = client.get(edit(handout, "handout.json")).getvalue()
    client.post("/handouts/new/", {"file": SimpleUploadedFile("lesson.json", exported)})
    client.post(edit(handout, "duplicate/"))
    call_command("dumpdata", "phonology", output=tmp_path / "backup.json", verbosity=0)
    Handout.objects.all().delete()
    call_command("loaddata", tmp_path / "backup.json", verbosity=0)
    assert len({each.key for each in VerseRecording.objects.all()}) == 3
    for copy in Handout.objects.all():
        first, second = copy.to_document().items
        assert (first, first.recording.audio) == (recorded_item(), recorded_item().recording.audio)
        assert second.recording is None


def test_one_handouts_link_does_not_reach_anothers_recordings(client):
    mine, key = stored(GITA), stored(recorded_item()).verses().get().recording_key
    assert change(client, mine, key, "erase").status_code == 404
    assert client.get(edit(mine, f"recordings/{key}.mp3")).status_code == 404


@pytest.mark.parametrize(
    ("data", "status", "message"),
    [
        (b"", 400, "empty"),
        (b"Not sound at all", 400, "could not be read"),
        (sound_file(np.zeros(10)), 400, "too short"),
        (sound_file(np.zeros(8_000 * 302), 8_000, "FLAC"), 413, "longer than"),
    ],
    ids=["empty", "text", "short", "long"],
)
def test_a_bad_file_is_refused_with_the_cause_and_leaves_the_recording_in_use(client, data, status, message):
    (entry,) = stored(recorded_item()).verses()
    key, response = entry.recording_key, record(client, entry, data)
    assert (response.status_code, message in response.text, entry.recording_key) == (status, True, key)


def test_the_limits_of_a_handout_a_server_and_a_minute(client, settings, monkeypatch):
    hour = replace(recorded_item(), recording=replace(recorded_item().recording, seconds=3_599))
    entry = stored(hour, HALF_VERSE).verses().last()
    assert "up to 60 minutes" in record(client, entry, voice()).text
    (entry,) = stored(HALF_VERSE).verses()
    settings.RECORDING_HOURS = 1
    assert "is full" in record(client, entry, voice()).text
    monkeypatch.setattr("time.time", lambda: 1_000_000_000)
    settings.RATE_LIMITS = {"record": 2}
    assert record(client, entry, voice()).status_code == 429
    assert VerseRecording.objects.count() == 1


def test_a_tune_goes_to_the_verses_in_its_metre_and_asks_before_replacing_one(client):
    other_metre = "kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ"
    handout = stored(Item(GITA, tune="pa dha"), GITA, Item(GITA, tune="level"), other_metre)
    address = edit(handout, f"verses/{handout.verses().first().pk}/spread-tune/")
    assert "1 kept a tune of its own" in client.post(address, headers=HTMX).text
    assert [entry.tune for entry in handout.verses()] == ["pa dha", "pa dha", "level", ""]
    client.post(address, {"all": "on"}, headers=HTMX)
    assert [entry.tune for entry in handout.verses()] == ["pa dha", "pa dha", "pa dha", ""]


def test_a_long_recording_is_cut_and_only_a_moved_cut_is_made_again(client):
    handout = stored(HALF_VERSE, "kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ", OTHER_HALF_VERSE)
    first, skipped, last = handout.verses()
    pieces = [chanted(HALF_VERSE, beat=0.18), silence(2), chanted(OTHER_HALF_VERSE, beat=0.18)]
    file = SimpleUploadedFile("all.wav", sound_file(np.concatenate(pieces)))
    assert job(client, handout, "upload", file=file) == {"finished": True}
    cuts = WholeRecording.objects.get().cuts
    assert set(cuts) == {str(first.pk), str(last.pk)}
    assert "Not found" in client.get(edit(handout, "recording/")).text

    fields = {f"{key}-{name}": value for key, cut in cuts.items() for name, value in cut.items()}
    job(client, handout, "cuts", **fields)
    keys = [entry.recording_key for entry in (first, skipped, last)]
    assert list(map(bool, keys)) == [True, False, True]
    assert "Verse 3: It must end after" in job(client, handout, "cuts", **fields | {f"{last.pk}-end": "0:01"})
    job(client, handout, "cuts", **fields | {f"{last.pk}-start": cuts[str(last.pk)]["start"] - 0.5})
    assert (first.recording_key == keys[0], last.recording_key == keys[2]) == (True, False)
    clip = soundfile.info(io.BytesIO(heard(client, last.recording_key).getvalue()))
    assert clip.duration == pytest.approx(cuts[str(last.pk)]["end"] - cuts[str(last.pk)]["start"] + 0.5, abs=0.06)
    job(client, handout, "cuts", action="erase")
    assert (WholeRecording.objects.count(), VerseRecording.objects.count()) == (0, 2)


def test_a_long_recording_of_something_else_is_kept(client):
    handout = stored(HALF_VERSE)
    job(client, handout, "upload", file=SimpleUploadedFile("all.wav", voice(OTHER_HALF_VERSE)))
    assert "No verse of this handout was found" in client.get(edit(handout, "recording/")).text
    assert "could not be read" in job(client, handout, "upload", file=SimpleUploadedFile("a.wav", b"text"))["error"]
    assert client.get(edit(handout, "recording.mp3")).status_code == 200


def test_an_import_without_onsets_is_aligned(client):
    verse = {"text": HALF_VERSE, "recording": {"audio": base64.b64encode(voice()).decode()}}
    content = json.dumps({"format": "uccara-handout", "version": 2, "verses": [verse]}).encode()
    client.post("/handouts/new/", {"file": SimpleUploadedFile("lesson.json", content)})
    assert Handout.objects.get().to_document().items == (recorded_item(),)
