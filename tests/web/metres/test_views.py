import pytest

from phonology import library
from phonology.metre import Frequency, catalogue
from phonology.web.metres.search import familiar_metres, search_metres


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("mandākrāntā", "mandakranta"),
        ("Shardulavikriditam", "sardulavikridita"),
        ("shardula vikridita", "sardulavikridita"),
        ("मालिनी", "malini"),
        ("ಶಿಖರಿಣೀ", "sikharini"),
        ("zikhariNI", "sikharini"),
        ("shloka", "anustubh"),
        ("vasanta", "vasantatilaka"),
        ("mandakrnta", "mandakranta"),
        ("GGLGGLLGLGG", "indravajra"),
        ("gglggllglgl", "indravajra"),
        ("– – – – ˘ ˘ ˘ ˘ ˘ –  – ˘", "mandakranta"),
        ("ma bha na ta ta ga ga", "mandakranta"),
        ("न न म य य", "malini"),
        ("sa bha ra la ga", "viyogini"),
        ("21", "sragdhara"),
    ],
)
def test_search(query, first):
    assert search_metres(query)[0].id == first


def test_a_name_that_two_metres_share_finds_both():
    assert {len(metre.patterns[0]) for metre in search_metres("campakamālā")} == {10, 21}


@pytest.mark.parametrize("query", ["(", "\\", "😀", "<script>", "9" * 200, "x" * 500, "\0", "²"])
def test_an_odd_query_finds_nothing_and_breaks_nothing(client, query):
    page = client.get("/metres/", {"q": query, "page": query, "family": query}).text
    assert "No metre has that name or pattern" in page
    assert "<script>" not in page


def test_the_whole_catalogue_can_be_paged_through(client):
    assert catalogue()[-1].id in client.get("/metres/?family=all&page=999").text


def test_a_page_for_every_kind_of_metre(client):
    for metre in [*familiar_metres(), *catalogue()[55::25]]:
        assert metre.summary.split(" · ")[0] in client.get(f"/metres/{metre.id}/").text


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("sikharini", "Fixed after syllable 6."),
        ("vasantatilaka", "Optional after syllable 8"),
        ("udgata", "None recorded."),
    ],
)
def test_the_yati_is_given_as_recorded(client, name, said):
    assert said in client.get(f"/metres/{name}/").text


def test_every_common_metre_has_an_example():
    common = [metre for metre in familiar_metres() if metre.frequency is not Frequency.OCCASIONAL]
    assert [metre.id for metre in common if not library.by_metre(metre.id)] == []


def test_an_unknown_metre_is_not_found(client):
    assert client.get("/metres/sonnet/").status_code == 404
