from itertools import accumulate

import pytest

from phonology import library
from phonology.analysis import analyse
from phonology.chant import melody
from phonology.chant.tunes import tunes
from phonology.metre import catalogue

GITA = "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ |\nmāmakāḥ pāṇḍavāś caiva kim akurvata sañjaya ||"
VANDE = "vande gurūṇāṃ caraṇāravinde\nsandarśitasvātmasukhāvabodhe"
SHLOKA_TUNE = ((0, 1, 1, 2, 2, 0, 1, 1), (0, 1, -1, 0, 0, 1, 1, 1))


def notes(text, tune="", metre=None):
    return melody(analyse(text, "iast", metre).verses[0], tune).padas


def turns_after(pada, count):
    """The phrase has come down to its last note, and the next begins above it."""
    return pada[count - 2] > pada[count - 1] < pada[count]


def test_anustubh_has_the_papers_table_3():
    assert notes(GITA) == SHLOKA_TUNE * 2


def test_upajati_has_the_papers_table_4():
    assert notes(VANDE) == ((0, 0, 1, 2, 2, 0, 0, 1, -1, 0, -1), (0, 1, 0, 0, 0, 0, -1, 0, 1, 1, 1))


def test_there_is_a_tune_for_every_length_and_kind():
    assert set(tunes()) == {*map(str, range(1, 27)), "half-equal", "unequal", "āryā", "song"}


def test_every_phrase_in_the_table_turns_at_its_end():
    for tune in (tune for rows in tunes().values() for tune in rows):
        for phrases in tune.padas:
            whole = [note for phrase in phrases for note in phrase]
            assert all(turns_after(whole, end) for end in accumulate(map(len, phrases[:-1]))), tune


def test_the_tune_of_every_metre_turns_at_its_caesuras():
    checked = 0
    for metre in catalogue():
        if not any(metre.caesuras):
            continue
        lines = (" ".join("tā" if weight == "G" else "ta" for weight in pattern) for pattern in metre.patterns)
        verse = analyse("\n".join(list(lines) * (4 // len(metre.patterns))), "iast", metre.id).verses[0]
        for pada, tune in zip(verse.padas, melody(verse).padas, strict=True):
            assert all(turns_after(tune, after) for after in pada.caesuras), (metre.id, pada.caesuras, tune)
            checked += len(pada.caesuras)
    assert checked > 300


def test_every_library_verse_has_a_note_for_each_syllable_and_says_whose_tune_it_is():
    origins = set()
    for entry in library.verses():
        verse = analyse(entry.text).verses[0]
        tune = melody(verse)
        assert [len(pada) for pada in tune.padas] == [len(pada.syllables) for pada in verse.padas]
        if verse.metre and not verse.is_vedic and not verse.is_accented:
            assert len({note for pada in tune.padas for note in pada}) > 2
            origins.add(tune.origin)
    assert origins == {"from Rama and Lakshmanan", "Uccāra’s own, not traditional"}


def test_a_faulty_pada_keeps_the_tune_and_its_cadence():
    faulty = notes(GITA.replace("samavetā", "samavetā ca"))
    assert len(faulty[1]) == 9
    assert faulty[1][-2:] == SHLOKA_TUNE[1][-2:]
    assert faulty[2:] == SHLOKA_TUNE


@pytest.mark.parametrize("ending", ["", " māma", " māmakāḥ pāṇḍavāś caiva", " māmakāḥ pāṇḍavāś caiva kim aku"])
def test_an_unfinished_verse_has_the_start_of_its_tune(ending):
    sung = [note for pada in notes(GITA.split("\n")[0] + ending) for note in pada]
    assert sung == [note for pada in SHLOKA_TUNE * 2 for note in pada][: len(sung)]


def test_prose_is_level():
    prose = "asti kasmiṃścid vanoddeśe mahān nyagrodhapādapaḥ tatra ca nānādigdeśād āgatya rātrau pakṣiṇo nivasanti sma"
    assert {note for pada in notes(prose) for note in pada} == {0}


def test_typed_lines_take_turns_and_are_stretched_to_the_pada():
    assert notes(GITA, "sa ri ga ma | 2") == ((-7, -7, -7, -5, -5, -5, -3, -2), (2,) * 8) * 2


def test_a_typed_line_as_long_as_two_padas_runs_through_both():
    assert notes(GITA, "0 " * 8 + "1 " * 8) == ((0,) * 8, (1,) * 8) * 2


def test_level_is_one_note():
    assert notes(GITA, "level") == ((0,) * 8,) * 4
