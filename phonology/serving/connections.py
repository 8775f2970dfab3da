"""Accepts connections, with or without TLS, and drops those that have gone quiet."""

import asyncio
import socket
import ssl
from collections.abc import Callable
from contextlib import suppress

from uvicorn.protocols.http.h11_impl import H11Protocol

from phonology.limits import MAX_REQUEST_HEAD

_TLS_HANDSHAKE = b"\x16"  # the first byte of one
_CHECKS_A_TIMEOUT = 4
_FIRST_LOOK_SECONDS, _LAST_LOOK_SECONDS = 0.002, 0.25


class WatchedConnection(H11Protocol):
    """Uvicorn sets no limit on a client that stops in the middle of its headers, or stops reading its reply."""

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self._unsent = 0
        self._quiet_checks = 0
        self._check_later()

    def connection_lost(self, exc: Exception | None) -> None:
        self._timer.cancel()
        super().connection_lost(exc)

    def on_response_complete(self) -> None:
        self._quiet_checks = 0
        super().on_response_complete()

    def resume_writing(self) -> None:
        self._quiet_checks = 0
        super().resume_writing()

    def _check_later(self) -> None:
        self._timer = self.loop.call_later(self.timeout_keep_alive / _CHECKS_A_TIMEOUT, self._check)

    def _check(self) -> None:
        """While a request is in hand and nothing waits to be sent, the time is the server's or the gateway's."""
        unsent = self.transport.get_write_buffer_size()
        is_in_hand = self.cycle is not None and not self.cycle.response_complete
        is_moving = unsent < self._unsent or (is_in_hand and not unsent)
        self._unsent, self._quiet_checks = unsent, 0 if is_moving else self._quiet_checks + 1
        if self._quiet_checks > _CHECKS_A_TIMEOUT:
            self.transport.abort()
        else:
            self._check_later()

    def send_400_response(self, msg: str) -> None:
        if len(self.conn.trailing_data[0]) > MAX_REQUEST_HEAD:
            msg = (
                f"The link is longer than the limit of {MAX_REQUEST_HEAD // 2**20} MB. Paste its text into the editor."
            )
        super().send_400_response(msg)


async def accept_for_ever(
    listener: socket.socket, protocol: Callable[[], asyncio.Protocol], tls: ssl.SSLContext | None, timeout: float
) -> None:
    """Uvicorn's own listener takes either HTTP or HTTPS, never both."""
    loop = asyncio.get_running_loop()
    opening: set[asyncio.Task[None]] = set()  # the loop itself keeps no task alive
    listener.setblocking(False)
    while True:
        try:
            client, _ = await loop.sock_accept(listener)
        except OSError:  # the client has left already, or no file handle is free for now
            await asyncio.sleep(0.05)
            continue
        client.setblocking(False)
        task = loop.create_task(_open(client, protocol, tls, timeout))
        opening.add(task)
        task.add_done_callback(opening.discard)


async def _open(
    client: socket.socket, protocol: Callable[[], asyncio.Protocol], tls: ssl.SSLContext | None, timeout: float
) -> None:
    """One port takes both kinds, since a student who types the address gets plain HTTP and must be sent on."""
    with suppress(OSError):  # also a timeout, and a browser that turns the certificate down
        async with asyncio.timeout(timeout):
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            is_secure = tls is not None and await _first_byte(client) == _TLS_HANDSHAKE
            await asyncio.get_running_loop().connect_accepted_socket(protocol, client, ssl=tls if is_secure else None)
            return
    client.close()


async def _first_byte(client: socket.socket) -> bytes:
    """Without taking it from the socket. It looks again and again, since Windows' loop cannot watch a socket."""
    pause = _FIRST_LOOK_SECONDS
    while True:
        with suppress(BlockingIOError):
            return client.recv(1, socket.MSG_PEEK)
        await asyncio.sleep(pause)
        pause = min(1.5 * pause, _LAST_LOOK_SECONDS)
