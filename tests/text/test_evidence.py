"""A spelling, and what is verse, are chosen by weighing the evidence."""

import re

import pytest

from phonology import library, plain
from phonology.analysis import analyse, read_unguessed, read_verses
from phonology.handouts import divide
from phonology.handouts.cues import written
from phonology.text import SCRIPTS, Topic, read, to_iast, to_script

HK = "yA devI sarvabhUteSu zaktirUpeNa saMsthitA |\nnamastasyai namastasyai namastasyai namo namaH ||"
IAST = "śuklāmbaradharaṃ viṣṇuṃ śaśivarṇaṃ caturbhujam |\nprasannavadanaṃ dhyāyet sarvavighnopaśāntaye ||"
GURU = "गुरुर्ब्रह्मा गुरुर्विष्णुः गुरुर्देवो महेश्वरः ।\nगुरुः साक्षात् परं ब्रह्म तस्मै श्रीगुरवे नमः ॥"


def iast(text):
    return " / ".join(to_iast(line.letters) for line in read_verses(text).lines)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("śaśivarṇaṃ chaturbhujam", "śaśivarṇaṃ caturbhujam"),
        ("Chandāṃsi yasya parṇāni chāpi vāchā", "chandāṃsi yasya parṇāni cāpi vācā"),
        ("chāyāsaṃjñāsameta chatraṃ chinatti", "chāyāsaṃjñāsameta chatraṃ chinatti"),
        ("chalam", "chalam"),
        ("amRutaM BagavAn SaraNaM j~jAnaM", "amṛtaṃ bhagavān śaraṇaṃ jñānaṃ"),
        ("kṛiṣhṇaaya vaasudevaaya chandra", "kṛṣṇāya vāsudevāya candra"),
        (HK.replace("sthitA", "sthitā"), "yā devī sarvabhūteṣu śaktirūpeṇa saṃsthitā / namastasyai"),
        ("ବିଷ୍ଣୁଂ ବ୍ରହ୍ମା ଭବତି ବୁଦ୍ଧିଃ", "viṣṇuṃ brahmā bhavati buddhiḥ"),
        ("শিবোহহং মোহঃ তেহপি মনোহরং", "śivo'haṃ mohaḥ te'pi manoharaṃ"),
        ("அம்ருதம் ஶ்ருத்வா ருத்³ர கெளஸல்யா", "amṛtam śrutvā rudra kausalyā"),
        ("ஸர்வதா புஜக சயனம் பத்மநாபம்", "sarvadā bhujaga śayanam padmanābham"),
        ("शत ꣳ समाः", "śataṃ samāḥ"),
    ],
)
def test_a_house_style_is_read_as_it_was_meant(typed, meant):
    assert iast(typed).startswith(meant)


@pytest.mark.parametrize(
    "typed",
    [
        "shuklAmbaradharam vishnum shashivarNam chathurbhujam\nprasannavadhanam dhyAyEth sarvavighnOpashAnthayE",
        "shuklāmbaradharam vishnum shashivarnam chaturbhujam\nprasannavadanam dhyāyet sarvavighnopashāntaye",
        "Shukla-[A]ambara-Dharam Vissnnum Shashi-Varnnam Catur-Bhujam |\n"
        "Prasanna-Vadanam Dhyaayet Sarva-Vighno[a-U]pashaantaye",
    ],
)
def test_a_text_that_no_scheme_reads_well_is_a_guess(typed):
    assert analyse(typed).verses[0].guessed
    assert re.sub("[ /-]", "", iast(typed)) == re.sub(r"[\s|]", "", IAST)


@pytest.mark.parametrize(
    ("typed", "meant"), [("kalA kalā", "kalā kalā"), ("paTam", "paṭam"), ("paṭam", "paṭam"), ("mAlA", "mālā")]
)
def test_a_guess_keeps_the_marks_that_it_has(typed, meant):
    assert to_iast(read_verses(typed, "plain").lines[0].letters) == meant


@pytest.mark.parametrize(
    "typed",
    [
        HK.replace("rUpeNa", "rupena"),
        IAST.replace("dhyāyet", "dhyayet"),
        "kanaka-kamala-dala-nayanaṃ tava mukham amalaṃ lalita-tara-vaṃśī-rava-bhara-bharitaṃ kalaya mama manasi",
    ],
)
def test_a_typo_does_not_make_a_guess_that_would_mend_it(typed):
    assert read_unguessed(typed).scheme != "plain"


def test_each_paragraph_may_have_a_scheme_of_its_own():
    bare = "sarasvati namastubhyam varade kamarupini\nvidyarambham karishyami siddhirbhavatu me sada"
    lines = read_unguessed(f"{IAST}\n\n{HK}\n\n{bare}").lines
    assert [line.scheme for line in lines[::2]] == ["iast", "hk", "plain"]


@pytest.mark.parametrize("script", SCRIPTS)
def test_every_cue_of_a_chanting_sheet_is_read_past(script):
    for word, sounds in (("evaM", "NYRnmM"), ("janAH", ["Z", "V", "S", "z", "s", "ha", "hi", "hu", "he", "ho", "hf"])):
        bare = f"{to_script('kfzRa ' + word, script)}{{}} {to_script('paSyanti', script)}"
        for says in sounds:
            reading = read(bare.format(written(says, script)))
            assert [line.letters for line in reading.lines] == [line.letters for line in read(bare.format("")).lines]
            assert {note.kind for note in reading.notes} == {"assumed"}


def test_easy_roman_is_read_back_undeclared():
    verses = [[line.letters for line in read(verse.text).lines] for verse in library.verses()]
    typed = [" |\n".join(to_script(line, "easy") for line in lines) for lines in verses]
    assert [[line.letters for line in read_unguessed(text).lines] for text in typed] == verses


def test_a_guess_keeps_its_commas_and_offers_a_missing_visarga():
    text = "karagre vasate lakshmi, karamadhye (1a) sarasvati"
    (line,) = read_verses(text, "plain").lines
    assert re.fullmatch(
        r"karāgre vasate lakṣmīḥ?, karamadhye \(1a\) sarasvat[iī]", plain.written_out(text, line, "iast")
    )
    at = text.index(",") - 1
    assert "IH" in {choice.letters for choice in line.choices if choice.start == at} or "IH" in line.letters


TITLES = [
    "गुरु वन्दना मन्त्रः",
    "Lesson 3: गुरुस्मरणम्",
    "गुरुस्मरणम् (week two)",
    "Rāga: Kalyāṇī",
    "रचना: आदिशङ्कराचार्यः",
    "Śrī Guru Smaraṇa Mālā",
    "Skanda Purāṇa 1.32",
    "Гуру мантра",
    "Say the word गुरुर्ब्रह्मा slowly, twice.",
    "गुरुः teacher, ब्रह्मा creator, विष्णुः preserver, तस्मै to him",
]


@pytest.mark.parametrize("row", TITLES)
def test_what_surrounds_a_verse_is_set_aside_and_a_handout_keeps_it_whole(row):
    assert iast(f"{row}\n{GURU}") == iast(GURU)
    chapter = divide(f"{row}\n{GURU}\n\n{row}\n{IAST}")
    assert chapter.heading == row
    assert [row in chapter.items[0].note + chapter.items[1].source, len(chapter.items)] == [True, 2]


@pytest.mark.parametrize(
    "text",
    [
        "Yā Devī Sarvabhūteṣu Śaktirūpeṇa Saṃsthitā 1\n" + IAST,
        "Śuklāmbaradharaṃ Viṣṇuṃ\nśaśivarṇaṃ caturbhujam\nprasannavadanaṃ dhyāyet\nsarvavighnopaśāntaye 12",
        "य इदं पठति स्तोत्रं\nत्रिसन्ध्यं नियतः शुचिः ।",
        GURU.replace("गुरुर्ब्रह्मा ", "गुरुर्ब्रह्मा\n"),
    ],
)
def test_a_line_of_verse_with_some_signs_of_a_title_is_kept(text):
    assert not [note for note in read(text).notes if note.topic is Topic.HEADING]


def test_every_letter_is_either_read_or_noted():
    text = "\n".join([*TITLES, GURU.replace("।", "। the teacher"), "", IAST + " Хвала", "ॐ", HK, "https://example.org"])
    reading = read_verses(text)
    spans = [*reading.notes, *(sound for line in reading.lines for sound in line.sounds)]
    covered = {at for span in spans for at in range(span.start, span.end)}
    assert [letter for at, letter in enumerate(text) if letter.isalpha() and at not in covered] == []


def test_ch_after_r_does_not_alone_make_a_text_write_ch_for_c():
    assert "marCanti" in read_verses("upapannā manuṣyeṣu duḥkhamarchanti jantavaḥ").lines[0].letters
    assert read_verses("tava charaṇārchanaṃ tathā").lines[0].letters == "tava caraRArcanaM taTA"
