"""A typo is not a licence."""

import pytest

from phonology.analysis import analyse
from tests.metre.verses import RAGHU, verse_of

KUMARA = (
    "astyuttarasyāṃ diśi devatātmā himālayo nāma nagādhirājaḥ |\n"
    "pūrvāparau toyanidhī vagāhya sthitaḥ pṛthivyā iva mānadaṇḍaḥ ||"
)
GITA_2_20 = (
    "na jāyate mriyate vā kadācin nāyaṃ bhūtvā bhavitā vā na bhūyaḥ |\n"
    "ajo nityaḥ śāśvato 'yaṃ purāṇo na hanyate hanyamāne śarīre ||"
)
GITA_2_22 = (
    "vāsāṃsi jīrṇāni yathā vihāya navāni gṛhṇāti naro 'parāṇi |\n"
    "tathā śarīrāṇi vihāya jīrṇāny anyāni saṃyāti navāni dehī ||"
)


@pytest.mark.parametrize("typos", [{"nāma": "nama"}, {"nāma": "nama", "pūrvāpa": "pūrvapa"}, {"diśi": "diśī"}])
def test_a_wrong_vowel_in_a_common_metre_is_pointed_at(typos):
    text = KUMARA
    for right, wrong in typos.items():
        text = text.replace(right, wrong)
    analysis = analyse(text)
    (verse,) = analysis.verses
    remarks = [*verse.faults, *verse.queries]
    assert len(remarks) == len(typos)
    for remark, wrong in zip(remarks, typos.values(), strict=True):
        assert text.index(wrong) <= remark.start < text.index(wrong) + len(wrong)
    assert [note.message for note in analysis.notes if note.kind == "warning"] == [
        query.message for query in verse.queries
    ]


def test_a_query_names_the_mend_and_the_liberty():
    (query,) = verse_of(KUMARA.replace("nāma", "nama")).queries
    assert "slip for “nā”, the pāda is a regular upajāti. If it is right, this is the free verse" in query.message


@pytest.mark.parametrize("text", [KUMARA, GITA_2_20, GITA_2_22])
def test_real_verse_is_neither_faulted_nor_queried(text):
    assert (verse_of(text).faults, verse_of(text).queries) == ((), ())


def test_a_word_that_the_epics_use_too_does_not_excuse_a_lost_syllable():
    verse = verse_of(RAGHU.replace("pitarau vande", "kaḥ svid vande"))
    (fault,) = verse.faults
    assert (verse.metre.id, "Older verse allows" in fault.message) == ("anustubh", True)


def test_a_form_that_they_never_use_does():
    verse = verse_of(RAGHU.replace("pitarau vande", "kṛṇomi vande").replace("jagataḥ", "jagat"))
    assert (verse.is_vedic, verse.faults) == (True, ())
