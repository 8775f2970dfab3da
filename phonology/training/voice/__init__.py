"""Builds the voice bank from the Debian package festvox-te-nsk. Not needed for chanting."""

from phonology.training.voice.assemble import build_banks
from phonology.training.voice.package import read_voice

__all__ = ["build_banks", "read_voice"]
