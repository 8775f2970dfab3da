"""The running text of a verse, in each of a sheet's scripts."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise

from phonology.analysis import Analysis
from phonology.text import NUCLEI, ROMAN_SCRIPTS, Ending, Gap, Line, Sound, spell, to_script

LONGEST_LINE = 18  # syllables; a verse with a longer line is set one pāda to a line
_VEDIC_ACCENT = re.compile("[\u0951-\u0954\u1cd0-\u1cff\ua8e0-\ua8f1]")
_SPACE_BEFORE_DANDA = "\N{NO-BREAK SPACE}"


def running_text(analysis: Analysis, typed: str, script: str, hyphens: Collection[Sound] = ()) -> tuple[str, ...]:
    """Keeps the author's line breaks. Text that would lose something in being respelled stays as typed.

    `hyphens` are the sounds before which to put one.
    """
    if not analysis.passages or (script == analysis.scheme and _has_more_than_sounds(analysis)):
        return tuple(typed.strip().split("\n"))
    first_vowels = {
        part.syllables[0].vowel.start: part.syllables[0].sounds[0]
        for verse in analysis.verses
        for part in verse.in_order
        if part.syllables
    }
    written = []
    for passage in analysis.passages:
        rows = [_typed_rows(line, typed) for line in passage.lines]
        is_long = any(len(_vowels(row)) > LONGEST_LINE for line_rows in rows for row in line_rows)
        for line, parts in zip(passage.lines, rows, strict=True):
            parts = [part for row in parts for part in _by_pada(row, first_vowels)] if is_long else parts
            ends = ["" if following[0].gap is Gap.SPACE else "-" for following in parts[1:]]
            for part, end in zip(parts, [*ends, closing(line, typed, script)], strict=True):
                sounds = (sound._replace(gap=Gap.HYPHEN) if sound in hyphens else sound for sound in part)
                written.append(to_script(spell(sounds, accents=True), script) + end)
    return tuple(written)


def _has_more_than_sounds(analysis: Analysis) -> bool:
    """Whether the text has accents, unread characters or asides. Its closing number does not count."""
    last_sound = analysis.passages[-1].lines[-1].end
    return bool(_VEDIC_ACCENT.search(analysis.text)) or any(
        note.kind == "unread" or (note.kind == "aside" and not last_sound <= note.start < analysis.passages[-1].stop)
        for note in analysis.notes
    )


def _cut(sounds: Sequence[Sound], places: list[int]) -> list[Sequence[Sound]]:
    return [sounds[start:end] for start, end in pairwise([0, *places, len(sounds)])]


def _typed_rows(line: Line, typed: str) -> list[Sequence[Sound]]:
    """A line runs on over a line break that follows a hyphen."""
    pairs = enumerate(pairwise(line.sounds), 1)
    return _cut(line.sounds, [place for place, (left, right) in pairs if "\n" in typed[left.end : right.start]])


def _vowels(sounds: Sequence[Sound]) -> list[int]:
    return [place for place, sound in enumerate(sounds) if sound.letter in NUCLEI]


def _by_pada(sounds: Sequence[Sound], first_vowels: dict[int, Sound]) -> list[Sequence[Sound]]:
    """Cuts at a space if there is one; else where the scansion does, at the seam between the words.

    `first_vowels` gives each pāda's first sound, by the place of its first vowel in the text.
    """
    places = []
    for left, right in pairwise(_vowels(sounds)):
        if sounds[right].start in first_vowels:
            between = range(left + 1, right + 1)
            gaps = [place for place in between if sounds[place].gap is not Gap.NONE]
            first = first_vowels[sounds[right].start]
            seam = next((place for place in between if sounds[place][:3] == first[:3]), right)
            places.append(seam if seam in gaps or not gaps else gaps[0])
    return _cut(sounds, places)


def closing(line: Line, typed: str, script: str) -> str:
    if line.stop == line.end or line.ending < Ending.DANDA or not typed[line.end : line.stop].strip():
        return ""
    single, double = ("|", "||") if script in ROMAN_SCRIPTS else ("।", "॥")
    return _SPACE_BEFORE_DANDA + (double if line.ending >= Ending.DOUBLE_DANDA else single)
