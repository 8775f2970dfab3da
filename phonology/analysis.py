"""Text in, analysed verses out: the one entry that pages, API and commands share."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from phonology import lexicon
from phonology.errors import TooLarge
from phonology.limits import MAX_TEXT
from phonology.metre import Pada, Verse, group_verses, scan
from phonology.text import Line, Note, Reading, forget_rows, read

_PART_LENGTH = 12_000  # characters that `analyse_in_parts` reads at a time
_HELD_BACK = 2  # verses at the end of a part, which are read again with the next
_OPENING_OM = re.compile("o[Mm] (?=.)")
_OM_ASIDE = "Set aside the opening oṃ, which stands outside the metre."


def _judge(letters: str) -> float:
    lexicon.ensure_compiled(progress=True)  # a command may be the first to need it, and should show why it waits
    return lexicon.plausibility(letters)


def read_text(text: str, scheme: str | None = None) -> Reading:
    """`text.read` within the size limit, with the lexicon to tell the ASCII schemes apart."""
    if len(text) > MAX_TEXT:
        raise TooLarge(f"The text has {len(text):,} characters, and the limit is {MAX_TEXT:,}. Take it in parts.")
    return read(text, scheme, _judge)


@dataclass(frozen=True)
class Passage:
    """The lines of one verse, not yet scanned: the editor scans only those that have changed."""

    lines: tuple[Line, ...]
    notes: tuple[Note, ...] = ()

    @property
    def start(self) -> int:
        return self.lines[0].start

    @property
    def stop(self) -> int:
        return self.lines[-1].stop

    @property
    def scheme(self) -> str:
        return self.lines[0].scheme

    @property
    def shows_lengths(self) -> bool:
        return all(line.scheme != "plain" for line in self.lines)

    def scan(self, metre: str | None = None) -> Verse:
        verse = scan(self.lines, metre or None)
        if self.shows_lengths:
            return verse
        # Any metre or fault would rest on vowel lengths that the text does not give.
        padas = tuple(Pada(pada.syllables, pada.pattern, ends_breath=pada.ends_breath) for pada in verse.padas)
        return Verse("fragment", padas, verse.start, verse.end)


def _without_opening_om(passage: Passage) -> Passage:
    """Oṃ is often said before a verse, and sometimes is its first syllable; only the metre can tell."""
    first, *rest = passage.lines
    if not _OPENING_OM.match(first.letters) or passage.scan().exact:
        return passage
    note = Note(_OM_ASIDE, first.start, first.sounds[1].end, "aside")
    shorter = Passage((first.without_first(2), *rest), (note,))
    return shorter if shorter.scan().exact else passage


def passages(lines: Sequence[Line]) -> Iterator[Passage]:
    return (_without_opening_om(Passage(group)) for group in group_verses(lines))


def all_notes(reading: Reading, found: Sequence[Passage]) -> tuple[Note, ...]:
    notes = [*reading.notes, *(note for passage in found for note in passage.notes)]
    return tuple(sorted(notes, key=lambda note: note.start))


@dataclass(frozen=True)
class Analysis:
    text: str
    scheme: str
    notes: tuple[Note, ...]
    verses: tuple[Verse, ...]
    passages: tuple[Passage, ...]  # one for each verse

    def passage(self, verse: Verse) -> Passage:
        return next(passage for passage in self.passages if verse.start < passage.stop)

    def source(self, verse: Verse) -> str:
        """The verse as it was typed, with its closing daṇḍas and number."""
        passage = self.passage(verse)
        return self.text[passage.start : passage.stop]


def analyse(text: str, scheme: str | None = None, metre: str | None = None) -> Analysis:
    """Reads a text, divides it into verses and scans each.

    `scheme` overrides detection; `metre` is the id of a metre to judge every verse against.

    >>> text = "vāgarthāv iva saṃpṛktau vāgarthapratipattaye | jagataḥ pitarau vande pārvatīparameśvarau"
    >>> (verse,) = analyse(text).verses
    >>> verse.metre.name, verse.padas[0].pattern
    ('anuṣṭubh', 'GGGLLGGG')
    """
    reading = read_text(text, scheme)
    found = tuple(passages(reading.lines))
    verses = tuple(passage.scan(metre) for passage in found)
    return Analysis(text, reading.scheme, all_notes(reading, found), verses, found)


def analyse_in_parts(text: str, scheme: str | None = None, metre: str | None = None) -> Iterator[tuple[int, Analysis]]:
    """A text of any length, as consecutive analyses that no verse straddles, each with its offset in the text."""
    offset = 0
    while True:
        end = _part_end(text, offset)
        part = analyse(text[offset:end], scheme, metre)
        if end < len(text) and len(part.passages) > _HELD_BACK:
            # The last verses may go on past the cut, so they are read again with the next part.
            stop = part.passages[-_HELD_BACK - 1].stop
            notes = tuple(note for note in part.notes if note.start < stop)
            part = Analysis(
                part.text[:stop], part.scheme, notes, part.verses[:-_HELD_BACK], part.passages[:-_HELD_BACK]
            )
        yield offset, part
        offset += len(part.text)
        if offset >= len(text):
            return
        forget_rows()


def _part_end(text: str, offset: int) -> int:
    end = offset + _PART_LENGTH
    if end >= len(text):
        return len(text)
    cuts = (text.rfind(mark, offset + _PART_LENGTH // 2, end) for mark in ("\n", "॥ ", " "))
    return next((cut + 1 for cut in cuts if cut > 0), end)
