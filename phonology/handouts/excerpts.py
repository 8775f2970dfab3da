"""A range of a handout's verses, as a handout."""

import re
from dataclasses import replace

from phonology.errors import InputError
from phonology.handouts.document import Document, Item
from phonology.handouts.labels import Role, label_of, labelled

_RANGE = re.compile(r"\s*(\d{1,6})\s*(?:[-–]\s*(\d{1,6})\s*)?")


def excerpt(document: Document, verses: str) -> Document:
    """`verses` is "3-7" or "3", counting verses from 1; or empty for all. Each verse keeps its number.

    A chapter's opening comes with its first verse, and its closing with its last.

    >>> handout = Document(items=(Item("rāmaḥ"), Item("sītā"), Item("bharataḥ")))
    >>> [(item.source, item.text) for item in excerpt(handout, "2-3").items]
    [('Verse 2', 'sītā'), ('Verse 3', 'bharataḥ')]
    """
    if not verses.strip():
        return document
    roles = [label_of(item).role for item in document.items]
    if not (found := _RANGE.fullmatch(verses)):
        raise InputError("Give the verses as one number or a range, such as 3-7.")
    first, last, total = int(found[1]), int(found[2] or found[1]), roles.count(Role.VERSE)
    if not 1 <= first <= last <= total:
        raise InputError(f"The range must run forwards, within this handout's verses, which are 1 to {total}.")
    kept, passed = [], 0
    for place, (item, role) in enumerate(zip(document.items, roles, strict=True), 1):
        if role is Role.VERSE:
            passed += 1
        if first <= (passed + 1 if role is Role.OPENING else passed) <= last:
            kept.append(_numbered(item, place) if role is Role.VERSE else item)
    return replace(document, items=tuple(kept))


def _numbered(item: Item, place: int) -> Item:
    return item if label_of(item).number else replace(item, source=labelled(str(place), item.source))
