"""The verses of a handout or of a work's range, in order. There may be a thousand, so none is scanned yet."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from django.urls import reverse
from django.utils.text import Truncator

from phonology import works
from phonology.handouts import Role, label_of, scan_item
from phonology.models import Entry, Handout
from phonology.web.handouts.access import to_read
from phonology.web.practice.subject import Source, Subject, refuse_a_worksheet


class Place(NamedTuple):
    name: str  # "verse 12.1", or "the opening"
    label: str  # for a list: the name, and the teacher's own label or the first words
    is_verse: bool
    text: str
    address: str  # of its page in By heart
    source: Callable[[], Source]
    entry: Entry | None = None

    def last_subject(self) -> Subject:
        """One box of a handout may hold several verses."""
        first = Subject.of(self.source())
        return first if first.count == 1 else Subject.of(first.source, first.count)


def handout_to_learn(token: str) -> Handout:
    handout = to_read(token)
    refuse_a_worksheet(handout)
    return handout


def places_in_handout(handout: Handout) -> list[Place]:
    return [_entry_place(handout, entry, number) for number, entry in enumerate(handout.verses(), 1)]


def _entry_place(handout: Handout, entry: Entry, number: int) -> Place:
    label = label_of(entry.item)
    is_verse = label.role is Role.VERSE
    name = f"verse {label.number or number}" if is_verse else f"the {label.role.lower()}"
    about = Truncator(" · ".join(label.others) or " ".join(entry.text[:200].split()[:2])).chars(40)
    address = reverse("learn", query={"handout": handout.share_token, "entry": entry.pk})
    source = partial(_entry_source, entry, f"{handout}, {name}")
    return Place(name, f"{name.capitalize()} · {about}", is_verse, entry.text, address, source, entry)


def _entry_source(entry: Entry, title: str) -> Source:
    item = scan_item(entry.item).item
    return Source(item.text, item.scheme, item.metre, item.tune, title=title)


def places_in_range(selection: works.Selection) -> list[Place]:
    return [_work_place(replace(selection, verses=(verse,))) for verse in selection.verses]


def _work_place(alone: works.Selection) -> Place:
    [verse] = alone.verses
    source = partial(Source, alone.text, title=verse.source, library_id=alone.id)
    address = reverse("learn", query={"verse": alone.id})
    return Place(f"{alone.work.unit} {verse.number}", verse.source, True, verse.text, address, source)
