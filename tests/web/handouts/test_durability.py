import json
import threading
import urllib.request
from contextlib import suppress
from http.client import HTTPException
from itertools import count
from urllib.parse import urlencode, urlsplit

from phonology.devtools.servers import running_server
from phonology.devtools.visitor import Visitor
from tests.handouts.samples import GITA

BATCH = 40


def test_a_killed_server_keeps_every_confirmed_save_and_no_part_of_another(tmp_path):
    confirmed, under_way = [], threading.Event()
    with running_server(tmp_path) as server:
        teacher = Visitor(server)
        browser = teacher.opener  # which raises on a refusal, so that none counts as confirmed
        fields = {"csrfmiddlewaretoken": teacher.csrf_token()}
        address = browser.open(server.url + "/handouts/new/", urlencode(fields).encode()).url
        batch = urlencode(fields | {"text": f"{GITA}\n\n" * BATCH}).encode()

        def keep_adding():
            with suppress(OSError, HTTPException):
                for number in count(1):
                    browser.open(urllib.request.Request(address + "verses/", batch, {"HX-Request": "true"})).read()
                    confirmed.append(number)
                    if number == 3:
                        under_way.set()
            under_way.set()

        writer = threading.Thread(target=keep_adding)
        writer.start()
        under_way.wait()
    writer.join()  # leaving the block killed the server, with no warning

    with running_server(tmp_path) as server:
        verses = json.loads(Visitor(server).download(urlsplit(address).path + "handout.json"))["verses"]
    assert len(confirmed) >= 3
    assert len(verses) in (len(confirmed) * BATCH, (len(confirmed) + 1) * BATCH)
    assert {verse["text"] for verse in verses} == {GITA}
