"""Letters that could be misread are read rightly, or the text is said to be damaged."""

import pytest

from phonology.analysis import read_text
from phonology.text import Topic, to_iast

VERSE = "तत्त्वमेव त्वमेव तत् ।\nविष्णुं पठेत् सदा शुचिः ॥"


def iast(text):
    return " / ".join(to_iast(line.letters) for line in read_text(text).lines)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (
            "Tvameva maataa cha pitaa\nAnantaM brahma\nDevaH shivaH",
            "tvameva mātā ca pitā / anantaṃ brahma / devaḥ śivaḥ",
        ),
        ("Sarve Bhavantu SukhinaH Sarve Santu NiraamayaaH", "sarve bhavantu sukhinaḥ sarve santu nirāmayāḥ"),
        ("Namaste shaarade deviiM", "namaste śārade devīṃ"),
        ("AtmAnaM rathinaM viddhi\nIshvaraH sarvabhUtAnAm", "ātmānaṃ rathinaṃ viddhi / īśvaraḥ sarvabhūtānām"),
        ("Darmakzetre kurukzetre\nBImArjunasamA yuDi", "dharmakṣetre kurukṣetre / bhīmārjunasamā yudhi"),
        ("ப4க3வத்3 கீ3தா 2", "bhagavad gītā"),
        ("க்ருஷ்ண ஶ்ருதி த்4ருவ", "kṛṣṇa śruti dhruva"),
        ("സാക്ഷാൽ കൽപതരുഃ സമ്രാൾ ഉൽപത്തിഃ", "sākṣāt kalpataruḥ samrāṭ utpattiḥ"),
        ("തസ്മാല്‍ സർവം", "tasmāt sarvaṃ"),
        ("gourī kousalyā", "gaurī kausalyā"),
        ("yachcha bhūtaṃ cha", "yacca bhūtaṃ ca"),
        ("భూమిం-విఀశ్వతో", "bhūmiṃ-viśvato"),
        ("पतिग्ग्ं सोमम्", "patiṃ somam"),
        ("gourI kousalyA", "gaurī kausalyā"),
        ("tasmā;dyudhyasva; bhārata", "tasmādyudhyasva bhārata"),
    ],
)
def test_a_spelling_is_read_as_it_was_meant(typed, meant):
    assert iast(typed) == meant


@pytest.mark.parametrize("typed", ["Tadaa devaH\nNa tathaa", "gourī", "സാക്ഷാൽ", "tasmā;dapi"])
def test_what_was_assumed_is_said(typed):
    assert [note for note in read_text(typed).notes if note.kind == "assumed"]


@pytest.mark.parametrize("code_page", ["latin-1", "mac-roman"])
@pytest.mark.parametrize("text", [VERSE, "viṣṇuṃ paṭhet sadā śuciḥ"])
def test_mojibake_is_repaired_with_a_warning(text, code_page):
    garbled = text.encode().decode(code_page)
    reading = read_text(garbled)
    (note,) = [note for note in reading.notes if note.kind == "warning"]
    assert iast(garbled) == iast(text)
    assert (note.topic, note.swap.text) == (Topic.DAMAGED, text)
    first = reading.lines[0].sounds[0]
    assert garbled[first.start : first.end].encode(code_page).decode() == text[0]


@pytest.mark.parametrize(
    "text",
    ["यदा यदा िह धमस्य ग्लािनभर्वित भारत ।\nतदात्मानं स ृजाम्यहम् ॥", "धम\ue012क्षेत्रे कु\ufffdक्षेत्रे", "yad¯a yad¯a hi dharmasya"],
)
def test_text_from_a_pdf_is_flagged(text):
    reading = read_text(text)
    assert [note.kind for note in reading.notes if note.topic is Topic.DAMAGED] == ["warning"]
    assert {line.is_damaged for line in reading.lines} == {True}


def test_one_slip_is_no_damage():
    assert {line.is_damaged for line in read_text(VERSE.replace("वि", "िव")).lines} == {False}
