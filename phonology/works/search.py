"""Search of the works and the library together: by name and number, by Sanskrit in any script, or by English."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from phonology import library
from phonology.text import SCRIPTS, to_iast
from phonology.works.annotations import LIBRARY, annotations
from phonology.works.recognition import known_verse
from phonology.works.selection import Selection
from phonology.works.spelling import quick_letters
from phonology.works.texts import Work, WorkVerse, all_verses, catalogue

_PLACE = re.compile(r"\d+(?:[.:]\d+)?(?:-(?:\d+[.:])?\d+)?")
_ORDINAL_ENDING = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b", re.IGNORECASE)
# What people put around a name, as in "Sri Lingashtakam lyrics in Telugu".
_FILLERS = frozenset({
    "chapter", "ch", "adhyaya", "verse", "verses", "shloka", "sloka", "sri", "shri", "sree", "shree", "lyrics", "text",
    "meaning", "in", "of", "the", "with", "english", "sanskrit", *SCRIPTS,
})  # fmt: skip


class Found(NamedTuple):
    works: tuple[Work, ...] = ()
    selections: tuple[Selection, ...] = ()  # chapters and ranges
    verses: tuple[WorkVerse | library.LibraryVerse, ...] = ()


def search(query: str) -> Found:
    """
    >>> search("Geeta 12").selections[0].source, search("lingashtakam").works[0].title
    ('Bhagavadgītā 12', 'Liṅgāṣṭakam')
    """
    query = _ORDINAL_ENDING.sub("", query.replace("–", "-"))
    places = _PLACE.findall(query)
    words = [word for word in _PLACE.sub(" ", query).split() if any(map(str.isalpha, word))]
    words = [word for word in words if word.lower().rstrip(".") not in _FILLERS] or ([] if places else words)
    if not words and not places:
        return Found()
    keys = {word: library.search_keys(word) for word in words}
    # For each work, the words that are no part of its name.
    others = {work.id: [word for word in words if not _has(_names(work), keys[word])] for work in catalogue().values()}
    named = [work for work in catalogue().values() if not others[work.id]]
    singles = library.search(" ".join([*words, *(place.partition("-")[0] for place in places)]))
    if places:
        selections = [found for work in named for found in _at(work, ".".join(places))]
        verses = [found.verses[0] for found in selections if len(found.verses) == 1]
        ranges = tuple(found for found in selections if len(found.verses) > 1)
        return Found((), ranges, (*verses, *(verse for verse in singles if not _is_in_a_work(verse))))
    chapters = [
        Selection(work, its, its.verses)
        for work in catalogue().values()
        for its in work.chapters
        if others[work.id] and all(_has(library.fold(its.title), keys[word]) for word in others[work.id])
    ]
    in_text = {word: library.text_keys(word) for word in words}
    verses = [
        entry.verse
        for entry in _index()
        if others[entry.verse.work] and all(entry.has(word, in_text[word]) for word in others[entry.verse.work])
    ]
    is_listed = {(verse.work, verse.number) for verse in verses}
    kept = (verse for verse in singles if _place_in_a_work(verse) not in is_listed)
    return Found(tuple(named), tuple(chapters), (*kept, *verses))


def _has(folded: str, keys: set[str]) -> bool:
    return any(key in folded for key in keys)


@cache
def _names(work: Work) -> str:
    return " ".join(map(library.fold, (work.title, work.author, *work.names)))


def _at(work: Work, place: str) -> Iterator[Selection]:
    """12 is a chapter, 12.3 a verse and 12.3-5 a range. A work with no chapters has only the verses' numbers."""
    start, _, end = place.partition("-")
    numbers, last = _numbers(start), _numbers(end)
    chapter, *first = numbers if work.has_chapters else ["1", *numbers]
    if len(first) > 1 or len(chapter) > 3:
        return
    if len(last) > 1:  # a range that runs into another chapter stops at the end of its first
        last = [last[1] if last[0] == chapter else ""]
    found = Selection.of(work.id, int(chapter), *first, *((last or first) if first else ()))
    if found and all(any(verse.in_chapter == number for verse in found.verses) for number in first):
        yield found


def _numbers(place: str) -> Sequence[str]:
    """In Latin digits, whichever were typed."""
    return ["".join(str(int(digit)) for digit in number).lstrip("0") or "0" for number in re.findall(r"\d+", place)]


@cache
def _place_in_a_work(verse: library.LibraryVerse) -> tuple[str, str] | None:
    known = known_verse(quick_letters(verse.text))
    return (known.work, known.key) if known and known.work != LIBRARY else None


def _is_in_a_work(verse: library.LibraryVerse) -> bool:
    return _place_in_a_work(verse) is not None


class _Entry(NamedTuple):
    verse: WorkVerse
    sanskrit: str  # its text, and its words without their sandhi, folded
    english: str

    def has(self, word: str, keys: set[str]) -> bool:
        return _has(self.sanskrit, keys) or f" {word.lower()}" in self.english


@cache
def _index() -> tuple[_Entry, ...]:
    return tuple(map(_entry, all_verses()))


def _entry(verse: WorkVerse) -> _Entry:
    annotation = annotations(verse.work, verse.chapter).get(verse.number)
    text, forms = quick_letters(verse.text), [word.form for word in annotation.words] if annotation else []
    sanskrit = " ".join(library.fold(to_iast(letters)) for letters in (text, "".join(forms)))
    return _Entry(verse, sanskrit, re.sub(r"\W+", " ", f" {annotation.translation.lower()}") if annotation else "")
