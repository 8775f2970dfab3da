"""Starts the real server on a free loopback port, for tests and benchmarks."""

import os
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parents[2]
MANAGE = (sys.executable, str(ROOT / "manage.py"))


@dataclass
class Server:
    url: str
    port: int
    process: subprocess.Popen[bytes]
    log: Path

    def processes(self) -> list[psutil.Process]:
        """The web process, and all that it has started."""
        web = psutil.Process(self.process.pid)
        return [web, *web.children(recursive=True)]

    def workers(self) -> list[psutil.Process]:
        """The job processes. Its other children, such as multiprocessing's tracker, have no second thread."""
        found = []
        for child in self.processes()[1:]:
            with suppress(psutil.Error):
                if child.num_threads() > 1 and "multiprocessing" in " ".join(child.cmdline()):
                    found.append(child)
        return found


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def product_environment(home: Path, **variables: str) -> dict[str, str]:
    inherited = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    return inherited | {"UCCARA_HOME": str(home)} | variables


@contextmanager
def running_server(
    home: Path,
    arguments: Sequence[str] = ("--workers", "1"),
    command: Sequence[str] = MANAGE,
    host: str = "127.0.0.1",
    **variables: str,
) -> Iterator[Server]:
    port = free_port()
    home.mkdir(parents=True, exist_ok=True)
    log = home / "server.log"
    with log.open("wb") as output:
        environment = product_environment(home, PORT=str(port), **variables)
        process = subprocess.Popen(
            [*command, "serve", *arguments], env=environment, cwd=home, stdout=output, stderr=output
        )
    server = Server(f"http://{host}:{port}", port, process, log)
    try:
        wait_until_ready(server)
        yield server
    finally:
        with suppress(psutil.NoSuchProcess):
            for member in server.processes():
                with suppress(psutil.NoSuchProcess):
                    member.kill()
        process.wait()


def wait_until_ready(server: Server) -> None:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + 400
    while server.process.poll() is None and time.monotonic() < deadline:
        with suppress(OSError):
            direct.open(server.url + "/healthz", timeout=5).close()
            if "Uccāra is at" in server.log.read_text(encoding="utf-8", errors="replace"):
                return
        time.sleep(0.05)
    raise RuntimeError("The server did not start:\n" + server.log.read_text(encoding="utf-8", errors="replace"))
