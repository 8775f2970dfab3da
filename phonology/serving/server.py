"""The web process: uvicorn on a socket that is already open, with the job processes behind it."""

import asyncio
import socket
import ssl
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import uvicorn
from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler

from phonology.jobs import RECENT
from phonology.limits import MAX_REQUEST_HEAD
from phonology.serving.connections import WatchedConnection, accept_for_ever
from phonology.serving.gateway import Gateway
from phonology.serving.starting import StartError, on_stop_signals
from phonology.web import jobs
from phonology.web.warm_up import warm_up_pages

_FILE_HANDLES = 8_192  # macOS starts with 256, and a browser opens six connections
_GRACE_SECONDS = 2


def serve(listener: socket.socket, certificate: Path | None, announce: Callable[[], None]) -> None:
    """Runs until a signal stops it. `announce` is called once it can answer."""
    _allow_many_files()
    with ThreadPoolExecutor(len(jobs.queues())) as threads:
        warming = [threads.submit(queue.warm_up) for queue in jobs.queues().values()]
        warm_up_pages()
    try:
        for queue in warming:
            queue.result()
    except Exception as error:
        raise StartError(f"The job processes could not start: {error}") from error
    threading.Thread(target=_keep_tidy, daemon=True).start()
    # Python's own choice of loop, which on Windows is the one with no limit of 512 sockets.
    asyncio.run(_serve(listener, certificate, announce))


def _keep_tidy() -> None:
    """Downloads must expire also when nobody asks for one."""
    while True:
        RECENT.tidy()
        time.sleep(RECENT.seconds / 10)


def _allow_many_files() -> None:
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _FILE_HANDLES if hard == resource.RLIM_INFINITY else min(_FILE_HANDLES, hard)
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))


async def _serve(listener: socket.socket, certificate: Path | None, announce: Callable[[], None]) -> None:
    config = uvicorn.Config(
        Gateway(WSGIHandler(), settings.CLIENT_TIMEOUT),
        interface="asgi3",
        http=WatchedConnection,
        ws="none",
        lifespan="off",
        log_config=None,
        log_level="error",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        timeout_keep_alive=settings.CLIENT_TIMEOUT,
        timeout_graceful_shutdown=_GRACE_SECONDS,
        h11_max_incomplete_event_size=MAX_REQUEST_HEAD,
    )
    server = uvicorn.Server(config)
    tls = None
    if certificate:
        tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        tls.load_cert_chain(certificate)

    def protocol() -> WatchedConnection:
        return WatchedConnection(config, server.server_state, {})

    accepting = asyncio.create_task(accept_for_ever(listener, protocol, tls, settings.CLIENT_TIMEOUT))
    on_stop_signals(server.handle_exit)  # it lets the requests in hand finish
    announce()
    await server.serve(sockets=[])
    accepting.cancel()
