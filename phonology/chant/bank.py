"""The voice bank: clips of the recorded voice, cut into frames of 5 ms.

A frame holds one pitch pulse (the voiced part of the sound) and the noise heard with it
(burst, breath or friction). The FLAC file has all pulses, then all noise; the marks file says
where each clip's frames are. Each voice has a FLAC file of its own, and they share the marks.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray

from phonology.chant.voices import LOW, VOICES

DATA = Path(__file__).parent / "data"
MARKS_FILE = "voice-marks.json"

SAMPLE_RATE = 16_000
FRAME_SAMPLES = 80
FRAME_SECONDS = FRAME_SAMPLES / SAMPLE_RATE
PULSE_SAMPLES = 256
# Pulses are stored at the strength they need when repeated with this period.
REFERENCE_PERIOD = 96
FULL_SCALE = 2**15
SILENT_FRAME = 0
SILENCE = "_"

Samples = NDArray[np.float32]
Floats = NDArray[np.float64]
Indices = NDArray[np.int64]


def onset_name(consonant: str, vowel: str) -> str:
    """The clip in which a consonant opens into a vowel."""
    return f"{consonant}>{vowel}"


def release_name(consonant: str, colour: str) -> str:
    """The clip in which a voiced aspirate is released with no vowel after it to carry its breath."""
    return f"{consonant}!{colour}"


def coda_name(vowel: str, consonant: str) -> str:
    """The clip in which a vowel closes into a consonant."""
    return f"{vowel}<{consonant}"


def hold_name(sound: str, colour: str = "") -> str:
    """The clip of a sound's middle. Breath has no shape of its own: a vowel colours it."""
    return f"{sound}:{colour}" if colour else sound


@dataclass(frozen=True, slots=True)
class Clip:
    """Frames `start` to `end`; in a transition, the second sound begins at `boundary`."""

    start: int
    boundary: int
    end: int

    @property
    def frames(self) -> Indices:
        return np.arange(self.start, self.end)

    @property
    def first_sound(self) -> Indices:
        return np.arange(self.start, self.boundary)

    @property
    def second_sound(self) -> Indices:
        return np.arange(self.boundary, self.end)


@dataclass(frozen=True)
class Bank:
    """Samples stay as 16-bit integers, which take half the memory of floats."""

    pulses: NDArray[np.int16]  # frames × PULSE_SAMPLES
    noise: NDArray[np.int16]  # frames × FRAME_SAMPLES
    clips: Mapping[str, Clip]

    def write(self, folder: Path, voice: str) -> None:
        audio = np.concatenate([self.pulses.ravel(), self.noise.ravel()])
        soundfile.write(folder / VOICES[voice].audio_file, audio, SAMPLE_RATE, "PCM_16", compression_level=1.0)
        rows = (f'"{name}": [{clip.start}, {clip.boundary}, {clip.end}]' for name, clip in self.clips.items())
        marks = "{\n" + ",\n".join(rows) + "\n}\n"
        (folder / MARKS_FILE).write_text(marks, encoding="utf-8", newline="\n")

    @classmethod
    def read(cls, folder: Path, voice: str) -> "Bank":
        audio, _ = soundfile.read(folder / VOICES[voice].audio_file, dtype="int16")
        marks = json.loads((folder / MARKS_FILE).read_text(encoding="utf-8"))
        noise_start = len(audio) // (PULSE_SAMPLES + FRAME_SAMPLES) * PULSE_SAMPLES
        return cls(
            pulses=audio[:noise_start].reshape(-1, PULSE_SAMPLES),
            noise=audio[noise_start:].reshape(-1, FRAME_SAMPLES),
            clips={name: Clip(*frames) for name, frames in marks.items()},
        )


@cache
def load_bank(voice: str = LOW) -> Bank:
    return Bank.read(DATA, voice)
