"""Vedic accents as notes, in two common styles of the Ṛgveda and the Taittirīya Yajurveda.

The marks give low, middle and high. How far apart those lie differs by region.
"""

from collections.abc import Iterable

from phonology.chant.notation import Notes
from phonology.metre import Verse
from phonology.speech import LIGHT, Syllable
from phonology.text import LONG_VOWELS, Accent

PLAIN, LENGTHENED = "plain", "lengthened"
SVARITA_STYLES = (PLAIN, LENGTHENED)

MIDDLE = 0
# A dīrgha svarita starts on the middle note and rises to this one.
_NOTES = {None: MIDDLE, Accent.ANUDATTA: -2, Accent.SVARITA: 1, Accent.DIRGHA_SVARITA: 1}


def has_accents(syllables: Iterable[Syllable]) -> bool:
    return any(syllable.accent for syllable in syllables)


def lengthens_svaritas(verse: Verse, style: str) -> bool:
    """`style` is one of SVARITA_STYLES, or empty to go by the text."""
    return style == LENGTHENED if style else verse.is_rigvedic


def is_open_svarita(syllable: Syllable) -> bool:
    """One that Ṛgveda reciters double: any but a short vowel that consonants close."""
    return syllable.accent is Accent.SVARITA and (syllable.weight == LIGHT or syllable.vowel.letter in LONG_VOWELS)


def accent_notes(syllables: Iterable[Syllable]) -> Notes:
    """Unmarked syllables take the middle note, so text with no accents comes out level."""
    return tuple(_NOTES[syllable.accent] for syllable in syllables)
