"""Vedic accents, however they are typed, end on the right syllable."""

import pytest

from phonology.speech import syllabify
from phonology.text import SCRIPTS, Accent, Topic, read, spell, to_script

SIGNS = {None: ".", Accent.ANUDATTA: "_", Accent.SVARITA: "'", Accent.DIRGHA_SVARITA: '"'}
AGNI = "अ॒ग्निमी॑ळे पु॒रोहि॑तं य॒ज्ञस्य॑ दे॒वमृ॒त्विज॑म् ।"
AGNI_NOTES = "_.'._.'._.'_._.'"


def notes_of(text):
    return "".join(SIGNS[syllable.accent] for line in read(text).lines for syllable in syllabify(line.sounds))


@pytest.mark.parametrize(
    "text",
    [
        AGNI,
        "అ॒గ్నిమీ॑ళే పు॒రోహి॑తం య॒జ్ఞస్య॑ దే॒వమృ॒త్విజమ్॑ ।",
        "a̱gnimī̍ḻe pu̱rohi̍taṃ ya̱jñasya̍ de̱vamṛ̱tvija̍m |",
        "a̠gnimī̍ḻē pu̠rōhi̍taṃ ya̠jñasya̍ dē̠vamṛ̠tvija̍m |",
        "a॒gnimī॑ḻe pu॒rohi॑taṃ ya॒jñasya॑ de॒vamṛ॒tvija॑m |",
        "àgnimī́ḻe pùrohítaṃ yàjñasyá dèvamṛ̀tvijám |",
        r"a\_gnimI\'Le pu\_rohi\'taM ya\_j~nasya\' de\_vamR^i\_tvija\'m |",
        "agním īḷe puróhitaṃ yajñásya devám ṛtvíjam |",
        "agním īḷe puróhitaṃ\nyajñásya devám ṛtvíjam |",
    ],
)
def test_every_way_of_typing_gives_the_same_accents(text):
    assert notes_of(text) == AGNI_NOTES
    assert not [note for note in read(text).notes if note.kind != "assumed"]


@pytest.mark.parametrize("mark", ["᳚", "॑॑", '"', "”", "''"])
def test_a_dirgha_svarita_and_its_stand_ins(mark):
    assert notes_of(f"प्रचो॒दया{mark}त्") == '._."'


def test_a_quotation_is_no_accent():
    assert notes_of('"स॒ह नौ" इति') == "_...."


@pytest.mark.parametrize("text", ["यो नः॑", "यो न॑ः", "yo na̍ḥ", "yo naḥ̍", "यो नं॑", "यो न॑ं", "यो न॑ा"])
def test_a_mark_may_stand_on_either_side_of_the_other_signs(text):
    assert notes_of(text) == ".'"


def test_all_syllables_before_the_first_udatta_are_low():
    assert notes_of("urvārukám iva bándhanāt") == notes_of("उ॒र्वा॒रु॒कमि॑व॒ बन्ध॑नात्")


def test_the_low_note_before_an_udatta_wins_over_the_svarita_after_one():
    assert notes_of("dhíyo yó naḥ") == "._.'"


def test_the_scholars_grave_is_a_svarita():
    assert notes_of("víṣṇor nú kaṃ vīryā̀ṇi") == "._.'_'."


def test_one_stray_acute_does_not_make_a_line_vedic():
    (line,) = read("dharmakṣetre kurukṣetre samavetā yuyútsavaḥ").lines
    assert (line.is_accented, line.accents) == (False, ())


@pytest.mark.parametrize("text", ["अ꣢ग्न꣣ आ꣡ या꣢हि वी꣣त꣡ये꣢", "व्रत॒मुपैष्य॒न्नन्त॒रेणाह॒वनी॒यं च गा॒र्हप॒त्यं च प्रा॒ङ् ति॒ष्ठन्"])
def test_other_systems_are_left_out_with_a_warning(text):
    reading = read(text)
    assert [(note.kind, note.topic) for note in reading.notes] == [("warning", Topic.ACCENTS)]
    assert set(notes_of(text)) == {"."}


@pytest.mark.parametrize("text", ["एवेदग्ं सर्वम्", "एवेदꣳ सर्वम्", "evedagṃ sarvam"])
def test_the_yajurvedas_nasal_is_an_anusvara_and_marks_its_line_as_vedic(text):
    assert [(line.letters, line.is_vedic) for line in read(f"{text}\nयच्च भव्यम्").lines] == [
        ("evedaM sarvam", True),
        ("yacca Bavyam", False),
    ]


def test_om_is_written_with_its_sign_only_as_a_word():
    assert to_script("oM oMkAraH", "devanagari") == "ॐ ओंकारः"


@pytest.mark.parametrize("script", SCRIPTS)
def test_accents_survive_being_written_in_any_script(script):
    (line,) = read("धियो॒ यो नः॑ प्रचो॒दया᳚त्").lines
    written = to_script(spell(line.sounds, accents=True), script)
    assert read(written).lines[0].accents == line.accents
    assert script != "devanagari" or written == "धियो॒ यो नः॑ प्रचो॒दया᳚त्"


def test_pada_lines_with_no_danda_go_in_pairs():
    halves = ["agním īḷe puróhitaṃ yajñásya devám ṛtvíjam", "sá naḥ pitéva sūnáve ágne sūpāyanó bhava"]
    by_pada = "\n".join(halves).replace(" yaj", "\nyaj").replace(" ágne", "\nágne")
    assert notes_of(by_pada) == notes_of(" |\n".join(halves))


def test_roman_with_only_the_low_marks_keeps_them():
    line = "a̱gnimīḻe pu̱rohitaṃ ya̱jñasya de̱vamṛ̱tvijam |\n"
    assert notes_of(line * 2) == AGNI_NOTES.replace("'", ".") * 2


def test_in_grantha_the_candra_is_the_svarita_and_the_stroke_the_long_one():
    (line,) = read("धियो॒ यो नः॑ प्रचो॒दया᳚त्").lines
    written = to_script(spell(line.sounds, accents=True), "grantha").translate({0x951: 0x1CF4, 0x1CDA: 0x951})
    assert read(written).lines[0].accents == line.accents


def test_baraha_has_accents_of_its_own():
    assert notes_of("aqgnimI#LE puqrOhi#taM yaqj~jasya# dEqvamRuqtvija#m |") == AGNI_NOTES
