"""A range of a work's verses as a handout. Their words are not stored, but read from the annotation each time."""

from phonology import works
from phonology.handouts.document import LAYERS, Document, Item, Mode, Options

_SHOWN = ("words", "meanings", "notes", "symbols")
_MODEL_WRITTEN = "The translations are model-written and may be wrong."


def items_of(selected: works.Selection) -> tuple[Item, ...]:
    return tuple(_item(verse, selected.annotations.get(verse.number)) for verse in selected.verses)


def _item(verse: works.WorkVerse, annotation: works.Annotation | None) -> Item:
    source = " · ".join(filter(None, (verse.source, verse.speaker)))
    return Item(verse.text, "devanagari", source=source, note=annotation.translation if annotation else "")


def document_of(selected: works.Selection) -> Document:
    items = items_of(selected)
    title = ": ".join(filter(None, (selected.source, selected.chapter.title)))
    layers = {name: Mode.SHOW if name in _SHOWN else Mode.OFF for name in LAYERS}
    return Document(title, _MODEL_WRITTEN if any(item.note for item in items) else "", Options(layers=layers), items)
