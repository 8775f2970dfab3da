import base64
import html
import io
import json
import re
from dataclasses import replace

import pytest
import soundfile
from django.core.management import call_command

from phonology.errors import TooLarge
from phonology.handouts import Item
from phonology.handouts.jobs import result
from phonology.models import Handout
from phonology.text import SCRIPTS
from phonology.web.lessons import bundle
from phonology.web.lessons.file import MAX_ITEMS, file_job
from tests.chant.teacher import taught
from tests.handouts.samples import document

AWKWARD = '</script><script>alert(1)</script><!--sound 1--> & "{{ x }}"'


def made(handout):
    return result(file_job("html", handout)).decode()


def tracks(page):
    found = re.findall(r'data-track="(.+?)" data-cues="(.+?)" src="data:audio/mpeg;base64,(.+?)"', page)
    return {key: (json.loads(html.unescape(cues))["cues"], base64.b64decode(sound)) for key, cues, sound in found}


def test_a_users_text_stays_text_in_every_script():
    page = made(document(Item("rāmaḥ", note=AWKWARD, source=AWKWARD), "No Sanskrit is here.", title=AWKWARD))
    assert page.count("<script") == 2  # the sheets, and the player
    assert list(tracks(page)) == ["1-verse"]
    packed = json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])
    assert set(packed["sheets"]) == {"", *SCRIPTS}
    for sheet in packed["sheets"].values():
        text = "".join(packed["pieces"][index] for index in sheet)
        assert "<script" not in text
        assert AWKWARD in html.unescape(text)


@pytest.mark.django_db
def test_the_teacher_is_heard_and_no_link_is_given_away(client):
    taught_handout, score = taught()
    handout = Handout.from_document(taught_handout)
    reply = client.get(f"/handouts/edit/{handout.edit_token}/handout.html")
    assert reply["Content-Disposition"] == 'attachment; filename="Week one.html"'
    page = reply.getvalue().decode()
    for secret in (handout.edit_token, handout.share_token, handout.recordings().get().key, "/handouts/", "<a "):
        assert secret not in page
    cues, sound = tracks(page)["1-verse"]
    assert soundfile.info(io.BytesIO(sound)).duration == pytest.approx(score.duration, abs=0.7)
    for cue, syllable in zip(cues, score.timeline, strict=True):
        assert cue["start"] - 0.05 < syllable.start < cue["end"]


def test_a_recording_that_does_not_fit_is_played_with_nothing_lit():
    item = taught()[0].items[0]
    changed = replace(item, text="vande gurūṇāṃ caraṇāravinde", recording=replace(item.recording, shared_anyway=True))
    assert tracks(made(document(changed)))["1-verse"][0] == []


def test_the_command_writes_a_range(tmp_path):
    (tmp_path / "verses.txt").write_text("rāmo gacchati ||\n\nsītā vadati ||\n", encoding="utf-8")
    call_command("handout", tmp_path / "verses.txt", output=tmp_path / "a.html", verses="2", stdout=io.StringIO())
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert [len(cues) for cues, _ in tracks(page).values()] == [5]
    assert 'data-number="2"' in page


def test_too_long_a_handout_is_refused_at_once():
    with pytest.raises(TooLarge, match="Choose a range"):
        next(file_job("html", document(*["rāmaḥ"] * (MAX_ITEMS + 1))))


@pytest.mark.parametrize("source", ["export default 1;", 'import * as all from "./b.js";', 'import "./a.js";'])
def test_a_module_that_cannot_be_bundled_is_named(tmp_path, monkeypatch, source):
    (tmp_path / "js").mkdir()
    (tmp_path / "js" / "a.js").write_text(source, encoding="utf-8")
    monkeypatch.setattr(bundle, "asset_dir", lambda name: tmp_path)
    with pytest.raises(ValueError, match=r"a\.js"):
        bundle.bundled_script("a.js", {})


@pytest.mark.django_db
@pytest.mark.parametrize("is_public", [False, True])
def test_share_puts_the_files_first_unless_homes_can_reach_the_server(client, settings, is_public):
    settings.PUBLIC = is_public
    page = client.get(f"/handouts/edit/{Handout.from_document(document('rāmaḥ')).edit_token}/").text
    assert (page.index('id="student-link"') < page.index('id="send-files"')) is is_public


@pytest.mark.django_db
def test_a_student_may_add_meanings_but_not_to_a_worksheet(client):
    def page(query, **layers):
        handout = Handout.from_document(document("rāmo vanaṃ gacchati", **layers))
        return client.get(f"/handouts/s/{handout.share_token}/{query}").text

    assert "forest" not in page("?script=nonsense")
    assert "forest" in page("?meanings=on")
    assert "forest" not in page("?meanings=on", notes="blank")
