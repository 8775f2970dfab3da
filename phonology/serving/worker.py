"""One worker process: loads the app, and answers on the listening socket that all workers share."""

import asyncio
import multiprocessing
import os
import signal
import socket
import ssl
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil
import uvicorn
from django.conf import settings
from django.core.servers.basehttp import get_internal_wsgi_application

_FILE_HANDLES = 8_192  # macOS starts with 256, and a browser opens six connections
_GRACE_SECONDS = 2


def run_worker(listener: socket.socket, certificate: Path | None, ready: Any) -> None:
    """`ready` is the sending end of a pipe. It gets a message once the app has loaded."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches every process, and the main one stops the rest
    threading.Thread(target=end_with_parent, daemon=True).start()
    _allow_many_files()
    application = get_internal_wsgi_application()
    # Windows' default loop cannot accept from a socket that other processes share.
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        runner.run(_serve(application, listener, certificate, ready))


def end_with_parent() -> None:
    """Waits until the main process is gone, however it ended, and ends this one with all that it has started."""
    if parent := multiprocessing.parent_process():
        parent.join()
        _exit()


def _exit() -> None:
    """At once: Python's own exit would wait for a thread in the middle of a long job."""
    for child in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            child.kill()
    os._exit(0)


def _allow_many_files() -> None:
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _FILE_HANDLES if hard == resource.RLIM_INFINITY else min(_FILE_HANDLES, hard)
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))


async def _serve(application: Any, listener: socket.socket, certificate: Path | None, ready: Any) -> None:
    # These need Django to be set up.
    from phonology.limits import MAX_REQUEST_HEAD
    from phonology.serving.connections import WatchedConnection, accept_for_ever
    from phonology.serving.gateway import Gateway

    gateway = Gateway(application, settings.CLIENT_TIMEOUT)
    config = uvicorn.Config(
        gateway,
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

    accepting = asyncio.create_task(
        accept_for_ever(listener, protocol, tls, settings.CLIENT_TIMEOUT, gateway.urgent_requests)
    )
    # Uvicorn handles SIGTERM by finishing the requests in hand, and then passes it on to this handler.
    signal.signal(signal.SIGTERM, lambda *_: _exit())
    ready.send(True)
    await server.serve(sockets=[])
    accepting.cancel()
    _exit()
