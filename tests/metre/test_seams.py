import pytest

from phonology.analysis import analyse
from phonology.metre.seams import best_cut
from phonology.text import to_iast
from phonology.training.seams import examples, train
from phonology.yati import with_rests

KARPANYA = "कार्पण्यदोषोपहतस्वभावः पृच्छामि त्वां धर्मसम्मूढचेताः ।\nयच्छ्रेयः स्यान्निश्चितं ब्रूहि तन्मे शिष्यस्तेऽहं शाधि मां त्वां प्रपन्नम् ॥"


def around(text, count):
    (verse,) = analyse(text).verses
    left, right = verse.syllables[count - 1 : count + 1]
    return f"{to_iast(left.letters)}|{to_iast(right.letters)}"


@pytest.mark.parametrize(
    ("text", "count", "expected"),
    [
        ("यक्षश्चक्रे जनकतनयास्नानपुण्योदकेषु", 10, "yā|snā"),
        ("yakṣaś cakre janaka-tanayā-snāna-puṇyodakeṣu", 10, "yā|snā"),
        ("पश्यैतां पाण्डुपुत्राणामाचार्य महतीं चमूम् ।", 8, "ṇām|ā"),
        ("paśyaitāṃ pāṇḍuputrāṇām ācārya mahatīṃ camūm |", 8, "ṇām|ā"),
        ("पश्यैतां पाण्डुपुत्राणा-\nमाचार्य महतीं चमूम् ।", 8, "ṇām|ā"),
        ("न जायते म्रियते वा कदाचि\nन्नायं भूत्वा भविता वा न भूयः ।", 11, "cin|nā"),
        ("छन्दांसि जज्ञिरे तस्माद्यजुस्तस्मादजायत ।", 8, "mād|ya"),
        ("सप्तास्यासन्परिधयस्त्रिः सप्त समिधः कृताः ।", 8, "yas|triḥ"),
        ("sa bhūmiṃ viśvato vṛtvāty atiṣṭhac ca daśāṅgulam |", 8, "vāt|ya"),
    ],
    ids=["compound", "hyphen", "m", "typed m", "printer's hyphen", "broken conjunct", "d", "s", "glide"],
)
def test_consonants_go_to_their_own_word(text, count, expected):
    assert around(text, count) == expected


def test_every_cut_of_a_syllable_follows_the_seam():
    (verse,) = analyse("yakṣaścakre janakatanayāsnānapuṇyodakeṣu").verses
    after = verse.syllables[10]
    assert (after.letters, after.unit, after.recited, after.sounds[0].letter) == ("snA", "snA", "snA", "s")


def test_a_yati_inside_a_simple_word_gets_no_rest():
    (verse,) = analyse(KARPANYA).verses
    assert [pada.rests for pada in with_rests(verse).padas] == [(), (4,), (4,), (4,)]


def test_no_rest_before_a_vowel_that_two_words_share():
    (pada,) = with_rests(analyse(KARPANYA, metre="salini").verses[0]).padas[:1]
    assert (pada.caesuras, pada.rests) == ((4,), ())


def test_a_yati_between_the_members_of_a_compound_keeps_its_rest():
    (verse,) = analyse("kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ").verses
    assert with_rests(verse).padas[0].rests == (4, 10)


def test_the_table_is_learnt_from_spaces_and_from_lemmas():
    cases = [*examples(["vanam", "agacCat"], [["vana"], ["gam"]]), *examples(["gaNgAsnAnam"], [["gaNgA", "snAna"]])]
    assert [(case.letters[: case.seam][-3:], case.letters[case.seam :][:2]) for case in cases] == [
        ("nam", "ag"),
        ("NgA", "sn"),
    ]
    table = train(cases * 20)
    assert [best_cut(table, case.letters, case.cuts) for case in cases] == [case.seam for case in cases]
