"""Whether sounds that Sanskrit keeps apart are apart in the audio. Letters are SLP1."""

from itertools import combinations

import numpy as np

from phonology.chant.phones import CONSONANTS, is_vowel
from phonology.devtools.acoustics.praat import STEP, Chant, tick

VOWELS = "aAiIuUeo"
VOICELESS_PAIRS = ("kK", "cC", "wW", "tT", "pP")
VOICED_PAIRS = ("gG", "jJ", "qQ", "dD", "bB")
RETROFLEX_PAIRS = ("tw", "TW", "dq", "DQ", "nR")
LENGTH_PAIRS = ("aA", "iI", "uU", "fF")
# What follows the vowel: it is light or open, heavy by position, or before a long cluster.
LENGTH_FRAMES = ("ta", "Ta", "tta", "kta", "tsa", "kzma", "tsnya")
DERIVED_PAIRS = (
    ("ANA", "AnA"), ("AYA", "AnA"), ("ANA", "AYA"), ("ARA", "AnA"), ("ALA", "AlA"),
    ("AZka", "AHkza"), ("AVpa", "AHkza"), ("AZka", "AVpa"),
    ("tfta", "tuta"), ("tfta", "tita"), ("tfta", "tata"), ("txta", "tuta"), ("txta", "tfta"),
    ("ta~ta", "tata"), ("tA~ta", "tAta"), ("ti~ta", "tita"), ("tu~ta", "tuta"), ("tEta", "teta"), ("tOta", "tota"),
)  # fmt: skip


def _burst(chant: Chant, stop: str) -> float:
    """The first sharp rise of high frequencies that is not just another pulse of the voice bar."""
    segment = chant.segment(stop)
    high = chant.loudness(800, 7500, 0.003)
    audible = high[tick(segment.end) :].max() - 35
    lookback = 10 if CONSONANTS[stop].voiced else 5  # a pitch period, or less than the briefest closure
    for moment in range(tick(segment.start + 0.012), tick(segment.end + 0.02)):
        if high[moment] > max(audible, high[moment - lookback : moment - 3].max() + 8):
            return moment * STEP
    raise ValueError(f"{stop} has no burst")


def release_lag(stop: str, vowel: str, beat: float = 0.25, voice: str = "low") -> float:
    """Milliseconds from the burst until the fundamental is within 8 dB of its level in the vowel."""
    chant = Chant.of(f"A{stop}{vowel}", beat=beat, voice=voice)
    burst = tick(_burst(chant, stop))
    fundamental = chant.loudness(*chant.harmonic_band(100, 240), 0.012)[burst:]
    return float(np.argmax(fundamental > fundamental.max() - 8))


def breathiness(stop: str, vowel: str, beat: float = 0.25, voice: str = "low") -> float:
    """How many dB the first harmonic stands over the formants, in the 50 ms after the release."""
    chant = Chant.of(f"A{stop}{vowel}", beat=beat, voice=voice)
    start = _burst(chant, stop) + (0.045 if stop in "jJ" else 0.015)
    first = chant.harmonic_band(100, 250)
    return chant.balance(start, start + 0.05, first, (first[1], chant.formant_band(250, 1500)[1]))


def harmonicity(stop: str, vowel: str, beat: float = 0.25, voice: str = "low") -> float:
    """The ratio of harmonics to noise above the first harmonic, in dB, over the same 50 ms."""
    chant = Chant.of(f"A{stop}{vowel}", beat=beat, voice=voice)
    start = _burst(chant, stop) + (0.045 if stop in "jJ" else 0.015)
    floor, above_first = chant.harmonic_band(140, 400)
    ratios = chant.band(above_first, 4000).to_harmonicity_cc(0.005, floor, 0.01, 1.0)
    during = (ratios.xs() >= start + 0.01) & (ratios.xs() <= start + 0.045)
    return float(np.maximum(ratios.values[0][during], -3).mean())


def upper_formants(consonant: str, vowel: str, beat: float = 0.25, voice: str = "low") -> float:
    """3.4 to 4.8 kHz against 1.5 to 3 kHz as the vowel closes. Retroflexion lowers it.

    Praat's own F3 is no guide here, because it merges with F2.
    """
    chant = Chant.of(f"p{vowel}{consonant}A", beat=beat, voice=voice)
    end = chant.segment(consonant).start
    return chant.balance(end - 0.04, end + 0.005, chant.formant_band(3400, 4800), chant.formant_band(1500, 3000))


def spectral_centre(sibilant: str, vowel: str, beat: float = 0.25, voice: str = "low") -> float:
    chant = Chant.of(f"{vowel}{sibilant}{vowel}", beat=beat, voice=voice)
    segment = chant.segment(sibilant)
    return float(chant.spectrum(segment.start + 0.015, segment.end - 0.015).get_centre_of_gravity(2))


def vowel_length(vowel: str, following: str, beat: float = 0.25, voice: str = "low") -> float:
    """Seconds of voice between two voiceless stops."""
    chant = Chant.of(f"p{vowel}{following}", beat=beat, voice=voice)
    level = chant.loudness(100, 1000, 0.012)[: tick(chant.score.timeline[0].vowel_end + 0.03)]
    sounding = np.flatnonzero(level > level.max() - 12)
    return float(sounding[-1] - sounding[0]) * STEP


def length_ratio(short: str, long: str, beat: float = 0.25, voice: str = "low") -> float:
    """The briefest long vowel over the longest short one, whatever follows each."""
    briefest = min(vowel_length(long, following, beat, voice) for following in LENGTH_FRAMES)
    return briefest / max(vowel_length(short, following, beat, voice) for following in LENGTH_FRAMES)


def spectral_distance(word: str, other: str, voice: str = "low") -> float:
    """The RMS difference in dB between two words' second sounds, where they differ most."""
    courses = []
    for chant in (Chant.of(word, voice=voice), Chant.of(other, voice=voice)):
        segment = chant.score.segments[2]
        reach = 0 if is_vowel(segment.letter) else 0.02  # a consonant is heard in the vowels' edges too
        starts = np.linspace(segment.start - reach, segment.end + reach - 0.04, 5)
        courses.append(np.array([chant.shape(start, start + 0.04) for start in starts]))
    return float(np.sqrt(np.mean((courses[0] - courses[1]) ** 2, axis=1)).max())


def timbre_spread(vowel: str, voice: str = "low") -> float:
    """The most that the middle of a held vowel differs between contexts or moments, as RMS dB."""
    shapes = []
    for word in (f"k{vowel}ma", f"r{vowel}wa", f"y{vowel}sa"):
        chant = Chant.of(word, beat=0.4, voice=voice)
        entry = chant.score.timeline[0]
        middle = (entry.start + entry.vowel_end) / 2
        shapes += [chant.shape(middle - 0.19, middle), chant.shape(middle, middle + 0.19)]
    return max(float(np.sqrt(np.mean((one - other) ** 2))) for one, other in combinations(shapes, 2))
