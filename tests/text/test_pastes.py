"""Verse as people paste it scans as the clean verse does."""

import re
import unicodedata

import pytest

from phonology.analysis import analyse
from phonology.text import Topic, read

GITA = "कर्मण्येवाधिकारस्ते मा फलेषु कदाचन ।\nमा कर्मफलहेतुर्भूर्मा ते सङ्गोऽस्त्वकर्मणि ॥"
GITA_IAST = "karmaṇy evādhikāras te mā phaleṣu kadācana |\nmā karmaphalahetur bhūr mā te saṅgo 'stv akarmaṇi ||"
YADA = "यदा संहरते चायं कूर्मोऽङ्गानीव सर्वशः ।\nइन्द्रियाणीन्द्रियार्थेभ्यस्तस्य प्रज्ञा प्रतिष्ठिता ॥"
YADA_IAST = "yadā saṃharate cāyaṃ kūrmo 'ṅgānīva sarvaśaḥ |\nindriyāṇīndriyārthebhyas tasya prajñā pratiṣṭhitā ||"
DHARMA = "धर्मक्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः ।\nमामकाः पाण्डवाश्चैव किमकुर्वत सञ्जय ॥"

ALIKE = {
    "colon for visarga": (YADA, YADA.replace("ः", ":")),
    "modifier colon for visarga": (YADA, YADA.replace("ः", "꞉")),
    "colon in roman": (YADA, YADA_IAST.replace("ḥ", ":")),
    "colon after a space": (DHARMA, DHARMA.replace("ः", " :")),
    "degree sign for anusvāra": (YADA, YADA.replace("ं", "°")),
    "zero for anusvāra": (YADA, YADA.replace("सं", "स०")),
    "dot above for anusvāra": (YADA, YADA_IAST.replace("ṃ", "ṁ")),
    "eng for anusvāra": (YADA, YADA_IAST.replace("ṃ", "ŋ")),
    "apostrophe for avagraha": (GITA, GITA.replace("ऽ", "'")),
    "small s for avagraha": (GITA, GITA.replace("ऽ", "s")),
    "spaced S for avagraha": (GITA, GITA.replace("ऽ", " S ")),
    "five for avagraha": (GITA, GITA.replace("ऽ", "5")),
    "no avagraha": (GITA, GITA.replace("ऽ", "")),
    "backquote for avagraha": (GITA, GITA_IAST.replace("'", "`")),
    "pipes": (GITA, GITA.replace("।", "|").replace("॥", "||")),
    "two single daṇḍas": (GITA, GITA.replace("॥", "।।")),
    "small l for daṇḍa": (GITA, GITA.replace(" ।", "l").replace("॥", "ll")),
    "capital I for daṇḍa": (GITA, GITA.replace("।", "I").replace("॥", "II")),
    "capital I in roman": (GITA, GITA_IAST.replace("|", "I")),
    "l for daṇḍa in roman": (GITA, GITA_IAST.replace("|", "l")),
    "full stops": (GITA, GITA_IAST.replace(" ||", ".").replace(" |", ",")),
    "o built from two signs": (YADA, YADA.replace("ो", "ाे")),
    "half letter and stroke": (GITA, GITA.replace("णि", "ण्ाि")),
    "a doubled sign": (GITA, GITA.replace("ि", "िि")),
    "soft hyphens and zero-width spaces": (
        GITA,
        GITA.replace("कर्म", "कर्\u00adम\u200b").replace("मा", "\u200eमा\u2060"),
    ),
    "NFKD": (GITA, unicodedata.normalize("NFKD", GITA_IAST)),
    "title case": (YADA, YADA_IAST.title()),
    "old Mac line ends": (GITA, GITA.replace("\n", "\r")),
    "line separator": (GITA, GITA.replace("\n", "\u2028")),
    "circumflexes": (YADA, YADA_IAST.replace("ā", "â").replace("ī", "î").replace("ū", "û").replace("ś", "ç")),
    "devotional spelling": (
        DHARMA,
        "dharma-kṣhetre kuru-kṣhetre samavetā yuyutsavaḥ\nmāmakāḥ pāṇḍavāśhchaiva kimakurvata sañjaya",
    ),
    "brackets": (GITA, GITA_IAST.replace("phaleṣu", "pha[le](ṣu)").replace("hetur", "<he>tur")),
    "hyphens in Devanagari": (GITA, GITA.replace("कर्मफल", "कर्म-फल-")),
    "dots between members": (GITA, GITA_IAST.replace("karmaphala", "karma.phala.")),
    "dashes between members": (GITA, GITA_IAST.replace("karmaphala", "karma–phala–")),
    "quotation marks": (GITA, f"“{GITA}”"),
    "single quotation marks": (GITA, f"'{GITA_IAST}'"),
    "Markdown": (GITA, "> **" + GITA.replace("\n", "**\n> **") + "**"),
    "HTML line breaks": (GITA, "<p>" + GITA.replace("\n", "<br/>\n").replace(" ", "&nbsp;") + "</p>"),
    "a footnote mark": (GITA, GITA.replace("फलेषु", "फलेषु[1]").replace("स्ते", "स्ते²")),
    "a leading number": (GITA, "47. " + GITA),
    "a leading reference": (GITA, "BG 2.47: " + GITA_IAST),
    "numbered halves": (GITA, "02047a " + GITA_IAST.replace("\n", "\n02047c ")),
    "numbered pādas": (GITA, "1. कर्मण्येवाधिकारस्ते\n2. मा फलेषु कदाचन\n3. मा कर्मफलहेतुर्भूर्\n4. मा ते सङ्गोऽस्त्वकर्मणि"),
    "tagged halves": (GITA, GITA_IAST.replace(" |\n", " / BhG_2.47ab\n") + " BhG_2.47cd"),
    "a hyphenated number": (GITA, GITA + "२-४७॥"),
    "a work's name with the number": (GITA, GITA + " गीता २.४७ ॥"),
    "a reference in brackets": (GITA, GITA + " (Bhagavad Gītā 2.47)"),
    "a reference on its own line": (GITA, GITA_IAST + "\nBhagavad Gītā 2.47"),
    "a Devanagari reference on its own line": (GITA, GITA + "\n(भगवद्गीता २.४७)"),
    "an attribution": (GITA, GITA + "\n— भगवद्गीता"),
    "a web address": (GITA, GITA + "\nhttps://example.org/gita/2/47"),
    "a speaker with a dash": (GITA, "श्रीभगवानुवाच —\n" + GITA),
    "a speaker with a colon": (GITA, "śrī-bhagavān uvāca:\n" + GITA_IAST),
    "a speaker on the same line": (GITA, "श्री भगवानुवाच " + GITA),
    "a goddess speaks": (GITA, "देव्युवाच ॥\n" + GITA),
    "a chapter heading": (GITA, "अथ द्वितीयोऽध्यायः\n" + GITA),
    "a framed title": (GITA, "॥ श्रीमद्भगवद्गीता ॥\n" + GITA),
    "a bare title": (GITA, "श्रीमद्भगवद्गीता\n" + GITA),
    "a roman title": (GITA, "Bhagavad Gita\n" + GITA_IAST),
    "a heading with a number": (GITA, "श्लोक ४७\n" + GITA),
    "an invocation": (GITA, "श्रीगणेशाय नमः ।\n\n" + GITA),
    "an opening oṃ": (GITA, "ॐ " + GITA),
    "a colophon": (GITA, GITA + "\nइति श्रीमद्भगवद्गीतासु साङ्ख्ययोगो नाम द्वितीयोऽध्यायः ॥"),
    "a translation": (GITA, GITA + "\n\nYou have a right to action alone, never to its fruits."),
    "a translation with no small words": (GITA, GITA_IAST + "\nPerform work, abandoning attachment."),
    "a translation between the halves": (GITA, GITA.replace("\n", "\nYour right is to the work alone.\n")),
    "a Hindi translation": (
        GITA,
        GITA + "\nतेरा कर्म करने में ही अधिकार है, उसके फलों में कभी नहीं। इसलिए तू कर्मों के फल का हेतु मत हो।",
    ),
    "the verse again in roman": (GITA, GITA + "\n\n" + GITA_IAST),
    "a blank line between the halves": (GITA, GITA.replace("\n", "\n\n")),
    "one line with no marks": (GITA, re.sub("[।॥\n]", "", GITA)),
    "a list with dashes": (GITA, "- karmaṇy evādhikāras te\n- mā phaleṣu kadācana\n- " + GITA_IAST.split("\n")[1]),
    "a refrain's label": (GITA, GITA + " ध्रुवम् ॥"),
    "its abbreviation": (GITA, GITA + " ध्रु० ॥"),
    "the same in brackets": (GITA, GITA + " (ध्रु)"),
    "a song's rāga and tāla": (GITA, "मालवरागेण रूपकतालेन गीयते ।\n" + GITA),
    "emoji": (GITA, "🙏 " + GITA + " 🕉️"),
    "a stray sign": (GITA, GITA.replace("फलेषु", "फ@लेषु")),
}


def scansion(text):
    (verse,) = analyse(text).verses
    letters = "".join(syllable.letters for syllable in verse.syllables)
    return verse.metre.name, verse.faults, letters, [syllable.weight for syllable in verse.syllables]


@pytest.mark.parametrize("kind", ALIKE)
def test_a_paste_scans_as_the_clean_verse(kind):
    clean, pasted = ALIKE[kind]
    assert pasted != clean
    assert scansion(pasted) == scansion(clean)


def test_several_verses_are_told_apart():
    assert len(analyse(f"{GITA} ४७ ॥\n{YADA} ५८ ॥ {DHARMA}").verses) == 3


def test_an_opening_om_stays_when_the_metre_counts_it():
    text = "ॐ तत्सदिति निर्देशो ब्रह्मणस्त्रिविधः स्मृतः ।\nब्राह्मणास्तेन वेदाश्च यज्ञाश्च विहिताः पुरा ॥"
    assert len(analyse(text).verses[0].syllables) == 32


def test_a_pada_that_ends_in_said_is_no_speaker_line():
    text = "तं तथा कृपयाविष्टमश्रुपूर्णाकुलेक्षणम् ।\nविषीदन्तमिदं वाक्यमुवाच\nमधुसूदनः ॥"
    assert len(analyse(text).verses[0].syllables) == 32


def test_roman_without_diacritics_is_known_for_what_it_is():
    reading = read("dharmakshetre kurukshetre samaveta yuyutsavah\nmamakah pandavashchaiva kimakurvata sanjaya")
    assert reading.scheme == "plain"
    assert [(note.kind, note.topic) for note in reading.notes] == [("warning", Topic.PLAIN_ROMAN)]


@pytest.mark.parametrize(
    "frame", ["ॐ\n", "॥ ॐ ॥\n\n", "हरिः ॐ ।\n", "हरिः ओ३म्\n\n", "ॐ तत्सत्\n\n", "ॐ श्रीगणेशाय नमः ।\n"]
)
def test_om_on_a_row_of_its_own_is_chanted_with_the_verse(frame):
    (verse,) = analyse(frame + GITA).verses
    assert (len(verse.frames), len(verse.syllables), verse.faults) == (1, 32, ())


def test_kruti_dev_is_refused_with_its_reason():
    analysis = analyse("/keZ{ks=s dq#{ks=s leosrk ;q;qRlo%A\nekedk% ik.Mok'pSo fdedqoZr lat;AA")
    assert analysis.verses == ()
    assert all("Kruti Dev" in note.message for note in analysis.notes)
    assert analysis.notes


@pytest.mark.parametrize("text", ["", " \n ", "Hello, world!", "The quick brown fox jumps", "😀", "॥ १ ॥", "्", "@#%"])
def test_text_with_no_sanskrit_gives_no_verse(text):
    assert analyse(text).verses == ()


def test_what_was_not_read_is_marked_where_it_stands():
    text = "rāmo 😀 vanaṃ please gacchati"
    analysis = analyse(text)
    assert [text[note.start : note.end] for note in analysis.notes if note.kind == "unread"] == ["😀", "please"]
    assert len(analysis.verses[0].syllables) == 7


def test_a_lacuna_keeps_the_place_of_its_syllables():
    (verse,) = analyse("karmaṇy evādhikāras te mā pha – ⏑ kadācana |\n" + GITA_IAST.split("\n")[1]).verses
    assert (verse.metre.name, len(verse.syllables), verse.faults) == ("anuṣṭubh", 32, ())
    assert [syllable.weight for syllable in verse.syllables[10:12]] == ["?", "?"]
