"""The voices that can chant. Both come from one speaker's recordings."""

from typing import NamedTuple


class Voice(NamedTuple):
    label: str
    lowest: int  # Hz of the note pa
    usual: int
    highest: int
    formants: float  # how many times higher than the speaker's
    audio_file: str


LOW, HIGH = "low", "high"
VOICES = {
    LOW: Voice("Lower", 110, 165, 260, 1.0, "voice.flac"),
    # A woman's vocal tract is about a sixth shorter than a man's, and her formants are higher by as much.
    HIGH: Voice("Higher", 165, 260, 400, 1.17, "voice-high.flac"),
}
