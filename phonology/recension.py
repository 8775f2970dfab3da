"""What a verse's text shows of how it is recited: its Vedic signs, and whether it is the Ṛgveda's."""

from collections.abc import Sequence
from dataclasses import replace

from phonology import library
from phonology.metre import Verse, bare
from phonology.text import Accent, Line, Sign, may_have_signs, signs_in

_RIGVEDA = "Ṛgveda"  # as the library names it
_RIGVEDIC_LETTER = "L"  # ḻ, which it has for ḍ between vowels
_YAJURVEDIC_SIGNS = frozenset({Sign.GUM, Sign.OTHER_NASAL})


def with_recension(verse: Verse, lines: Sequence[Line], text: str) -> Verse:
    """`verse` was scanned from `lines`, which were read from `text`."""
    if may_have_signs(text[lines[0].start : lines[-1].stop]):
        sounds = [sound for syllable in verse.chanted for sound in syllable.sounds]
        verse = replace(verse, signs=frozenset(signs_in(text, sounds, verse.is_vedic)))
    if any(line.is_accented for line in lines) and _is_rigvedic(verse, lines):
        return replace(verse, is_rigvedic=True)
    return verse


def _is_rigvedic(verse: Verse, lines: Sequence[Line]) -> bool:
    signs = {sign for _, sign in verse.signs}
    if signs & _YAJURVEDIC_SIGNS:
        return False
    if Sign.KAMPA in signs or any(_RIGVEDIC_LETTER in line.letters for line in lines):
        return True
    # The Yajurveda shares many verses. Its books mark the svaritas that are long, and the others are not.
    if any(syllable.accent is Accent.DIRGHA_SVARITA for syllable in verse.chanted):
        return False
    known = library.vedic_verse_like(bare(lines))
    return known is not None and known.work == _RIGVEDA
