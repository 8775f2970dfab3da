"""What reading gives: sounds that remember where they were typed, in lines, with notes on the rest."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum
from functools import cached_property
from typing import Literal, NamedTuple

from phonology.text.alphabet import AVAGRAHA


class Gap(IntEnum):
    """What stands before a sound."""

    NONE = 0
    HYPHEN = 1
    SPACE = 2


class Sound(NamedTuple):
    """One SLP1 letter and the code points that it was read from. An inherent a shares its consonant's span."""

    letter: str
    start: int
    end: int
    gap: Gap = Gap.NONE
    elided: bool = False  # an avagraha stands before it


SoundFields = tuple[str, int, int, Gap, bool]  # a Sound, or the cheaper bare tuple


class Ending(IntEnum):
    """The strongest mark after a line."""

    NONE = 0
    LINE_BREAK = 1
    DANDA = 2
    BLANK_LINE = 3
    DOUBLE_DANDA = 4
    VERSE_END = 5  # a verse number, reference or heading follows


NoteKind = Literal["assumed", "aside", "unread", "warning"]


class Topic(StrEnum):
    """What a note is about. Code decides by this, never by the wording of the message."""

    OTHER = "other"
    HEADING = "heading"  # a title, invocation, colophon or attribution
    SPEAKER = "speaker"  # arjuna uvāca
    TRANSLATION = "translation"  # a row that does not read as Sanskrit
    REPEAT = "repeat"  # the same words again, in another script
    REFERENCE = "reference"  # a verse number or a citation
    MARKUP = "markup"
    PLAIN_ROMAN = "plain roman"  # typed without diacritics, so that vowel lengths are unknown
    LEGACY_FONT = "legacy font"


class Note(NamedTuple):
    """What the reader assumed about a stretch of text, set aside, could not read, or distrusts."""

    message: str
    start: int
    end: int
    kind: NoteKind = "assumed"
    topic: Topic = Topic.OTHER

    def shifted(self, offset: int) -> "Note":
        return Note(self.message, self.start + offset, self.end + offset, self.kind, self.topic)


@dataclass(frozen=True)
class Line:
    """A run of Sanskrit between line breaks and daṇḍas."""

    start: int
    end: int
    letters: str  # SLP1, with spaces, hyphens and avagrahas
    ending: Ending
    scheme: str
    stop: int  # where its closing daṇḍas and verse number end
    # Remembered sounds, and how far to move their spans: a line costs little until its sounds are asked for.
    pieces: tuple[tuple[int, tuple[SoundFields, ...]], ...]

    @cached_property
    def sounds(self) -> tuple[Sound, ...]:
        new = tuple.__new__  # twice as fast as Sound(), and this runs for every letter
        return tuple(
            [
                new(Sound, (letter, offset + start, offset + end, gap, elided))
                for offset, piece in self.pieces
                for letter, start, end, gap, elided in piece
            ]
        )

    def without_first(self, count: int) -> "Line":
        sounds = self.sounds[count:]
        return replace(self, start=sounds[0].start, letters=spell(sounds), pieces=((0, sounds),))


class Reading(NamedTuple):
    scheme: str
    lines: tuple[Line, ...]
    notes: tuple[Note, ...]


_GAP_SIGNS = {Gap.NONE: "", Gap.HYPHEN: "-", Gap.SPACE: " "}


def spell(sounds: Iterable[Sound]) -> str:
    """The sounds as SLP1, with their spaces, hyphens and avagrahas."""
    spelled = "".join(_GAP_SIGNS[sound.gap] + AVAGRAHA * sound.elided + sound.letter for sound in sounds)
    return spelled.lstrip(" -")
