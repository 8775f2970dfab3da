"""A full disk and a read-only home, made with real mounts that only the server sees."""

import io
import random
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlencode

import pytest
import soundfile

from phonology import lexicon, library
from phonology.devtools.servers import MANAGE, free_port, product_environment, running_server
from phonology.devtools.visitor import Visitor
from tests.students import HALF_VERSE, chanted, sound_file

VERSE = library.examples()[0].text
UNSHARE = ("unshare", "--map-root-user", "--mount")


@pytest.fixture(autouse=True)
def _needs_mounts():
    if sys.platform != "linux" or not shutil.which("unshare") or subprocess.run([*UNSHARE, "true"]).returncode:
        pytest.skip("this machine gives a process no mounts of its own")


def mounted(script):
    """`manage.py`, run after this shell script."""
    return (*UNSHARE, "sh", "-ec", script + '; exec "$@"', "sh", *MANAGE)


READ_ONLY = mounted('mount --bind "$UCCARA_HOME" "$UCCARA_HOME"; mount -o remount,ro,bind "$UCCARA_HOME"')


def with_lexicon(cache):
    lexicon.ensure_compiled()
    shutil.copytree(lexicon.compiled_folder(), cache / lexicon.compiled_folder().name)
    return str(cache)


def check_reading_and_chanting(visitor, links):
    edit, student = links
    assert "Kept" in visitor.text(student)
    assert "Kept" in visitor.text(edit)
    assert edit in visitor.text("/handouts/")
    assert visitor.download(student + "handout.pdf").startswith(b"%PDF")
    for format_name in ("ogg", "wav"):
        chant = visitor.api("chant", text=VERSE, format=format_name)
        samples, rate = soundfile.read(io.BytesIO(visitor.download(chant["audio_url"])))
        assert len(samples) / rate == pytest.approx(chant["duration"], abs=0.1)


def saving(visitor):
    fields = urlencode({"csrfmiddlewaretoken": visitor.csrf_token(), "title": "New", "text": VERSE})
    return visitor.open("/handouts/new/", fields.encode())


def test_a_full_disk_is_named_and_the_server_recovers(tmp_path):
    # The lexicon is mounted into a disk of 4 MB, which then holds the database and every other cache.
    lexicon.ensure_compiled()
    inside = f'"$UCCARA_CACHE/{lexicon.compiled_folder().name}"'
    script = f'mount -t tmpfs -o size=4m tmpfs "$UCCARA_HOME"; mkdir -p {inside}; mount --bind "$LEXICON" {inside}'
    variables = {"UCCARA_CACHE": str(tmp_path / "cache"), "LEXICON": str(lexicon.compiled_folder())}
    with running_server(tmp_path, command=mounted(script), **variables) as server:
        teacher = Visitor(server)
        links = teacher.new_handout("Kept", VERSE)
        filler = Path(f"/proc/{server.process.pid}/root{tmp_path}/filler")
        with suppress(OSError):
            filler.write_bytes(random.randbytes(2**22))
        check_reading_and_chanting(teacher, links)
        refused = saving(teacher)
        assert (refused.status, b"the disk is full" in refused.content) == (507, True)
        assert "the disk is full" in teacher.upload_to_cutter(links[0], sound_file(chanted(HALF_VERSE)))["error"]

        filler.unlink()
        assert saving(teacher).status == 200
        check_reading_and_chanting(teacher, links)


def test_a_read_only_home_is_named_and_can_still_be_read(tmp_path):
    cache = with_lexicon(tmp_path / "cache")
    with running_server(tmp_path, UCCARA_CACHE=cache) as server:
        teacher = Visitor(server)
        links = teacher.new_handout("Kept", VERSE)
    with running_server(tmp_path, command=READ_ONLY, UCCARA_CACHE=cache) as server:
        teacher.base = server.url
        check_reading_and_chanting(teacher, links)
        refused = saving(teacher)
        assert (refused.status, b"read-only" in refused.content) == (507, True)
        log = server.log.read_text(encoding="utf-8")
        assert ("is read-only" in log, "Traceback" in log) == (True, False)


def test_a_first_start_in_a_read_only_home_says_what_to_do(tmp_path):
    environment = product_environment(tmp_path, UCCARA_CACHE=str(tmp_path / "cache"), PORT=str(free_port()))
    done = subprocess.run([*READ_ONLY, "serve"], env=environment, capture_output=True, encoding="utf-8", timeout=120)
    assert done.returncode == 1
    assert "is read-only. UCCARA_CACHE can name another folder" in done.stderr
    assert "Traceback" not in done.stderr
