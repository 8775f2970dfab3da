"""What a listener can choose about a chant."""

from dataclasses import dataclass

from phonology.chant.accents import SVARITA_STYLES
from phonology.chant.notation import read_tune
from phonology.chant.voices import HIGH, LOW, VOICES
from phonology.errors import InputError

BEAT_RANGE = (0.14, 0.6)
PITCH_RANGE = (VOICES[LOW].lowest, VOICES[HIGH].highest)


@dataclass(frozen=True)
class Settings:
    """A pitch that is too high for the low voice is sung by the high one, unless `voice` names one.

    >>> Settings(pitch=220).chosen_voice, Settings(pitch=330).chosen_voice
    ('low', 'high')
    """

    beat: float = 0.25  # seconds for a light syllable
    pitch: float = VOICES[LOW].usual  # Hz of the note pa; this is the speaker's own
    tune: str = ""  # empty for the metre's own, "level", or typed notes
    echo: bool = False  # a visarga before a pause echoes its vowel
    drone: bool = False
    repeat: bool = False  # after each pāda, time to chant it back
    voice: str = ""  # one of VOICES, or empty to go by the pitch
    svarita: str = ""  # one of SVARITA_STYLES, or empty for lengthened in the Ṛgveda and plain elsewhere

    def __post_init__(self) -> None:
        if not BEAT_RANGE[0] <= self.beat <= BEAT_RANGE[1]:
            raise InputError("The beat must be from {} to {} seconds.".format(*BEAT_RANGE))
        if self.voice and self.voice not in VOICES:
            raise InputError(f"The voice must be one of: {', '.join(VOICES)}.")
        lowest, highest = (VOICES[self.voice].lowest, VOICES[self.voice].highest) if self.voice else PITCH_RANGE
        if not lowest <= self.pitch <= highest:
            whose = f" for the {self.voice} voice" if self.voice else ""
            raise InputError(f"The pitch must be from {lowest} to {highest} Hz{whose}.")
        if self.svarita and self.svarita not in SVARITA_STYLES:
            raise InputError(f"The svarita must be one of: {', '.join(SVARITA_STYLES)}.")
        read_tune(self.tune)

    @property
    def chosen_voice(self) -> str:
        return self.voice or (HIGH if self.pitch > VOICES[LOW].highest else LOW)


def usual_pitch(voice: str) -> int:
    """The pitch to take when only a voice is named."""
    return VOICES.get(voice, VOICES[LOW]).usual
