import io
import json
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from django.utils.html import escape

from phonology.handouts import Item, scan_item, suggested_split
from phonology.models import Entry, Handout
from tests.handouts.samples import AWKWARD, GITA, MEGHADUTA, document, pdf_pages

pytestmark = pytest.mark.django_db
HTMX = {"HX-Request": "true"}


def stored(*items, **options):
    return Handout.from_document(document(*items, **options))


def edit(handout, rest=""):
    return f"/handouts/edit/{handout.edit_token}/{rest}"


def student(handout, rest=""):
    return f"/handouts/s/{handout.share_token}/{rest}"


def save_verse(client, entry, revision, headers=HTMX, **fields):
    fields = {"text": entry.text, "revision": revision} | fields
    return client.post(edit(entry.handout, f"verses/{entry.pk}/"), fields, headers=headers)


def arrange(client, entry, **fields):
    return client.post(edit(entry.handout, f"verses/{entry.pk}/place/"), fields, headers=HTMX)


def sources(handout):
    return "".join(entry.source for entry in handout.verses())


def test_the_migrations_match_the_models():
    call_command("makemigrations", "--check", "--dry-run", stdout=io.StringIO())


def test_add_keeps_the_teachers_choices_and_goes_to_the_handout_opened_last(client):
    client.post("/handouts/add/", {"text": GITA, "split": "dharma-kṣetre", "tune": "pa dha"}, headers=HTMX)
    first = Handout.objects.get()
    assert first.to_document().items == (Item(GITA, source="Bhagavadgītā 1.1", split="dharma-kṣetre", tune="pa dha"),)
    client.post("/handouts/new/", {"title": "Second"})
    assert "Second</a> as verse 1" in client.post("/handouts/add/", {"verse": "megha-1"}, headers=HTMX).text
    client.get(edit(first))
    assert "as verse 2" in client.post("/handouts/add/", {"verse": "megha-1"}, headers=HTMX).text


def test_the_list_is_this_browsers_own(client):
    client.post("/handouts/new/", {"title": "Mine", "text": GITA})
    handout = Handout.objects.get()
    assert handout.edit_token in client.get("/handouts/").text
    assert handout.edit_token not in Client().get("/handouts/").text
    client.post(edit(handout, "forget/"))
    assert handout.edit_token not in client.get("/handouts/").text


def test_a_refused_paste_comes_back_in_its_box(client):
    response = client.post("/handouts/new/", {"title": "Week one", "text": "Only some English <here>"})
    assert response.status_code == 400
    assert all(text in response.text for text in ("No Sanskrit verse", "Week one", "Only some English &lt;here&gt;"))
    assert not Handout.objects.exists()


def test_two_tabs_cannot_overwrite_each_other(client):
    one, two = stored(GITA, MEGHADUTA).verses()
    assert save_verse(client, one, 1, note="First tab").status_code == 200
    assert save_verse(client, two, 1, note="Another verse").status_code == 200
    conflict = save_verse(client, one, 1, note="Second tab")
    assert (conflict.status_code, Entry.objects.get(pk=one.pk).note) == (409, "First tab")
    assert "First tab" in conflict.text
    assert save_verse(client, one, 1, note="Second tab", replace=2).status_code == 200
    assert Entry.objects.get(pk=one.pk).note == "Second tab"


def test_the_heading_is_guarded_too_and_a_repeated_save_is_no_conflict(client):
    handout = stored(GITA)
    fields = {"title": "One", "scripts": "iast", "revision": 1}
    saves = [fields, fields, fields | {"title": "Two"}]
    assert [client.post(edit(handout, "details/"), save, headers=HTMX).status_code for save in saves] == [200, 200, 409]


def test_editing_a_verse_that_another_tab_removed_asks_first(client):
    (entry,) = stored(GITA).verses()
    arrange(client, entry, action="remove")
    assert "Removed from the handout" in save_verse(client, entry, 1, note="Mine").text
    save_verse(client, entry, 1, note="Mine", replace=2)
    assert entry.handout.verses().get().note == "Mine"


def test_without_javascript_a_conflict_keeps_what_was_typed(client):
    (entry,) = stored(GITA).verses()
    assert save_verse(client, entry, 1, headers={}, note="Theirs").status_code == 302
    response = save_verse(client, entry, 1, headers={}, note="My long note")
    assert response.status_code == 409
    assert all(text in response.text for text in ("My long note</textarea>", "Theirs", "Keep mine"))


def test_verses_move_and_a_removed_one_returns_to_its_place(client):
    handout = stored(*(Item(GITA, source=name) for name in "abcde"))
    entries = dict(zip("abcde", handout.verses(), strict=True))
    steps = [
        ("b", {"action": "remove"}, "acde"),
        ("c", {"action": "up"}, "cade"),
        ("c", {"action": "up"}, "cade"),
        ("a", {"to": 99}, "cdea"),
        ("d", {"action": "down"}, "ceda"),
        ("b", {"action": "restore"}, "cbeda"),
        ("a", {"to": 1}, "acbed"),
    ]
    for name, fields, order in steps:
        arrange(client, entries[name], **fields)
        assert sources(handout) == order


def test_one_handouts_link_does_not_reach_anothers_verses(client):
    mine, (theirs,) = stored(GITA), stored(MEGHADUTA).verses()
    assert client.post(edit(mine, f"verses/{theirs.pk}/"), {"text": GITA, "revision": 1}).status_code == 404


def test_a_change_past_the_limit_leaves_the_handout_whole(client):
    handout = stored(*[GITA] * 999)
    response = client.post(edit(handout, "verses/"), {"text": f"{GITA}\n\n{MEGHADUTA}"}, headers=HTMX)
    assert (response.status_code, handout.verses().count()) == (413, 999)
    page = client.get(edit(handout, "?page=50")).text
    assert "Verses 981–999 of 999" in page
    assert page.count("<article") == 19


def test_the_student_link_gives_neither_the_key_nor_the_edit_link(client):
    handout = stored(Item(MEGHADUTA, metre="mandakranta"), metre="blank")
    page = client.get(student(handout, "?key")).text
    assert "data-play" in page
    assert not any(secret in page.lower() for secret in (handout.edit_token.lower(), "mandākrāntā", "mandakranta"))
    assert "Mandākrāntā" not in pdf_pages(client.get(student(handout, "handout.pdf?key")).getvalue())[0]
    assert "Mandākrāntā" in pdf_pages(client.get(edit(handout, "handout.pdf?key")).getvalue())[0]
    assert client.get(student(handout, "handout.json")).status_code == 404
    assert Client().get(f"/handouts/edit/{handout.share_token}/").status_code == 404


def test_links_stay_out_of_referers_and_caches(client):
    handout = stored(GITA)
    for address in (edit(handout), student(handout), edit(handout, "sheet/"), "/handouts/edit/wrong/"):
        headers = client.get(address).headers
        assert (headers["Referrer-Policy"], headers["Cache-Control"]) == ("strict-origin", "no-store")


def test_the_qr_code_needs_a_public_address(client, settings):
    handout = stored(GITA)
    assert "serve --host" in client.get(edit(handout)).text
    assert "Scan to listen" not in pdf_pages(client.get(edit(handout, "handout.pdf")).getvalue())[0]
    settings.PUBLIC_URL = "http://classroom.example:8000"
    assert settings.PUBLIC_URL + student(handout) in client.get(edit(handout)).text
    data = client.get(edit(handout, "handout.pdf")).getvalue()
    assert student(handout).encode() in data
    assert handout.edit_token.encode() not in data


def test_typed_text_stays_text_in_pages_and_headers(client):
    handout = stored(Item(GITA, source=AWKWARD, note=AWKWARD), title=AWKWARD, instructions=AWKWARD)
    for address in (edit(handout), student(handout), "/handouts/"):
        page = client.get(address).text
        assert escape(AWKWARD) in page
        assert "<script>alert" not in page
    disposition = client.get(edit(handout, "handout.json"))["Content-Disposition"]
    assert disposition.startswith('attachment; filename="script alert( x ) script')


def test_duplicate_export_and_import_make_separate_copies(client):
    handout = stored(Item(GITA, note="A note", tune="level"), weights="blank")
    exported = client.get(edit(handout, "handout.json")).getvalue()
    assert handout.edit_token.encode() not in exported
    client.post("/handouts/new/", {"file": SimpleUploadedFile("lesson.json", exported)})
    client.post(edit(handout, "duplicate/"))
    _, imported, copy = Handout.objects.order_by("pk")
    assert imported.to_document() == handout.to_document()
    assert (copy.title, copy.to_document().items) == ("Lesson (copy)", handout.to_document().items)
    assert len({each.share_token for each in (handout, imported, copy)}) == 3


def test_delete_can_be_undone_for_thirty_days(client):
    handout = stored(GITA)
    assert "Undo" in client.post(edit(handout, "delete/"), follow=True).text
    assert client.get(student(handout)).status_code == 404
    client.post(edit(handout, "restore/"))
    assert client.get(student(handout)).status_code == 200
    Handout.objects.update(deleted_at=timezone.now() - timedelta(days=31))
    client.get("/handouts/")
    assert not Entry.objects.exists()


def test_a_download_reports_its_progress_before_its_bytes(client):
    stream = io.BytesIO(client.get(edit(stored(GITA, MEGHADUTA), "handout.pdf?progress")).getvalue())
    frames = [json.loads(stream.readline()) for _ in range(4)]
    assert [(frame["stage"], frame["done"]) for frame in frames[:2]] == [("Analysing", 1), ("Analysing", 2)]
    assert "Mandākrāntā" in "".join(pdf_pages(stream.read(frames[-1]["bytes"])))
    assert list(map(json.loads, stream)) == [{"name": "Lesson.pdf", "type": "application/pdf"}, {"finished": True}]


def test_an_empty_handout_says_why_it_has_no_file(client):
    response = client.get(edit(stored(), "handout.pdf"))
    assert (response.status_code, "no verses yet" in response.text) == (400, True)


def test_storing_needs_the_csrf_token():
    handout = stored(GITA)
    strict = Client(enforce_csrf_checks=True)
    for address in ("/handouts/new/", "/handouts/add/", edit(handout, "details/"), edit(handout, "delete/")):
        assert strict.post(address, {"text": GITA}).status_code == 403


def test_saving_and_rendering_are_rate_limited(client, settings, monkeypatch):
    monkeypatch.setattr("time.time", lambda: 1_000_000_000)
    handout = stored(GITA)
    settings.RATE_LIMITS = {"save": 1, "render": 1}
    assert [save_verse(client, handout.verses().get(), 1).status_code for _ in range(2)] == [200, 429]
    files = ("handout.pdf", "handout.pdf", "handout.zip")  # a file that is made already costs nothing
    assert [client.get(student(handout, name)).status_code for name in files] == [200, 200, 429]


@pytest.mark.parametrize(
    "value", ["", "\0", "-1", "9" * 40, "²", "x" * 5000, "रामः\r\n"], ids=lambda value: ascii(value[:6])
)
def test_odd_values_never_give_a_server_error(client, value):
    handout = stored(GITA)
    verse = f"verses/{handout.verses().get().pk}/"
    names = ["text", "title", "scheme", "metre", "split", "tune", "revision", "replace", "to", "action"]
    names += ["scripts", "paper", "layer-metre", "verse"]
    for name in names:
        fields = {"text": GITA, "scripts": "iast", "revision": 1, name: value}
        for address in (
            "/handouts/add/",
            edit(handout, "details/"),
            edit(handout, verse),
            edit(handout, verse + "place/"),
        ):
            assert client.post(address, fields, headers=HTMX).status_code < 500
    assert client.get(edit(handout), {"page": value, "removed": value}).status_code == 200


def test_choosing_a_script_with_no_font_says_what_to_install(client, monkeypatch):
    monkeypatch.setattr("phonology.handouts.fonts._can_print", lambda script: script != "kannada")
    reply = client.post(edit(stored(GITA), "details/"), {"scripts": "kannada", "revision": 1}, headers=HTMX)
    assert all(text in reply.text for text in ("Noto Sans Kannada", "fonts-noto-core"))


def test_a_split_added_from_the_editor_unchanged_keeps_its_doubts(client):
    text = "bhāraṃ saṃpreṣya parigrahītuḥ"  # no verse of ours, whose words would be sure
    guess = suggested_split(scan_item(Item(text)))
    assert "?" in guess
    client.post("/handouts/add/", {"text": text, "split": guess.replace("?", "")}, headers=HTMX)
    assert Entry.objects.get().split == guess


def test_the_list_brings_verses_that_are_removed_or_on_another_page_but_not_another_handouts(client):
    handout, (theirs,) = stored(*[GITA] * 22), stored(MEGHADUTA).verses()
    removed = handout.verses().first()
    arrange(client, removed, action="remove")
    beyond = handout.verses().last()
    reply = client.get(edit(handout, "list/"), {"also": [removed.pk, beyond.pk, theirs.pk, "²"]}, headers=HTMX)
    assert [verse.entry for verse in reply.context["strays"]] == [removed, beyond]
    assert reply.context["removed_verses"] == [removed]


def test_the_teacher_is_told_of_a_repeat_that_was_left_out(client):
    twice = {"text": "धर्मक्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः ॥\ndharmakṣetre kurukṣetre samavetā yuyutsavaḥ"}
    told = "Left out 1 line that repeats a verse in another script."
    assert told in client.post("/handouts/new/", twice, follow=True).text
    handout = Handout.objects.get()
    address = reverse("handout-append", args=[handout.edit_token])
    assert told in client.post(address, twice, headers=HTMX).text
    assert told in client.post(address, twice, follow=True).text
    assert "Left out" not in client.post(address, {"text": GITA}, follow=True).text
