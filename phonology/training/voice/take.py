"""A clip while it is being made: envelopes for the voice, and a waveform for the noise."""

from dataclasses import dataclass

import numpy as np

from phonology.chant.bank import FRAME_SAMPLES, Floats
from phonology.training.voice.spectra import HERTZ, SILENT_DB


@dataclass(frozen=True)
class Take:
    voice: Floats
    noise: Floats
    boundary: int = 0

    @classmethod
    def voiced(cls, envelopes: Floats, boundary: int = 0) -> "Take":
        voice = np.atleast_2d(envelopes)
        return cls(voice, np.zeros(len(voice) * FRAME_SAMPLES), boundary)

    @classmethod
    def voiceless(cls, noise: Floats) -> "Take":
        return cls(np.full((len(noise) // FRAME_SAMPLES, len(HERTZ)), SILENT_DB), noise)

    def then(self, following: "Take") -> "Take":
        """Both takes in turn, with the boundary between them."""
        return Take(
            np.concatenate([self.voice, following.voice]),
            np.concatenate([self.noise, following.noise]),
            len(self.voice),
        )


def repeated(envelope: Floats, count: int) -> Floats:
    return np.tile(envelope, (count, 1))


def ease(count: int) -> Floats:
    """From 0 to 1, without a corner at either end."""
    return np.asarray((1 - np.cos(np.linspace(0, np.pi, count))) / 2)
