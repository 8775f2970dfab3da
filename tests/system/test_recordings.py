"""A teacher's recording on two servers that share nothing but a PostgreSQL database."""

import io
import json
import re
import zipfile
from urllib.parse import urlencode

from phonology.devtools.servers import running_server
from phonology.handouts import Document, Item, compress
from tests.students import HALF_VERSE, chanted, sound_file
from tests.system.test_postgres import database_url as database_url
from tests.system.test_postgres import own_cache


def test_a_recording_stored_on_one_server_is_heard_on_the_other(database_url, tmp_path, visit):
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

        for step in ("delete/", "erase/"):
            teacher.open(edit_link + step, b"", X_CSRFToken=teacher.csrf_token())
        assert [student.open(path).status for path in (f"/handouts/recordings/{key}.mp3", source)] == [404, 404]
