"""Whether the audio keeps to its score, and is clean."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from phonology.chant.phones import CONSONANTS, is_vowel
from phonology.devtools.acoustics.praat import STEP, Chant, tick

_SEARCH = 0.035  # a consonant may last only 40 ms, and its own onset must stay out of reach
_CLICK_DB = 12
_AUDIBLE_DB = 40  # on Praat's scale, where the chant's vowels are near 75


def pitch_errors(chant: Chant) -> list[float]:
    """Cents between each vowel's median pitch and its note; infinite if Praat finds no pitch."""
    errors = []
    for entry in chant.score.timeline:
        # Of a dīrgha svarita's two notes, the first is always in the vowel.
        is_level = entry.rises_from is None
        note = entry.semitones if entry.rises_from is None else entry.rises_from
        cents = chant.cents(entry.start, entry.vowel_end if is_level else (entry.start + entry.vowel_end) / 2)
        errors.append(abs(float(np.median(cents)) - 100 * note) if len(cents) else np.inf)
    return errors


def onset_errors(chant: Chant) -> list[tuple[str, float]]:
    """The sound before each vowel, and the ms from the timeline to the fastest rise within 35 ms of it."""
    bands = np.array([chant.loudness(low, high, 0.02) for low, high in ((100, 400), (400, 900), (900, 1800))])
    loudness = (10 ** (bands / 33)).sum(axis=0)  # perceived loudness goes as the 0.3rd power of energy
    rise = np.roll(loudness, -6) - np.roll(loudness, 6)
    before = {one.end: one.letter for one in chant.score.segments}
    errors = []
    for entry in chant.score.timeline:
        start = tick(entry.start - _SEARCH)
        found = (start + int(np.argmax(rise[start : tick(entry.start + _SEARCH)]))) * STEP
        errors.append((before[entry.start], 1000 * abs(found - entry.start)))
    return errors


def vowel_levels(chant: Chant) -> list[float]:
    """The level in dB of the middle of each vowel that has no tap in it."""
    loudness = chant.loudness(50, 7500, 0.03)
    vowels = [one for one in chant.score.segments if is_vowel(one.letter) and one.letter[0] not in "fFxX"]
    return [float(loudness[tick((vowel.start + vowel.end) / 2)]) for vowel in vowels]


def clicks(chant: Chant) -> list[float]:
    """The times of brief peaks above 5 kHz that stand far over both sides, stop bursts apart."""
    high = chant.loudness(5000, 7900, 0.002)
    reach = round(1500 / chant.score.pitch) + 4  # past the next pitch pulse
    surroundings = sliding_window_view(np.pad(high, reach, mode="edge"), 2 * reach + 1)
    sides = np.maximum(surroundings[:, : reach - 2].max(axis=1), surroundings[:, reach + 3 :].max(axis=1))
    is_click = (high > sides + _CLICK_DB) & (high > _AUDIBLE_DB)
    for segment in chant.score.segments:
        if segment.letter in CONSONANTS and CONSONANTS[segment.letter].is_stop:
            is_click[tick(segment.start + 0.01) : tick(segment.end + 0.003)] = False
    return [float(index) * STEP for index in np.flatnonzero(is_click & ~np.roll(is_click, 1))]
