"""A verse as By heart and the quiz show it: running text whose syllables can be hidden one by one."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from phonology.practice import span_of
from phonology.speech import Syllable
from phonology.text import ANUSVARA, VISARGA, Gap, Sound, spell
from phonology.web.practice.subject import Subject

_CODAS = (ANUSVARA, VISARGA, "~")  # written with the vowel before them


class Piece(NamedTuple):
    """A syllable as it is written in running text."""

    number: int
    letters: str
    opens_word: bool


class Line(list[Piece]):
    @property
    def letters(self) -> str:
        return joined(self)


def lines_of(subject: Subject) -> list[Line]:
    verse = subject.verse
    spans = [span_of(verse, range(at, at + 1)) for at in range(len(verse.padas))]
    return [Line(pieces_of(verse.chanted[span.start : span.stop], subject.offset + span.start)) for span in spans]


def joined(pieces: Iterable[Piece]) -> str:
    return "".join(f" {piece.letters}" if piece.opens_word else piece.letters for piece in pieces).strip()


def pieces_of(syllables: Sequence[Syllable], first: int) -> Iterator[Piece]:
    """Consonants go with the vowel after them, as Indian scripts write them, but not across a space."""
    groups: list[list[Sound]] = [[] for _ in syllables]
    waiting: list[Sound] = []
    at = -1
    for sound, is_vowel in ((sound, sound == each.vowel) for each in syllables for sound in each.sounds):
        if sound.gap is Gap.SPACE and at >= 0:
            groups[at], waiting = groups[at] + waiting, []
        waiting.append(sound)
        if is_vowel:
            at += 1
        if is_vowel or (sound.letter in _CODAS and at >= 0):
            groups[at], waiting = groups[at] + waiting, []
    groups[-1] += waiting
    for place, sounds in enumerate(groups):
        yield Piece(first + place, spell(sounds, accents=True), not place or sounds[0].gap is Gap.SPACE)
