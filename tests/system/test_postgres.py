"""Two servers that share nothing but a PostgreSQL database."""

import io
import os
import shutil
import subprocess
import tempfile
import zipfile
from functools import partial
from pathlib import Path

import pytest

from phonology import home, library
from phonology.devtools.servers import free_port, running_server
from tests.programs import missing

VERSE = library.examples()[0].text


@pytest.fixture
def postgres():
    """Its URL, and a function that restarts it."""
    found = [*Path("/usr/lib/postgresql").glob("*/bin/initdb"), *filter(None, [shutil.which("initdb")])]
    if not found:
        missing("PostgreSQL is not installed.")
    programs, port = Path(found[0]).parent, free_port()
    user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None  # it refuses to run as root

    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def run(program, *arguments):
            command = [programs / program, "-D", f"{folder}/data", *arguments]
            subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "--auth=trust", "--username=uccara", "--encoding=UTF8", "--no-locale", "--no-sync")
        options = f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories="
        run("pg_ctl", "start", "--wait", "--log", f"{folder}/log", "-o", options)
        try:
            restart = partial(run, "pg_ctl", "restart", "--wait", "--log", f"{folder}/log")
            yield f"postgres://uccara@127.0.0.1:{port}/postgres", restart
        finally:
            run("pg_ctl", "stop", "--mode=immediate")


@pytest.fixture
def database_url(postgres):
    return postgres[0]


def own_cache(folder):
    """A copy of the compiled lexicon, but none of the other server's audio."""
    return str(shutil.copytree(home.cache_dir(), folder, ignore=shutil.ignore_patterns("audio", "*.lock")))


def test_a_handout_saved_on_one_server_opens_with_its_audio_on_the_other(database_url, tmp_path, visit):
    with (
        running_server(tmp_path / "one", DATABASE_URL=database_url) as first,
        running_server(
            tmp_path / "two", DATABASE_URL=database_url, UCCARA_CACHE=own_cache(tmp_path / "cache")
        ) as second,
    ):
        teacher, student = visit(first), visit(second)
        edit_link, student_link = teacher.new_handout("पाठः १", VERSE)
        assert "पाठः १" in student.text(student_link)
        assert "पाठः १" in visit(second).text(edit_link)
        assert student.open(student_link + "handout.pdf").content.startswith(b"%PDF")
        with zipfile.ZipFile(io.BytesIO(student.open(student_link + "handout.zip").content)) as audio:
            assert max(entry.file_size for entry in audio.infolist()) > 10_000

        audio_url = teacher.api("chant", text=VERSE, format="wav")["audio_url"]
        assert student.open(audio_url).content == teacher.open(audio_url).content
    assert not list(tmp_path.glob("*/*.sqlite3"))
