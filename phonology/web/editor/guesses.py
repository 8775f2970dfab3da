"""What the editor adds to a verse whose spelling is a guess: other spellings, and a way to keep this one."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from phonology import plain
from phonology.analysis import Passage, read_verses
from phonology.metre import Verse
from phonology.speech import Syllable
from phonology.text import DEFAULT_SCRIPT, SCRIPTS, Ending, Line, Swap, to_iast
from phonology.web.editor.cells import ROMAN

_MOST_SPELLINGS = 4  # offered for one syllable
_NOT_PLAIN = re.compile(r"[\u00c0-\u1fff]")  # a letter with a diacritic, or of an Indian script


class Spelling(NamedTuple):
    """A syllable as a choice would spell it. `pick` is the choice, with offsets into the card's own text."""

    letters: str
    pick: str


def may_be_plain(text: str) -> bool:
    """A quick look, before the text is read: whether it has a row that could be roman without diacritics."""
    return any(row.strip() and not _NOT_PLAIN.search(row) for row in text.splitlines())


def other_spellings(verse: Verse, passage: Passage) -> Iterator[tuple[int, list[Spelling]]]:
    """For each chanted syllable that has any, its number and its other spellings."""
    for number, syllable in enumerate(verse.chanted):
        choices = plain.choices_for(syllable, passage.lines)[:_MOST_SPELLINGS]
        if choices:
            yield number, [_spelling(syllable, choice, passage.start) for choice in choices]


def _spelling(syllable: Syllable, choice: plain.Choice, offset: int) -> Spelling:
    before = "".join(sound.letter for sound in syllable.sounds if sound.start < choice.start)
    after = "".join(sound.letter for sound in syllable.sounds if sound.start >= choice.end)
    return Spelling(before + choice.letters + after, f"{choice.start - offset}-{choice.end - offset}-{choice.letters}")


def _letters(lines: Sequence[Line]) -> list[str]:
    return [line.letters for line in lines]


def _closing(line: Line) -> str:
    return " ||" if line.ending >= Ending.DOUBLE_DANDA else " |" if line.ending is Ending.DANDA else ""


def text_to_pass_on(source: str, passage: Passage, metre: str) -> tuple[str, str]:
    """The text and scheme from which the player, Practice or a handout will get just this verse.

    That is the typed text where it can be, since they then know it for a guess. But the user may have switched a
    syllable, or the lines around the verse may have swayed the guess.
    """
    if _letters(read_verses(source, plain.SCHEME, metre).lines) == _letters(passage.lines):
        return source, plain.SCHEME
    return "\n".join(to_iast(line.letters) + _closing(line) for line in passage.lines), ROMAN


def ways_to_keep(text: str, lines: Sequence[Line], script: str) -> list[Swap]:
    """The whole guess written into the text: in IAST, and in the chosen script or Devanagari."""
    guessed = [line for line in lines if line.scheme == plain.SCHEME]
    if not guessed or plain.needs_guess(guessed):
        return []
    between = [*(text[one.end : other.start] for one, other in pairwise(guessed)), ""]
    other = DEFAULT_SCRIPT if script in ("", ROMAN) else script
    return [
        Swap(
            guessed[0].start,
            guessed[-1].end,
            "".join(plain.written_out(text, line, name) + gap for line, gap in zip(guessed, between, strict=True)),
            label,
        )
        for name, label in ((ROMAN, "Write it in IAST"), (other, f"Write it in {SCRIPTS[other].label}"))
    ]
