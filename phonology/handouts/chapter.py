"""A pasted chapter, divided into a handout's verses with their numbers and translations."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import takewhile
from typing import NamedTuple

from phonology import library
from phonology.analysis import Passage, passages, read_verses
from phonology.errors import InputError
from phonology.handouts.document import MAX_LENGTHS, Document, Item, check_size, clean
from phonology.handouts.labels import SEPARATOR, Role, framing_item, label_of, labelled
from phonology.handouts.plain_verses import PlainVerses
from phonology.text import Line, Note, Topic, read

_AROUND_A_NUMBER = " \t\n।॥|/.()[]"
# Headings that are chanted, in SLP1: atha …, an invocation, and a colophon.
_CHANTED = {
    Role.CLOSING: re.compile(r"(?:o[Mm] ?)?(?:tat ?sad ?)?it[iy].*|.*(?:samApt|sa[Mm]pUrR)\w+"),
    Role.OPENING: re.compile(r"(?:o[Mm] ?)?aT(?!arv)[aAeEoO].*[HMm]|aTa .*|.*namaH"),
}


class Chapter(NamedTuple):
    heading: str  # what stands before the first verse
    items: tuple[Item, ...]
    repeats: int = 0  # the lines left out for saying a verse again in another script

    def as_document(self) -> Document:
        """The heading's first line is the title, and the rest the instructions."""
        title, _, rest = self.heading.partition("\n")
        if not self.heading:
            openings = [item.text for item in takewhile(_is_framing, self.items)]
            title = openings[-1][: MAX_LENGTHS["title"]] if openings else ""
        if len(title) > MAX_LENGTHS["title"]:
            title, rest = "", self.heading
        return Document(clean("title", title), clean("instructions", rest), items=self.items)


def divide(text: str, scheme: str | None = None) -> Chapter:
    """Speakers and headings label the verse after them; a translation becomes the note of the one before.

    An opening or a colophon is an item of its own, since it is chanted too.
    """
    chapter = _divide(text, scheme, 0)
    return chapter._replace(items=tuple(_numbered(chapter.items)))


def notice_of_repeats(count: int) -> str:
    """Empty if no line was left out."""
    lines = "1 line that repeats" if count == 1 else f"{count} lines that repeat"
    return f"Left out {lines} a verse in another script. A handout can show each verse in up to three." if count else ""


def _is_framing(item: Item) -> bool:
    return item.source in (Role.OPENING, Role.CLOSING)


def _numbered(items: Iterable[Item]) -> Iterator[Item]:
    """A verse needs no number in its label if its place in the list gives it. An opening takes a place too."""
    verses = 0
    for place, item in enumerate(items, 1):
        if not _is_framing(item):
            verses += 1
            number = label_of(item).number
            if number == str(place) == str(verses):
                item = replace(item, source=item.source.partition(SEPARATOR)[2])
            elif not number and verses != place:
                item = replace(item, source=labelled(str(verses), item.source))
        yield item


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
        if note.kind in ("aside", "unread") and (place == len(found) or note.end <= found[place].start):
            is_remark = note.kind == "unread" or _is_a_remark(note, reading.excerpt(text, note.start, note.end))
            before[place].append(note._replace(topic=Topic.TRANSLATION) if is_remark else note)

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

    def take_framing(place: int) -> None:
        """Moves the chanted headings before a verse, or after the last, to the items."""
        near = found[min(place, len(found) - 1)].scheme
        for note in [note for note in before[place] if note.topic is Topic.HEADING]:
            (written,) = quoted([note], Topic.HEADING)
            if role := chanted_role(written, near):
                items.append(framing_item(role, written, near))
                before[place].remove(note)

    take_framing(0)
    heading = take_asides(before[0], Topic.TRANSLATION, Topic.HEADING)
    for place, passage in enumerate(found):
        labels = quoted(before[place], Topic.SPEAKER, Topic.HEADING) if place else quoted(before[0], Topic.SPEAKER)
        at = len(items)
        translation = take_asides(before[place + 1], Topic.TRANSLATION)
        items.insert(at, _item(partial(reading.excerpt, text), passage, earlier + at + 1, labels, translation))
        take_framing(place + 1)
    if last_words := quoted(before[-1], Topic.HEADING, Topic.SPEAKER):
        items[-1] = replace(items[-1], note=clean("note", "\n".join([items[-1].note, *last_words]).strip()))
    check_size(len(items), 0)
    return Chapter(heading, tuple(items), sum(note.topic is Topic.REPEAT for note in reading.notes))


def _is_a_remark(aside: Note, written: str) -> bool:
    """Whether it goes into a note. Only what the handout shows in its own way does not: numbers, rules and repeats."""
    if aside.topic is Topic.REFERENCE:
        return any(map(str.isalpha, written)) and written.startswith(("(", "["))
    if aside.topic is Topic.MARKUP:
        return written.startswith(("http", "www."))
    return aside.topic in (Topic.GLOSS, Topic.VARIANT)


def chanted_role(heading: str, scheme: str) -> Role | None:
    """None for a heading that is only read, such as a title."""
    letters = " ".join(line.letters for line in read(heading, scheme).lines)
    return next((role for role, pattern in _CHANTED.items() if pattern.fullmatch(letters)), None)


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
        number, labels = "", [_library_source(passage.lines), *labels]
    values = {"text": excerpt(passage.start, passage.stop), "scheme": passage.scheme, "note": note}
    values["metre"] = passage.implied_metre  # what its neighbours tell, since it is now scanned alone
    try:
        return Item.parse(values | {"source": labelled(number, *labels)})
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
