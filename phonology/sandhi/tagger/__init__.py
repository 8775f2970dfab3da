"""Ranks each word's readings by the rest of its line. docs/methods/tagger.md explains the method."""

from pathlib import Path

from phonology.sandhi.tagger.slots import Slot, slot_of
from phonology.sandhi.tagger.tagging import Phrase, Tagged, Tagger

TAGGER_DATA = Path(__file__).parent / "data"
NETWORK, CALIBRATION = "network.npz", "calibration.tsv"

__all__ = ["CALIBRATION", "NETWORK", "TAGGER_DATA", "Phrase", "Slot", "Tagged", "Tagger", "slot_of"]
