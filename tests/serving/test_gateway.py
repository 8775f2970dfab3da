"""The gateway, with stand-in views that block until the test lets them go."""

import asyncio
import threading
from concurrent.futures import Future

import pytest
from django.core.handlers.wsgi import WSGIHandler
from django.http import HttpResponse, StreamingHttpResponse
from django.urls import path
from django.views.decorators.csrf import csrf_exempt

from phonology import sandhi
from phonology.serving import bodies
from phonology.serving.gateway import Gateway
from phonology.web import lanes

pytestmark = [pytest.mark.urls(__name__), pytest.mark.django_db]

may_finish, stream_closed = threading.Event(), threading.Event()
split_began, may_go_on = threading.Event(), threading.Event()
futures = []
LANE_THREADS = lanes.QUICK.at_once + lanes.AUDIO.at_once + lanes.HEAVY.at_once


def thread_name(request):
    return HttpResponse(threading.current_thread().name)


@lanes.heavy
def slow(request):
    may_finish.wait(60)
    return thread_name(request)


def blocked(request):
    return slow(request)


@lanes.words
def split(request):
    return thread_name(request)


@lanes.words
def long_split(request):
    split_began.set()
    may_go_on.wait(60)
    sandhi.split("rAmo vanaM gacCati")
    return thread_name(request)


@lanes.orders
def order(request):
    return thread_name(request)


def found_slow(request):
    lanes.move_to(request, lanes.HEAVY)
    return thread_name(request)


def waiting(request):
    def start():
        futures.append(future := Future())
        return future

    return HttpResponse(lanes.wait_for(request, start))


@lanes.heavy
def endless(request):
    def steps():
        try:
            while True:
                yield b"step"
                yield lanes.pause(request)
        finally:
            stream_closed.set()

    return StreamingHttpResponse(steps())


@csrf_exempt
@lanes.accepts(2**23)
def length(request):
    return HttpResponse(str(len(request.body)))


urlpatterns = [
    path(f"api/{view.__name__}", view)
    for view in (thread_name, slow, blocked, split, long_split, order, found_slow, waiting, endless, length)
]


class Call:
    """One request, whose body, if it has one, is sent piece by piece."""

    def __init__(self, gateway, view, has_body=False):
        self.inbox, self.status, self.headers, self.body = asyncio.Queue(), None, {}, b""
        scope = {
            "path": f"/api/{view}", "raw_path": f"/api/{view}".encode(), "method": "POST" if has_body else "GET",
            "headers": [(b"host", b"localhost")], "query_string": b"", "client": None, "server": None,
            "http_version": "1.1", "scheme": "http",
        }  # fmt: skip
        if not has_body:
            self.send(b"", more=False)
        self.task = asyncio.create_task(gateway(scope, self.inbox.get, self._take))

    async def _take(self, message):
        self.status = message.get("status", self.status)
        self.headers.update(message.get("headers", ()))
        self.body += message.get("body", b"")

    def send(self, piece, more=True):
        self.inbox.put_nowait({"type": "http.request", "body": piece, "more_body": more})

    async def hang_up(self):
        self.inbox.put_nowait({"type": "http.disconnect"})
        await self.task

    async def reply(self):
        await self.task
        return self.status, self.body.decode()


async def until(condition):
    while not condition():
        await asyncio.sleep(0.01)


def run(scenario):
    may_finish.clear()
    stream_closed.clear()
    futures.clear()
    try:
        asyncio.run(asyncio.wait_for(scenario(Gateway(WSGIHandler(), 60)), 50))
    finally:
        may_finish.set()


def test_typing_passes_heavy_work_and_the_queue_is_bounded():
    async def scenario(gateway):
        queued = [Call(gateway, "slow") for _ in range(lanes.HEAVY.at_once + lanes.HEAVY.may_wait)]
        one_too_many = Call(gateway, "slow")
        assert (await Call(gateway, "thread_name").reply())[1].startswith("quick")
        await until(lambda: one_too_many.body)
        assert (one_too_many.status, b"Try again" in one_too_many.body) == (503, True)
        assert not any(call.status for call in queued)
        may_finish.set()
        assert {(await call.reply())[1][:5] for call in queued} == {"heavy"}

    run(scenario)


def make_patient(monkeypatch, name, view):
    lane = getattr(lanes, name)._replace(patience=40)
    monkeypatch.setattr(lanes, name, lane)
    monkeypatch.setattr(view, "lane", lane)


@pytest.mark.parametrize(("lane", "view"), [("WORDS", split), ("ORDERS", order)])
def test_words_and_orders_give_way_to_a_keystroke(monkeypatch, lane, view):
    make_patient(monkeypatch, lane, view)

    async def scenario(gateway):
        keystroke, patient = Call(gateway, "blocked"), Call(gateway, view.__name__)
        assert (await Call(gateway, "found_slow").reply())[0] == 200
        assert patient.status is None
        may_finish.set()
        assert (await keystroke.reply())[0] == 200
        assert (await patient.reply())[1].startswith(lane.lower())

    run(scenario)


def test_a_split_that_has_begun_stops_for_a_keystroke(monkeypatch):
    make_patient(monkeypatch, "WORDS", long_split)
    wait, is_held = lanes.calm.wait, threading.Event()

    def noting_wait(seconds):
        if not lanes.calm.is_set():
            is_held.set()
        return wait(seconds)

    monkeypatch.setattr(lanes.calm, "wait", noting_wait)

    async def scenario(gateway):
        words = Call(gateway, "long_split")
        await until(split_began.is_set)
        keystroke = Call(gateway, "blocked")
        await until(gateway.urgent_requests)
        may_go_on.set()
        await until(lambda: is_held.is_set() or words.status)
        assert words.status is None
        may_finish.set()
        assert [(await call.reply())[0] for call in (keystroke, words)] == [200, 200]

    run(scenario)


def test_the_words_do_not_wait_for_ever():
    async def scenario(gateway):
        keystroke = Call(gateway, "blocked")
        assert (await Call(gateway, "split").reply())[0] == 200
        assert keystroke.status is None
        may_finish.set()
        await keystroke.reply()

    run(scenario)


def test_only_a_crowded_worker_hands_a_connection_on():
    async def closes(gateway):
        call = Call(gateway, "thread_name")
        await call.reply()
        return call.headers.get(b"connection") == b"close"

    async def scenario(gateway):
        assert not await closes(gateway)
        crowd = [Call(gateway, "blocked") for _ in range(lanes.QUICK.at_once - 1)]
        assert await closes(gateway)
        may_finish.set()
        assert {(await call.reply())[0] for call in crowd} == {200}

    run(scenario)


def test_a_view_can_move_itself_to_another_lane():
    async def scenario(gateway):
        assert (await Call(gateway, "found_slow").reply())[1].startswith("heavy")

    run(scenario)


def test_waiting_for_a_future_holds_no_thread_and_hanging_up_cancels_it():
    async def scenario(gateway):
        leaver = Call(gateway, "waiting")
        await until(lambda: futures)
        calls = [Call(gateway, "waiting") for _ in range(3 * LANE_THREADS)]
        await until(lambda: len(futures) > len(calls))
        await leaver.hang_up()
        await until(futures[0].cancelled)
        for future in futures[1:]:
            future.set_result("made")
        assert {await call.reply() for call in calls} == {(200, "made")}
        assert len(futures) == len(calls) + 1

    run(scenario)


def test_hanging_up_stops_a_stream():
    async def scenario(gateway):
        call = Call(gateway, "endless")
        await until(lambda: call.body.count(b"step") > 1)
        await call.hang_up()
        assert stream_closed.is_set()

    run(scenario)


def test_long_jobs_leave_their_lane_free_and_take_turns():
    async def scenario(gateway):
        jobs = [Call(gateway, "endless") for _ in range(lanes.JOBS.at_once)]
        await until(lambda: all(job.body for job in jobs))
        late = Call(gateway, "endless")
        assert (await Call(gateway, "found_slow").reply())[0] == 200
        assert not late.body
        await jobs.pop().hang_up()
        await until(lambda: late.body)
        for job in (*jobs, late):
            await job.hang_up()

    run(scenario)


def test_a_body_in_chunks_has_the_same_limit():
    async def scenario(gateway):
        within, beyond = Call(gateway, "length", True), Call(gateway, "length", True)
        for call, last in ((within, b""), (beyond, b"x")):
            call.send(bytes(2**23))
            call.send(last, more=False)
        assert await within.reply() == (200, str(2**23))
        await until(lambda: beyond.body)
        assert (beyond.status, b"8 MB" in beyond.body) == (413, True)

    run(scenario)


def test_uploads_in_hand_are_bounded_but_never_crowd_out_typing(monkeypatch):
    monkeypatch.setattr(bodies, "MAX_BODIES_HELD", 2**22)

    async def scenario(gateway):
        first, second, keystroke = (Call(gateway, "length", True) for _ in range(3))
        first.send(bytes(2**22))
        second.send(bytes(2**22))
        keystroke.send(b"text", more=False)
        assert await keystroke.reply() == (200, "4")
        await until(lambda: second.status)
        assert second.status == 503
        await first.hang_up()
        later = Call(gateway, "length", True)
        later.send(bytes(2**22), more=False)
        assert (await later.reply())[0] == 200

    run(scenario)
