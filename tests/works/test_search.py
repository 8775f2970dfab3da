import pytest

from phonology import library, works


def sources(query):
    found = works.search(query)
    return [work.title for work in found.works] + [each.source for each in (*found.selections, *found.verses)]


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("Gita 12", "Bhagavadgītā 12"),
        ("geeta chapter 12", "Bhagavadgītā 12"),
        ("भगवद्गीता १२.३", "Bhagavadgītā 12.3"),
        ("BG 12:3-5", "Bhagavadgītā 12.3–5"),
        ("gita chapter 2 verse 47", "Bhagavadgītā 2.47"),
        ("gita 15th chapter", "Bhagavadgītā 15"),
        ("Sree Lingashtakam lyrics in Telugu", "Liṅgāṣṭakam"),
        ("bhakti yoga", "Bhagavadgītā 12"),
        ("aditya hridayam", "Āditya Hṛdayam"),
        ("lingashtakam", "Liṅgāṣṭakam"),
        ("lingashtakam 3", "Liṅgāṣṭakam 3"),
        ("vishnu sahasranamam", "Viṣṇu Sahasranāma"),
        ("ಸತತಯುಕ್ತಾ", "Bhagavadgītā 10.10"),
        ("Raghuvamsha 1.1", "Raghuvaṃśa 1.1"),
    ],
)
def test_what_people_ask_for_is_found(query, first):
    assert first in sources(query)[:2]


@pytest.mark.parametrize("query", ["bhagavadgita 19", "gita 12.21", "gita 1.2.3", "telephone", "", "- ।", "9" * 5000])
def test_what_we_lack_finds_nothing(query):
    assert sources(query) == []


def test_a_range_may_name_its_chapter_twice_and_stops_at_the_chapters_end():
    assert sources("gita 12.3–12.5") == ["Bhagavadgītā 12.3–5"]
    assert sources("gita 12.3-13.2") == ["Bhagavadgītā 12.3–20"]


def test_a_verse_of_both_a_work_and_the_library_is_listed_once():
    assert sources("Gita 2.47") == sources("karmanyevadhikaraste") == ["Bhagavadgītā 2.47"]


def test_a_word_is_found_under_its_sandhi():
    assert "Bhagavadgītā 18.78" in sources("īśvara")
    assert "gita-18-78" in [verse.id for verse in library.search("īśvara")]


def test_a_scheme_that_cannot_read_a_word_leaves_no_stump_to_match():
    found = [verse.id for verse in library.search("ziva")]
    assert "gita-1-1" not in found
    assert "linga-1" in found


def test_english_finds_a_translation():
    assert "Bhagavadgītā 2.58" in sources("tortoise")
