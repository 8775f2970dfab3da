"""What users meet when their requests become jobs."""

import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import resolve

from phonology import plain
from phonology.handouts import Item, scan_item, scanning
from phonology.handouts.hyphens import hyphens
from phonology.jobs import RECENT
from phonology.models import Handout, WholeRecording, erase
from phonology.web import jobs
from phonology.web.chant import order
from phonology.web.handouts import cuts, downloads
from tests.handouts.samples import GITA
from tests.students import HALF_VERSE
from tests.web.handouts.test_builder import HTMX, edit, stored, student
from tests.web.handouts.test_recordings import job, voice

FORM = "application/x-www-form-urlencoded"
PLAIN = "karmanye vadhikaraste ma phaleshu kadachana\nma karma phala hetur bhur ma te sango stv akarmani"


def blocking_long_texts(monkeypatch, owner, name):
    """The function `name` then blocks on a long text. Gives events for its having begun, and for letting it go."""
    function, begun, go_on = getattr(owner, name), threading.Event(), threading.Event()

    def blocking(text, *args):
        if len(text) > 2_000:
            begun.set()
            assert go_on.wait(120)
            return function(text[:100], *args) if name == "analyse" else args[0]
        return function(text, *args)

    monkeypatch.setattr(owner, name, blocking)
    return begun, go_on


@pytest.mark.django_db
def test_a_handout_opens_while_four_long_texts_are_guessed(client, monkeypatch):
    handout = stored(*[GITA] * 8)
    begun, go_on = blocking_long_texts(monkeypatch, plain, "restored")
    with ThreadPoolExecutor(4) as others:
        texts = ("\n\n".join([PLAIN] * count) for count in range(30, 34))
        guesses = [
            others.submit(Client().post, "/guess/", urlencode({"text": text}), FORM, headers=HTMX) for text in texts
        ]
        try:
            assert begun.wait(120)
            assert client.get(student(handout)).status_code == 200
            assert not any(guess.done() for guess in guesses)
        finally:
            go_on.set()
    assert [guess.result().status_code for guess in guesses] == [200] * 4


def test_a_short_chant_is_not_held_up_by_the_scanning_of_a_long_one(client, monkeypatch):
    def chant(text):
        return Client().post("/api/v1/chant", {"text": text}, content_type="application/json").status_code

    begun, go_on = blocking_long_texts(monkeypatch, order, "analyse")
    with ThreadPoolExecutor(1) as other:
        long = other.submit(chant, "\n\n".join([GITA] * 40))
        try:
            assert begun.wait(120)
            assert (chant(HALF_VERSE), long.done()) == (200, False)
        finally:
            go_on.set()
    assert long.result() == 200


def test_a_keystroke_is_answered_in_the_web_process_unless_that_is_at_another(client, monkeypatch):
    def type_key():
        return client.post("/", urlencode({"text": GITA}), FORM, headers=HTMX).text

    typing, sent = jobs.queues()[jobs.TYPING], []
    steps = typing.steps
    monkeypatch.setattr(typing, "steps", lambda *args: sent.append(1) or steps(*args))
    alone = [type_key(), type_key()]
    assert not sent
    with jobs._keystroke_in_hand:
        assert [type_key()] * 2 == alone
    assert sent


@pytest.mark.django_db
def test_a_long_page_is_charged_once_and_the_charges_of_jobs_add_up(client, settings, monkeypatch):
    monkeypatch.setattr("phonology.web.rates._requests._counts", Counter())
    monkeypatch.setattr("phonology.web.rates._this_minute", lambda: 1)
    settings.RATE_LIMITS = {"render": 2}
    handout = stored(*[GITA] * 8)
    assert [client.get(student(handout)).status_code for _ in range(3)] == [200, 200, 429]


@pytest.mark.django_db
def test_a_page_that_a_class_shares_holds_nothing_of_one_visitor(client):
    handout = stored(GITA)
    client.get(edit(handout))
    assert set(client.cookies) == {"csrftoken", "handouts"}
    reply = client.get(student(handout))
    assert not reply.cookies
    assert "X-CSRFToken" not in reply.text
    assert client.get(student(handout), {"script": "telugu"}).text != reply.text


@pytest.mark.django_db(transaction=True)
def test_the_cutter_says_that_its_handout_was_erased_meanwhile(client, monkeypatch):
    def compressing(file):
        made = yield from compress(file)
        erase(Handout.objects.all())
        return made

    compress = cuts.compressing_whole
    monkeypatch.setattr(cuts, "compressing_whole", compressing)
    last = job(client, stored(HALF_VERSE), "upload", file=SimpleUploadedFile("all.wav", voice()))
    assert "erased meanwhile" in last["error"]
    assert not WholeRecording.objects.exists()


def test_a_handouts_guess_is_made_once_for_all_processes(monkeypatch, tmp_path):
    def restored(text, reading, *args):
        guesses.append(plain.needs_guess(reading.lines))
        return guess(text, reading, *args)

    guess, guesses, scans = plain.restored, [], []
    monkeypatch.setattr("phonology.jobs.store.cache_dir", lambda: tmp_path)
    monkeypatch.setattr(plain, "restored", restored)
    for _ in range(2):
        scanning._scan.cache_clear()  # as in another process
        scans.append(scan_item(Item(PLAIN)))
    assert guesses.count(True) == 1
    assert scans[0].verses[0].guessed
    assert scans[0] == scans[1]


def test_a_handouts_hyphens_are_found_once_for_all_processes(monkeypatch, tmp_path):
    monkeypatch.setattr("phonology.jobs.store.cache_dir", lambda: tmp_path)
    scanned = scan_item(Item(GITA))
    found = hyphens(scanned)
    monkeypatch.setattr("phonology.handouts.hyphens.best_words", None)
    assert hyphens(scanned) == found != frozenset()


@pytest.mark.django_db
def test_a_download_is_made_once_and_goes_when_a_handout_is_erased(client, monkeypatch, tmp_path):
    make, made = downloads.file_job, []
    monkeypatch.setattr("phonology.jobs.store.cache_dir", lambda: tmp_path)
    monkeypatch.setattr(downloads, "file_job", lambda *args: made.append(1) or make(*args))
    handout = stored(GITA)
    assert len({client.get(edit(handout, "handout.json")).getvalue() for _ in range(2)}) == len(made) == 1
    erase(Handout.objects.all())
    assert not list(RECENT.folder.iterdir())


@pytest.mark.parametrize(
    ("path", "text", "urgency"),
    [
        ("/", PLAIN, jobs.TYPING),
        ("/guess/", PLAIN, jobs.NOW),
        ("/guess/", PLAIN * 10, jobs.SOON),
        ("/guess/", PLAIN * 40, jobs.BULK),
        ("/api/v1/analyse", GITA, None),
        ("/api/v1/analyse", PLAIN, jobs.SOON),
        ("/api/v1/analyse", GITA * 20, jobs.BULK),
    ],
    ids=["keystroke", "short guess", "a hymn", "long guess", "a verse", "a guess", "many verses"],
)
def test_a_request_is_as_urgent_as_its_text_is_short(rf, path, text, urgency):
    if path.startswith("/api/"):
        request = rf.post(path, {"text": text}, "application/json")
    else:
        request = rf.post(path, urlencode({"text": text}), FORM, headers=HTMX)
    assert resolve(path).func.urgency(request) is urgency
