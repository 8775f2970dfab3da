"""What reading gives: sounds that remember where they were typed, in lines, with notes on the rest."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum
from functools import cached_property
from itertools import islice
from typing import Literal, NamedTuple

from phonology.formats import Extract
from phonology.text.alphabet import AVAGRAHA, NUCLEI


class Gap(IntEnum):
    """What stands before a sound."""

    NONE = 0
    HYPHEN = 1
    SPACE = 2


class Accent(StrEnum):
    """A Vedic reciter's mark. A syllable with none is on the middle note."""

    ANUDATTA = "anudātta"  # the lower note
    SVARITA = "svarita"  # the higher note
    DIRGHA_SVARITA = "dīrgha svarita"  # the middle note, then the higher


# The signs that all Indic scripts share. In SLP1 they stand after the vowel, and `to_script` puts them in place.
ACCENT_SIGNS = {Accent.ANUDATTA: "\u0952", Accent.SVARITA: "\u0951", Accent.DIRGHA_SVARITA: "\u1cda"}


class Sound(NamedTuple):
    """One SLP1 letter and the code points that it was read from. An inherent a shares its consonant's span."""

    letter: str
    start: int
    end: int
    gap: Gap = Gap.NONE
    elided: bool = False  # an avagraha stands before it
    accent: Accent | None = None  # only on a vowel


SoundFields = tuple[str, int, int, Gap, bool, Accent | None]  # a Sound, or the cheaper bare tuple


_shared: dict[SoundFields, SoundFields] = {}
_MOST_SHARED = 8192


def shared_sounds(sounds: Sequence[SoundFields]) -> tuple[SoundFields, ...]:
    """One copy of the same letter at the same place in a row, which makes a remembered row a fifth of the size."""
    if len(_shared) > _MOST_SHARED:  # lru_cache is too slow to be asked about every letter
        _shared.clear()
    return tuple(map(_shared.setdefault, sounds, sounds))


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
    DRAFT = "draft"  # the text was read from a picture
    RULE = "rule"  # a row of dashes
    ACCENTS = "accents"
    VARIANT = "variant"  # another reading of some words of the verse
    GLOSS = "gloss"  # a word-by-word explanation
    DAMAGED = "damaged"  # letters were lost or disordered before the text came here


class Swap(NamedTuple):
    """A change that the user may make with one click: put `text` in place of the typed text from `start` to `end`."""

    start: int
    end: int
    text: str
    label: str  # for the button


class Note(NamedTuple):
    """What the reader assumed about a stretch of text, set aside, could not read, or distrusts."""

    message: str
    start: int
    end: int
    kind: NoteKind = "assumed"
    topic: Topic = Topic.OTHER
    swap: Swap | None = None

    def shifted(self, offset: int) -> "Note":
        swap = self.swap and self.swap._replace(start=self.swap.start + offset, end=self.swap.end + offset)
        return Note(self.message, self.start + offset, self.end + offset, self.kind, self.topic, swap)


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
    is_accented: bool = False  # it is Vedic text with accents, so that an unmarked syllable is on the middle note
    is_damaged: bool = False  # its letters cannot be trusted, so nothing in it is the poet's fault
    is_vedic: bool = False  # it has a sign that only Vedic books use, whether or not it has accents

    @property
    def accents(self) -> tuple[Accent | None, ...]:
        """One for each syllable, or none at all. `letters` lacks them, so a cache of lines needs both in its key."""
        return tuple(sound.accent for sound in self.sounds if sound.letter in NUCLEI) if self.is_accented else ()

    @cached_property
    def sounds(self) -> tuple[Sound, ...]:
        new = tuple.__new__  # twice as fast as Sound(), and this runs for every letter
        return tuple(
            [
                new(Sound, (letter, offset + start, offset + end, gap, elided, accent))
                for offset, piece in self.pieces
                for letter, start, end, gap, elided, accent in piece
            ]
        )

    def with_sounds(self, sounds: Sequence[Sound]) -> "Line":
        """The same line with its sounds changed one for one, as to their spans or accents."""
        changed = iter(sounds)
        return replace(self, pieces=tuple((0, tuple(islice(changed, len(piece)))) for _, piece in self.pieces))

    def without_first(self, count: int) -> "Line":
        sounds = self.sounds[count:]
        return replace(self, start=sounds[0].start, letters=spell(sounds), pieces=((0, sounds),))


class Reading(NamedTuple):
    scheme: str
    lines: tuple[Line, ...]
    notes: tuple[Note, ...]
    extract: Extract | None = None  # what was really read, if the text was markup or had to be repaired

    def excerpt(self, text: str, start: int, end: int) -> str:
        """A part of the text that was read, fit to be shown or read again: without markup, and repaired."""
        return self.extract.excerpt(start, end).strip() if self.extract else text[start:end]


_GAP_SIGNS = {Gap.NONE: "", Gap.HYPHEN: "-", Gap.SPACE: " "}


def spell(sounds: Iterable[Sound], accents: bool = False) -> str:
    """The sounds as SLP1, with their spaces, hyphens and avagrahas. With `accents` it is fit only for `to_script`."""
    if accents:
        sounds = (
            sound._replace(letter=sound.letter + ACCENT_SIGNS[sound.accent]) if sound.accent else sound
            for sound in sounds
        )
    spelled = "".join(_GAP_SIGNS[sound.gap] + (AVAGRAHA if sound.elided else "") + sound.letter for sound in sounds)
    return spelled.lstrip(" -")
