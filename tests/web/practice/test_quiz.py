import pytest

from phonology import works
from phonology.handouts import Document, Item, Role, framing_item, labelled
from phonology.models import Handout
from phonology.web.practice.passage import places_in_range
from phonology.web.practice.quiz import questions_on
from tests.students import HALF_VERSE, OTHER_HALF_VERSE


def given(passage, ask):
    questions = questions_on(places_in_range(works.selection(passage)), ask, seed=1)
    return {question.place.name: question.given for question in questions}


def test_the_first_words_tell_a_verse_from_those_that_begin_alike():
    assert given("bhagavadgita/17/14-16", "first")["verse 17.15"] == ["anudvegakaraM"]
    alike = given("bhagavadgita/16/19-24", "first") | given("bhagavadgita/18/30-35", "first")
    assert len({words for [words] in alike.values()}) == len(alike) == 12


def test_the_next_verse_is_asked_from_the_whole_verse_before_it():
    asked = given("bhagavadgita/2/22-24", "next")
    assert asked.keys() == {"verse 2.23", "verse 2.24"}
    assert (len(asked["verse 2.24"]), asked["verse 2.24"][0]) == (4, "nEnaM Cindanti SastrARi")


def test_a_quiz_asks_ten_different_verses_and_counts_the_misses(client):
    page = client.get("/practice/quiz/", {"verse": "bhagavadgita/12", "ask": "mixed", "seed": 7})
    asked = []
    while "question" in page.context:
        asked.append(page.context["question"])
        page = client.get(page.context["if_missed" if len(asked) in (2, 10) else "if_right"])
    assert len({question.place.name for question in asked}) == 10
    assert {question.kind for question in asked} == {"first", "number", "next"}
    assert [place.name for place in page.context["misses"]] == [asked[1].place.name, asked[9].place.name]
    assert "8 of 10 right" in page.text


@pytest.mark.django_db
def test_a_handout_is_asked_by_its_own_numbers_and_only_for_its_verses(client):
    opening = framing_item(Role.OPENING, "atha prathamo 'dhyāyaḥ")
    items = (opening, Item(HALF_VERSE, source=labelled("1.1")), Item("🙂"), Item(OTHER_HALF_VERSE))
    named = {"handout": Handout.from_document(Document(title="<b>Week</b>", items=items)).share_token}
    pages = [client.get("/practice/quiz/", named | {"ask": "number", "turn": turn}) for turn in range(2)]
    assert {page.context["question"].place.name for page in pages} == {"verse 1.1", "verse 4"}
    assert "<b>Week" not in pages[0].text
    assert "too few verses" in client.get("/practice/quiz/", named | {"ask": "next"}).text


def test_a_quiz_with_no_passage_says_where_to_find_one(client):
    page = client.get("/practice/quiz/", {"verse": "nowhere/1"})
    assert (page.status_code, "needs a passage" in page.text) == (404, True)
