"""An ASGI application that runs Django's WSGI handler in threads, and tells it when a client has left.

A slow client holds no thread: its request is read, and its reply is sent, by the event loop. Django's own ASGI handler
will not do, because it reads a synchronous stream to its end before sending any of it.
"""

import asyncio
import io
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from django.core.handlers.wsgi import WSGIHandler
from django.db import connections
from django.http import HttpResponseBase

from phonology.errors import InputError
from phonology.jobs import Abandoned
from phonology.serving.bodies import BodyReader, HungUp, Receive, Send, environment
from phonology.web import jobs
from phonology.web.middleware import REFUSAL_KEY

Result = TypeVar("Result")

_THREADS = 2_048  # more than may wait for jobs, which is all that most of them do. They start only when needed.
_BATCH_BYTES = 2**18  # of a file, read in one turn of a thread


class _Reply:
    """Django's answer to a request. Its methods block, and so are called in a thread."""

    def __init__(self, handler: WSGIHandler, environ: dict[str, Any]) -> None:
        self._response: HttpResponseBase = handler(environ, self._start)
        self._pieces: Iterator[bytes] = iter(self._response)
        # A reply of known length is only read. One of unknown length does its work as it is streamed.
        self._is_made = not self._response.streaming or self._response.has_header("Content-Length")
        self.has_more = True
        self.first = self.read() if self._is_made else b""

    def _start(self, status: str, headers: list[tuple[str, str]], exc_info: Any = None) -> Any:
        fields = [(name.encode("latin-1"), value.strip().encode("latin-1")) for name, value in headers]
        self.head: dict[str, Any] = {"type": "http.response.start", "status": int(status[:3]), "headers": fields}

    def read(self) -> bytes:
        batch = bytearray()
        for piece in self._pieces:
            batch += piece
            if not self._is_made or (self._response.streaming and len(batch) >= _BATCH_BYTES):
                connections.close_all()  # they belong to this thread, and another may read the next piece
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
        self._threads = ThreadPoolExecutor(_THREADS, "request")

    async def __call__(self, scope: dict[str, Any], receive: Receive, send: Send) -> None:
        try:
            async with self._bodies.whole(scope, receive, jobs.body_limit(scope["path"])) as body:
                await self._answer(environment(scope, io.BytesIO(body), len(body)), receive, send)
        except InputError as refusal:
            await self._refuse(scope, refusal, receive, send)
        except (HungUp, Abandoned):
            pass

    async def _answer(self, environ: dict[str, Any], receive: Receive, send: Send) -> None:
        hung_up = asyncio.ensure_future(receive())  # after the body, the only message left is the client's leaving
        reply = None
        try:
            reply = await self._run(lambda: _Reply(self._handler, environ | {jobs.HUNG_UP_KEY: hung_up.done}))
            await send(reply.head)
            piece = reply.first
            while reply.has_more and not hung_up.done():
                if piece:
                    await send({"type": "http.response.body", "body": piece, "more_body": True})
                piece = await self._run(reply.read)
            await send({"type": "http.response.body", "body": piece})
        finally:
            hung_up.cancel()
            if reply and reply.has_more:
                self._threads.submit(reply.close)

    async def _refuse(self, scope: dict[str, Any], refusal: InputError, receive: Receive, send: Send) -> None:
        """Django words the refusal, so that it has the form that this caller can show."""
        environ = environment(scope, io.BytesIO(), 0) | {REFUSAL_KEY: refusal}
        reply = await self._run(lambda: _Reply(self._handler, environ))
        await send(reply.head | {"headers": [*reply.head["headers"], (b"connection", b"close")]})
        await send({"type": "http.response.body", "body": reply.first, "more_body": True})
        # Closing while the client still sends would reset the connection, and it would never see the message.
        await self._bodies.discard(receive)
        await send({"type": "http.response.body"})

    async def _run(self, work: Callable[[], Result]) -> Result:
        return await asyncio.get_running_loop().run_in_executor(self._threads, work)
