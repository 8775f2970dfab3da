from itertools import pairwise

import pytest

from phonology import library
from phonology.analysis import analyse
from phonology.chant import Settings, compose, compose_all, compose_template
from phonology.errors import InputError

MEGHA = "kaścit kāntāvirahaguruṇā svādhikārāt pramattaḥ"
HALF = "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ"


def verse(text, metre=None):
    return analyse(text, "iast", metre).verses[0]


def sounds(score):
    return "".join(segment.letter for segment in score.segments).strip("_")


def lengths(score):
    return {segment.letter: segment.end - segment.start for segment in score.segments[:-1]}


def test_light_is_one_beat_and_heavy_two():
    timeline = compose(verse("vande gurūṇām"), Settings(beat=0.3)).timeline
    assert [entry.end - entry.start for entry in timeline] == pytest.approx([0.6, 0.6, 0.3, 0.6, 0.6])
    assert all(one.end == pytest.approx(following.start) for one, following in pairwise(timeline))


def test_a_beat_of_rest_falls_at_each_caesura():
    timeline = compose(verse(MEGHA)).timeline
    gaps = {place: following.start - one.end for place, (one, following) in enumerate(pairwise(timeline), 1)}
    assert {place: gap for place, gap in gaps.items() if gap > 0.05} == pytest.approx({4: 0.25, 10: 0.25})


def test_a_rest_in_unspaced_text_leaves_the_next_word_its_consonants():
    assert "RA_svA" in sounds(compose(verse(MEGHA.replace(" ", ""))))


def test_inside_a_word_the_consonant_is_held_and_not_the_vowel():
    held = lengths(compose(verse("sandhi")))
    assert held["n"] > 0.18 > held["a"]


def test_r_is_not_held_but_the_consonant_after_it():
    held = lengths(compose(verse("dharmo")))
    assert held["m"] > 2 * held["r"]


def test_at_a_words_end_weight_by_position_is_filled_with_silence():
    assert sounds(compose(verse("tan me"))) == "tan_me"
    assert sounds(compose(verse("taṃ devam"))) == "tandevam"


def test_a_syllable_licensed_as_light_has_one_beat():
    line = "vande gurūṇāṃ capraṇāravinde"
    assert compose(verse(line, "indravajra")).timeline[5].beats == 1
    assert compose(verse("capraṇā")).timeline[0].beats == 2


@pytest.mark.parametrize(
    ("text", "recited"),
    [("vahni", "vanhi"), ("duḥkha", "duZKa"), ("antaḥpura", "antaVpura"), ("haṃsa", "ha~Msa"), ("prauga", "prOga")],
)
def test_the_rules_of_recitation_are_sounded(text, recited):
    assert sounds(compose(verse(text))) == recited


@pytest.mark.parametrize(("text", "echoed"), [("rāmaḥ", "rAmaHa"), ("devaiḥ", "devEHi"), ("guroḥ", "guroHo")])
def test_the_echo_of_a_visarga_is_an_option_that_adds_no_beat(text, echoed):
    plain, echoing = compose(verse(text)), compose(verse(text), Settings(echo=True))
    assert (sounds(plain), sounds(echoing)) == (echoed[:-1], echoed)
    assert [(entry.start, entry.end) for entry in plain.timeline] == [(e.start, e.end) for e in echoing.timeline]


def test_an_excerpt_is_the_syllables_on_the_page_with_their_notes_in_the_verse():
    excerpt = compose(verse(HALF), first=2, last=3)
    assert [(entry.index, entry.semitones) for entry in excerpt.timeline] == [(2, 1), (3, 2)]
    assert sounds(excerpt) == "zetre"


def test_a_word_keeps_the_final_consonant_that_its_syllable_lends_to_the_next():
    line = verse("kim akurvata sañjaya")
    assert sounds(compose(line, first=0, last=0)) == "ki"
    assert sounds(compose(line, first=0, last=0, as_word=True)) == "kim"
    assert sounds(compose(line, first=1, last=4)) == "akurvata"


def test_a_rest_falls_after_a_words_final_consonant():
    assert "tAm_atra" in sounds(compose(verse("kaścit kāntām atrahaguruṇā svādhikārāt pramattaḥ", "mandakranta")))


def test_listen_and_repeat_leaves_longer_than_each_pada_took():
    score = compose(verse(HALF), Settings(repeat=True))
    first, second = score.timeline[:8], score.timeline[8:]
    assert second[0].start - first[-1].end > first[-1].end - first[0].start
    assert score.duration - second[-1].end > second[-1].end - second[0].start


def test_a_template_is_even_and_level():
    timeline = compose_template(verse(MEGHA), 0.2).timeline
    assert [following.start - one.start for one, following in pairwise(timeline)] == pytest.approx([0.2] * 16)
    assert {entry.semitones for entry in timeline} == {0}


def test_long_prose_breathes():
    assert "_" in sounds(compose(verse("tata" * 60)))


@pytest.mark.parametrize("beat", [0.14, 0.25, 0.6])
def test_the_library_keeps_its_beat(beat):
    score = compose_all((analyse(entry.text).verses[0] for entry in library.verses()), Settings(beat=beat))
    assert all(one.end == following.start for one, following in pairwise(score.segments))
    delays = [following.start - one.end - one.rest_after * beat for one, following in pairwise(score.timeline)]
    assert min(delays) > -1e-6
    assert sum(delay < 0.02 for delay in delays) / len(delays) > 0.95


@pytest.mark.parametrize(
    "settings",
    [
        {"beat": 0.13},
        {"beat": float("nan")},
        {"pitch": 401},
        {"pitch": 261, "voice": "low"},
        {"pitch": 164, "voice": "high"},
    ],
)
def test_settings_out_of_range_are_refused(settings):
    with pytest.raises(InputError, match="must be from"):
        Settings(**settings)


def test_an_excerpt_outside_the_verse_is_refused():
    with pytest.raises(InputError, match="0 to 15"):
        compose(verse(HALF), first=3, last=16)
