"""Vedic accents, from the text to the pitch that Praat finds."""

from dataclasses import replace

import numpy as np
import pytest

from phonology.analysis import analyse
from phonology.chant import Settings, compose, melody
from phonology.devtools.acoustics import fidelity
from phonology.devtools.acoustics.praat import Chant

ISHE = "इ॒षे त्वो॒र्जे त्वा॑"  # Taittirīya Saṃhitā 1.1.1, which is prose
RISING = "भ॒द्रं कर्णे॑भिः शृणु॒याम॑ देवा᳚ः"


def verse(text):
    return analyse(text).verses[0]


def notes(text, tune=""):
    return [syllable.semitones for syllable in compose(verse(text), Settings(tune=tune)).timeline]


def test_accented_prose_is_sung_on_three_notes():
    assert notes(ISHE) == [-2, 0, -2, 0, 1]
    assert "one style" in melody(verse(ISHE)).origin


@pytest.mark.parametrize("voice", ["low", "high"])
def test_the_audio_has_those_notes_and_no_fall_at_its_end(voice):
    chant = Chant.of_text(ISHE, voice=voice)
    assert max(fidelity.pitch_errors(chant)) <= 20
    last = chant.score.timeline[-1]
    assert chant.cents(last.vowel_end - 0.06, last.vowel_end).mean() == pytest.approx(100, abs=30)


def test_a_dirgha_svarita_is_twice_as_long_and_rises_from_the_middle_note():
    chant = Chant.of_text(RISING)
    last = chant.score.timeline[-1]
    assert (last.beats, last.rises_from, last.semitones) == (4, 0, 1)
    middle = (last.start + last.vowel_end) / 2
    halves = (chant.cents(last.start, middle), chant.cents(middle, last.vowel_end))
    assert [np.median(half) for half in halves] == pytest.approx([0, 100], abs=20)


def test_a_short_vowel_stays_short_and_its_nasal_takes_the_rise():
    chant = Chant.of_text("वी॒र्य᳚म्")
    last, nasal = chant.score.timeline[-1], chant.segment("m")
    assert last.vowel_end - last.start < 0.2 < nasal.end - nasal.start
    assert np.median(chant.cents(last.start, last.vowel_end)) == pytest.approx(0, abs=20)
    assert np.median(chant.cents(nasal.end - 0.15, nasal.end)) == pytest.approx(100, abs=20)


def test_vedic_verse_without_accents_is_level_and_says_what_is_needed():
    classical = verse("dharmakṣetre kurukṣetre samavetā yuyutsavaḥ")
    tune = melody(replace(classical, is_vedic=True))
    assert {note for pada in tune.padas for note in pada} == {0}
    assert "accents" in tune.remarks[0]
    assert melody(classical).remarks == ()


def test_a_typed_tune_replaces_the_accents_and_says_so():
    assert notes(RISING, "dha") == [2] * 11
    assert "replaces" in melody(verse(RISING), "dha").remarks[0]
    assert compose(verse(RISING), Settings(tune="dha")).timeline[-1].beats == 2


AGNI = "अ॒ग्निमी॑ळे पु॒रोहि॑तं य॒ज्ञस्य॑ दे॒वमृ॒त्विज॑म् ।"
GAYATRI = "तत्स॑वि॒तुर्वरे॑ण्यं॒ भर्गो॑ दे॒वस्य॑ धीमहि ।\nधियो॒ यो नः॑ प्रचो॒दया॑त् ॥"
KAMPA = "अ॒प्स्व१॒॑न्तर॒मृत॑म॒प्सु भे॑ष॒जम्"


def svaritas(text, **settings):
    timeline = compose(verse(text), Settings(**settings)).timeline
    return [(each.beats, each.rises_from) for each in timeline if each.semitones == 1]


def sounds(text, **excerpt):
    return "".join(segment.letter for segment in compose(verse(text), frames=True, **excerpt).segments).strip("_")


def test_the_lengthened_style_doubles_open_svaritas_and_a_long_one_rises():
    # mī, hi, sya, and jam, which is closed
    assert svaritas(AGNI, svarita="lengthened") == [(4, 0), (2, None), (2, None), (2, None)]
    assert svaritas(AGNI, svarita="plain") == [(2, None), (1, None), (1, None), (2, None)]
    assert svaritas(ISHE, svarita="lengthened") == [(4, 0)]


def test_a_light_svarita_is_lengthened_in_its_vowel():
    plain, held = (compose(verse(AGNI), Settings(svarita=style)).timeline[6] for style in ("plain", "lengthened"))
    assert held.iast == "hi"
    assert held.vowel_end - held.start > 2 * (plain.vowel_end - plain.start)


@pytest.mark.parametrize(
    ("text", "is_lengthened"),
    [
        (GAYATRI, True),  # the library knows it
        ("ॐ " + GAYATRI, True),
        (AGNI, True),  # by its ḻ
        (KAMPA, True),
        (GAYATRI.replace("या॑त्", "या᳚त्"), False),  # this copy marks its own long svaritas
        (ISHE, False),
        ("पुरु॑ष ए॒वेदꣳ सर्व॑म् यद्भू॒तं यच्च॒ भव्य॑म् ।\nउ॒तामृ॑त॒त्वस्येशा॑नो॒ यदन्ने॑नाति॒रोह॑ति ॥", False),
    ],
)
def test_the_rigveda_is_lengthened_by_default_and_says_so(text, is_lengthened):
    assert svaritas(text) == svaritas(text, svarita="lengthened" if is_lengthened else "plain")
    assert any("twice as long" in remark for remark in melody(verse(text)).remarks) == is_lengthened


def test_a_typed_tune_lengthens_nothing():
    assert max(each.beats for each in compose(verse(AGNI), Settings(tune="pa")).timeline) == 2


@pytest.mark.parametrize("text", ["एवेदꣳ सर्वम्", "एवेदग्ं सर्वम्", "evedagṃ sarvam", "eveda(gm) sarvam"])
def test_a_written_gum_is_sung(text):
    assert sounds(text) == "evedagumsarvam"
    assert sounds(text, first=2, last=2) == "dagum"


def test_a_gum_has_a_beat_of_its_own_after_a_long_vowel():
    assert [each.beats for each in compose(verse("तुष्टुवाꣳसः")).timeline] == [2, 1, 3, 2]


@pytest.mark.parametrize(
    ("text", "beats"),
    [
        ("अ॒धः स्वि॑दा॒सी३दु॒परि॑", [1, 2, 1, 2, 3, 1, 1, 1]),
        ("ओ३म् नमः शिवाय", [3, 1, 2, 1, 2, 1]),
        ("नमः शिवाय३ नमः", [1, 2, 1, 2, 1, 1, 2]),  # a footnote's number
    ],
)
def test_a_pluta_has_three_beats(text, beats):
    assert [each.beats for each in compose(verse(text), Settings(svarita="plain"), frames=True).timeline] == beats


@pytest.mark.parametrize(("text", "word"), [(KAMPA, "kampa"), ("त॒न्वा॒३॒॑ सं व॑दे", "kampa"), ("शतꣴ स्याम", "nasal sign")])
def test_a_sign_that_is_not_sung_is_told(text, word):
    assert any(word in remark for remark in melody(verse(text)).remarks)
