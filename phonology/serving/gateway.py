"""An ASGI application that runs Django's WSGI handler in lanes.

All waiting happens in the event loop: for a request's body, for a turn in its lane, and for the client to take the
reply. A thread is held only while Django's code runs. Django's own ASGI handler will not do, because it starts a
thread for every request and reads a synchronous stream to its end before sending any of it.
"""

import asyncio
import io
import sys
import time
from collections.abc import AsyncIterator, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, suppress
from math import inf
from typing import Any, TypeVar

from django.core.handlers.wsgi import WSGIHandler
from django.http import HttpResponseBase

from phonology.errors import Busy, InputError
from phonology.serving.bodies import BodyReader, HungUp, Receive, Send, environment
from phonology.web import lanes
from phonology.web.middleware import REFUSAL_KEY

Result = TypeVar("Result")

_BATCH_BYTES = 2**18  # of a file, read in one turn of a thread
_HEAD_START_SECONDS = 0.03
# A thread that computes keeps Python's lock this long; the default is 5 ms. A keystroke changes hands several times.
# A chant lets go of the lock at each of its hundreds of NumPy calls, and must wait so long to get it back.
_SWITCH_SECONDS, _AUDIO_SWITCH_SECONDS = 0.001, 0.0002
_CROWDED = 4  # quick requests in hand
_HAND_OVER_SECONDS = 0.25  # between two connections that a crowded worker closes


class _Queue:
    def __init__(self, lane: lanes.Lane, changed: Callable[[], None] = lambda: None) -> None:
        self._lane, self._changed = lane, changed
        self._threads = ThreadPoolExecutor(lane.at_once, lane.name)
        self._turns = asyncio.Semaphore(lane.at_once)
        self._newest = asyncio.Lock()
        self.length = self._running = 0

    @asynccontextmanager
    async def turn(self) -> AsyncIterator[None]:
        if self.length >= self._lane.at_once + self._lane.may_wait:
            raise Busy
        self.length += 1
        self._changed()
        try:
            async with self._turns, self._head_start():
                yield
        finally:
            self.length -= 1
            self._changed()

    @asynccontextmanager
    async def _head_start(self) -> AsyncIterator[None]:
        """Lets a request run alone for a moment, which is all that most need. Threads at work together lose time."""
        await self._newest.acquire()
        self._running += 1  # each that runs already makes this one slower, so its moment is longer
        is_alone = True

        def admit_the_next() -> None:
            nonlocal is_alone
            if is_alone:
                is_alone = False
                self._newest.release()

        timer = asyncio.get_running_loop().call_later(_HEAD_START_SECONDS * self._running, admit_the_next)
        try:
            yield
        finally:
            self._running -= 1
            timer.cancel()
            admit_the_next()

    async def run(self, work: Callable[[], Result]) -> Result:
        return await asyncio.get_running_loop().run_in_executor(self._threads, work)


class _Reply:
    """Django's answer to one run of a request. Its methods block, and so are called in a lane's thread."""

    def __init__(self, handler: WSGIHandler, environ: dict[str, Any]) -> None:
        self._response: HttpResponseBase = handler(environ, self._start)
        self._pieces: Iterator[bytes] = iter(self._response)
        # A reply of known length is only read. One of unknown length does its work as it is streamed.
        self.is_made = not self._response.streaming or self._response.has_header("Content-Length")
        self.has_more = True
        self.first = self.read() if self.is_made else b""

    def _start(self, status: str, headers: list[tuple[str, str]], exc_info: Any = None) -> Any:
        fields = [(name.encode("latin-1"), value.strip().encode("latin-1")) for name, value in headers]
        self.head: dict[str, Any] = {"type": "http.response.start", "status": int(status[:3]), "headers": fields}

    def read(self) -> bytes:
        batch = bytearray()
        for piece in self._pieces:
            batch += piece
            if not self.is_made or (self._response.streaming and len(batch) >= _BATCH_BYTES):
                break
        else:
            self.close()
        return bytes(batch)

    def close(self) -> None:
        if self.has_more:
            self.has_more = False
            self._response.close()


class Gateway:
    def __init__(self, handler: WSGIHandler, client_timeout: float) -> None:
        self._handler = handler
        self._bodies = BodyReader(client_timeout)
        self._queues = {lane: _Queue(lane, self._note_change) for lane in (lanes.QUICK, lanes.AUDIO)}
        self._queues |= {lane: _Queue(lane) for lane in (lanes.WORDS, lanes.ORDERS, lanes.HEAVY)}
        self._quick, self._jobs = self._queues[lanes.QUICK], _Queue(lanes.JOBS)
        self._handed_over_at = -inf
        self._calm = asyncio.Event()  # `lanes.calm`, for the event loop

    def urgent_requests(self) -> int:
        """How many keystrokes, pages and chants are in hand."""
        return self._quick.length + self._queues[lanes.AUDIO].length

    def _note_change(self) -> None:
        if self.urgent_requests():
            lanes.calm.clear()
            self._calm.clear()
        else:
            lanes.calm.set()
            self._calm.set()
        sys.setswitchinterval(_AUDIO_SWITCH_SECONDS if self._queues[lanes.AUDIO].length else _SWITCH_SECONDS)

    def _hands_over(self) -> bool:
        """Whether to close a connection after its reply. Its client then comes back to the least busy worker."""
        now = time.monotonic()
        if self._quick.length < _CROWDED or now < self._handed_over_at + _HAND_OVER_SECONDS:
            return False
        self._handed_over_at = now
        return True

    async def __call__(self, scope: dict[str, Any], receive: Receive, send: Send) -> None:
        lane, limit = lanes.terms_for(scope["path"])
        try:
            async with self._bodies.whole(scope, receive, limit) as body:
                # Once the body is read, the only message left is the client's leaving.
                hung_up = asyncio.ensure_future(receive())
                try:
                    await self._answer(scope, body, lanes.Place(lane), send, hung_up)
                finally:
                    hung_up.cancel()
        except InputError as refusal:
            await self._refuse(scope, refusal, receive, send)
        except HungUp:
            pass

    async def _answer(
        self, scope: dict[str, Any], body: bytes, place: lanes.Place, send: Send, hung_up: asyncio.Future[Any]
    ) -> None:
        def run() -> _Reply:
            return _Reply(self._handler, environment(scope, io.BytesIO(body), len(body)) | {lanes.PLACE_KEY: place})

        while True:
            queue = self._queues[place.lane]
            async with queue.turn():
                await self._give_way(place.lane.patience)
                if hung_up.done():
                    return
                place.must_run_again = False
                reply = await queue.run(run)
            if not place.must_run_again:
                break
            if place.awaited:
                await _until_done_or_gone(place.awaited, hung_up)
        if queue is self._quick and self._hands_over():
            reply.head["headers"].append((b"connection", b"close"))
        try:
            if reply.is_made or place.lane in (lanes.QUICK, lanes.ORDERS):
                await _stream(reply, self._quick, send, hung_up)
            else:
                async with self._jobs.turn():  # held to the end, so that few jobs have their memory at once
                    await _stream(reply, self._jobs, send, hung_up)
        finally:
            if reply.has_more:
                await self._quick.run(reply.close)

    async def _give_way(self, seconds: float) -> None:
        """Waits until no keystroke or chant is in hand, but not for ever."""
        if seconds and self.urgent_requests():
            with suppress(TimeoutError):
                await asyncio.wait_for(self._calm.wait(), seconds)

    async def _refuse(self, scope: dict[str, Any], refusal: InputError, receive: Receive, send: Send) -> None:
        """Django words the refusal, so that it has the form that this caller can show."""
        environ = environment(scope, io.BytesIO(), 0) | {REFUSAL_KEY: refusal}
        reply = await self._quick.run(lambda: _Reply(self._handler, environ))
        await self._quick.run(reply.close)
        await send(reply.head | {"headers": [*reply.head["headers"], (b"connection", b"close")]})
        await send({"type": "http.response.body", "body": reply.first, "more_body": True})
        # Closing while the client still sends would reset the connection, and it would never see the message.
        await self._bodies.discard(receive)
        await send({"type": "http.response.body"})


async def _until_done_or_gone(awaited: Any, hung_up: asyncio.Future[Any]) -> None:
    done = asyncio.wrap_future(awaited)
    await asyncio.wait([done, hung_up], return_when=asyncio.FIRST_COMPLETED)
    if not done.cancel() and not done.cancelled():
        done.exception()  # the view will meet it; unread here, asyncio would log it


async def _stream(reply: _Reply, queue: _Queue, send: Send, hung_up: asyncio.Future[Any]) -> None:
    await send(reply.head)
    piece = reply.first
    while reply.has_more and not hung_up.done():
        if piece:
            await send({"type": "http.response.body", "body": piece, "more_body": True})
        piece = await queue.run(reply.read)
        if reply.has_more and not piece:
            await asyncio.sleep(lanes.PAUSE_SECONDS)
    await send({"type": "http.response.body", "body": piece})
