"""The slips that are listened for: which sound may come out as which, and how to mend it. Letters are SLP1."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from phonology.text import VISARGA


class Topic(StrEnum):
    """What a tip is about."""

    WORDS = "words"
    BREATH = "breath"
    VOICING = "voicing"
    SIBILANTS = "sibilants"
    RETROFLEXES = "retroflexes"
    VISARGA = "visarga"
    ACCENTS = "accents"
    LENGTH = "length"
    PAUSES = "pauses"


@dataclass(frozen=True, eq=False)
class Contrast:
    """One way to get a sound wrong. Its reverse is another contrast, since a student seldom has both habits."""

    name: str
    topic: Topic
    rivals: Mapping[str, str]  # the sound that is wanted, and what is said instead; empty if it is dropped
    sounds: str  # what to call the wanted sounds, in the plural
    fault: str  # completes "Five of your six aspirates …"
    remedy: str


def _pairs(wanted: str, heard: str) -> dict[str, str]:
    return dict(zip(wanted, heard, strict=True))


_PLAIN, _ASPIRATED = "kgcjwqtdpb", "KGCJWQTDPB"
_VOICELESS, _VOICED = "kKcCwWtTpP", "gGjJqQdDbB"
_DENTAL, _RETROFLEX = "tTdD", "wWqQ"

# In the order in which a teacher would take them up.
CONTRASTS = (
    Contrast(
        name="no breath",
        topic=Topic.BREATH,
        rivals=_pairs(_ASPIRATED, _PLAIN),
        sounds="aspirates",
        fault="had no breath",
        remedy="Add a puff of breath, enough to feel on your hand.",
    ),
    Contrast(
        name="added breath",
        topic=Topic.BREATH,
        rivals=_pairs(_PLAIN, _ASPIRATED),
        sounds="plain stops",
        fault="came with a puff of breath",
        remedy="Go straight into the vowel, as after the s of “skip”, “stop” and “spin”.",
    ),
    Contrast(
        name="ś as s",
        topic=Topic.SIBILANTS,
        rivals=_pairs("Sz", "ss"),  # ś for ṣ is a regional way, and no slip
        sounds="sh sounds",
        fault="sounded like s",
        remedy="Draw the tongue back from the teeth, as in “sheep”.",
    ),
    Contrast(
        name="s as ś",
        topic=Topic.SIBILANTS,
        rivals=_pairs("s", "S"),
        sounds="s sounds",
        fault="sounded like sh",
        remedy="Keep the tip of the tongue just behind the teeth, as in “see”.",
    ),
    Contrast(
        name="retroflex as dental",
        topic=Topic.RETROFLEXES,
        rivals=_pairs(_RETROFLEX, _DENTAL),
        sounds="retroflex stops",
        fault="sounded dental",
        remedy="Curl the tip of the tongue back to the roof of the mouth.",
    ),
    Contrast(
        name="dental as retroflex",
        topic=Topic.RETROFLEXES,
        rivals=_pairs(_DENTAL, _RETROFLEX),
        sounds="dental stops",
        fault="sounded retroflex",
        remedy="Press the tip of the tongue against the upper teeth, further forward than in English.",
    ),
    Contrast(
        name="dropped visarga",
        topic=Topic.VISARGA,
        rivals={VISARGA: ""},
        sounds="visargas before a pause",
        fault="could not be heard",
        remedy="End the vowel with a clear breath: ah. A soft echo of the vowel is right too: aha.",
    ),
    Contrast(
        name="no voice",
        topic=Topic.VOICING,
        rivals=_pairs(_VOICED, _VOICELESS),
        sounds="voiced stops",
        fault="had no voice",
        remedy="Start to hum before you let the sound go, and feel your throat buzz.",
    ),
    Contrast(
        name="added voice",
        topic=Topic.VOICING,
        rivals=_pairs(_VOICELESS, _VOICED),
        sounds="voiceless stops",
        fault="sounded voiced",
        remedy="Let your voice stop for a moment while the mouth is closed.",
    ),
)
