"""A pasted chapter, divided into a handout's verses with their numbers and translations."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from phonology import library
from phonology.analysis import Passage, passages, read_verses
from phonology.errors import InputError
from phonology.handouts.document import MAX_LENGTHS, Document, Item, check_size, clean
from phonology.handouts.plain_verses import PlainVerses
from phonology.text import Line, Note, Topic, read

_AROUND_A_NUMBER = " \t\n।॥|/.()[]"


class Chapter(NamedTuple):
    heading: str  # what stands before the first verse
    items: tuple[Item, ...]

    def as_document(self) -> Document:
        """The heading's first line is the title, and the rest the instructions."""
        title, _, rest = self.heading.partition("\n")
        if len(title) > MAX_LENGTHS["title"]:
            title, rest = "", self.heading
        return Document(clean("title", title), clean("instructions", rest), items=self.items)


def divide(text: str, scheme: str | None = None) -> Chapter:
    """Speakers and headings label the verse after them; a translation becomes the note of the one before."""
    return _divide(text, scheme, 0)


def _divide(text: str, scheme: str | None, earlier: int) -> Chapter:
    """`earlier` verses of the handout stand before this text."""
    reading = read_verses(text, scheme)
    found = []
    for passage in passages(reading.lines):
        found.append(passage)
        check_size(len(found), 0)
    if not found:
        causes = [note.message for note in reading.notes if note.kind == "warning"]
        raise InputError(" ".join(["No Sanskrit verse was found in the text.", *causes[:1]]))

    # before[n] holds the asides between verse n - 1 and verse n; the last list, those after the last verse.
    before: list[list[Note]] = [[] for _ in range(len(found) + 1)]
    place = 0
    for note in reading.notes:
        while place < len(found) and note.start >= found[place].stop:
            place += 1
        if note.kind == "aside" and (place == len(found) or note.end <= found[place].start):
            before[place].append(note)

    def quoted(notes: Iterable[Note], *topics: Topic) -> list[str]:
        return [reading.excerpt(text, note.start, note.end) for note in notes if note.topic in topics]

    plain_verses = PlainVerses(reading.lines)
    items: list[Item] = []

    def take_asides(notes: list[Note], *topics: Topic) -> str:
        """Adds any plain verses among them to the items, with their own notes. Gives what stands before those."""
        rows: list[str] = []
        known = len(items)
        for paragraph in _paragraphs(text, (note for note in notes if note.topic in topics)):
            written = "\n".join(quoted(paragraph, *topics))
            if not scheme and plain_verses.begins_one(written):
                items.extend(_divide(written, "plain", len(items)).items)
            elif len(items) > known:
                items[-1] = replace(items[-1], note=clean("note", f"{items[-1].note}\n{written}".strip()))
            else:
                rows.append(written)
        return "\n".join(rows)

    heading = take_asides(before[0], Topic.TRANSLATION, Topic.HEADING)
    for place, passage in enumerate(found):
        labels = quoted(before[place], Topic.SPEAKER, Topic.HEADING) if place else quoted(before[0], Topic.SPEAKER)
        at = len(items)
        translation = take_asides(before[place + 1], Topic.TRANSLATION, Topic.GLOSS, Topic.VARIANT)
        items.insert(at, _item(partial(reading.excerpt, text), passage, earlier + at + 1, labels, translation))
    check_size(len(items), 0)
    return Chapter(heading, tuple(items))


def _paragraphs(text: str, notes: Iterable[Note]) -> list[list[Note]]:
    """Runs of asides with no more than one line break between them."""
    runs: list[list[Note]] = []
    for note in notes:
        if not runs or text.count("\n", runs[-1][-1].end, note.start) > 1:
            runs.append([])
        runs[-1].append(note)
    return runs


def with_source(item: Item) -> Item:
    """Names the work, if the verse is one of the library's."""
    return replace(item, source=item.source or _library_source(read_verses(item.text, item.scheme or None).lines))


def _item(excerpt: Callable[[int, int], str], passage: Passage, place: int, labels: list[str], note: str) -> Item:
    number = excerpt(passage.lines[-1].end, passage.stop).strip(_AROUND_A_NUMBER)
    if not any(map(str.isdigit, number)):
        number = _library_source(passage.lines)
    elif number.isdecimal() and len(number) < 5 and int(number) == place:
        number = ""  # the handout numbers its verses itself
    else:
        number = f"Verse {number}"
    source = " · ".join(filter(None, [number, *labels]))
    values = {"text": excerpt(passage.start, passage.stop), "scheme": passage.scheme, "note": note}
    values["metre"] = passage.implied_metre  # what its neighbours tell, since it is now scanned alone
    try:
        return Item.parse(values | {"source": source[: MAX_LENGTHS["source"]]})
    except InputError as error:
        raise type(error)(f"Verse {place}, “{values['text'][:30]}…”: {error}") from error


def _library_source(lines: Iterable[Line]) -> str:
    return _sources().get(_skeleton(lines), "")


@cache
def _sources() -> dict[str, str]:
    return {_skeleton(read(verse.text).lines): verse.source for verse in library.verses()}


def _skeleton(lines: Iterable[Line]) -> str:
    """The letters without spaces and nasals, in which editions differ."""
    return "".join(letter for line in lines for letter in line.letters if letter not in " -'MNYRnm")
