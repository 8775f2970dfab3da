"""A handout laid out, in terms that the page, the PDF and the Word file all draw alike.

A sheet holds only what is to be seen: what a worksheet leaves blank is not in it.
"""

from dataclasses import dataclass
from itertools import accumulate, groupby

from phonology.text import Accent

DOUBT = "?"  # after a word whose split, grammar or meaning is a doubtful guess


@dataclass(frozen=True, slots=True)
class Cell:
    """One syllable's column. An empty field is not drawn."""

    index: int  # through the whole verse, from 0
    spellings: tuple[str, ...]  # one for each script
    weight: str  # G, L, ? or "blank"
    ipa: str
    note: str  # of the tune
    caesura: str  # after it: "fixed" or "optional"
    is_doubtful: bool = False  # its spelling is an unsure guess


@dataclass(frozen=True, slots=True)
class Foot:
    name: str  # empty if the student is to write it
    length: int


@dataclass(frozen=True)
class PadaRow:
    """A pāda, or as much of a very long one as fits across the page."""

    label: str
    cells: tuple[Cell, ...]
    ganas: tuple[Foot, ...]
    frame: str = ""  # the caption of an oṃ or a refrain, which stands outside the metre

    @property
    def groups(self) -> list[tuple[Foot | None, tuple[Cell, ...]]]:
        """The cells under each gaṇa; where there are no gaṇas, each cell alone."""
        if not self.ganas:
            return [(None, (cell,)) for cell in self.cells]
        ends = accumulate(foot.length for foot in self.ganas)
        return [(foot, self.cells[end - foot.length : end]) for foot, end in zip(self.ganas, ends, strict=True)]


@dataclass(frozen=True)
class Gloss:
    form: str
    grammar: str
    meaning: str = ""
    is_model_written: bool = False  # the meaning


@dataclass(frozen=True)
class Headword:
    """A word of one verse, as the vocabulary is to list it."""

    letters: str  # SLP1
    verb: tuple[str, ...]  # its preverbs and its root; empty for any other word
    meaning: str
    is_model_written: bool = False
    is_doubtful: bool = False


@dataclass(frozen=True)
class VocabularyLine:
    word: str
    meaning: str
    verses: str  # their numbers


@dataclass(frozen=True)
class Space:
    """Ruled lines for the student."""

    label: str
    lines: int

    @property
    def ruled(self) -> range:
        return range(self.lines)


@dataclass(frozen=True)
class SheetVerse:
    number: int
    source: str
    metre: str
    metre_detail: str
    passages: tuple[tuple[str, ...], ...]  # the lines of the verse, in each script
    rows: tuple[PadaRow, ...]
    across: int  # rows that stand side by side
    remarks: tuple[str, ...]
    words_label: str
    words: tuple[str, ...]  # a line of words for each line of the verse
    glosses: tuple[Gloss, ...]
    spaces: tuple[Space, ...]
    note: str
    blanks: tuple[str, ...]  # names of layers
    letters: str  # each sound used, in SLP1
    accents: tuple[Accent, ...] = ()  # each Vedic accent used
    headwords: tuple[Headword, ...] = ()

    @property
    def columns(self) -> int:
        return max((len(row.cells) for row in self.rows if not row.frame), default=0)

    @property
    def sections(self) -> list[tuple[str, tuple[PadaRow, ...]]]:
        """Each run of pādas, with no caption, and each frame, with its own."""
        return [(frame, tuple(rows)) for frame, rows in groupby(self.rows, lambda row: row.frame)]


@dataclass(frozen=True)
class SheetScript:
    name: str
    lang: str
    is_roman: bool


@dataclass(frozen=True)
class KeyEntry:
    sign: str
    meaning: str
    drawing: str = ""  # a weight or a kind of caesura, for outputs that draw these
    ipa: str = ""


@dataclass(frozen=True)
class Sheet:
    title: str
    running_title: str
    instructions: str
    tasks: tuple[str, ...]
    is_answer_key: bool
    paper: str
    scripts: tuple[SheetScript, ...]
    verses: tuple[SheetVerse, ...]
    symbols: tuple[KeyEntry, ...]
    sounds: tuple[KeyEntry, ...]
    vocabulary: tuple[VocabularyLine, ...] = ()
    caveat: str = ""  # where the meanings come from
