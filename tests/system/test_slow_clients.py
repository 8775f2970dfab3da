"""A slow or odd client costs no thread, and is dropped in the end."""

import http.client
import json
import re
import socket
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from urllib.parse import quote

import psutil
import pytest

from phonology import library
from phonology.devtools.servers import running_server
from phonology.devtools.stalls import half_a_body, half_a_head, paused_download
from phonology.devtools.visitor import Visitor
from phonology.limits import MAX_REQUEST_HEAD, MAX_TEXT
from tests.handouts.samples import document
from tests.waiting import eventually

VERSE = library.examples()[0].text


def long_audio(visitor):
    """Larger than any socket's buffers."""
    url = visitor.api("chant", text="\n\n".join([VERSE] * 12), beat=0.5, format="wav")["audio_url"]
    assert len(visitor.download(url)) > 8 * 2**20
    return url


def test_thirty_stalled_clients_of_each_kind_hold_up_nobody(server):
    visitor = Visitor(server)
    url = long_audio(visitor)
    with ExitStack() as stalled:
        for _ in range(30):
            for client in (half_a_head(server.port), half_a_body(server.port), paused_download(server.port, url)):
                stalled.enter_context(client)
        with closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=30)) as student:  # before they expire
            for path in ("/?text=" + quote(VERSE), visitor.api("chant", text=VERSE)["audio_url"]):
                student.request("GET", path)
                reply = student.getresponse()
                assert (reply.status, bool(reply.read())) == (200, True)


def test_a_quiet_client_times_out(tmp_path):
    with running_server(tmp_path, UCCARA_CLIENT_TIMEOUT="2") as server:
        url = long_audio(Visitor(server))
        web = server.processes()[0]
        with half_a_head(server.port) as head, half_a_body(server.port) as body, paused_download(server.port, url):
            assert b"The request stopped arriving" in body.makefile("rb").read()
            with suppress(ConnectionResetError):
                assert head.recv(1) == b""
            eventually(lambda: all(each.status == psutil.CONN_LISTEN for each in web.net_connections()))
        eventually(lambda: not any(file.path.endswith(".wav") for file in web.open_files()))
        assert "Traceback" not in server.log.read_text(encoding="utf-8")


def test_a_class_gets_one_setting_of_its_pdf(tmp_path):
    with running_server(tmp_path, ("--workers", "2")) as server:
        teacher = Visitor(server)
        # The title keeps an earlier run's file from answering.
        link = teacher.import_handout(document(*[VERSE] * 20, title=uuid.uuid4().hex)) + "handout.pdf"
        typesetters = set()
        with ThreadPoolExecutor(30) as pool:
            downloads = [pool.submit(Visitor(server).download, link) for _ in range(30)]

            def all_are_done():
                for child in server.processes():
                    with suppress(psutil.Error):
                        if "_compile" in child.cmdline():  # the others only probe the fonts
                            typesetters.add(child.pid)
                return all(download.done() for download in downloads)

            eventually(all_are_done)
    (pdf,) = {download.result() for download in downloads}
    assert (pdf[:4], len(typesetters)) == (b"%PDF", 1)


def test_json_may_come_in_chunks(server):
    body = json.dumps({"text": VERSE}).encode()
    with closing(http.client.HTTPConnection("127.0.0.1", server.port)) as client:
        client.request("POST", "/api/v1/analyse", iter([body[:20], body[20:]]), {"Content-Type": "application/json"})
        assert json.load(client.getresponse())["verses"][0]["metre"]["name"] == "anuṣṭubh"


def test_a_long_link_opens(server):
    text = "\n\n".join([VERSE] * 150)
    assert len(quote(text)) > 100_000
    assert text in Visitor(server).text("/?text=" + quote(text))
    assert len(quote("क" * MAX_TEXT)) < MAX_REQUEST_HEAD


def test_a_link_past_the_limit_is_told_so(server):
    with socket.create_connection(("127.0.0.1", server.port), 60) as client:
        client.sendall(b"GET /?text=".ljust(MAX_REQUEST_HEAD + 1, b"a"))
        assert b"longer than the limit of 2 MB" in client.makefile("rb").read()


@pytest.mark.parametrize("path", ["/api/v1/analyse", "/file-text/"])
def test_an_oversized_body_gets_its_message_though_it_is_still_being_sent(server, path):
    reply = Visitor(server).open(path, bytes(33 * 2**20))
    assert (reply.status, bool(re.search(rb"limit of 32 MB", reply.content))) == (413, True)
