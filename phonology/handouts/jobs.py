"""Long outputs are generators, so that the page and the command can both show how far they are."""

from collections.abc import Generator, Iterator

from phonology.errors import InputError
from phonology.handouts.document import Document
from phonology.handouts.layout import Layout
from phonology.handouts.sheet import Sheet
from phonology.jobs import Progress as Progress

# The bytes, joined, are the file.
Job = Iterator[Progress | bytes]


def result(job: Job) -> bytes:
    return b"".join(step for step in job if isinstance(step, bytes))


def require_verses(document: Document) -> None:
    if not document.items:
        raise InputError("The handout has no verses yet. Add one first.")


def laying_out(document: Document, answer_key: bool) -> Generator[Progress, None, Sheet]:
    require_verses(document)
    layout = Layout(document, answer_key)
    verses = []
    for verse in layout.verses():
        verses.append(verse)
        yield Progress("Analysing", len(verses), len(document.items))
    return layout.sheet(verses)
