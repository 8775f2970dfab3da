"""Makes the voice bank afresh from its source."""

from pathlib import Path
from typing import NamedTuple

from phonology.chant.bank import DATA, MARKS_FILE
from phonology.chant.voices import VOICES
from phonology.training.voice import build_banks, read_voice


class Rebuilt(NamedTuple):
    folder: Path
    clips: int
    size: int  # bytes


def rebuild_voice(package: Path, folder: Path | None = None) -> Rebuilt:
    """Build each voice's bank from the Debian package festvox-te-nsk. With no `folder`, it replaces those in use."""
    folder = folder or DATA
    banks = build_banks(read_voice(package))
    folder.mkdir(parents=True, exist_ok=True)
    for voice, bank in banks.items():
        bank.write(folder, voice)
    files = [MARKS_FILE, *(voice.audio_file for voice in VOICES.values())]
    clips = sum(len(bank.clips) for bank in banks.values())
    return Rebuilt(folder, clips, sum((folder / name).stat().st_size for name in files))
