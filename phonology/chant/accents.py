"""Vedic accents as notes, in one common style of the Ṛgveda and the Taittirīya Yajurveda.

The marks give low, middle and high. How far apart those lie differs by region.
"""

from collections.abc import Iterable

from phonology.chant.notation import Notes
from phonology.speech import Syllable
from phonology.text import Accent

MIDDLE = 0
# A dīrgha svarita starts on the middle note and rises to this one.
_NOTES = {None: MIDDLE, Accent.ANUDATTA: -2, Accent.SVARITA: 1, Accent.DIRGHA_SVARITA: 1}


def has_accents(syllables: Iterable[Syllable]) -> bool:
    return any(syllable.accent for syllable in syllables)


def accent_notes(syllables: Iterable[Syllable]) -> Notes:
    """Unmarked syllables take the middle note, so text with no accents comes out level."""
    return tuple(_NOTES[syllable.accent] for syllable in syllables)
