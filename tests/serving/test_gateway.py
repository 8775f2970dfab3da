"""The gateway, with stand-in views."""

import asyncio
import threading

import pytest
from django.core.handlers.wsgi import WSGIHandler
from django.http import HttpResponse, StreamingHttpResponse
from django.urls import path
from django.views.decorators.csrf import csrf_exempt

from phonology.serving import bodies
from phonology.serving.gateway import Gateway
from phonology.web import jobs

pytestmark = [pytest.mark.urls(__name__), pytest.mark.django_db]

stream_closed = threading.Event()


def quick(request):
    return HttpResponse("quick")


@jobs.view(jobs.BULK)
def endless(request):
    def steps():
        try:
            while True:
                yield b"step"
                stream_closed.wait(0.01)
        finally:
            stream_closed.set()

    return StreamingHttpResponse(steps())


@jobs.view(jobs.BULK)
def after_endless(request):
    raise AssertionError("Nobody waited for it any more.")


@csrf_exempt
@jobs.accepts(2**23)
def length(request):
    return HttpResponse(str(len(request.body)))


urlpatterns = [path(f"api/{view.__name__}", view) for view in (quick, endless, after_endless, length)]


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
    stream_closed.clear()
    asyncio.run(asyncio.wait_for(scenario(Gateway(WSGIHandler(), 60)), 50))


def test_requests_that_wait_for_a_job_hold_up_no_page_and_hanging_up_ends_their_jobs(caplog):
    async def scenario(gateway):
        running = Call(gateway, "endless")
        await until(lambda: running.body.count(b"step") > 1)
        waiting = [Call(gateway, "after_endless") for _ in range(100)]
        assert await Call(gateway, "quick").reply() == (200, "quick")
        await asyncio.gather(*(call.hang_up() for call in waiting))
        await running.hang_up()
        await until(stream_closed.is_set)

    run(scenario)
    assert not caplog.records


def test_a_body_in_chunks_has_the_same_limit():
    async def scenario(gateway):
        within, beyond = Call(gateway, "length", True), Call(gateway, "length", True)
        for call, last in ((within, b""), (beyond, b"x")):
            call.send(bytes(2**23 + 2**19))  # a file of the limit, and the room for other fields
            call.send(last, more=False)
        assert await within.reply() == (200, str(2**23 + 2**19))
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
