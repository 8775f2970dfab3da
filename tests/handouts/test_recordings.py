import base64
import io
import json
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest

from phonology.errors import InputError
from phonology.handouts import Cut, Item, clips, compress, compressing_whole, from_json, scan_item, to_json
from tests.handouts.samples import document
from tests.students import sound_file

WORD = "namaste"


def clicks(seconds, rate, *times):
    samples = np.zeros(round(seconds * rate))
    for time in times:
        samples[round(time * rate) : round(time * rate) + rate // 2_000] = 0.3
    return sound_file(samples, rate)


def click_in(recording):
    return np.abs(recording.samples(24_000)).argmax() / 24_000


def imported(**recording):
    verse = {"text": WORD, "recording": {"audio": base64.b64encode(clicks(2, 16_000, 1)).decode()} | recording}
    return from_json(json.dumps({"format": "uccara-handout", "version": 2, "verses": [verse]}).encode()).items[0]


@pytest.mark.parametrize("rate", [8_000, 44_100])
def test_compressing_keeps_time_and_is_not_done_twice(rate):
    recording = compress(clicks(3, rate, 2))
    assert (recording.seconds, click_in(recording)) == pytest.approx((3, 2), abs=0.002)
    assert compress(recording.audio) == recording


def test_clips_are_cut_at_the_right_samples_even_where_they_overlap():
    steps = compressing_whole(io.BytesIO(clicks(40, 16_000, 5, 33)))
    with pytest.raises(StopIteration) as finished:  # noqa: PT012
        while True:
            next(steps)
    whole, levels = finished.value.value
    made = list(clips(whole, [Cut(3, 20), Cut(4, 6), Cut(32.5, 40)]))
    assert [click_in(clip) for clip in made] == pytest.approx([2, 1, 0.5], abs=0.003)
    assert [clip.seconds for clip in made] == pytest.approx([17, 2, 7.5], abs=0.003)
    assert (len(levels), max(levels[99:102])) == (800, pytest.approx(255, abs=20))


def test_an_imports_own_times_are_kept_and_exported_as_version_2():
    item = imported(onsets=[0.2, 0.5, 0.9])
    assert (item.recording.onsets, item.recording.ends) == ((0.2, 0.5, 0.9), (0.5, 0.9, 1.6))
    content = json.loads(to_json(document(item)))
    assert (content["version"], content["verses"][0]["recording"]["onsets"]) == (2, [0.2, 0.5, 0.9])
    assert from_json(to_json(document(item))).items == (item,)
    assert "onsets" not in json.loads(to_json(document(replace(item, text="rāmāya"))))["verses"][0]["recording"]


@pytest.mark.parametrize(
    "onsets", [[0.2], [0, 0, 0], [0.5, 0.2, 0.9], [-1, 0, 1], [0, 1, 9], [0, float("nan"), 1], [0, 1, 10**400]]
)
def test_times_that_cannot_be_the_verses_are_not_believed(onsets):
    recording = imported(onsets=onsets).recording
    assert (recording.onsets, bool(recording.refusal)) == ((), True)


def test_recordings_that_come_with_times_do_not_use_up_an_imports_aligning(monkeypatch):
    monkeypatch.setattr("phonology.handouts.exchange._SECONDS_ALIGNED_AT_ONCE", 1)
    audio = base64.b64encode(clicks(2, 16_000, 1)).decode()
    verses = [{"text": WORD, "recording": {"audio": audio, "onsets": times}} for times in ([0.2, 0.5, 0.9], [], [])]
    items = from_json(json.dumps({"format": "uccara-handout", "version": 2, "verses": verses}).encode()).items
    assert [item.recording.fit(scan_item(item).signature) for item in items] == ["fits", "mismatch", "unchecked"]


@pytest.mark.parametrize("separators", [(", ", ": "), (",", ":")])
def test_an_import_holds_neither_its_audio_nor_a_recordings_samples(separators):
    recording = compress(clicks(120, 8_000, 1))
    written = {"audio": base64.b64encode(recording.audio).decode(), "onsets": [0.2, 0.5, 0.9]}
    content = {"format": "uccara-handout", "version": 2, "verses": [{"text": WORD, "recording": written}] * 4}
    data = json.dumps(content, separators=separators).encode()
    imported(onsets=written["onsets"])  # loads the code and tables, which are not to be counted
    tracemalloc.start()
    try:
        items = from_json(data).items
        held, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert held < len(recording.audio)
    assert peak < recording.samples(24_000).nbytes
    assert items[-1].recording.audio == recording.audio


@pytest.mark.parametrize(
    ("recording", "message"),
    [
        ({"audio": 5}, "must be an object whose"),
        ({"audio": "not base64!"}, "not valid base64"),
        ({"audio": "राम"}, "not valid base64"),
        ({"audio": "AAAA"}, "could not be read as sound"),
        ({"onsets": ["0.2"]}, "list of seconds"),
    ],
)
def test_a_bad_recording_is_refused_with_its_verse_and_the_cause(recording, message):
    with pytest.raises(InputError, match=f"Verse 1: .*{message}"):
        imported(**recording)


def test_the_fingerprint_follows_the_text_the_layers_and_the_recording():
    item = imported(onsets=[0.2, 0.5, 0.9])
    shared = replace(item, recording=replace(item.recording, shared_anyway=True))
    other_audio = replace(item, recording=compress(clicks(2, 16_000, 0.5)))
    handouts = [document(each) for each in (WORD, Item(WORD, note="a"), item, shared, other_audio)]
    handouts.append(document(WORD, ipa="show"))
    assert len({handout.fingerprint for handout in handouts}) == len(handouts)
    assert document(imported(onsets=[0.2, 0.5, 0.9])).fingerprint == document(item).fingerprint
