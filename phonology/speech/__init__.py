"""Syllables, weight, stress, the rules of recitation, and IPA."""

from phonology.speech.phones import SOUNDS, SoundInfo
from phonology.speech.stress import DEFAULT_STRESS as DEFAULT_STRESS
from phonology.speech.stress import STRESS_RULES
from phonology.speech.syllables import STYLES, Syllable, cut_after, syllabify, transcribe
from phonology.speech.syllables import divide_at as divide_at
from phonology.speech.weight import EITHER as EITHER
from phonology.speech.weight import HEAVY as HEAVY
from phonology.speech.weight import LICENSED_CLUSTERS as LICENSED_CLUSTERS
from phonology.speech.weight import LIGHT as LIGHT
from phonology.speech.weight import UNKNOWN_WEIGHT as UNKNOWN_WEIGHT
from phonology.speech.weight import WEIGHT_NAMES as WEIGHT_NAMES
from phonology.speech.weight import (
    Reason,
    weights,
)

__all__ = [
    "SOUNDS",
    "STRESS_RULES",
    "STYLES",
    "Reason",
    "SoundInfo",
    "Syllable",
    "cut_after",
    "syllabify",
    "transcribe",
    "weights",
]
