"""Syllables, weight, stress, the rules of recitation, and IPA."""

from phonology.speech.phones import SOUNDS, SoundInfo
from phonology.speech.stress import DEFAULT_STRESS, STRESS_RULES
from phonology.speech.syllables import STYLES, Syllable, cut_after, syllabify, transcribe
from phonology.speech.weight import (
    EITHER,
    HEAVY,
    LICENSED_CLUSTERS,
    LIGHT,
    UNKNOWN_WEIGHT,
    WEIGHT_NAMES,
    Reason,
    weights,
)

__all__ = [
    "DEFAULT_STRESS",
    "EITHER",
    "HEAVY",
    "LICENSED_CLUSTERS",
    "LIGHT",
    "SOUNDS",
    "STRESS_RULES",
    "STYLES",
    "UNKNOWN_WEIGHT",
    "WEIGHT_NAMES",
    "Reason",
    "SoundInfo",
    "Syllable",
    "cut_after",
    "syllabify",
    "transcribe",
    "weights",
]
