import pytest

from phonology.errors import InputError, TooLarge
from phonology.handouts.chapter import divide
from phonology.handouts.document import MAX_VERSES
from tests.handouts.samples import GITA

CHAPTER = """The first chapter of the Gita
Learn these by heart.

धृतराष्ट्र उवाच ।
धर्मक्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः ।
मामकाः पाण्डवाश्चैव किमकुर्वत संजय ॥ १-१ ॥
What did my people and the sons of Pandu do?

सञ्जय उवाच ।
दृष्ट्वा तु पाण्डवानीकं व्यूढं दुर्योधनस्तदा ।
आचार्यमुपसङ्गम्य राजा वचनमब्रवीत् ॥ १-२ ॥
The king saw the army,
and spoke to his teacher.
"""


def test_a_chapter_keeps_its_heading_speakers_numbers_and_translations():
    handout = divide(CHAPTER).as_document()
    assert (handout.title, handout.instructions) == ("The first chapter of the Gita", "Learn these by heart.")
    assert [item.source for item in handout.items] == ["Verse १-१ · धृतराष्ट्र उवाच", "Verse १-२ · सञ्जय उवाच"]
    assert [item.note for item in handout.items] == [
        "What did my people and the sons of Pandu do?",
        "The king saw the army,\nand spoke to his teacher.",
    ]


def test_a_number_that_repeats_the_handouts_own_is_not_a_source():
    verse = "dṛṣṭvā tu pāṇḍavānīkaṃ vyūḍhaṃ duryodhanas tadā |\nācāryam upasaṃgamya rājā vacanam abravīt ||"
    assert [item.source for item in divide(f"{verse} 1 ||\n{verse} 7 ||").items] == ["", "Verse 7"]


def test_a_verse_of_the_library_with_no_number_gets_its_source():
    assert divide(GITA).items[0].source == "Bhagavadgītā 1.1"


SCRIPT = "नैनं छिन्दन्ति शस्त्राणि नैनं दहति पावकः ।\nन चैनं क्लेदयन्त्यापो न शोषयति मारुतः ॥"
PLAIN = "vakratunda mahakaya suryakoti samaprabha\nnirvighnam kuru me deva sarvakaryeshu sarvada"


def test_a_verse_in_plain_roman_among_others_is_a_verse_with_its_own_note():
    items = divide(f"{SCRIPT}\nWeapons do not cut it.\n\n{PLAIN}\n\nRemove all that is in my way.\n\n{SCRIPT}").items
    assert [(item.text, item.note) for item in items] == [
        (SCRIPT, "Weapons do not cut it."),
        (PLAIN, "Remove all that is in my way."),
        (SCRIPT, ""),
    ]
    chapter = divide(f"The first week\n\n{PLAIN}\n\n{SCRIPT}")
    assert (chapter.heading, [item.scheme for item in chapter.items]) == ("The first week", ["plain", "devanagari"])


@pytest.mark.parametrize(
    "aside",
    [
        "nainam chindanti shastrani nainam dahati pavakah\nna chainam kledayantyapo na shoshayati marutah",
        "Krishna teaches Arjuna on the field of Kurukshetra that the atman is not slain.",
        "Sri Adi Shankaracharya",
    ],
    ids=["the same verse", "English", "a name"],
)
def test_other_plain_roman_is_not_made_a_verse(aside):
    assert [item.text for item in divide(f"{SCRIPT}\n\n{aside}").items] == [SCRIPT]


def test_text_with_no_verse_is_refused():
    with pytest.raises(InputError, match="No Sanskrit verse"):
        divide("This is only a letter to the parents.")


def test_the_whole_gita_fits_and_more_than_the_limit_does_not():
    assert len(divide(f"{GITA}\n\n" * 700).items) == 700
    with pytest.raises(TooLarge, match="up to 1,000 verses"):
        divide(f"{GITA}\n\n" * (MAX_VERSES + 1))
