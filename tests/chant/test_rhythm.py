"""Frames, songs and yatis, as they are chanted."""

from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np
import pytest

from phonology import library
from phonology.analysis import analyse
from phonology.chant import Settings, compose, compose_all, melody, verse_steps
from phonology.devtools.acoustics import fidelity
from phonology.devtools.acoustics.praat import Chant
from phonology.yati import with_rests

GAYATRI = "oṃ bhūr bhuvaḥ svaḥ |\ntat savitur vareṇyaṃ bhargo devasya dhīmahi |\ndhiyo yo naḥ pracodayāt ||"
FOURS = """bhaja govindaṃ bhaja govindaṃ govindaṃ bhaja mūḍhamate |
samprāpte sannihite kāle nahi nahi rakṣati ḍukṛṅkaraṇe ||"""
FIVES = """vadasi yadi kiñcid api dantarucikaumudī harati daratimiram atighoram |
sphuradadharasīdhave tava vadanacandramā rocayatu locanacakoram ||"""
MEGHA = """kaścit kāntāvirahaguruṇā svādhikārāt pramattaḥ śāpenāstaṃgamitamahimā varṣabhogyeṇa bhartuḥ |
yakṣaś cakre janakatanayāsnānapuṇyodakeṣu snigdhacchāyātaruṣu vasatiṃ rāmagiryāśrameṣu ||"""
# The first yati falls in kān-tā.
BROKEN = "kaś cid vai kāntavirahaguruḥ svādhikārāt pramattaḥ"


def verse(text, metre=None):
    return with_rests(analyse(text, "iast", metre).verses[0])


def sounds(score):
    return "".join(segment.letter for segment in score.segments).strip("_")


def test_a_frame_is_chanted_before_its_verse_and_belongs_to_no_pada():
    gayatri = verse(GAYATRI)
    score = compose_all([gayatri])
    assert sounds(score).startswith("omBUrBuvassvaH_tat")
    assert [syllable.pada for syllable in score.timeline[:6]] == [0, 0, 0, 0, 0, 1]
    assert len(compose(gayatri).timeline) == len(gayatri.syllables) == len(score.timeline) - 5
    assert sounds(compose(gayatri, first=0, last=0, frames=True)) == "om"


@pytest.mark.parametrize(("text", "foot"), [(FOURS, 4), (FIVES, 5)])
def test_every_foot_of_a_song_begins_on_the_beat(text, foot):
    song = verse(text)
    timeline = compose(song, Settings(beat=0.25)).timeline
    lengths = [gana.length for line in song.padas for gana in line.ganas]
    starts = [timeline[place].start for place in accumulate(lengths[:-1], initial=0)]
    feet = np.diff(starts) / 0.25 / foot
    assert feet == pytest.approx(np.round(feet), abs=0.03)
    assert [syllable.start for syllable in timeline if not syllable.is_weak] == starts
    assert not any(one.rest_after for one, following in pairwise(timeline) if one.pada == following.pada)
    assert melody(song).name == "Tune for songs"


def test_a_foot_begins_louder():
    chant = Chant.of_text(FIVES)
    sung = [syllable for syllable in chant.score.timeline if not set(syllable.iast) & set("ṛḷ")]
    levels, is_weak = np.array(fidelity.vowel_levels(chant)), np.array([syllable.is_weak for syllable in sung])
    assert 2 < levels[~is_weak].mean() - levels[is_weak].mean() < 5


def test_a_rest_falls_at_the_seam_that_the_page_shows():
    megha = verse(MEGHA)
    assert [syllable.letters for syllable in megha.padas[2].syllables[9:11]] == ["yA", "snA"]
    assert "tanayA_snAna" in sounds(compose(megha))


@pytest.mark.parametrize("space", [" ", ""])
def test_after_every_rest_in_the_library_the_chant_goes_on_with_the_syllable_shown(space):
    rests = 0
    for entry in library.verses():
        scanned = analyse(entry.text.replace(" ", space)).verses[0]
        steps = verse_steps(scanned, Settings())
        for (before, after), shown in zip(pairwise(steps), scanned.syllables[1:], strict=True):
            if before.rest and scanned.metre:
                assert shown.recited.startswith("".join(after.onset) + after.vowel[0]), (entry.text, shown.letters)
                rests += 1
    assert rests > 300


def test_a_yati_inside_a_simple_word_has_no_rest():
    timeline = compose(verse(BROKEN, "mandakranta")).timeline
    assert [place for place, syllable in enumerate(timeline[:-1], 1) if syllable.rest_after] == [10]


def test_listen_and_repeat_does_not_stop_inside_a_word():
    line = verse("dharmakṣetre kurukṣetre samavetā yuyutsavaḥ")
    run_on = replace(line, padas=(replace(line.padas[0], unrested=(8,), ends_breath=False), line.padas[1]))
    timeline = compose(run_on, Settings(repeat=True)).timeline
    assert [place for place, syllable in enumerate(timeline, 1) if syllable.rest_after] == [16]
