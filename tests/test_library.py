import pytest

from phonology import library
from phonology.analysis import analyse
from phonology.tables import TableError


def test_the_library_is_wide():
    assert len(library.verses()) >= 120
    assert len({verse.metre for verse in library.verses()}) >= 20
    assert len({verse.text for verse in library.verses()}) == len(library.verses())
    assert {"gita-1-1", "megha-1", "yogataravali-1"} <= {verse.id for verse in library.examples()}


@pytest.mark.parametrize("entry", library.verses(), ids=lambda entry: entry.id)
def test_each_verse_scans_without_fault_as_its_stated_metre(entry):
    analysis = analyse(entry.text)
    (verse,) = analysis.verses
    if entry.metre:
        assert (verse.metre.name, verse.metre.id) == (entry.metre, entry.metre_id)
        assert (verse.kind, verse.exact, verse.faults) == ("verse", True, ())
    else:
        assert (verse.kind, verse.metre) == ("prose", None)
    assert not [note for note in analysis.notes if note.kind != "assumed"]


@pytest.mark.parametrize(
    "query",
    [
        "धर्मक्षेत्रे",
        "ಧರ್ಮಕ್ಷೇತ್ರೇ",
        "dharmakṣetre",
        "dharmakshetre",
        "Darmakzetre",
        "dharmak.setre",
        "Bhagavad Geeta 1.1",
        "भगवद्गीता १.१",
    ],
)
def test_search_in_any_script(query):
    assert [verse.id for verse in library.search(query)] == ["gita-1-1"]


def test_search_by_metre_author_and_chapter():
    assert library.search("mandakranta") == library.search("", "mandakranta") == library.by_metre("mandakranta")
    assert [verse.id for verse in library.search("Kalidas", "malini")] == ["shakuntala-1-20"]
    assert [verse.number for verse in library.search("gita 4")] == ["4.7", "4.8"]
    assert library.search("telephone") == ()


def test_a_mantra_is_found_by_its_title_and_without_its_accents():
    assert [verse.id for verse in library.search("Mahamrityunjaya")] == ["rigveda-7-59-12"]
    assert [verse.id for verse in library.search("tryambakam yajamahe")] == ["rigveda-7-59-12"]


@pytest.mark.parametrize(
    "text",
    [
        "ॐ सहस्रशीर्षा पुरुषः । सहस्राक्षः सहस्रपात् । स भूमिं विश्वतो वृत्वा । अत्यतिष्ठद्दशाङ्गुलम् ॥",
        "sahasraśīrṣā puruṣaḥ sahasrākṣaḥ sahasrapāt | sa bhūmiṃ viśvato vṛtvāty atiṣṭhad daśāṅgulam ||",
    ],
)
def test_a_known_mantra_without_accents_is_offered_with_them(text):
    bare = analyse(text)
    assert (bare.verses[0].metre.name, bare.verses[0].is_accented) == ("Vedic anuṣṭubh", False)
    (swap,) = [note.swap for note in bare.notes if note.swap]
    swapped = analyse(text[: swap.start] + swap.text + text[swap.end :])
    (verse,) = swapped.verses
    (original,) = analyse(library.get("rigveda-10-90-1").text).verses
    assert [syllable.accent for syllable in verse.syllables] == [syllable.accent for syllable in original.syllables]
    assert (swapped.scheme, len(verse.frames)) == (bare.scheme, len(bare.verses[0].frames))
    assert not [note for note in swapped.notes if note.swap]


def test_a_bad_entry_is_named(tmp_path):
    path = tmp_path / "verses.toml"
    path.write_text('[[verse]]\nid = "a"\n', encoding="utf-8")
    with pytest.raises(TableError, match=r"verse 1.*'text'"):
        library.load(path)
