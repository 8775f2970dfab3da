import re

import pytest


def word(client, **body):
    return client.post("/api/v1/word", body, content_type="application/json")


def test_the_api_gives_the_opening_table_first(client):
    first, *rest = word(client, form="कृ").json()["tables"]
    assert (first["lemma"], first["title"], first["meaning"]) == ("kṛ", "Present active, class 8", "to do, make")
    assert first["rows"][2] == [["karoti"], ["kurutaḥ"], ["kurvanti"]]
    vedic = {other["form"] for table in rest for other in table["other_forms"] if other["usage"] == "vedic"}
    assert "kṛṇoti" in vedic


def test_the_api_has_no_tables_for_an_unknown_word(client):
    assert word(client, form="ḍhuṅghaṭhoḥ").json() == {"tables": []}


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({}, "“form” is missing"),
        ({"form": ""}, "could not be read"),
        ({"form": "rāmaḥ gacchati"}, "one word at a time"),
        ({"form": "rāma", "scheme": "morse"}, "“scheme”"),
    ],
)
def test_the_api_names_what_is_wrong(client, body, cause):
    reply = word(client, **body)
    assert reply.status_code == 400
    assert cause in reply.json()["error"]


def test_the_page_gives_a_meaning_says_who_wrote_it_and_links_to_the_dictionaries(client):
    page = client.get("/word/", {"form": "vanam"}).text
    assert all(text in page for text in ("forest", "model-written", "Monier-Williams and Apte"))


@pytest.mark.parametrize(
    ("form", "root"),
    [("paśyati", "dṛś"), ("gāyati", "gai"), ("āhvayati", "hve"), ("gacchati", ""), ("kāmayate", ""), ("rāmaḥ", "")],
)
def test_the_page_names_the_grammars_root_where_the_lexicon_has_another(client, form, root):
    page = client.get("/word/", {"form": form}).text
    assert re.findall(r"root for these forms is\s+<span[^>]*>√(.+?)<", page)[:1] == ([root] if root else [])


def test_the_page_says_when_nothing_is_confirmed(client):
    page = client.get("/word/", {"form": "kṛṇoti"}).text
    assert "Nothing in this table could be confirmed" in page
    assert "<h3>Vedic</h3>" in page


def test_a_derivation_opens_without_javascript(client):
    page = client.get("/word/", {"form": "deva", "derive": "ins-sg-devena"}).text
    assert "<h1>" in page
    assert "7.1.12" in page


def test_a_listed_form_admits_that_it_has_no_derivation(client):
    page = client.get("/word/", {"form": "mahān", "derive": "nom-sg-mahān"}, headers={"HX-Request": "true"}).text
    assert "no steps to show" in page


@pytest.mark.parametrize(
    "query", [{"form": "elephant"}, {"form": "an elephant"}, {"form": "Elephants", "english": "on"}]
)
def test_english_is_searched_when_asked_for_or_when_it_is_not_sanskrit(client, query):
    assert "lemma=gaja" in client.get("/word/", query).text


def test_english_stays_text(client):
    page = client.get("/word/", {"form": "<b>x", "english": "on"}).text
    assert "<b>x" not in page
    assert "No meaning here has that word" in page


def test_a_word_without_diacritics_is_found_and_called_a_guess(client):
    page = client.get("/word/", {"form": "krishna"}).text
    assert "Kṛṣṇa; black" in page
    assert "its spelling is a guess" in page


@pytest.mark.parametrize(("form", "title"), [("brahma", "Neuter"), ("pratyaṅ", "Masculine"), ("guru", "Masculine")])
def test_a_table_opens_on_the_gender_that_holds_the_form(client, form, title):
    assert word(client, form=form, scheme="iast").json()["tables"][0]["title"] == title


def test_an_english_word_is_not_read_as_a_rare_sanskrit_form(client):
    page = client.get("/word/", {"form": "Water"}).text
    assert "word-tables" not in page
    assert "jala" in page
    assert "word-tables" in client.get("/word/", {"form": "go"}).text
