"""A range of a work's verses as a handout. Their words are not stored, but read from the annotation each time."""

from collections.abc import Iterator

from phonology import works
from phonology.handouts.document import PRESETS, STARTING_OPTIONS, Document, Item, Options
from phonology.handouts.labels import Role, framing_item, labelled

_MODEL_WRITTEN = "The translations are model-written and may be wrong."


def document_of(selected: works.Selection) -> Document:
    items = tuple(_items(selected))
    title = ": ".join(filter(None, (selected.source, selected.chapter.title if selected.work.has_chapters else "")))
    options = Options(STARTING_OPTIONS.scripts, PRESETS["reader"].layers)
    return Document(title, _MODEL_WRITTEN if any(item.note for item in items) else "", options, items)


def _items(selected: works.Selection) -> Iterator[Item]:
    if selected.opening:
        yield framing_item(Role.OPENING, selected.opening, "devanagari")
    for verse in selected.verses:
        annotation = selected.annotations.get(verse.number)
        text, speaker = (verse.with_speaker, "") if verse.speaker_after else (verse.text, verse.speaker)
        note = annotation.translation if annotation else ""
        yield Item(text, "devanagari", source=labelled(verse.number, speaker), note=note)
    if selected.closing:
        yield framing_item(Role.CLOSING, selected.closing, "devanagari")
