"""A range of a handout's verses, as a handout."""

import re
from dataclasses import replace

from phonology.errors import InputError
from phonology.handouts.document import Document, Item
from phonology.handouts.labels import Role, label_of, labelled

_NUMBER = r"\s*(\d{1,6}(?:\.\d{1,6}){0,3})\s*"
_RANGE = re.compile(f"{_NUMBER}(?:[-–]{_NUMBER})?")


def excerpt(document: Document, verses: str) -> Document:
    """`verses` is "3-7" or "3", counting verses from 1; "12.3-12.7" or "12.3-7", as printed; or empty for all.

    Each verse keeps its number. A chapter's opening comes with its first verse, and its closing with its last.

    >>> handout = Document(items=(Item("rāmaḥ"), Item("sītā"), Item("bharataḥ")))
    >>> [(item.source, item.text) for item in excerpt(handout, "2-3").items]
    [('Verse 2', 'sītā'), ('Verse 3', 'bharataḥ')]
    """
    if not verses.strip():
        return document
    labels = list(map(label_of, document.items))
    first, last = _ends(verses, [label.number for label in labels if label.role is Role.VERSE])
    kept, passed = [], 0
    for place, (item, label) in enumerate(zip(document.items, labels, strict=True), 1):
        role = label.role
        if role is Role.VERSE:
            passed += 1
        if first <= (passed + 1 if role is Role.OPENING else passed) <= last:
            kept.append(_numbered(item, place) if role is Role.VERSE else item)
    return replace(document, items=tuple(kept))


def _ends(verses: str, numbers: list[str]) -> tuple[int, int]:
    """The first and the last verse, counted from 1. `numbers` are those that the verses print."""
    if not (found := _RANGE.fullmatch(verses)):
        raise InputError("Give the verses as one number or a range, such as 3-7.")
    start, end = found[1], found[2] or found[1]
    if "." in start and "." not in end:
        end = f"{start.rpartition('.')[0]}.{end}"
    first, last = _count(start, numbers), _count(end, numbers)
    if not 1 <= first <= last <= len(numbers):
        raise InputError(f"The range must run forwards, within this handout's verses, which are 1 to {len(numbers)}.")
    return first, last


def _count(number: str, numbers: list[str]) -> int:
    if "." not in number:
        return int(number)
    if number not in numbers:
        raise InputError(f"This handout has no verse {number}.")
    return numbers.index(number) + 1


def _numbered(item: Item, place: int) -> Item:
    return item if label_of(item).number else replace(item, source=labelled(str(place), item.source))
