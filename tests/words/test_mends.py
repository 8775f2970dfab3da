import pytest

from phonology import words
from phonology.analysis import analyse
from phonology.text import from_iast, to_script
from phonology.words import Effect

SECOND_HALF = "mā karmaphalaheturbhūrmā te saṅgo 'stvakarmaṇi ||"


def mends_of(text, scheme=None):
    analysis = analyse(text, scheme)
    return words.find_mends(analysis, words.split_lines(analysis))


def applied(text, mend):
    return text[: mend.edit.start] + mend.edit.text + text[mend.edit.end :]


@pytest.mark.parametrize(
    ("scheme", "typed", "wanted"),
    [
        ("iast", "rāmaḥ gacchati", "rāmo gacchati"),
        ("iast", "rāmaḥ api", "rāmo 'pi"),
        ("iast", "Iti uktvā", "Ity uktvā"),
        ("iast", "vanam gacchati", "vanaṃ gacchati"),
        ("hk", "tat zrutvA", "tac chrutvA"),
        ("itrans", "rAmaH cha", "rAmash cha"),
        ("slp1", "ca eva", "cEva"),
        ("devanagari", "इति उक्त्वा", "इत्युक्त्वा"),
        ("devanagari", "रामः अपि", "रामोऽपि"),
        ("devanagari", "🙏 रामः गच्छति", "🙏 रामो गच्छति"),
        ("kannada", "ತತ್ರ ಅಸ್ತಿ", "ತತ್ರಾಸ್ತಿ"),
    ],
)
def test_the_edit_is_written_as_the_student_types(scheme, typed, wanted):
    (mend,) = mends_of(typed, scheme).each
    assert applied(typed, mend) == wanted


@pytest.mark.parametrize("text", ["ॐ असतो मा सद्गमय", "om namaḥ śivāya"])
def test_an_opening_om_is_left_unjoined(text):
    assert not mends_of(text).each


@pytest.mark.parametrize("script", ["iast", "devanagari", "telugu", "hk"])
def test_joining_all_mends_the_metre(script):
    verse = to_script(from_iast(f"karmaṇi eva adhikāraḥ te mā phaleṣu kadācana\n{SECOND_HALF[:-3]}"), script)
    mends = mends_of(verse, script)
    assert (len(mends.each), mends.together.effect, mends.together.metre) == (3, Effect.MENDS, "anuṣṭubh")
    assert Effect.MENDS not in [mend.effect for mend in mends.each]
    assert mends_of(applied(verse, mends.together), script) == words.Mends()


def test_gaps_that_share_a_syllable_are_joined_together():
    assert applied("रामः च अपि", mends_of("रामः च अपि").together) == "रामश्चापि"


def test_a_sandhi_that_leaves_the_weights_alone_says_so():
    (mend,) = mends_of(f"karmaṇyevādhikāraḥ te mā phaleṣu kadācana |\n{SECOND_HALF}").each
    assert mend.effect is Effect.KEEPS


def test_a_gap_that_the_metre_needs_is_left_to_the_poet():
    (mend,) = mends_of(f"tatra asti mahān vīro rāmo nāma janaiḥ śrutaḥ |\n{SECOND_HALF}").each
    assert mend.effect is Effect.BREAKS


def test_the_metre_exposes_a_gap_that_could_pass_for_sandhi():
    """śikhā iva is also the correct form of śikhāḥ iva."""
    verse = (
        "sañcāriṇī dīpaśikhā iva rātrau\nyaṃ yaṃ vyatīyāya patiṃvarā sā |\n"
        "narendramārgāṭṭa iva prapede\nvivarṇabhāvaṃ sa sa bhūmipālaḥ ||"
    )
    (mend,) = mends_of(verse).each
    assert mend.effect is Effect.MENDS
    assert applied(verse, mend) == verse.replace("śikhā iva", "śikheva")


@pytest.mark.parametrize(
    "text",
    [
        "harī etau",
        "rāma uvāca",
        "rāmaḥ | gacchati",
        "namaḥ śivāya",
        "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ māmakāḥ pāṇḍavāścaiva kimakurvata sañjaya",
        "paritrāṇāya sādhūnām\nvināśāya ca duṣkṛtām |\ndharmasaṃsthāpanārthāya\nsambhavāmi yuge yuge ||",
    ],
    ids=["dual", "lost y", "daṇḍa", "option", "half-verse", "quarter"],
)
def test_correct_text_is_left_alone(text):
    assert mends_of(text) == words.Mends()


def test_a_scheme_that_cannot_be_written_gets_the_form_but_no_edit():
    (mend,) = mends_of("rämaù gacchati", "balaram").each
    assert (mend.gaps[0].meeting.usual, mend.edit) == ("rAmo gacCati", None)
