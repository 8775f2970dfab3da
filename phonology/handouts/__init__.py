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

from phonology.handouts.document import ITEM_FIELDS as ITEM_FIELDS
from phonology.handouts.document import LAYERS as LAYERS
from phonology.handouts.document import MAX_LENGTHS as MAX_LENGTHS
from phonology.handouts.document import MAX_SCRIPTS as MAX_SCRIPTS
from phonology.handouts.document import PAPERS as PAPERS
from phonology.handouts.document import PRESETS as PRESETS
from phonology.handouts.document import STARTING_OPTIONS as STARTING_OPTIONS
from phonology.handouts.document import UNTITLED as UNTITLED
from phonology.handouts.document import (
    Document,
    Item,
    Mode,
    Options,
)
from phonology.handouts.document import check_recorded as check_recorded
from phonology.handouts.document import check_size as check_size
from phonology.handouts.document import clean as clean
from phonology.handouts.exchange import from_json, to_json
from phonology.handouts.from_works import document_of as document_of
from phonology.handouts.names import file_name as file_name
from phonology.handouts.recordings.recording import MAX_SOUND_FILE as MAX_SOUND_FILE
from phonology.handouts.recordings.recording import MAX_VERSE_SECONDS as MAX_VERSE_SECONDS
from phonology.handouts.recordings.recording import MAX_WHOLE_SECONDS as MAX_WHOLE_SECONDS
from phonology.handouts.recordings.recording import Fit as Fit
from phonology.handouts.recordings.recording import Recording
from phonology.handouts.sheet import Cell as Cell
from phonology.handouts.sheet import ChantLine as ChantLine
from phonology.handouts.sheet import Piece as Piece
from phonology.handouts.sheet import SheetScript as SheetScript

if TYPE_CHECKING:
    from phonology.handouts.chapter import chanted_role as chanted_role
    from phonology.handouts.chapter import divide as divide
    from phonology.handouts.chapter import notice_of_repeats as notice_of_repeats
    from phonology.handouts.chapter import with_source as with_source
    from phonology.handouts.excerpts import excerpt as excerpt
    from phonology.handouts.fonts import missing_font_message as missing_font_message
    from phonology.handouts.glosses import suggested_meanings as suggested_meanings
    from phonology.handouts.glosses import suggested_split as suggested_split
    from phonology.handouts.glosses import with_doubts as with_doubts
    from phonology.handouts.glosses import word_problems as word_problems
    from phonology.handouts.jobs import Job as Job
    from phonology.handouts.jobs import Progress as Progress
    from phonology.handouts.jobs import require_verses as require_verses
    from phonology.handouts.labels import Role as Role
    from phonology.handouts.labels import framing_item as framing_item
    from phonology.handouts.labels import label_of as label_of
    from phonology.handouts.labels import labelled as labelled
    from phonology.handouts.layout import Layout as Layout
    from phonology.handouts.lessons.voicing import voiced as voiced
    from phonology.handouts.outputs import MEDIA_TYPES as MEDIA_TYPES
    from phonology.handouts.outputs import output_job as output_job
    from phonology.handouts.passages import running_text as running_text
    from phonology.handouts.qr import qr_svg as qr_svg
    from phonology.handouts.recordings.compression import compress as compress
    from phonology.handouts.recordings.compression import from_samples as from_samples
    from phonology.handouts.recordings.cutting import LEVELS_A_SECOND as LEVELS_A_SECOND
    from phonology.handouts.recordings.cutting import Cut as Cut
    from phonology.handouts.recordings.cutting import clips as clips
    from phonology.handouts.recordings.cutting import compressing_whole as compressing_whole
    from phonology.handouts.recordings.cutting import finding_cuts as finding_cuts
    from phonology.handouts.recordings.fitting import aligned as aligned
    from phonology.handouts.recordings.fitting import tune_of as tune_of
    from phonology.handouts.recordings.fitting import unheard_syllables as unheard_syllables
    from phonology.handouts.scanning import scan_item as scan_item

_LOADED_ON_USE = {
    "chapter": ("chanted_role", "divide", "notice_of_repeats", "with_source"),
    "excerpts": ("excerpt",),
    "fonts": ("missing_font_message",),
    "glosses": ("suggested_meanings", "suggested_split", "with_doubts", "word_problems"),
    "jobs": ("Job", "Progress", "require_verses"),
    "labels": ("Role", "framing_item", "label_of", "labelled"),
    "layout": ("Layout",),
    "lessons.voicing": ("voiced",),
    "outputs": ("MEDIA_TYPES", "output_job"),
    "passages": ("running_text",),
    "qr": ("qr_svg",),
    "recordings.compression": ("compress", "from_samples"),
    "recordings.cutting": ("LEVELS_A_SECOND", "Cut", "clips", "compressing_whole", "finding_cuts"),
    "recordings.fitting": ("aligned", "tune_of", "unheard_syllables"),
    "scanning": ("scan_item",),
}

__all__ = ["Document", "Item", "Mode", "Options", "Recording", "from_json", "to_json"]

if not TYPE_CHECKING:  # a type checker would let any misspelt name through

    def __getattr__(name: str) -> object:
        for module, names in _LOADED_ON_USE.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
