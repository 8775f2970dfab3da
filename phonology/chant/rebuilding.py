"""Makes the voice bank afresh from its source."""

from pathlib import Path
from typing import NamedTuple

from phonology.chant.bank import AUDIO_FILE, DATA, MARKS_FILE


class Rebuilt(NamedTuple):
    folder: Path
    clips: int
    size: int  # bytes


def rebuild_voice(package: Path, folder: Path | None = None) -> Rebuilt:
    """Build the bank from the Debian package festvox-te-nsk. With no `folder`, it replaces the bank in use."""
    from phonology.chant.building import build_bank, read_voice  # a server never needs it

    folder = folder or DATA
    bank = build_bank(read_voice(package))
    folder.mkdir(parents=True, exist_ok=True)
    bank.write(folder)
    return Rebuilt(folder, len(bank.clips), sum((folder / name).stat().st_size for name in (AUDIO_FILE, MARKS_FILE)))
