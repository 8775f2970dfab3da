"""The library of well-known verses, read from fixtures/verses.toml.

It is never copied into the database, so a new edition of the file cannot touch anyone's handouts.
"""

import re
import tomllib
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from rapidfuzz import fuzz, process

from phonology.home import asset_dir
from phonology.metre import bare
from phonology.tables import TableError
from phonology.text import SCRIPTS, Line, Note, Reading, Swap, Topic, read, spell, to_iast, to_script

# Everyday spellings and the letters they stand for: "Shakuntala", "Geeta", "Krishna".
_RESPELLINGS = (("ee", "i"), ("oo", "u"), ("ri", "r"), ("sh", "s"), ("ch", "c"), ("w", "v"))
_SAME_VERSE = 88  # per cent alike: recensions and sites differ by a word or in their sandhi
_TO_SKELETON = str.maketrans("M~NYRn", "mmmmmm", " 'H-")
_ACCENT = re.compile("[\u0951\u0952]")
_REFERENCE = re.compile(r"\d+(?:\.\d+)*")
# What a word's first vowel becomes when it merges with the word before (yoga-īśvara), or is elided after it.
_MERGED = {"a": ("e", "o"), "i": ("e",), "u": ("o",), "e": ("ai",), "o": ("au",)}
_SAFE_TO_MERGE = 5  # letters: a shorter word would be found by chance, as iva in eva

SHELVES = {
    "prayers": "Daily prayers",
    "vedic": "Vedic mantras and peace chants",
    "hymns": "From hymns and songs",
    "epics": "From the Gītā and the epics",
    "poetry": "From poems, plays and treatises",
}


@dataclass(frozen=True)
class LibraryVerse:
    id: str
    text: str  # Devanagari
    work: str
    number: str
    metre: str  # the name, in IAST; empty for prose
    gist: str
    author: str = ""
    example: bool = False  # offered in the editor's Examples menu
    title: str = ""  # the name that it goes by
    shelf: str = ""  # a key of SHELVES

    @property
    def source(self) -> str:
        place = f"{self.work} {self.number}".strip()
        return f"{self.title} ({place})" if self.title else place

    @property
    def metre_id(self) -> str:
        return _without_diacritics(self.metre).lower().replace(" ", "-")


def load(path: Path) -> tuple[LibraryVerse, ...]:
    """The verses of one file; a malformed entry is named by its place."""
    found: dict[str, LibraryVerse] = {}
    for place, fields in enumerate(tomllib.loads(path.read_text(encoding="utf-8"))["verse"], 1):
        try:
            verse = LibraryVerse(**fields)
        except TypeError as error:
            raise TableError(f"{path.name}, verse {place}: {error}") from error
        if found.setdefault(verse.id, verse) is not verse:
            raise TableError(f"{path.name}, verse {place}: the id {verse.id} is used twice")
    return tuple(found.values())


@cache
def verses() -> tuple[LibraryVerse, ...]:
    return load(asset_dir("fixtures") / "verses.toml")


def examples() -> tuple[LibraryVerse, ...]:
    return tuple(verse for verse in verses() if verse.example)


def by_metre(metre_id: str) -> tuple[LibraryVerse, ...]:
    return tuple(verse for verse in verses() if verse.metre_id == metre_id)


def get(verse_id: str) -> LibraryVerse | None:
    return next((verse for verse in verses() if verse.id == verse_id), None)


def search(query: str, metre_id: str = "") -> tuple[LibraryVerse, ...]:
    """The verses that have every word of the query in their text, source, metre or gist.

    The query may be in any script or romanisation, with or without diacritics.

    >>> [verse.source for verse in search("Geeta 2.47")]
    ['Bhagavadgītā 2.47']
    """
    found = by_metre(metre_id) if metre_id else verses()
    for word in query.split():
        if _REFERENCE.fullmatch(word):
            wanted = re.sub(r"\d", lambda digit: str(int(digit[0])), word) + "."
            found = tuple(verse for verse in found if f"{verse.number}.".startswith(wanted))
        elif any(character.isalpha() for character in word):
            keys = text_keys(word)
            found = tuple(verse for verse in found if any(key in _index(verse) for key in keys))
    return found


def offer_of_accents(lines: Sequence[Line]) -> Note | None:
    """If the lines, which have no oṃ or the like, are a Vedic text of the library without its accents: a note of it."""
    if not lines or lines[0].is_accented or not (verse := vedic_verse_like(lines)):
        return None
    start, end, scheme = lines[0].start, lines[-1].end, lines[0].scheme
    own = bare(read(verse.text, "devanagari").lines)
    script = scheme if scheme in SCRIPTS else "iast"
    between = " |\n" if script == "iast" else " ।\n"
    text = between.join(to_script(spell(line.sounds, accents=True), script) for line in own)
    message = f"This is {verse.source}, which is recited by its accents. The library has it with them."
    return Note(message, start, end, "assumed", Topic.ACCENTS, Swap(start, end, text, "Use the accented text"))


def vedic_verse_like(lines: Sequence[Line]) -> LibraryVerse | None:
    """The accented verse of the library that the lines are a copy of. They have no oṃ or the like."""
    return _accented_like("".join([line.letters for line in lines]))


def _skeleton(letters: str) -> str:
    return letters.translate(_TO_SKELETON)


@cache
def _accented() -> dict[LibraryVerse, str]:
    accented = (verse for verse in verses() if _ACCENT.search(verse.text))
    return {
        verse: _skeleton("".join(line.letters for line in bare(read(verse.text, "devanagari").lines)))
        for verse in accented
    }


@lru_cache(maxsize=4096)
def _accented_like(letters: str) -> LibraryVerse | None:
    found = process.extractOne(_skeleton(letters), _accented(), scorer=fuzz.ratio, score_cutoff=_SAME_VERSE)
    return found[2] if found else None


def search_keys(word: str) -> set[str]:
    """The word as plain letters, and as Sanskrit in each scheme that it may be in."""
    schemes = ("hk", "itrans", "slp1", "velthuis") if word.isascii() else (None,)
    readings = (read(word, scheme) for scheme in schemes)
    # A scheme that could not read a letter leaves a stump, which would match by chance: ziva is not iva.
    whole = (reading for reading in readings if all(note.kind != "unread" for note in reading.notes))
    return {fold(spelling) for spelling in (word, *map(_romanised, whole))} - {""}


def text_keys(word: str) -> set[str]:
    """The same, and the word as it stands in running text once sandhi has changed its first vowel."""
    keys = search_keys(word)
    long_enough = (key for key in keys if len(key) >= _SAFE_TO_MERGE)
    return keys | {vowel + key[1:] for key in long_enough for vowel in _MERGED.get(key[0], ())}


@cache
def _index(verse: LibraryVerse) -> str:
    text = _romanised(read(verse.text, "devanagari"))
    parts = (text, verse.title, verse.work, verse.author, verse.metre, verse.gist)
    return " ".join(fold(part) for part in parts)


def _romanised(reading: Reading) -> str:
    return "".join(to_iast(line.letters) for line in reading.lines)


def _without_diacritics(text: str) -> str:
    return unicodedata.normalize("NFD", text).encode("ascii", "ignore").decode()


def fold(text: str) -> str:
    """Drops what people spell differently: case, diacritics, spaces, doubled letters and nasals."""
    letters = re.sub("[^a-z]", "", _without_diacritics(text).lower())
    for everyday, plain in _RESPELLINGS:
        letters = letters.replace(everyday, plain)
    return re.sub(r"(.)\1+", r"\1", letters.replace("m", "n"))
