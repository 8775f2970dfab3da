"""A teacher's recording in a real database: SQLite, and PostgreSQL with two servers that share nothing else."""

import io
import json
import re
import sqlite3
import zipfile
from contextlib import closing
from urllib.parse import urlencode

from phonology.devtools.servers import running_server
from phonology.handouts import Document, Item, compress
from tests.students import HALF_VERSE, chanted, sound_file
from tests.system.test_postgres import own_cache
from tests.system.test_postgres import postgres as postgres


def test_erasing_what_the_cutter_stored_leaves_no_voice_in_sqlites_files(server, visit):
    def traces():
        files = b"".join(file.read_bytes() for file in home.glob("uccara.sqlite3*"))
        return sum(audio[at : at + 64] in files for at in range(4_000, len(audio) - 4_000, 1_000))

    teacher, home = visit(server), server.log.parent
    # While any connection is open, as in a class, SQLite does not clear its log by itself.
    with closing(sqlite3.connect(home / "uccara.sqlite3")) as other:
        other.execute("SELECT count(*) FROM sqlite_master").fetchall()
        edit_link, _ = teacher.new_handout("Class", HALF_VERSE)
        assert teacher.upload_to_cutter(edit_link, sound_file(chanted(HALF_VERSE, beat=0.19))) == {"finished": True}
        audio = teacher.download(edit_link + "recording.mp3")
        teacher.open(edit_link + "recording/cuts/", b"action=erase", X_CSRFToken=teacher.csrf_token())
        assert len(audio) > 20_000
        assert traces() == 0


def test_a_recording_stored_on_one_server_is_heard_on_the_other(postgres, tmp_path, visit):
    database_url, restart = postgres
    recording = compress(sound_file(chanted(HALF_VERSE, beat=0.18)))
    with (
        running_server(tmp_path / "one", DATABASE_URL=database_url) as first,
        running_server(
            tmp_path / "two", DATABASE_URL=database_url, UCCARA_CACHE=own_cache(tmp_path / "cache")
        ) as second,
    ):
        teacher, student = visit(first), visit(second)
        edit_link = teacher.import_handout(Document(items=(Item(HALF_VERSE, recording=recording),)))
        student_link = re.search(r"/handouts/s/[\w-]+/", teacher.text(edit_link))[0]
        key = re.search(r'data-recording="([\w-]+)"', student.text(student_link))[1]
        assert student.download(f"/handouts/recordings/{key}.mp3") == recording.audio
        assert (
            zipfile.ZipFile(io.BytesIO(student.download(student_link + "handout.zip"))).read("01.mp3")
            == recording.audio
        )
        track = student.open("/player/", urlencode({"text": HALF_VERSE, "recording": key}).encode(), HX_Request="true")
        source = re.search(r'data-source="([^"]+)"', track.content.decode())[1].replace("&amp;", "&")
        assert key in source
        assert len(student.download(source)) > 10_000
        assert len(json.loads(student.download(edit_link + "handout.json"))["verses"][0]["recording"]["onsets"]) == 16

        sound = sound_file(chanted(HALF_VERSE, beat=0.18))
        assert teacher.upload_to_cutter(edit_link, sound) == {"finished": True}
        restart()  # no connection from before may be used again
        assert teacher.upload_to_cutter(edit_link, sound) == {"finished": True}

        for step in ("delete/", "erase/"):
            teacher.open(edit_link + step, b"", X_CSRFToken=teacher.csrf_token())
        assert [student.open(path).status for path in (f"/handouts/recordings/{key}.mp3", source)] == [404, 404]
