import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from phonology.devtools.printed_pages import typeset
from tests.pictures.samples import SECOND, VERSE, need_model


def post(client, path, data, **fields):
    return client.post(path, {"file": SimpleUploadedFile("mine", data), **fields}, headers={"HX-Request": "true"})


def frames(reply):
    return [json.loads(line) for line in b"".join(reply.streaming_content).splitlines()]


def test_a_file_gives_its_plain_text(client):
    assert post(client, "/file-text/", f"<p>{VERSE}</p>".encode()).text == f"{VERSE}\n"


@pytest.mark.parametrize("data", [b" ", b"<html><script>x()</script></html>", b"Please bring your books tomorrow."])
def test_a_file_with_no_verse_is_refused(client, data):
    reply = post(client, "/file-text/", data)
    assert (reply.status_code, reply.text) == (400, "No Sanskrit verse was found in “mine”.")


@pytest.mark.slow
def test_a_pdf_comes_page_by_page_from_the_page_that_is_asked_for(client):
    need_model()
    plan, page, end = frames(post(client, "/file-pages/", typeset([SECOND, VERSE], "pdf"), first_page=2))
    assert (plan["plan"], page["page"]["text"]) == ({"first": 2, "last": 2, "in_file": 2}, VERSE)
    assert end == {"finished": True}


@pytest.mark.slow
def test_pages_with_no_verse_end_in_a_message(client):
    pdf = typeset(["Please bring your books to the class tomorrow."], "pdf")
    assert frames(post(client, "/file-pages/", pdf))[-1] == {"error": "No Sanskrit verse was found in “mine”."}


def test_a_bad_page_number_is_refused(client):
    assert post(client, "/file-pages/", b"%PDF-", first_page="x").status_code == 400
