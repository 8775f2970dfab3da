"""What Praat finds in a chant. The score says only roughly where to look."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import parselmouth
from parselmouth.praat import call

from phonology.analysis import analyse
from phonology.chant import SAMPLE_RATE, VOICES, Score, Segment, Settings, compose, compose_all, render, usual_pitch
from phonology.chant.bank import Floats, Samples
from phonology.metre import Pada, Verse
from phonology.speech import syllabify
from phonology.text import Gap, Sound

STEP = 0.001


def verse_of(letters: str) -> Verse:
    """SLP1 as it stands. The reader would set aside test syllables that no Sanskrit word could be."""
    syllables = syllabify([Sound(letter, at, at + 1, Gap.NONE, False) for at, letter in enumerate(letters)])
    return Verse("fragment", (Pada(syllables, "".join(one.weight for one in syllables)),), 0, len(letters))


def _settings(given: dict[str, Any]) -> Settings:
    return Settings(**{"pitch": usual_pitch(given.get("voice", "")), **given})


@dataclass(frozen=True)
class Chant:
    score: Score
    samples: Samples

    @classmethod
    def of(cls, letters: str, **settings: Any) -> "Chant":
        """One word in SLP1."""
        score = compose(verse_of(letters), _settings(settings))
        return cls(score, render(score))

    @classmethod
    def of_text(cls, text: str, **settings: Any) -> "Chant":
        score = compose_all(analyse(text).verses, _settings(settings))
        return cls(score, render(score))

    @cached_property
    def waveform(self) -> Any:
        return parselmouth.Sound(self.samples.astype(np.float64), SAMPLE_RATE)

    def harmonic_band(self, low: float, high: float) -> tuple[float, float]:
        """A band that was chosen for the speaker's own pitch, moved to this chant's."""
        ratio = self.score.pitch / usual_pitch("low")
        return low * ratio, high * ratio

    def formant_band(self, low: float, high: float) -> tuple[float, float]:
        """A band that was chosen for the speaker's own formants, moved to those of this chant's voice."""
        ratio = VOICES[self.score.voice].formants
        return low * ratio, high * ratio

    def segment(self, letter: str) -> Segment:
        return next(segment for segment in self.score.segments if segment.letter == letter)

    def band(self, low: float, high: float) -> Any:
        return call(self.waveform, "Filter (pass Hann band)", low, high, 50)

    def loudness(self, low: float, high: float, window: float) -> Floats:
        """The level of a band in dB, for each millisecond."""
        intensity = self.band(low, high).to_intensity(3.2 / window, STEP)
        times = np.arange(0, self.score.duration, STEP)
        return np.asarray(np.maximum(np.interp(times, intensity.xs(), intensity.values[0]), 0))

    def spectrum(self, start: float, end: float) -> Any:
        return self.waveform.extract_part(start, end, parselmouth.WindowShape.HANNING).to_spectrum()

    def balance(self, start: float, end: float, band: tuple[float, float], against: tuple[float, float]) -> float:
        """How many dB one band is stronger than another."""
        return float(self.spectrum(start, end).get_band_energy_difference(*against, *band))

    def shape(self, start: float, end: float) -> Floats:
        """The spectrum up to 4.8 kHz in 12 bands, in dB about its own mean."""
        spectrum = self.spectrum(start, end)
        levels = 10 * np.log10([spectrum.get_band_energy(low, low + 400) + 1e-20 for low in range(50, 4800, 400)])
        return np.asarray(levels - levels.mean())

    @cached_property
    def _pitch(self) -> Any:
        return self.waveform.to_pitch_ac(0.005, 0.55 * self.score.pitch, pitch_ceiling=1.7 * self.score.pitch)

    def cents(self, start: float, end: float) -> Floats:
        """The pitch of the voiced frames, above the note pa."""
        hertz, times = self._pitch.selected_array["frequency"], self._pitch.xs()
        return np.asarray(1200 * np.log2(hertz[(times >= start) & (times <= end) & (hertz > 0)] / self.score.pitch))


def tick(seconds: float) -> int:
    """A time as an index into `Chant.loudness`."""
    return max(0, round(seconds / STEP))
