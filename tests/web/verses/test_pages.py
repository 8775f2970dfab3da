import pytest

from phonology import works
from phonology.analysis import analyse
from phonology.models import Handout

CHAPTER = "/verses/bhagavadgita/12/"


def test_the_api_lists_works_and_gives_a_chapter(client):
    gita = client.get("/api/v1/works").json()["works"][0]
    assert (gita["id"], gita["title"], gita["chapters"][0]["verses"]) == ("bhagavadgita", "Bhagavadgītā", 47)
    verse = client.get("/api/v1/works/bhagavadgita/12").json()["verses"][0]
    assert (verse["number"], verse["speaker"]) == ("12.1", "arjuna uvāca")
    assert verse["text"].startswith("evaṃ satatayuktā ye bhaktāstvāṃ paryupāsate | ye")
    verb = next(word for word in verse["words"] if word["form"] == "paryupāsate")["analyses"][0]
    assert (verb["lemma"], verb["preverbs"], verb["features"]["Number"]) == ("ās", ["pari", "upa"], "Plur")
    assert verse["translation"]


@pytest.mark.parametrize("path", ["iliad/1", "bhagavadgita/19", "bhagavadgita/x", "bhagavadgita/" + "9" * 5000])
def test_the_api_says_what_it_lacks(client, path):
    response = client.get(f"/api/v1/works/{path}")
    assert (response.status_code, list(response.json())) == (404, ["error"])


@pytest.mark.parametrize("path", ["iliad/", "works/1/", "bhagavadgita/0/", "bhagavadgita/19/"])
def test_a_page_that_we_lack(client, path):
    assert client.get(f"/verses/{path}").status_code == 404


def test_a_range_hides_the_rest_and_a_bad_end_is_the_chapters_own(client):
    def hidden(query):
        return client.get(CHAPTER + query).text.count('" hidden>')

    whole = hidden("?first=x&last=99")
    assert hidden("?first=5&last=3") == hidden("?first=3&last=5") == whole + 17 + 2


@pytest.mark.parametrize("to", ["editor", "learn"])
def test_a_range_opens_elsewhere(client, to):
    page = client.post(CHAPTER + "take/", {"first": "3", "last": "5", "to": to}, follow=True).text
    assert ("ये त्वक्षरमनिर्देश्य" if to == "editor" else "Bhagavadgītā 12.3–5") in page
    assert "सततयुक्ता" not in page


@pytest.mark.parametrize("name", ["bhagavadgita/1/19-29", "bhagavadgita/2/4-9", "lingashtakam/1", "yoga-sutras/1/1-6"])
def test_the_editor_reads_a_range_as_its_verses(name):
    selected = works.selection(name)
    assert len(analyse(selected.text).verses) == len(selected.verses)


@pytest.mark.django_db
def test_a_chapter_becomes_a_handout(client):
    response = client.post(CHAPTER + "handout/", {"first": "1", "last": "20"})
    handout = Handout.objects.get()
    assert handout.edit_token in response.url
    document = handout.to_document()
    assert document.title == "Bhagavadgītā 12: Bhaktiyoga"
    chapter = works.chapter("bhagavadgita", 12)
    first = works.annotations("bhagavadgita", 12)["12.1"]
    assert (document.items[0].text, document.items[-1].text) == (chapter.opening, chapter.closing)
    assert (document.items[1].source, document.items[1].note) == ("Verse 12.1 · अर्जुन उवाच", first.translation)


def test_results_come_a_page_at_a_time_and_a_released_id_still_names_its_verse(client):
    assert client.get("/verses/?q=atma&page=2").text.count("<article") == 20
    assert client.get("/verses/").text.count("<article") == 0
    assert 'id="gita-2-47"' in client.get("/verses/?verse=gita-2-47").text


def test_the_editors_words_name_their_source_and_translate_only_our_own_text(client):
    (verse,) = works.selection("bhagavadgita/12/1").verses
    translation = works.annotations("bhagavadgita", 12)["12.1"].translation[:12]
    same, changed, half = (
        client.post("/words/", {"text": text}).text
        for text in (verse.text, verse.text.replace("भक्ता", "सक्ता"), verse.text.partition("।")[0])
    )
    assert all(f'href="{CHAPTER}#v1"' in page for page in (same, changed, half))
    assert [translation in page for page in (same, changed, half)] == [True, False, False]
    assert ["where ours has" in page for page in (same, changed, half)] == [False, True, False]


@pytest.mark.parametrize(
    ("script", "lines"),
    [
        ("iast", ["tathā śarīrāṇi vihāya jīrṇā-", "nyanyāni saṃyāti navāni dehī\N{NO-BREAK SPACE}||"]),
        ("kannada", ["ನವಾನಿ ಗೃಹ್ಣಾತಿ ನರೋಽಪರಾಣಿ\N{NO-BREAK SPACE}।", "ಅಥ ದ್ವಿತೀಯೋಽಧ್ಯಾಯಃ"]),
    ],
)
def test_a_chapter_is_shown_in_the_visitors_script(client, script, lines):
    client.cookies["script"] = script
    page = client.get("/verses/bhagavadgita/2/").text
    assert [line for line in lines if f">{line}<" not in page] == []


@pytest.mark.parametrize("address", [CHAPTER, "/verses/?q=Gita+12.1"])
def test_verses_have_roman_lines_until_a_script_is_chosen(client, address):
    assert "satatayuktaa ye" in client.get(address).text
    client.cookies["script"] = "devanagari"
    assert "satatayuktaa ye" not in client.get(address).text
