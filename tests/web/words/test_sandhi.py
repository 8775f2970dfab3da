import io
import json

import pytest
from django.core.management import CommandError, call_command
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from phonology import words
from phonology.analysis import analyse


def post(client, endpoint, **body):
    return client.post(f"/api/v1/{endpoint}", body, content_type="application/json")


def test_split_gives_forms_in_pausa_with_their_grammar(client):
    splits = post(client, "split", text="रामोऽप्यागच्छति", limit=2).json()["splits"]
    rama, api, verb = splits[0]["words"]
    assert len(splits) == 2
    assert (rama["form"], rama["compound"], rama["known"], api["form"]) == ("rāmaḥ", False, True, "api")
    assert rama["junction"] == {"rules": ["6.1.113", "6.1.109"], "regular": True}
    assert (verb["analyses"][0]["lemma"], verb["analyses"][0]["preverbs"]) == ("gam", ["ā"])
    assert verb["analyses"][0]["features"]["Person"] == "3"


def test_text_with_no_sanskrit_has_no_splits_and_a_note(client):
    reply = post(client, "split", text="This is the house that Jack built").json()
    assert reply["splits"] == []
    assert reply["notes"]


def test_join_gives_each_form_with_its_sutras(client):
    forms = post(client, "join", words=["namaḥ", "śivāya"]).json()["forms"]
    assert [(form["text"], form["rules"]) for form in forms] == [
        ("namaḥ śivāya", ["8.3.36"]),
        ("namaś śivāya", ["8.3.34", "8.4.40"]),
    ]


@pytest.mark.parametrize(
    ("endpoint", "body", "status", "message"),
    [
        ("split", {}, 400, "“text”"),
        ("split", {"text": "ca", "limit": 0}, 400, "“limit”"),
        ("split", {"text": "ca", "scheme": "morse"}, 400, "morse"),
        ("split", {"text": "rāmaḥ " * 1100}, 413, "5,000"),
        ("join", {"words": "ca"}, 400, "list"),
        ("join", {"words": []}, 400, "no words"),
        ("join", {"words": ["ca", "12"]}, 400, "“12”"),
    ],
)
def test_bad_input_is_named(client, endpoint, body, status, message):
    reply = post(client, endpoint, **body)
    assert reply.status_code == status
    assert message in reply.json()["error"]


def test_a_long_passage_is_refused_in_place(client):
    reply = client.post("/words/", {"text": "rāmaḥ " * 1100})
    assert reply.status_code == 200
    assert "5,000" in reply.text


def test_a_broken_yati_is_remarked_unless_the_student_rejects_the_word(client):
    line = "etāsāṃ rājati sumanasāṃ dāma kaṇṭhāvalambi"
    assert "falls inside the word rājati" in client.post("/words/", {"text": line}).text
    (shown,) = words.split_lines(analyse(line))
    rejection = shown.verdict(shown.words[1], accepted=False)
    assert "Broken yati" not in client.post("/words/", {"text": line, "choices": str(rejection)}).text


@pytest.mark.parametrize("number", ["9", "-1", "x", "²"])
def test_details_of_a_word_that_is_not_there(client, number):
    assert client.post("/words/details/", {"text": "rāmaḥ", "number": number}).status_code == 400


PIECES = [*"aāiueomṃḥtnrk '-|\n×+<&", "rāmaḥ", " ca ", "api", "sa ", "tat", "क्", "ं", "ः", "ऽ", "ॐ", "🙂", "1"]


@settings(max_examples=80, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(text=st.lists(st.sampled_from(PIECES), max_size=14).map("".join), number=st.integers(0, 2))
def test_no_text_breaks_a_page(client, text, number):
    assert client.post("/words/", {"text": text}).status_code == 200
    assert client.post("/sandhi/", {"text": text, "words": text}).status_code == 200
    assert client.post("/words/details/", {"text": text, "number": number}).status_code in (200, 400)
    assert client.get("/word/", {"form": text}).status_code in (200, 400)


def run(*arguments):
    output = io.StringIO()
    call_command(*arguments, stdout=output, stderr=io.StringIO())
    return output.getvalue()


def test_the_split_command(tmp_path):
    assert run("split", "tacchrutvā") == "tat śrutvā\n"
    assert "(8.4.63)" in run("split", "tacchrutvā", "--explain")
    verse = tmp_path / "verse.txt"
    verse.write_text("दध्यत्र ।\r\nतच्छ्रुत्वा ॥", encoding="utf-16")
    assert run("split", "--file", str(verse), "--script", "devanagari") == "दधि अत्र\nतत् श्रुत्वा\n"
    assert len(json.loads(run("split", "tacchrutvā", "--json", "--limit", "2"))["splits"]) == 2
    with pytest.raises(CommandError, match="No Sanskrit"):
        run("split", "123")


def test_the_join_command():
    assert run("join", "dadhi", "atra", "--script", "devanagari").startswith("दध्यत्र\t6.1.77\nदधि अत्र\t6.1.127\n")
    assert "dadhi + atra → dadhy + atra" in run("join", "dadhi", "atra", "--explain")
    with pytest.raises(CommandError, match="“7”"):
        run("join", "ca", "7")


def test_the_split_api_gives_meanings_probabilities_and_doubt(client):
    reply = client.post("/api/v1/split", {"text": "phalam", "scheme": "iast"}, content_type="application/json")
    (word,) = reply.json()["splits"][0]["words"]
    assert "fruit" in word["analyses"][0]["meaning"]
    assert 0.3 < word["analyses"][0]["probability"] < 0.85
    assert (word["grammar_doubtful"], word["split_doubtful"]) == (True, False)


@pytest.mark.parametrize("query", [{"words": "punaḥ + api"}, {"text": "punar api"}])
def test_a_final_r_is_explained(client, query):
    page = client.get("/sandhi/", query).text
    assert "really ends in r" in page
    assert "really ends in r" not in client.get("/sandhi/", dict.fromkeys(query, "tatra gacchati")).text


def test_a_join_says_when_it_holds_only_for_a_dual(client):
    assert "is not a dual" in client.get("/sandhi/", {"words": "phale + api"}).text


def test_the_api_gives_each_reading_its_sense_in_the_line(client):
    reply = client.post("/api/v1/split", {"text": "nadī vegena vahati"}, content_type="application/json").json()
    first = reply["splits"][0]["words"][-1]["analyses"][0]
    assert first["sense"].startswith("to flow")
    assert first["meaning"].startswith("to carry")
