import io
import tracemalloc
from itertools import product

import numpy as np
import pytest
import soundfile
from hypothesis import given
from hypothesis import strategies as st

from phonology import library
from phonology.analysis import analyse
from phonology.chant import (
    FORMATS,
    SAMPLE_RATE,
    Settings,
    compose,
    compose_all,
    compose_template,
    encode,
    render,
    render_blocks,
)
from phonology.chant.bank import DATA
from phonology.chant.phones import CONSONANTS as PHONES
from phonology.devtools.acoustics.praat import verse_of
from phonology.text.alphabet import CONSONANTS, VOWELS

HALF = analyse("dharmakṣetre kurukṣetre samavetā yuyutsavaḥ").verses[0]


def loudness(samples, start, end):
    return float(np.std(samples[round(start * SAMPLE_RATE) : round(end * SAMPLE_RATE)]))


def test_the_bank_is_small_and_carries_its_licence():
    assert sum(file.stat().st_size for file in DATA.glob("voice*")) < 6e6
    assert "General Public License" in (DATA / "voice-licence.txt").read_text(encoding="utf-8")


def test_the_same_score_gives_the_same_samples():
    assert np.array_equal(render(compose(HALF)), render(compose(HALF)))


def test_every_consonant_is_heard_beside_every_other():
    for first, second in product(sorted(CONSONANTS), repeat=2):
        score = compose(verse_of(f"A{first}{second}a"))
        samples = render(score)
        shares_a_burst = PHONES[first].is_unreleased_before(second)
        for segment in score.segments[2 + shares_a_burst : 4]:
            assert loudness(samples, segment.end - 0.04, segment.end) > 0.002, (first, second)


def test_every_vowel_is_heard_beside_every_consonant():
    words = (f"{consonant}{vowel}{consonant}a" for vowel, consonant in product(sorted(VOWELS), sorted(CONSONANTS)))
    score = compose_all(map(verse_of, words), Settings(beat=0.14))
    samples = render(score)
    assert len(score.timeline) == 2 * len(VOWELS) * len(CONSONANTS)
    assert min(loudness(samples, entry.start, entry.vowel_end) for entry in score.timeline) > 0.04


@given(
    st.text(sorted(CONSONANTS | VOWELS) + list("aaaaAAMH~ZV  '|"), min_size=1, max_size=24),
    st.builds(Settings, st.sampled_from([0.14, 0.173, 0.6]), st.floats(110, 400), st.sampled_from(["", "-12 12"])),
    st.booleans(),
)
def test_any_run_of_letters_renders_cleanly(letters, settings, as_template):
    for verse in analyse(letters + "a", "slp1").verses:
        score = compose_template(verse) if as_template else compose(verse, settings)
        samples = render(score)
        assert len(samples) / SAMPLE_RATE == pytest.approx(score.duration, abs=0.005)
        assert 0.05 < np.abs(samples).max() < 1


@pytest.mark.parametrize("word", ["ka", "Ka", "pra", "Da", "a", "sa"])
def test_the_sound_begins_at_once(word):
    samples = render(compose(verse_of(word), Settings(beat=0.6)))
    assert np.argmax(np.abs(samples) > 0.01) / SAMPLE_RATE < 0.06


def test_a_lost_syllable_is_a_silence_in_its_place():
    score = compose(analyse("dharmakṣetre kurukṣetre sama⏑tā yuyutsavaḥ").verses[0])
    lost = score.timeline[10]
    assert len(score.timeline) == 16
    assert loudness(render(score), lost.start + 0.08, lost.vowel_end) < 0.002


def test_the_drone_sounds_sa_and_pa_through_the_rests():
    score = compose(HALF, Settings(pitch=150, drone=True, repeat=True))
    start = round((score.timeline[7].end + 0.3) * SAMPLE_RATE)
    spectrum = np.abs(np.fft.rfft(render(score)[start : start + 4 * SAMPLE_RATE]))[::4]
    assert min(spectrum[100], spectrum[150], spectrum[200]) > 20 * spectrum[125]
    assert render(compose(HALF, Settings(repeat=True)))[start : start + SAMPLE_RATE].std() < 1e-5


def test_a_long_text_is_rendered_in_little_memory():
    score = compose_all([analyse(entry.text).verses[0] for entry in library.verses()[:40]])
    render(compose(HALF))
    tracemalloc.start()
    samples = sum(len(block) for block in render_blocks(score))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 30e6 < samples * 4


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_holds_the_chant(name):
    samples = render(compose(HALF))
    decoded, rate = soundfile.read(io.BytesIO(encode(samples, name)))
    assert rate == SAMPLE_RATE
    assert np.corrcoef(samples, decoded[: len(samples)])[0, 1] > 0.95
