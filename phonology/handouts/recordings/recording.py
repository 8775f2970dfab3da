"""One verse in its teacher's voice."""

import hashlib
import io
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from phonology.chant import Samples

MAX_VERSE_SECONDS = 5 * 60
MAX_HANDOUT_SECONDS = 60 * 60  # of the verses' recordings together; their export then fits MAX_SOUND_FILE
MAX_WHOLE_SECONDS = 30 * 60  # one recording of a whole handout
MAX_SOUND_FILE = 48 * 2**20  # bytes of an uploaded sound file, or of an export that holds recordings


class Fit(StrEnum):
    """How a recording stands to its verse's present text."""

    FITS = "fits"
    MISMATCH = "mismatch"
    UNCHECKED = "unchecked"  # it is new, or the text has changed since it was aligned


@dataclass(frozen=True)
class Recording:
    """Mono MP3, with the time of each syllable in it.

    The last success and the last failure of aligning each name the text that they were for, by its
    `Scanned.signature`. A verse that is changed and then changed back therefore keeps its times.
    """

    digest: str  # of the audio
    seconds: float
    load: Callable[[], bytes] = field(compare=False, repr=False)  # a page needs the times, and not the audio
    onsets: tuple[float, ...] = ()  # of each syllable's vowel, in seconds
    ends: tuple[float, ...] = ()
    unheard: tuple[int, ...] = ()  # syllables, from 0, that were left out or said with other sounds
    # A hash of the sounds that the times were found for, so that a changed verse, or reader, is aligned again.
    aligned_with: str = ""
    refused_for: str = ""
    refusal: str = ""
    shared_anyway: bool = False  # students may hear it even if it does not fit, with no syllable lit

    @classmethod
    def of(cls, audio: bytes, seconds: float) -> "Recording":
        return cls(hashlib.sha256(audio).hexdigest(), round(seconds, 3), lambda: audio)

    @property
    def audio(self) -> bytes:
        return self.load()

    def samples(self, rate: int) -> "Samples":
        import numpy as np  # these are slow to import, and every command imports this module through the models

        from phonology.practice import read_blocks

        return np.concatenate([np.zeros(0, np.float32), *read_blocks(io.BytesIO(self.audio), MAX_VERSE_SECONDS, rate)])

    def fit(self, signature: str) -> Fit:
        if signature == self.aligned_with:
            return Fit.FITS
        return Fit.MISMATCH if signature == self.refused_for else Fit.UNCHECKED

    def is_for_students(self, signature: str) -> bool:
        return self.shared_anyway or self.fit(signature) is Fit.FITS
