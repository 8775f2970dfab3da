"""What a verse's label says: its number, its speaker, or that it is a chapter's opening or closing.

The label is one line that the author may edit, "Verse 12.1 · अर्जुन उवाच". Keeping these facts in it means that
every stored handout and every export already has a place for them.
"""

import re
import unicodedata
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from phonology.analysis import read_text
from phonology.errors import InputError
from phonology.handouts.document import MAX_LENGTHS, Item
from phonology.text import ROMAN_SCHEMES, Topic, is_speaker

SEPARATOR = " · "
_NUMBER = re.compile(r"Verse (\d[\d.,:\-–]{0,9}[a-f]{0,2})")
_DANDAS = re.compile(r"[।॥|/\s]+")


class Role(StrEnum):
    """What an item is to its chapter. The value is the word in its label."""

    VERSE = "Verse"
    OPENING = "Opening"  # atha dvādaśo 'dhyāyaḥ
    CLOSING = "Closing"  # the colophon


class Label(NamedTuple):
    role: Role
    number: str  # the verse's own, in ASCII digits; empty if it goes by its place
    speaker: Item | None  # to be scanned and chanted like any verse
    others: tuple[str, ...]  # the remaining parts, as typed

    @property
    def rest(self) -> str:
        """All but its number or role."""
        return SEPARATOR.join([*self.others, self.speaker.text] if self.speaker else self.others)


def label_of(item: Item) -> Label:
    """
    >>> label = label_of(Item("…", source="Verse १२.१ · अर्जुन उवाच · Learn this one"))
    >>> label.number, label.speaker.text, label.others
    ('12.1', 'अर्जुन उवाच', ('Learn this one',))
    """
    return _label(item.source.strip(), item.scheme if item.scheme in ROMAN_SCHEMES else "")


@lru_cache(maxsize=256)
def _label(source: str, scheme: str) -> Label:
    role, number, speaker, others = Role.VERSE, "", None, []
    for part in filter(None, source.split(SEPARATOR)):
        if part in (Role.OPENING, Role.CLOSING):
            role = Role(part)
        elif not number and (found := _NUMBER.fullmatch(part)):
            number = "".join(str(unicodedata.digit(sign)) if sign.isdigit() else sign for sign in found[1])
        elif not speaker and (said := speaker_item(part, scheme)):
            speaker = said
        else:
            others.append(part)
    return Label(role, number, speaker, tuple(others))


def speaker_item(typed: str, scheme: str) -> Item | None:
    """None unless the text is a name and "said". It is tried in the verse's own scheme, and then as IAST."""
    for name in dict.fromkeys([scheme or "iast", "iast"]):
        try:
            lines = read_text(typed, name).lines
        except InputError:
            return None
        if len(lines) == 1 and is_speaker(lines[0].letters):
            return Item(typed, lines[0].scheme)
    return None


def labelled(number: str = "", *others: str) -> str:
    """The label that `label_of` reads back.

    >>> labelled("12.1", "अर्जुन उवाच")
    'Verse 12.1 · अर्जुन उवाच'
    """
    return SEPARATOR.join(filter(None, [number and f"{Role.VERSE} {number}", *others]))[: MAX_LENGTHS["source"]]


def framing_item(role: Role, text: str, scheme: str = "") -> Item:
    """A chapter's opening or closing. Beside other lines the reader would set it aside again, so it may be made one."""
    if any(note.topic is Topic.HEADING for note in read_text(text, scheme or None).notes):
        text = _DANDAS.sub(" ", text).strip()
    return Item.parse({"text": text, "scheme": scheme, "source": role.value})
