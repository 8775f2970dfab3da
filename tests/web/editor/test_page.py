import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from phonology import library
from phonology.limits import MAX_WORD

HTMX = {"HX-Request": "true"}
VERSES = [verse.text for verse in library.verses()]


def keys(reply):
    return re.findall(r'<li id="(v[\w-]+)"', reply.text)


def test_one_view_gives_the_page_or_its_partial(client):
    assert "<textarea" in client.post("/", {"text": VERSES[0]}).text
    partial = client.post("/", {"text": VERSES[0]}, headers=HTMX).text
    assert "Anuṣṭubh" in partial
    assert "<textarea" not in partial


def test_a_verse_keeps_its_key_when_another_changes(client):
    before = keys(client.post("/", {"text": "\n\n".join(VERSES[:3])}, headers=HTMX))
    after = client.post("/", {"text": "\n\n".join([VERSES[4], *VERSES[1:3]]), "have": " ".join(before)}, headers=HTMX)
    assert keys(after)[1:] == before[1:]
    assert after.text.count("<article") == 1


def test_a_repeated_verse_has_a_key_of_its_own(client):
    assert len(set(keys(client.post("/", {"text": f"{VERSES[0]}\n{VERSES[0]}\n"}, headers=HTMX)))) == 2


@pytest.mark.parametrize("text", ['"><script>alert(1)</script> rāma <i x>', "rāma </textarea><b x> vana"])
def test_the_text_stays_text(client, text):
    page = client.post("/", {"text": text}).text
    assert "<script>alert" not in page
    assert "<b x>" not in page
    assert "<i x>" not in page


def test_refused_text_comes_back_with_the_reason(client):
    reply = client.post("/", {"text": "क" * (MAX_WORD + 1)})
    assert reply.status_code == 413
    assert "with no space" in reply.text
    assert "क" * (MAX_WORD + 1) + "</textarea>" in reply.text


def test_a_file_can_be_posted_without_javascript(client):
    upload = SimpleUploadedFile("verse.txt", VERSES[0].encode("utf-16"))
    assert VERSES[0] + "</textarea>" in client.post("/", {"text": "", "file": upload}).text


def test_the_script_menu_works_without_javascript_and_stays_on_this_site(client):
    assert client.get("/script/", {"script": "telugu", "next": "/metres/"}).url == "/metres/"
    assert 'lang="sa-Telu"' in client.get("/").text
    assert client.get("/script/", {"script": "iast", "next": "//elsewhere.example/"}).url == "/"


def test_the_verses_of_a_vicinity_keep_the_numbers_that_they_have_in_the_whole_text(client):
    whole = keys(client.post("/", {"text": "\n\n".join([VERSES[0]] * 5)}, headers=HTMX))
    fields = {"text": "\n\n".join([VERSES[0], VERSES[1], VERSES[0]]), "vicinity": " ".join(whole[2:])}
    assert keys(client.post("/", fields, headers=HTMX))[::2] == whole[2:4]


def test_of_many_translations_one_is_quoted_and_the_rest_are_counted(client):
    text = "".join(f"{verse}\nThis is what the verse says to the reader.\n\n" for verse in VERSES[:5])
    notes = client.post("/", {"text": text}, headers=HTMX).text.partition("<ol")[0]
    assert notes.count("This is what") == 1
    assert "and&nbsp;4&nbsp;more" in notes


@pytest.mark.parametrize(
    ("layout", "number"),
    [
        ("{} ४७ ॥", "47"),
        ("{} २-४७॥", "2-47"),
        ("{} २ । ४७ ॥", "2.47"),
        ("{} BhG_2.47", "2.47"),
        ("47. {}", "47"),
        ("(2.47)\n{}", "2.47"),
        ("Chapter 2\n\n{}", ""),
        ("{}", ""),
    ],
)
def test_a_card_has_the_number_that_the_text_gives_its_verse(client, layout, number):
    partial = client.post("/", {"text": layout.format(VERSES[0])}, headers=HTMX).text
    assert re.findall('"verse-number">(.*?)<', partial) == [number]


@pytest.mark.parametrize(("query", "line"), [("", ["raa"]), ("&roman=on", ["rā"]), ("&roman=", [])])
def test_a_link_has_an_easy_roman_line_unless_it_says_otherwise(client, query, line):
    assert re.findall('class="roman" lang="sa-Latn">(.*?)<', client.get(f"/?text=रा{query}").text) == line


PLAIN = "yada yada hi dharmasya glanir bhavati bharata"


def test_a_keystroke_in_plain_roman_only_says_that_a_guess_is_due(client, monkeypatch):
    monkeypatch.setattr("phonology.plain.restored", None)
    partial = client.post("/", {"text": PLAIN}, headers=HTMX).text
    assert "data-guess-due" in partial
    assert "lengths-unknown" in partial


def test_without_javascript_a_long_plain_text_has_a_button_for_its_guess(client):
    text = "\n\n".join([PLAIN] * 10)
    assert 'formaction="/guess/"' in client.post("/", {"text": text}).text
    assert client.post("/guess/", {"text": text}).text.count("Probably anuṣṭubh</a>") == 5


def test_a_link_to_a_plain_verse_opens_with_its_guess(client):
    assert "Probably anuṣṭubh" in client.get("/", {"text": PLAIN}).text


def test_choosing_no_script_forgets_the_chosen_one(client):
    client.get("/script/", {"script": "telugu"})
    client.get("/script/", {"script": ""})
    assert 'class="letters" lang="sa-Latn"' in client.get("/", {"text": "rāmaḥ"}).text
