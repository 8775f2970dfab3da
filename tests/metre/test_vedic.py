import pytest

from phonology.analysis import analyse
from phonology.metre import ANY_VEDIC
from tests.metre.verses import RAGHU, verse_of

# Ṛgveda 10.90.5, 6, 7, 10 and 8. Alone, the third and fourth look like ślokas with a syllable missing.
HYMN = [
    "tasmād virāḷ ajāyata virājo adhi pūruṣaḥ |\nsa jāto aty aricyata paścād bhūmim atho puraḥ ||",
    "yat puruṣeṇa haviṣā devā yajñam atanvata |\nvasanto asyāsīd ājyaṃ grīṣma idhmaḥ śarad dhaviḥ ||",
    "taṃ yajñaṃ barhiṣi praukṣan puruṣaṃ jātam agrataḥ |\ntena devā ayajanta sādhyā ṛṣayaś ca ye ||",
    "tasmād aśvā ajāyanta ye ke cobhayādataḥ |\ngāvo ha jajñire tasmāt tasmāj jātā ajāvayaḥ ||",
    "brāhmaṇo 'sya mukham āsīd bāhū rājanyaḥ kṛtaḥ |\nūrū tad asya yad vaiśyaḥ padbhyāṃ śūdro ajāyata ||",
]


def messages(verse):
    return " ".join(licence.message for licence in verse.licences)


@pytest.mark.parametrize(
    ("text", "explained"),
    [
        ("tat savitur vareṇyaṃ bhargo devasya dhīmahi | dhiyo yo naḥ pracodayāt ||", "counts as vareṇiyaṃ"),
        ("antaś carati rocanāsya prāṇād apānatī | vy akhyan mahiṣo divam ||", "vy akhyan counts as vi akhyan"),
        ("antaś carati rocanāsya prāṇād apānatī | vy akhyan mahiṣo divam ||", "merged into the ā"),
        ("āpo hi ṣṭhā mayobhuvas tā na ūrje dadhātana | mahe 'bhīṣṭaye vayam ||", "counts as mahe abhī"),
    ],
    ids=["y", "y between words", "a shared vowel", "an elided a"],
)
def test_a_restored_syllable_is_explained(text, explained):
    verse = verse_of(text, ANY_VEDIC)
    assert (verse.metre.id, verse.is_vedic, verse.faults) == ("gayatri", True, ())
    assert explained in messages(verse)


def test_a_pada_that_stays_short_is_named_and_not_faulted():
    verse = verse_of(HYMN[3], ANY_VEDIC)
    assert (verse.metre.id, verse.faults) == ("vedic-anustubh", ())
    assert verse.padas[1].variety.startswith("nicṛt")


def test_accents_make_a_sloka_vedic():
    (verse,) = analyse("परि॑ त्वाग्ने॒ पुरं॑ व॒यं विप्रं॑ सहस्य धीमहि । धृ॒षद्व॑र्णं दि॒वेदि॑वे ह॒न्तारं॑ भङ्गु॒राव॑ताम् ॥").verses
    assert (verse.metre.id, verse.is_accented, verse.faults) == ("vedic-anustubh", True, ())


def test_a_vedic_sign_does_so_too():
    (verse,) = analyse("नाभ्या आसीदन्तरिक्षꣳ शीर्ष्णो द्यौः समवर्तत । पद्भ्यां भूमिर्दिशः श्रोत्रात्तथा लोकाꣳ अकल्पयन् ॥").verses
    assert (verse.metre.id, verse.is_vedic, verse.is_accented) == ("vedic-anustubh", True, False)


def test_accented_prose_stays_prose():
    (verse,) = analyse("नमो॒ ब्रह्म॑णे । नम॑स्ते वायो । त्वमे॒व प्र॒त्यक्षं॒ ब्रह्मा॑सि ॥").verses
    assert (verse.kind, verse.is_accented) == ("prose", True)


@pytest.mark.parametrize("text", [HYMN[0], HYMN[1], HYMN[4]])
def test_an_archaic_form_shows_a_verse_to_be_vedic(text):
    assert (verse_of(text).metre.id, verse_of(text).faults) == ("vedic-anustubh", ())


def test_its_neighbours_show_a_verse_to_be_vedic():
    assert verse_of(HYMN[3]).faults
    hymn = analyse("\n".join(HYMN))
    assert {(verse.metre.id, verse.faults) for verse in hymn.verses} == {("vedic-anustubh", ())}
    assert hymn.passages[3].implied_metre == ANY_VEDIC


def test_a_later_verse_after_the_hymn_stays_classical():
    assert analyse("\n".join([*HYMN, RAGHU])).verses[-1].metre.id == "anustubh"


@pytest.mark.parametrize("opening", ["", "oṃ "])
def test_a_slip_in_a_sloka_is_not_excused_as_vedic(opening):
    verse = verse_of(opening + RAGHU.replace("pārvatī", "pārva"))
    assert (verse.metre.id, len(verse.faults)) == ("anustubh", 1)


def test_a_pada_of_nine_syllables_is_an_epic_licence():
    verse = verse_of(
        "madanugrahāya paramaṃ guhyam adhyātmasaṃjñitam |\nyat tvayoktaṃ vacas tena moho 'yaṃ vigato mama ||"
    )
    assert (verse.metre.id, verse.faults, verse.padas[0].variety) == ("anustubh", (), "nine syllables")
    assert verse.licences[0].syllables == range(2)


def test_a_sutra_of_eight_syllables_is_no_verse():
    assert verse_of("athāto dharmajijñāsā || 1 ||").metre is None


ISA_1 = "īśā vāsyam idaṃ sarvaṃ yat kiṃca jagatyāṃ jagat |\ntena tyaktena bhuñjīthā mā gṛdhaḥ kasya svid dhanam ||"


def test_a_word_that_later_sanskrit_gave_up_shows_a_verse_to_be_vedic():
    assert (verse_of(ISA_1).metre.id, verse_of(ISA_1).faults) == ("vedic-anustubh", ())


def test_several_departures_that_keep_the_count_are_said_to_be_allowed_in_older_verse():
    text = ISA_1.replace("svid dhanam", "śrīdhanam")
    assert ["Older verse allows" in fault.message for fault in verse_of(text).faults] == [False, True]
    assert ["Older verse allows" in fault.message for fault in verse_of(text, "anustubh").faults] == [False, False]


def test_so_is_a_sa_vipula():
    (fault,) = verse_of(
        "yāvān artha udapāne sarvataḥ saṃplutodake |\ntāvān sarveṣu vedeṣu brāhmaṇasya vijānataḥ ||"
    ).faults
    assert "Older verse allows" in fault.message


def test_a_vedic_count_is_never_faulted():
    verse = verse_of(
        "kurvann eveha karmāṇi jijīviṣec chataṃ samāḥ |\nevaṃ tvayi nānyatheto 'sti na karma lipyate nare ||"
    )
    assert (verse.metre.id, verse.faults) == ("vedic-anustubh", ())
    assert verse.padas[2].variety.startswith("bhurij")


def test_a_pada_may_end_in_a_visarga_that_is_written_joined():
    verse = verse_of("सप्तास्यासन् परिधयस्त्रिः सप्त समिधः कृताः । देवा यद्यज्ञं तन्वाना अबध्नन् पुरुषं पशुम् ॥", ANY_VEDIC)
    assert [len(pada.syllables) for pada in verse.padas] == [8, 8, 8, 8]


def test_an_irregular_verse_is_known_by_being_set_out_in_halves():
    (verse,) = analyse(
        "svasti na indro vṛddhaśravāḥ svasti naḥ pūṣā viśvavedāḥ |\n"
        "svasti nas tārkṣyo ariṣṭanemiḥ svasti no bṛhaspatir dadhātu ||"
    ).verses
    assert (verse.metre.id, verse.faults) == ("tristubh", ())


def test_a_pada_is_not_cut_inside_a_short_word_that_has_st():
    (verse,) = analyse("यामिषुं॑ गिरिशन्त॒ हस्ते॒ बिभ॒र्ष्यस्त॑वे ।\nशि॒वां गि॑रित्र॒ तां कु॑रु॒ मा हिꣳ॑सीः॒ पुरु॑षं॒ जग॑त् ॥").verses
    assert verse.padas[1].syllables[0].letters == "has"
