"""Text in, analysed verses out: the one entry that pages, API and commands share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from phonology import lexicon, library, plain
from phonology.errors import TooLarge
from phonology.limits import MAX_TEXT
from phonology.metre import ANY_VEDIC, Pada, Verse, bare, group_verses, scan, vedic_by_neighbours
from phonology.recension import with_recension
from phonology.text import Line, Note, Reading, forget_rows, read

_PART_LENGTH = 12_000  # characters that `analyse_in_parts` reads at a time
_HELD_BACK = 2  # verses at the end of a part, which are read again with the next


def _judge(letters: str) -> float:
    lexicon.ensure_compiled(progress=True)  # a command may be the first to need it, and should show why it waits
    return lexicon.plausibility(letters)


def _within_the_limit(text: str) -> str:
    if len(text) > MAX_TEXT:
        raise TooLarge(f"The text has {len(text):,} characters, and the limit is {MAX_TEXT:,}. Take it in parts.")
    return text


def read_text(text: str, scheme: str | None = None) -> Reading:
    """`text.read` within the size limit, with the lexicon's evidence."""
    return read(_within_the_limit(text), scheme, _judge)


def read_unguessed(text: str, scheme: str | None = None) -> Reading:
    """`read_text` for verse, which is taken for plain roman wherever no scheme reads it well. It is quick."""
    return read(_within_the_limit(text), scheme, _judge, plain.is_likelier_plain)


def read_verses(text: str, scheme: str | None = None, metre: str | None = None) -> Reading:
    """The same, with the spelling of any plain roman guessed."""
    return plain.restored(text, read_unguessed(text, scheme), metre)


@dataclass(frozen=True)
class Passage:
    """The lines of one verse, not yet scanned: the editor scans only those that have changed."""

    lines: tuple[Line, ...]
    notes: tuple[Note, ...] = ()
    implied_metre: str = ""  # what its neighbours or the library tell; pin it when this verse is scanned alone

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
        return not plain.needs_guess(self.lines)

    def scan(self, metre: str | None = None) -> Verse:
        verse = scan(self.lines, metre or self.implied_metre or None)
        if self.shows_lengths:
            return plain.as_guess(verse, self.lines)
        # Any metre or fault would rest on vowel lengths that the text does not give.
        padas = tuple(Pada(pada.syllables, pada.pattern, ends_breath=pada.ends_breath) for pada in verse.in_order)
        return Verse("fragment", padas, verse.start, verse.end)


def passages(lines: Sequence[Line]) -> Iterator[Passage]:
    groups = list(group_verses(lines))
    vedic = vedic_by_neighbours(groups)
    for index, group in enumerate(groups):
        note = library.offer_of_accents(bare(group))
        yield Passage(group, (note,) if note else (), ANY_VEDIC if note or index in vedic else "")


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
    reading: Reading | None = None

    def passage(self, verse: Verse) -> Passage:
        return next(passage for passage in self.passages if verse.start < passage.stop)

    def source(self, verse: Verse) -> str:
        """The verse as it was typed, with its closing daṇḍas and number."""
        passage = self.passage(verse)
        if self.reading:
            return self.reading.excerpt(self.text, passage.start, passage.stop)
        return self.text[passage.start : passage.stop]


def analyse(text: str, scheme: str | None = None, metre: str | None = None) -> Analysis:
    """Reads a text, divides it into verses and scans each.

    `scheme` overrides detection; `metre` is the id of a metre to judge every verse against.

    >>> text = "vāgarthāv iva saṃpṛktau vāgarthapratipattaye | jagataḥ pitarau vande pārvatīparameśvarau"
    >>> (verse,) = analyse(text).verses
    >>> verse.metre.name, verse.padas[0].pattern
    ('anuṣṭubh', 'GGGLLGGG')
    """
    reading = read_verses(text, scheme, metre)
    found = tuple(passages(reading.lines))
    verses = tuple(with_recension(passage.scan(metre), passage.lines, text) for passage in found)
    asked = [Note(query.message, query.start, query.end, "warning") for verse in verses for query in verse.queries]
    notes = tuple(sorted([*all_notes(reading, found), *asked], key=lambda note: note.start))
    return Analysis(text, reading.scheme, notes, verses, found, reading)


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
            kept = slice(-_HELD_BACK)
            part = replace(
                part, text=part.text[:stop], notes=notes, verses=part.verses[kept], passages=part.passages[kept]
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
