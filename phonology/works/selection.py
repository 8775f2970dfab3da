"""A range of a chapter's verses, and the short name that a link gives it."""

import re
from dataclasses import dataclass

from phonology import library
from phonology.works.annotations import Annotation, annotations
from phonology.works.texts import Chapter, Work, WorkVerse, catalogue, chapter, chapter_numbers

_NAME = re.compile(r"([a-z-]+)/([0-9]{1,3})(?:/([^/-]+)(?:-([^/-]+))?)?")
_DIGITS = str.maketrans("0123456789", "०१२३४५६७८९")


@dataclass(frozen=True)
class Selection:
    work: Work
    chapter: Chapter
    verses: tuple[WorkVerse, ...]

    @classmethod
    def of(cls, work_id: str, number: int, first: str = "", last: str = "") -> "Selection | None":
        """`first` and `last` are numbers within the chapter, in either order. One that it lacks stands for its end."""
        if work_id not in catalogue() or number not in chapter_numbers(work_id):
            return None
        whole = chapter(work_id, number)
        places = {verse.in_chapter: place for place, verse in enumerate(whole.verses)}
        start, end = sorted((places.get(first, 0), places.get(last, len(places) - 1)))
        return cls(catalogue()[work_id], whole, whole.verses[start : end + 1])

    @property
    def id(self) -> str:
        return f"{self.work.id}/{self.chapter.number}/{self.verses[0].in_chapter}-{self.verses[-1].in_chapter}"

    @property
    def is_whole(self) -> bool:
        return self.verses == self.chapter.verses

    @property
    def source(self) -> str:
        """Bhagavadgītā 12, or Bhagavadgītā 12.1–5."""
        if self.is_whole:
            return f"{self.work.title} {self.chapter.number}" if self.work.has_chapters else self.work.title
        first, *rest = self.verses
        return f"{first.source}–{rest[-1].in_chapter}" if rest else first.source

    @property
    def opening(self) -> str:
        return self.chapter.opening if self.verses[0] == self.chapter.verses[0] else ""

    @property
    def closing(self) -> str:
        return self.chapter.closing if self.verses[-1] == self.chapter.verses[-1] else ""

    @property
    def text(self) -> str:
        """The numbered verses with their speakers, as a book prints them."""
        return "\n\n".join(map(_printed, self.verses))

    @property
    def annotations(self) -> dict[str, Annotation]:
        return annotations(self.work.id, self.chapter.number)


def _printed(verse: WorkVerse) -> str:
    return f"{verse.with_speaker.rstrip(' ।॥')} ॥ {verse.number.translate(_DIGITS)} ॥"


def selection(name: str) -> Selection | None:
    """
    >>> selection("bhagavadgita/12/1-5").source
    'Bhagavadgītā 12.1–5'
    """
    if not (match := _NAME.fullmatch(name)):
        return None
    work_id, number, first, last = match.groups("")
    return Selection.of(work_id, int(number), first, last or first)


def single_verse(name: str) -> library.LibraryVerse | WorkVerse | None:
    found = named(name)
    return found.verses[0] if isinstance(found, Selection) else found


def named(name: str) -> library.LibraryVerse | Selection | None:
    """What `verse=` means in a link: a single verse's id, or a range of a work. Both have an id, source and text."""
    return library.get(name) or selection(name)
