"""Reads a request whole, without a thread, and presents it as WSGI does."""

import asyncio
import sys
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from typing import IO, Any
from urllib.parse import unquote_to_bytes

from phonology.errors import Busy, InputError, TooLarge
from phonology.limits import MAX_BODIES_HELD, body_too_large

Receive = Callable[[], Awaitable[dict[str, Any]]]
Send = Callable[[dict[str, Any]], Awaitable[None]]

_SLOWEST_BYTES_A_SECOND = 1_000  # or a byte now and then would keep a request open for ever
_ALWAYS_TAKEN = 2**21  # bytes: any keystroke is smaller, so uploads never crowd typing out
_DISCARD_SECONDS = 2


class HungUp(Exception):  # noqa: N818
    """The client left before its request was whole."""


class _Stalled(InputError):  # noqa: N818
    status = 408


class BodyReader:
    """Bodies are held in memory, since a student's recording must never reach the disk. Their sum is bounded."""

    def __init__(self, timeout: float) -> None:
        self._timeout = timeout
        self._held = 0

    @asynccontextmanager
    async def whole(self, scope: dict[str, Any], receive: Receive, limit: int) -> AsyncIterator[bytes]:
        if int(dict(scope["headers"]).get(b"content-length", 0)) > limit:
            raise TooLarge(body_too_large(limit))
        pieces: list[bytes] = []
        size = 0
        try:
            async for piece in self._pieces(receive):
                pieces.append(piece)
                size += len(piece)
                self._held += len(piece)
                if size > limit:
                    raise TooLarge(body_too_large(limit))
                if size > _ALWAYS_TAKEN and self._held > MAX_BODIES_HELD:
                    raise Busy
            body = b"".join(pieces)
            pieces.clear()
            yield body
        finally:
            self._held -= size

    async def _pieces(self, receive: Receive) -> AsyncIterator[bytes]:
        clock = asyncio.get_running_loop().time
        deadline = clock() + self._timeout
        while True:
            try:
                async with asyncio.timeout_at(deadline):
                    message = await receive()
            except TimeoutError:
                raise _Stalled("The request stopped arriving. Check the connection, and try again.") from None
            if message["type"] != "http.request":
                raise HungUp
            yield message["body"]
            if not message["more_body"]:
                return
            deadline = min(deadline + len(message["body"]) / _SLOWEST_BYTES_A_SECOND, clock() + self._timeout)

    async def discard(self, receive: Receive) -> None:
        """Drops the rest of a refused body, for as long as it comes briskly."""
        with suppress(TimeoutError):
            async with asyncio.timeout(self._timeout):
                while (await asyncio.wait_for(receive(), _DISCARD_SECONDS)).get("more_body"):
                    pass


def environment(scope: dict[str, Any], body: IO[bytes], length: int) -> dict[str, Any]:
    """The WSGI environment of a request. Its length is the true one, also when the body came in chunks."""
    host, port = scope["server"] or ("localhost", 0)
    environ: dict[str, Any] = {}
    for raw_name, raw_value in scope["headers"]:
        if b"_" in raw_name:  # it could pass for a header that a proxy sets, with a hyphen
            continue
        name, value = "HTTP_" + raw_name.decode("latin-1").upper().replace("-", "_"), raw_value.decode("latin-1")
        environ[name] = f"{environ[name]}{'; ' if name == 'HTTP_COOKIE' else ','}{value}" if name in environ else value
    environ.pop("HTTP_CONTENT_LENGTH", None)
    environ["CONTENT_TYPE"] = environ.pop("HTTP_CONTENT_TYPE", "")
    return environ | {
        "CONTENT_LENGTH": str(length),
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": unquote_to_bytes(scope["raw_path"]).decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "REMOTE_ADDR": scope["client"][0] if scope["client"] else "",
        "SERVER_NAME": host,
        "SERVER_PORT": str(port),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "wsgi.input": body,
        "wsgi.errors": sys.stderr,
        "wsgi.url_scheme": scope["scheme"],
    }
