"""A handout laid out, in terms that the page, the PDF and the Word file all draw alike.

A sheet holds only what is to be seen: what a worksheet leaves blank is not in it.
"""

from dataclasses import dataclass
from itertools import accumulate, groupby

from phonology.text import Accent

DOUBT = "?"  # after a word whose split, grammar or meaning is a doubtful guess
_SHORT_LINE = 12  # syllables; in large type, two scripts of such a line fit side by side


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


@dataclass(frozen=True, slots=True)
class Piece:
    """One syllable of a word. In an Indic script it is an akṣara, so that no conjunct is torn apart."""

    index: int  # in the timeline of its verse's chant, from 0, frames and all
    text: str
    cue: str = ""  # printed small after it, with its brackets
    leans: bool = False  # printed bold
    after: str = ""  # a hyphen within a word, or a daṇḍa within a line
    is_doubtful: bool = False


@dataclass(frozen=True)
class ChantLine:
    """A pāda, a frame or a speaker's line, in one script."""

    words: tuple[tuple[Piece, ...], ...]
    end: str  # a daṇḍa, or a hyphen if its last word runs on
    role: str = ""  # "speaker", or a frame's role; empty for a pāda
    start: int = 0  # where it was typed

    @property
    def pieces(self) -> list[Piece]:
        return [piece for word in self.words for piece in word]

    @property
    def text(self) -> str:
        """With no cues."""
        return " ".join("".join(piece.text + piece.after for piece in word) for word in self.words) + self.end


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
    is_model_written: bool = False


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
    number: int  # its place in the handout, from 1
    source: str  # its label, without what the sheet shows elsewhere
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
    shown_number: str = ""  # its own number, else its place; empty for a chapter's opening or closing
    role: str = "Verse"  # or "Opening" or "Closing"
    speaker: tuple[ChantLine, ...] = ()  # in each script; its pieces count in a chant of their own
    chanting: tuple[tuple[ChantLine, ...], ...] = ()  # in each script; if there are any, they stand for `passages`
    cues: tuple[tuple[str, bool], ...] = ()  # each cue used

    @property
    def chanting_rows(self) -> list[tuple[ChantLine, ...]]:
        """Each line, in all the scripts."""
        return list(zip(*self.chanting, strict=True))

    @property
    def has_long_lines(self) -> bool:
        return any(len(line.pieces) > _SHORT_LINE for lines in self.chanting[:1] for line in lines)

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
    spellings: tuple[str, ...] = ()  # in place of `sign`: one for each script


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
    cues: tuple[KeyEntry, ...] = ()
