"""The server starts, stops and fails plainly."""

import os
import shutil
import signal
import socket
import subprocess
import sys

import pytest

from phonology import lexicon
from phonology.devtools.servers import MANAGE, ROOT, free_port, product_environment, running_server
from phonology.devtools.visitor import Visitor
from tests.waiting import eventually, has_ended

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it sends POSIX signals")


@pytest.mark.parametrize("name", ["SIGHUP", "SIGTERM", "SIGKILL"])
def test_no_process_outlives_the_main_one_and_the_port_is_free(tmp_path, name):
    # A test run under nohup would pass its deafness to SIGHUP on.
    start = "import signal, sitecore.cli; signal.signal(signal.SIGHUP, signal.SIG_DFL); sitecore.cli.main()"
    with running_server(tmp_path, ("--workers", "2"), (sys.executable, "-c", start), PYTHONPATH=str(ROOT)) as server:
        family = server.processes()[1:]
        assert len(server.workers()) == 5
        in_hand = socket.create_connection(("127.0.0.1", server.port), 60)
        head = "POST /api/v1/analyse HTTP/1.1|Host: localhost|Expect: 100-continue|Content-Length: 2||"
        in_hand.sendall(head.replace("|", "\r\n").encode())
        assert b"100 Continue" in in_hand.recv(99)
        server.process.send_signal(getattr(signal, name))
        with in_hand:
            if name != "SIGKILL":  # a request in hand is finished
                in_hand.sendall(b"{}")
                assert b"is missing" in in_hand.makefile("rb").read()
        assert server.process.wait(60) == (-signal.SIGKILL if name == "SIGKILL" else 0)
        eventually(lambda: all(map(has_ended, family)))
        socket.create_server(("127.0.0.1", server.port)).close()
        assert "Traceback" not in server.log.read_text(encoding="utf-8")


def test_of_two_starts_together_one_is_refused(tmp_path):
    command = [*MANAGE, "serve", "--workers", "1", "--port", str(free_port())]
    starts = [
        subprocess.Popen(
            command, env=product_environment(tmp_path / home), stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        )
        for home in ("one", "two")
    ]
    try:
        refused, serving = sorted(start.stdout.readline().decode() for start in starts)
    finally:
        for start in starts:
            start.terminate()
            start.communicate()
    assert "Cannot listen" in refused
    assert "Uccāra is at" in serving


def test_a_damaged_lexicon_is_noticed_and_compiled_again_at_the_next_start(tmp_path):
    lexicon.ensure_compiled()
    copy = shutil.copytree(lexicon.compiled_folder(), tmp_path / "cache" / lexicon.compiled_folder().name)
    largest = max(copy.iterdir(), key=lambda file: file.stat().st_size)
    size = largest.stat().st_size
    with running_server(tmp_path, UCCARA_CACHE=str(tmp_path / "cache")) as server:
        os.truncate(largest, size // 2)
        assert Visitor(server).open("/healthz").status == 503
    with running_server(tmp_path, UCCARA_CACHE=str(tmp_path / "cache")) as server:
        assert largest.stat().st_size == size
        assert Visitor(server).api("split", text="dadhyatra")["splits"][0]["words"][0]["form"] == "dadhi"
