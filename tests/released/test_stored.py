"""What users stored with a release opens whole. Each release's folder holds files that its own server made."""

import io
import json
import sqlite3
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import pytest
import soundfile
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.html import escape

from phonology.devtools.servers import running_server
from phonology.devtools.visitor import Visitor

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/database.sql"))


def holds(found, stored):
    """Whether all that was stored is there. A later release may add fields."""
    if isinstance(stored, dict):
        return all(name in found and holds(found[name], value) for name, value in stored.items())
    if isinstance(stored, list):
        return len(found) == len(stored) and all(map(holds, found, stored))
    return found == stored


@pytest.fixture(scope="module", params=RELEASES, ids=lambda folder: folder.name)
def release(request, tmp_path_factory):
    """Today's server, started on that release's database."""
    folder, home = request.param, tmp_path_factory.mktemp("released")
    with closing(sqlite3.connect(home / "uccara.sqlite3")) as database:
        database.executescript((folder / "database.sql").read_text(encoding="utf-8"))
        # What was deleted can be restored for a limited time, so the deletion is moved to today.
        database.executescript("UPDATE phonology_handout SET deleted_at = datetime() WHERE deleted_at IS NOT NULL")
    links = {"recordings": []} | json.loads((folder / "links.json").read_text(encoding="utf-8"))
    with running_server(home) as server:
        yield SimpleNamespace(visitor=Visitor(server), export=(folder / "export.json").read_bytes(), **links)


def test_the_database_migrates_with_every_field(release):
    assert holds(json.loads(release.visitor.download(release.edit + "handout.json")), json.loads(release.export))


def test_its_links_still_open(release):
    title = escape(json.loads(release.export)["title"])
    assert title in release.visitor.text(release.edit)
    assert title in release.visitor.text(release.student)
    assert release.visitor.download(release.student + "handout.pdf").startswith(b"%PDF")


def test_its_browser_still_lists_the_handout(release):
    cookies = "; ".join(f"{name}={value}" for name, value in release.cookies.items())
    assert release.edit.encode() in release.visitor.open("/handouts/", Cookie=cookies).content


def test_a_deleted_handout_can_still_be_restored(release):
    visitor = release.visitor
    visitor.open(release.deleted + "restore/", b"", X_CSRFToken=visitor.csrf_token())
    assert "rāmo vanaṃ gacchati" in visitor.text(release.deleted + "handout.json")


def test_its_audio_url_still_plays(release):
    samples, rate = soundfile.read(io.BytesIO(release.visitor.download(release.audio)))
    assert len(samples) / rate > 14 * 0.25  # the beats of its syllables, at the URL's own tempo


def test_its_recordings_still_play(release):
    recorded = [verse for verse in json.loads(release.export)["verses"] if "recording" in verse]
    assert bool(release.recordings) == bool(recorded)
    for link in release.recordings:
        samples, rate = soundfile.read(io.BytesIO(release.visitor.download(link)))
        assert len(samples) / rate > recorded[0]["recording"]["onsets"][-1]


@pytest.mark.django_db
def test_its_export_is_imported_and_exported_again_whole(release, client):
    made = client.post("/handouts/new/", {"file": SimpleUploadedFile("handout.json", release.export)})
    assert holds(json.loads(client.get(made.url + "handout.json").getvalue()), json.loads(release.export))
