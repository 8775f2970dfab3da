"""Each download is made once, in a bounded queue."""

import os
import threading

import pytest

from phonology.errors import Busy, InputError
from phonology.handouts import Document, Progress
from phonology.models import Handout
from phonology.web.handouts import workshop


class Typesetter:
    """A job that waits for the test's word before it finishes."""

    def __init__(self):
        self.runs, self.payments = 0, 0
        self.started, self.may_finish, self.ended = threading.Event(), threading.Event(), threading.Event()

    def job(self):
        self.runs += 1
        try:
            self.started.set()
            self.may_finish.wait(60)
            yield Progress("Setting", 1, 1)
            yield b"pages"
        finally:
            self.ended.set()

    def pay(self):
        self.payments += 1

    def order(self, key="sheet"):
        return workshop.order(key, self.job, self.pay)


@pytest.fixture
def typesetter(tmp_path, monkeypatch):
    monkeypatch.setenv("UCCARA_CACHE", str(tmp_path))
    made = Typesetter()
    yield made
    made.may_finish.set()


def content(ticket):
    with ticket.result(60) as file:
        return file.read()


def test_thirty_orders_at_once_and_a_later_one_are_one_making(typesetter):
    tickets = [typesetter.order() for _ in range(30)]
    typesetter.may_finish.set()
    assert {content(ticket) for ticket in tickets} == {content(typesetter.order())} == {b"pages"}
    assert (typesetter.runs, typesetter.payments) == (1, 1)
    assert [step.stage for step in tickets[-1].news()] == ["Waiting", "Setting"]


def test_one_who_leaves_does_not_stop_it_for_the_others(typesetter):
    leaver, stayer = typesetter.order(), typesetter.order()
    leaver.cancel()
    typesetter.may_finish.set()
    assert content(stayer) == b"pages"


def test_it_stops_when_all_have_left(typesetter):
    ticket = typesetter.order()
    typesetter.started.wait(60)
    ticket.cancel()
    typesetter.may_finish.set()
    typesetter.ended.wait(60)
    assert content(typesetter.order()) == b"pages"
    assert typesetter.runs == 2


def test_the_queue_is_bounded(typesetter, monkeypatch):
    monkeypatch.setattr(workshop, "_MAY_WAIT", 1)
    tickets = [typesetter.order(str(number)) for number in range(3)]
    with pytest.raises(Busy):
        typesetter.order("another")
    tickets.append(typesetter.order("2"))
    typesetter.may_finish.set()
    assert {content(ticket) for ticket in tickets} == {b"pages"}


def test_a_refusal_reaches_the_request_and_is_not_kept(typesetter):
    def refused():
        yield b"half"
        raise InputError("No font.")

    with pytest.raises(InputError, match="No font"):
        content(workshop.order("sheet", refused, typesetter.pay))
    typesetter.may_finish.set()
    assert content(typesetter.order()) == b"pages"


def test_a_cache_that_cannot_be_written_stops_no_download(typesetter, tmp_path):
    (tmp_path / "downloads").touch()
    typesetter.may_finish.set()
    assert content(typesetter.order()) == b"pages"


def test_files_expire(typesetter, tmp_path):
    typesetter.may_finish.set()
    content(typesetter.order())
    for path in (tmp_path / "downloads").iterdir():
        os.utime(path, (0, 0))
    content(typesetter.order())
    assert typesetter.runs == 2


@pytest.mark.django_db
def test_deleting_a_handout_for_good_deletes_the_kept_files(typesetter, tmp_path):
    typesetter.may_finish.set()
    content(typesetter.order())
    Handout.from_document(Document()).delete()
    assert b"pages" not in [path.read_bytes() for path in (tmp_path / "downloads").iterdir()]
