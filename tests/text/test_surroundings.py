"""What stands around a verse on a hymn site is set aside, and Sanskrit never is."""

import pytest

from phonology.analysis import read_text
from phonology.text import Topic

FIRST, SECOND = "गुरुर्ब्रह्मा गुरुर्विष्णुः गुरुर्देवो महेश्वरः ।", "गुरुः साक्षात् परं ब्रह्म तस्मै श्रीगुरवे नमः ॥"
GURU = f"{FIRST}\n{SECOND}"
ROMAN = "gurur brahmā gurur viṣṇur gurur devo maheśvaraḥ |\nguruḥ sākṣāt paraṃ brahma tasmai śrīgurave namaḥ ||"
TELUGU = "గురుర్బ్రహ్మా గురుర్విష్ణుః గురుర్దేవో మహేశ్వరః ।\nగురుః సాక్షాత్ పరం బ్రహ్మ తస్మై శ్రీగురవే నమః ॥"


def letters(text):
    return [line.letters for line in read_text(text).lines]


def set_aside(text, topic):
    return [text[note.start : note.end] for note in read_text(text).notes if note.topic is topic]


VARIANTS = {
    "var": (f"{GURU} १॥  var  गुरुरेव परं ब्रह्म", "गुरुः साक्षात् परं ब्रह्म", "गुरुरेव परं ब्रह्म"),
    "or": (GURU.replace("।", "। or सदाशिवः"), "महेश्वरः", "सदाशिवः"),
    "on its own row": (f"{FIRST}\nvar गुरुर्देवः\n{SECOND}", "गुरुर्देवो", "गुरुर्देवः"),
    "brackets": (GURU.replace("परं", "परं (पर)"), "परं", "पर"),
    "inside a word": (GURU.replace("महे", "महे(सुरे)"), "महे", "सुरे"),
    "after the daṇḍa": (f"{GURU} [परब्रह्म]", "परं ब्रह्म", "परब्रह्म"),
    "an Indic label": (f"{GURU} (पाठभेदः - सद्गुरवे)", "श्रीगुरवे", "सद्गुरवे"),
    "roman": (ROMAN.replace("||", "|| var. sadgurave"), "śrīgurave", "sadgurave"),
    "roman, and otherwise clean": (ROMAN.replace("|\n", "var sadāśivaḥ |\n"), "maheśvaraḥ", "sadāśivaḥ"),
    "roman brackets": (ROMAN.replace("devo", "devo (devaḥ)"), "devo", "devaḥ"),
}


@pytest.mark.parametrize("kind", VARIANTS)
def test_a_variant_is_set_aside_and_can_be_swapped_in_and_out(kind):
    def swapped(text):
        (swap,) = [note.swap for note in read_text(text).notes if note.swap]
        return text[: swap.start] + swap.text + text[swap.end :]

    text, usual, other = VARIANTS[kind]
    clean = ROMAN if kind.startswith("roman") else GURU
    assert letters(text) == letters(clean)
    assert set_aside(text, Topic.VARIANT) == [other]
    assert letters(swapped(text)) == letters(clean.replace(usual, other))
    assert swapped(swapped(text)) == text


@pytest.mark.parametrize("text", [GURU.replace("साक्षात्", "(साक्षात्)"), ROMAN.replace("viṣṇur", "(viṣṇur)")])
def test_what_an_editor_supplies_in_brackets_is_no_variant(text):
    assert letters(text) == letters(text.replace("(", "").replace(")", ""))


@pytest.mark.parametrize(
    "row",
    [
        "गुरु स्वयं परब्रह्म हैं, ऐसे गुरु को हमारा नमन।",
        "गुरूच ब्रह्मा असून त्यांना माझा नमस्कार असो.",
        "గురువు సాక్షాత్తు పరబ్రహ్మ కాబట్టి ఆయనకు నమస్కరిస్తున్నాను.",
        "ಗುರುವೇ ಪರಬ್ರಹ್ಮನು, ಅವನಿಗೆ ನಾನು ನಮಿಸುತ್ತೇನೆ.",
        "ഗുരു തന്നെയാണ് പരബ്രഹ്മം, അദ്ദേഹത്തെ ഞാൻ വണങ്ങുന്നു.",
        "குருவே பிரம்மா, அந்த குருவுக்கு என்னுடைய வணக்கங்கள்.",
        "গুরুই পরম ব্রহ্ম, তাঁকে আমার প্রণাম জানাই।",
        "ગુરુ જ પરબ્રહ્મ છે, તેમને મારા વંદન.",
        "ಗುರುವೇ ಬ್ರಹ್ಮ, ಗುರುವೇ ವಿಷ್ಣು. ಅಂತಹ ಗುರುವಿಗೆ ನಾನು ನಮಸ್ಕರಿಸುತ್ತೇನೆ.",
        "भावार्थ :",
        "ಅರ್ಥ: ಗುರುವೇ ಬ್ರಹ್ಮ.",
        "Teacher, creator, preserver, destroyer: salutations.",
    ],
)
def test_a_translation_is_set_aside_in_any_script(row):
    assert set_aside(f"{GURU}\n\n{row}", Topic.TRANSLATION) == [row]


@pytest.mark.parametrize(
    "row",
    [
        "श्री राम जय राम जय जय राम",
        "ॐ ऐं ह्रीं क्लीं चामुण्डायै विच्चे",
        "अ इ उ ण् । ऋ ऌ क् । ए ओ ङ् ।",
        "ಕರಾಗ್ರೆ ವಸತೆ ಲಕ್ಷ್ಮೀ ಕರಮಧ್ಯೆ ಸರಸ್ವತಿ",
        "சாந்தாகாரம் புஜக சயனம் பத்மநாபம் சுரேசம்",
        "Om Aim Hreem Kleem Chamundaye Viche",
        "vakrathunda mahaakaaya soorya koti samaprabha",
        "he kṛṣṇa — he yādava, he sakheti",
    ],
)
def test_unusual_sanskrit_is_no_translation(row):
    assert letters(row)


def test_a_verse_may_open_with_the_word_for_meaning():
    assert len(letters(f"अर्थ: कामश्च धर्मश्च मोक्षश्चेति चतुष्टयम् ।\n{SECOND}")) == 2


@pytest.mark.parametrize(
    "gloss",
    [
        "guruḥ—teacher; brahmā—Brahmā; namaḥ—homage",
        "गुरुः = शिक्षक; साक्षात् = प्रत्यक्ष",
        "साक्षात् (Saakssaat): Visibly",
        "तस्मै = उनको\nनमः = प्रणाम",
        "साक्षात् - प्रत्यक्ष\nमहेश्वरः — शंकर",
    ],
)
def test_a_word_by_word_gloss_is_set_aside(gloss):
    assert set_aside(f"{GURU}\n\n{gloss}", Topic.GLOSS) == gloss.split("\n")


@pytest.mark.parametrize(("first", "again"), [(GURU, ROMAN), (ROMAN, GURU), (GURU, TELUGU)])
def test_a_verse_repeated_in_another_script_is_read_once(first, again):
    assert letters(f"{first}\n\n{again}") == letters(first)


@pytest.mark.parametrize("rule", ["-----", "= = = = =", "%--------", "* * *", "______", "— — —"])
def test_a_rule_is_no_lacuna(rule):
    assert letters(f"{rule}\n{GURU}\n{rule}") == letters(GURU)


def test_dashes_after_a_speaker_are_no_lacuna():
    assert letters(f"सूत उवाच ---\n{GURU}") == letters(GURU)


@pytest.mark.parametrize("sutra", ["तपः स्वाध्यायः ॥ ३॥", "प्रकृतेः सर्गः ॥ ३॥", "द्रष्टृदृश्ययोः संयोगः ॥ ३॥", "दोषैरसंसर्गः ॥ ३॥"])
def test_a_sutra_that_ends_like_a_heading_is_none(sutra):
    assert len(letters(f"{sutra}\n\n{GURU}")) == 3


@pytest.mark.parametrize(
    "heading", ["प्रथमः सर्गः", "अथ द्वादशोऽध्यायः ॥ १२॥", "बालकाण्डम्", "॥ सप्तमोऽङ्कः ॥", "# गुरुवन्दना मङ्गलाचरणम्"]
)
def test_a_real_heading_is_still_one(heading):
    assert letters(f"{heading}\n\n{GURU}") == letters(GURU)


@pytest.mark.parametrize(("opening", "aside"), [("(अनुवाद)धर्म", ["(अनुवाद)"]), ("[मूलम्] धर्म", ["[मूलम्]"]), ("(धर्म)", [])])
def test_a_bracket_that_opens_a_row_is_a_label_unless_the_row_needs_it(opening, aside):
    text = f"{opening}क्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः ।\nमामकाः पाण्डवाश्चैव किमकुर्वत संजय ॥"
    reading = read_text(text)
    assert reading.lines[0].letters == "Darmakzetre kurukzetre samavetA yuyutsavaH"
    assert [text[note.start : note.end] for note in reading.notes if note.kind == "aside"] == aside


def test_brahma_is_a_speaker_though_his_name_has_an_m_before_said():
    (note,) = read_text("ब्रह्मोवाच\nनमोऽस्त्वनन्ताय सहस्रमूर्तये सहस्रपादाक्षिशिरोरुबाहवे ।").notes
    assert note.topic is Topic.SPEAKER
