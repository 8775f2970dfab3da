"""Handouts: a document of verses, laid out as a sheet, and written as PDF, Word, audio or JSON.

Nothing here imports Django. The models import this package, and so does every command. Names that need
the voice, the splitter or typst are therefore loaded on first use.

>>> from phonology.handouts import divide
>>> document = divide("dharmakṣetre kurukṣetre samavetā yuyutsavaḥ").as_document()
>>> from_json(to_json(document)) == document
True
"""

from importlib import import_module
from typing import TYPE_CHECKING

from phonology.handouts.document import (
    ITEM_FIELDS,
    LAYERS,
    MAX_LENGTHS,
    MAX_SCRIPTS,
    PAPERS,
    UNTITLED,
    Document,
    Item,
    Mode,
    Options,
    check_size,
    clean,
)
from phonology.handouts.exchange import from_json, to_json
from phonology.handouts.names import file_name
from phonology.handouts.sheet import Cell, SheetScript

if TYPE_CHECKING:
    from phonology.handouts.chapter import divide, with_source
    from phonology.handouts.fonts import missing_font_message
    from phonology.handouts.glosses import split_problems, suggested_split
    from phonology.handouts.jobs import Job, Progress
    from phonology.handouts.layout import Layout
    from phonology.handouts.outputs import MEDIA_TYPES, output_job
    from phonology.handouts.passages import running_text
    from phonology.handouts.qr import qr_svg
    from phonology.handouts.scanning import scan_item

_LOADED_ON_USE = {
    "chapter": ("divide", "with_source"),
    "fonts": ("missing_font_message",),
    "glosses": ("split_problems", "suggested_split"),
    "jobs": ("Job", "Progress"),
    "layout": ("Layout",),
    "outputs": ("MEDIA_TYPES", "output_job"),
    "passages": ("running_text",),
    "qr": ("qr_svg",),
    "scanning": ("scan_item",),
}

__all__ = [
    "ITEM_FIELDS",
    "LAYERS",
    "MAX_LENGTHS",
    "MAX_SCRIPTS",
    "MEDIA_TYPES",
    "PAPERS",
    "UNTITLED",
    "Cell",
    "Document",
    "Item",
    "Job",
    "Layout",
    "Mode",
    "Options",
    "Progress",
    "SheetScript",
    "check_size",
    "clean",
    "divide",
    "file_name",
    "from_json",
    "missing_font_message",
    "output_job",
    "qr_svg",
    "running_text",
    "scan_item",
    "split_problems",
    "suggested_split",
    "to_json",
    "with_source",
]

if not TYPE_CHECKING:  # a type checker would let any misspelt name through

    def __getattr__(name: str) -> object:
        for module, names in _LOADED_ON_USE.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
