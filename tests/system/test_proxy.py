"""The public configuration behind nginx, set up as docs/deploy.md says."""

import base64
import re
import shutil
import socket
import ssl
import subprocess
import time
import urllib.request
from contextlib import contextmanager, suppress
from types import SimpleNamespace

import pytest

from phonology import library
from phonology.devtools.servers import ROOT, free_port, running_server
from tests.programs import missing
from tests.students import HALF_VERSE, chanted, sound_file

HOST = "localhost"


def program(name):
    if found := shutil.which(name) or shutil.which(name, path="/usr/sbin"):
        return found
    return missing(f"{name} is not installed.")


def documented_configuration(folder, port, server):
    """The manual's server block, with only its names, ports and paths changed."""
    block = re.search("```nginx\n(.*?)```", (ROOT / "docs/deploy.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    for documented, here in {
        "listen 443": f"listen 127.0.0.1:{port}",
        "/etc/letsencrypt/live/verse.example.org": str(folder),
        "/var/log/nginx": str(folder),
        "verse.example.org": HOST,
        "127.0.0.1:8000": f"127.0.0.1:{server.port}",
    }.items():
        assert documented in block
        block = block.replace(documented, here)
    folders = "".join(
        f"{use}_temp_path {folder}/{use};" for use in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    return f"daemon off; master_process off; pid {folder}/pid; events {{}} http {{ {folders} {block} }}"


@contextmanager
def running_nginx(folder, port, server):
    nginx = program("nginx")
    names = ["-subj", f"/CN={HOST}", "-addext", f"subjectAltName=DNS:{HOST}"]
    files = ["-keyout", folder / "privkey.pem", "-out", folder / "fullchain.pem"]
    subprocess.run([program("openssl"), "req", "-x509", "-nodes", *names, *files], check=True, capture_output=True)
    (folder / "nginx.conf").write_text(documented_configuration(folder, port, server), encoding="utf-8")
    with subprocess.Popen([nginx, "-e", folder / "start.log", "-c", folder / "nginx.conf"]) as process:
        try:
            while process.poll() is None and not is_listening(port):
                time.sleep(0.05)
            assert process.poll() is None, (folder / "start.log").read_text(encoding="utf-8")
            yield
        finally:
            process.terminate()


def is_listening(port):
    with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
        return True
    return False


@pytest.fixture
def visitor(tmp_path, visit):
    port = free_port()
    url = f"https://{HOST}:{port}"
    with running_server(tmp_path, UCCARA_PUBLIC_URL=url) as server, running_nginx(tmp_path, port, server):
        trust = ssl.create_default_context(cafile=tmp_path / "fullchain.pem")
        yield visit(SimpleNamespace(url=url), urllib.request.HTTPSHandler(context=trust))


def test_a_teacher_and_a_student_can_work_through_the_proxy(visitor):
    assert "max-age" in visitor.open("/").headers["Strict-Transport-Security"]
    edit_link, student_link = visitor.new_handout("पाठः १", library.examples()[0].text)
    assert visitor.base + student_link in visitor.text(edit_link)
    assert visitor.open(student_link + "handout.pdf").content.startswith(b"%PDF")

    chapter = "\n\n".join(verse.text for verse in library.verses()[:40])
    audio_url = visitor.api("chant", text=chapter, format="wav")["audio_url"]
    part = visitor.open(audio_url, Range="bytes=0-3")
    assert (part.status, part.content) == (206, b"RIFF")

    recording = base64.b64encode(sound_file(chanted(HALF_VERSE))).decode()
    padded = recording + " " * 2**20  # past nginx's own limit on a body
    assert visitor.api("practice", text=HALF_VERSE, audio=padded)["matched"]
