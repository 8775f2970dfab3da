import pytest

from tests.metre.verses import ARYA, MEGHA, RAGHU, VANDE, marked, nonsense, verse_of


def faults_in(text):
    return marked(text, verse_of(text).faults)


def test_a_wrong_weight():
    assert faults_in(MEGHA.replace("mahimā", "mahima")) == [("ma", "Pāda 2: syllable 10 should be heavy.")]


def test_a_missing_syllable_marks_the_whole_run_that_it_may_have_left():
    text = MEGHA.replace("janakatanayā", "janatanayā")
    assert faults_in(text) == [("janatana", "Pāda 3: a light syllable is missing somewhere here.")]
    assert [pada.caesuras for pada in verse_of(text).padas] == [(4, 10), (4, 10), (4, 9), (4, 10)]


def test_a_missing_syllable_with_one_possible_place_marks_its_neighbours():
    assert faults_in(MEGHA.replace("bhogyeṇa", "bhogye")) == [("ye bhar", "Pāda 2: a light syllable is missing here.")]


def test_a_syllable_too_many():
    (fault,) = verse_of(VANDE.replace("ye jāṅ", "ye yo jāṅ"), "upajati").faults
    assert fault.message.startswith("Pāda 3: there is a heavy syllable too many somewhere here.")


def test_a_missing_word_is_one_fault():
    ((_, message),) = faults_in(MEGHA.replace("varṣabhogyeṇa ", ""))
    assert message == "Pāda 2: five syllables are missing somewhere here."


def test_a_missing_pada():
    lines = MEGHA.split("\n")
    ((_, message),) = faults_in("\n".join(lines[:2] + lines[3:]))
    assert message == "A pāda is missing: the verse is closed after three."


def test_two_faults_far_apart_in_one_pada():
    faultless = "GGGGLGGLLLLLLGGLGGLGG"
    verse = verse_of(nonsense(faultless, "GLGGLGGLLLLLLGGLGGGG", faultless, faultless))
    assert [fault.message for fault in verse.faults] == [
        "Pāda 2: syllable 2 should be heavy.",
        "Pāda 2: a light syllable is missing here.",
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("prati", "pratī", "Pāda 2: syllable 5 should be light."),
        ("jagataḥ", "jagata", "Pāda 3: syllables 2 and 3 may not both be light."),
        ("pārvatīpa", "pārvātipā", "Pāda 4: syllables 2 to 4 of an even pāda may not be heavy-light-heavy."),
        ("vande", "van", "Pāda 3: it has one syllable too few; a śloka's pāda has eight."),
        (
            "pitarau",
            "pitārau",
            "Pāda 3: syllable 5 should be light; as it stands it would be a ma-vipulā, "
            "which needs syllables 2 to 4 to be heavy-light-heavy.",
        ),
    ],
)
def test_the_rules_of_the_sloka(old, new, message):
    assert [message for _, message in faults_in(RAGHU.replace(old, new))] == [message]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("viduṣāṃ", "viduṣa", "The first half is one mātrā short: 29 for 30."),
        ("śikṣitā", "śikṣītā", "The second half is one mātrā too long: 28 for 27."),
    ],
)
def test_an_arya_is_faulted_in_matras(old, new, message):
    text = ARYA.replace(old, new)
    (fault,) = verse_of(text).faults
    assert fault.message == message
    assert fault.start <= text.index(new) + 4 < fault.end


def test_an_arya_with_the_right_count_and_a_wrong_foot():
    verse = verse_of(nonsense("GGGGGG", "GGGGGGGGG", "GGGGGG", "GGGGLGGG"), "arya")
    assert [fault.message for fault in verse.faults] == [
        "The first half has its 30 mātrās, but foot 6 should be light-heavy-light or light-light-light-light."
    ]


def test_one_epic_liberty_is_a_licence_unless_the_metre_is_pinned():
    text = VANDE.replace("gurūṇāṃ", "gūrūṇāṃ")
    free = verse_of(text)
    assert (free.faults, free.padas[0].variety) == ((), "free triṣṭubh")
    assert marked(text, free.licences)[0][0] == "gū"
    assert [fault.message for fault in verse_of(text, "upajati").faults] == ["Pāda 1: syllable 3 should be light."]


def test_the_licence_of_the_last_syllable():
    assert marked(MEGHA, verse_of(MEGHA).licences) == [
        ("ṣu", "Pāda 4: the last syllable counts as heavy, as it may at the end of a pāda.")
    ]


def test_the_cluster_licence_is_used_only_where_needed():
    text = VANDE.replace("caraṇā", "capraṇā")
    verse = verse_of(text)
    assert verse.exact
    assert marked(text, verse.licences) == [
        ("cap", "Pāda 1: syllable 6 counts as light, as it may before br, hr, kr or pr.")
    ]
    assert verse_of(RAGHU).licences == ()
