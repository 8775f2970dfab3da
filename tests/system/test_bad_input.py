"""No input gives a 500, and input past a limit is refused under a cap on memory and time."""

import base64
import io
import json
import re
import subprocess
import sys
import zipfile

import numpy as np
import pytest
import soundfile
from django.core.files.uploadedfile import SimpleUploadedFile
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from phonology import home, library, limits
from phonology.devtools.servers import ROOT, product_environment
from phonology.handouts import Document, Item
from phonology.models import Handout
from phonology.web.urls import urlpatterns

VERSE = library.examples()[0].text
API_FIELDS = [
    "text", "scheme", "stress", "style", "metre", "echo", "limit", "words", "beat", "pitch", "format", "tune", "first",
    "last", "audio",
]  # fmt: skip
FORM_FIELDS = sorted(
    {
        name
        for template in home.asset_dir("templates").rglob("*.html")
        for name in re.findall(r' name="(\w+)"', template.read_text(encoding="utf-8"))
    }
    | {*API_FIELDS, "number", "caret", "want", "choices"}
)
AWKWARD = [
    "", " ", "\0", "\r\n", "-1", "0", "1", "2", "9" * 30, "1e999", "nan", "²", "१२", "on", "{}", "[]", "null", "../..",
    "%", "<b>", "#{", "😀", "\u202e", "्", "ं", "ऽ", "– ⏑ –", "a", "k", "'", "-", "rāma-", "ॐ", "iast", "anustubh",
    "arya", "wav",
]  # fmt: skip

texts = st.one_of(
    st.sampled_from(AWKWARD),
    st.sampled_from(AWKWARD),
    st.text("कखरतमसािीे्ंःऽ ।॥\n१aāiṛṃḥkhtrs'-?⏑", max_size=40),
    st.text(st.characters(codec="utf-8"), max_size=12),
    st.builds(lambda cut, noise: VERSE[:cut] + noise + VERSE[cut + 2 :], st.integers(0, 80), st.sampled_from(AWKWARD)),
)
json_values = st.one_of(texts, texts, st.integers(), st.floats(), st.booleans(), st.none(), st.lists(texts, max_size=3))
with_fixtures = settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=40)


def routes(prefix):
    found = [str(pattern.pattern) for pattern in urlpatterns]
    return [route for route in found if not route.startswith("^") and route.startswith("api/") == (prefix == "api")]


def finish(reply):
    if reply.streaming:
        b"".join(reply.streaming_content)
    return reply


@pytest.mark.parametrize("route", routes("api"))
@with_fixtures
@given(text=texts, others=st.dictionaries(st.sampled_from(API_FIELDS), json_values, max_size=2))
def test_the_api_answers_or_names_the_cause(client, route, text, others):
    body = json.dumps({"text": text, "words": text.split()} | others)
    reply = client.post(f"/{route}", body, content_type="application/json")
    assert reply.status_code == 200 or (400 <= reply.status_code < 500 and reply.json()["error"])


@pytest.mark.django_db
@pytest.mark.parametrize("route", routes("pages"))
@with_fixtures
@given(
    text=texts,
    fields=st.dictionaries(st.sampled_from(FORM_FIELDS), texts, max_size=25),
    upload=st.none() | st.binary(max_size=60) | texts.map(str.encode),
    method=st.sampled_from(["get", "post"]),
    htmx=st.booleans(),
)
def test_no_form_gives_a_server_error(client, route, text, fields, upload, method, htmx):
    handout = Handout.from_document(Document(items=(Item(VERSE),)))
    token = handout.share_token if "/s/" in route else handout.edit_token
    known = {"token": token, "key": handout.verses().get().pk}
    path = re.sub(r"<\w+:(\w+)>", lambda name: str(known.get(name[1], "anustubh")), route)
    fields = {"text": text} | fields
    if upload is not None and method == "post":
        fields |= {name: SimpleUploadedFile("upload.txt", upload) for name in ("file", "audio")}
    reply = finish(getattr(client, method)(f"/{path}", fields, headers={"HX-Request": "true"} if htmx else {}))
    assert reply.status_code < 500


def silence(seconds):
    """A few kilobytes of FLAC that unpack to much more."""
    file = io.BytesIO()
    with soundfile.SoundFile(file, "w", 48_000, 1, format="FLAC") as sound:
        for _ in range(seconds // 60):
            sound.write(np.zeros(48_000 * 60, np.int16))
    return base64.b64encode(file.getvalue()).decode()


def inflating_word_file():
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("word/document.xml", "w") as part,
    ):
        for _ in range(1100):
            part.write(b" " * 2**20)
    return packed.getvalue()


CAPPED = """
import json, resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
import django
django.setup()
from django.core.management import call_command
from django.test import Client
call_command("migrate", verbosity=0)
path, file = sys.argv[1:]
client = Client(headers={"Host": "localhost"})
with open(file, "rb") as body:
    if path.startswith("/api/"):
        reply = client.post(path, body.read(), content_type="application/json")
    else:
        reply = client.post(path, {"file": body})
print(reply.status_code, reply.text)
"""


def as_json(**body):
    return json.dumps(body, ensure_ascii=False).encode()


PAST_THE_LIMITS = {
    "text": ("/api/v1/analyse", lambda: as_json(text=f"{VERSE}\n" * 100_000), "the limit is 200,000"),
    "word": ("/api/v1/split", lambda: as_json(text="ka" * 50_000), "no space|limit"),
    "body": ("/api/v1/analyse", lambda: b" " * (limits.MAX_BODY + 1), "32 MB"),
    "upload": ("/file-text/", lambda: b"a" * (limits.MAX_UPLOAD + 1), "8 MB"),
    "unpacked upload": ("/file-text/", inflating_word_file, "unpacks to more"),
    "chant": ("/api/v1/chant", lambda: as_json(text=f"{VERSE}\n" * 2000), "30,000 characters"),
    "recording": ("/api/v1/practice", lambda: as_json(text=VERSE, audio=silence(7200)), "120"),
    "handout": ("/handouts/new/", lambda: "क ॥ १ ॥\n".encode() * 20_000, "[0-9,]+ verses"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are set with Linux's resource limits")
@pytest.mark.parametrize("limit", PAST_THE_LIMITS)
def test_past_a_limit_comes_a_clear_refusal_within_the_caps(limit, tmp_path):
    path, make, cause = PAST_THE_LIMITS[limit]
    (tmp_path / "body").write_bytes(make())
    environment = product_environment(tmp_path, DJANGO_SETTINGS_MODULE="sitecore.settings", OPENBLAS_NUM_THREADS="1")
    command = [sys.executable, "-c", CAPPED, path, str(tmp_path / "body")]
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, encoding="utf-8", check=False)
    assert done.stdout.startswith("413"), done.stdout[:300] + done.stderr
    assert re.search(cause, done.stdout)
