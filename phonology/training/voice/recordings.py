"""Finds bursts and vowel edges in the recordings, whose own labels are often 20 ms out."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from phonology.chant.bank import FRAME_SAMPLES, Floats
from phonology.training.voice.package import Diphone, Speaker
from phonology.training.voice.spectra import curve, filtered, level, measure_envelopes

# The recorded vowels, by their SLP1 letters.
VOWEL_NAMES = {"a": "a", "A": "aa", "i": "ih", "I": "iy", "u": "uh", "U": "uw", "e": "ee", "o": "oo"}
_VOICELESS = frozenset({"k", "ch", "T", "th", "p", "s", "sh", "ksh", "f"})
_VOICED_STOPS = frozenset({"g", "j", "D", "dh", "b"})
_ABRUPT_SONORANTS = frozenset({"m", "n", "N", "l", "L"})
# The microphone was close: this takes out thumps of breath and some of the boom.
_MICROPHONE = curve((50, -40), (130, -3), (500, 0), (1000, 2), (2500, 3), (5000, 0))
_VOWEL_EDGE_DB = 9


@dataclass(frozen=True)
class Recording:
    """A consonant and a vowel. Envelopes always run from the consonant into the vowel."""

    samples: Floats
    envelopes: Floats
    edge: int  # the vowel's frame nearest the consonant

    def vowel(self, count: int) -> Floats:
        """The vowel's `count` frames nearest the consonant."""
        return self._frames(self.edge, self.edge + count)

    def consonant(self, count: int) -> Floats:
        return self._frames(self.edge - count, self.edge)

    def steady(self) -> Floats:
        """The vowel where it is furthest from the consonant."""
        return np.asarray(np.median(self.envelopes[self.edge :][-7:], axis=0))

    def release(self, count: int) -> Floats:
        """The waveform of the `count` frames before the vowel, for an onset only."""
        before_vowel = self.samples[: self.edge * FRAME_SAMPLES]
        return np.pad(before_vowel, (count * FRAME_SAMPLES, 0))[-count * FRAME_SAMPLES :]

    def _frames(self, start: int, end: int) -> Floats:
        return self.envelopes[np.clip(np.arange(start, end), 0, len(self.envelopes) - 1)]


class Recordings:
    """The voice's units, analysed on first use. Consonants go by the voice's own names."""

    def __init__(self, speaker: Speaker) -> None:
        self._speaker = speaker
        self.onset = cache(self._onset)
        self.coda = cache(self._coda)

    def before(self, left: str, right: str) -> Floats:
        """The envelope of one consonant just before another."""
        diphone = self._speaker.diphone(left, right)
        envelopes = _analyse(diphone)[1]
        return np.asarray(np.median(envelopes[1 : diphone.boundary // FRAME_SAMPLES], axis=0))

    def _onset(self, consonant: str, vowel: str) -> Recording:
        diphone = self._speaker.diphone(consonant, VOWEL_NAMES[vowel])
        samples, envelopes = _analyse(diphone)
        label = round(diphone.boundary / FRAME_SAMPLES)
        return Recording(samples, envelopes, _vowel_edge(envelopes, label, consonant))

    def _coda(self, vowel: str, consonant: str) -> Recording:
        diphone = self._speaker.diphone(VOWEL_NAMES[vowel], consonant)
        samples, envelopes = _analyse(diphone)
        backwards = envelopes[:0:-1]  # the first frame is the decoder warming up
        label = len(envelopes) - round(diphone.boundary / FRAME_SAMPLES)
        return Recording(samples, backwards, _vowel_edge(backwards, label, consonant))


def _analyse(diphone: Diphone) -> tuple[Floats, Floats]:
    samples = filtered(diphone.samples, _MICROPHONE)
    period = float(np.clip(np.median(np.diff(diphone.marks)), 76, 108))
    centres = (np.arange(len(samples) // FRAME_SAMPLES) + 0.5) * FRAME_SAMPLES
    envelopes = measure_envelopes(samples, centres, period)
    padded = np.pad(envelopes, ((1, 1), (0, 0)), mode="edge")
    return samples, (padded[:-2] + 2 * envelopes + padded[2:]) / 4


def _vowel_edge(envelopes: Floats, label: int, consonant: str) -> int:
    last = len(envelopes) - 4
    label = min(label, last)
    if consonant in _ABRUPT_SONORANTS:
        candidates = np.arange(max(2, label - 3), min(last, label + 3) + 1)
        change = np.abs(envelopes[candidates + 1] - envelopes[candidates - 2])[:, :128]
        return int(candidates[np.argmax(change.mean(axis=1))])
    if consonant not in _VOICELESS | _VOICED_STOPS:
        return label
    # A voice bar fills the lowest band, so a voiced stop is told from its vowel higher up.
    loudness = level(envelopes, 150, 900) if consonant in _VOICELESS else level(envelopes, 330, 1200)
    is_vowel = loudness > np.median(loudness[label:][-8:]) - _VOWEL_EDGE_DB
    if consonant == "j":
        friction = level(envelopes, 4500, 7000)
        is_vowel &= friction < friction.max() - 8
    for frame in range(max(1, label - 3), min(last, label + 8)):
        if is_vowel[frame : frame + 4].all():
            # The analysis window meets the first strong pulse a frame early.
            return frame + (consonant in _VOICELESS)
    return label
