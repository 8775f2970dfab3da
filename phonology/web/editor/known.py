"""A guess held against the library's copy of the same verse. The guess itself never looks at the library."""

import re
from collections.abc import Sequence

from rapidfuzz.distance import Levenshtein

from phonology import works
from phonology.metre import bare
from phonology.text import Line, Swap, read, spell, to_iast

_CLOSING_NASAL = re.compile("[MNYRnm](?![aAiIuUfFeEoO])")


def _letters(lines: Sequence[Line]) -> str:
    """One for each sound, with one spelling for the nasals that editions write in several ways."""
    return _CLOSING_NASAL.sub("M", "".join(sound.letter for line in lines for sound in line.sounds))


def _lines(verse: works.Known) -> Sequence[Line]:
    return bare(read(verse.text, "devanagari").lines)


def _like(lines: Sequence[Line]) -> works.Known | None:
    return works.known_verse(" ".join(line.letters for line in lines))


def unlike_the_library(lines: Sequence[Line]) -> set[int]:
    """Where each sound was typed that the library's copy of this verse lacks or spells otherwise."""
    own = bare(lines)
    if not (verse := _like(own)):
        return set()
    sounds = [sound for line in own for sound in line.sounds]
    edits = Levenshtein.editops(_letters(own), _letters(_lines(verse)))
    return {sounds[edit.src_pos].start for edit in edits if edit.tag != "insert"}


def library_text(lines: Sequence[Line]) -> Swap | None:
    """The library's copy of this verse in IAST, to put in its place. An opening oṃ or the like stays as typed."""
    own = bare(lines)
    if not (verse := _like(own)):
        return None
    text = "\n".join(to_iast(spell(line.sounds, accents=True)) for line in _lines(verse))
    return Swap(own[0].start, own[-1].end, text, "Use the library's text")
