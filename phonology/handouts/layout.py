"""From a document to a sheet: which layers each verse shows, and which it leaves to the student."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, count

from phonology import chant
from phonology.handouts import legend
from phonology.handouts.document import LAYERS, UNTITLED, Document, Item, Mode
from phonology.handouts.glosses import Words, words_of
from phonology.handouts.passages import running_text
from phonology.handouts.scanning import scan_item
from phonology.handouts.sheet import Cell, Foot, PadaRow, Sheet, SheetScript, SheetVerse, Space
from phonology.metre import Pada, Verse
from phonology.report import headline
from phonology.text import SCRIPTS, to_iast, to_script

WIDEST_ROW = 21  # syllables: the sragdharā
SHORT_ROW = 8  # two such rows stand side by side
_RUNNING_TITLE = 90  # characters
_MOST_REMARKS = 6
# A layer left blank, and the shown layers that would give its answer away.
_GIVEN_AWAY_BY = {"syllables": ("ipa",), "weights": ("ganas",), "words": ("grammar",)}


class Layout:
    """Lays out one verse at a time, so that a page can show a few and a long job can report progress."""

    def __init__(self, document: Document, answer_key: bool = False) -> None:
        self.document = document
        self.options = document.options
        self.answer_key = answer_key
        chosen = self.options.layers
        self.blank = () if answer_key else tuple(name for name in LAYERS if chosen[name] is Mode.BLANK)
        hidden = {other for name in self.blank for other in _GIVEN_AWAY_BY.get(name, ())}
        self.shown = {name for name in LAYERS if chosen[name] is not Mode.OFF} - hidden - set(self.blank)

    def verses(self, first_number: int = 1) -> Iterator[SheetVerse]:
        return map(self._verse, self.document.items, count(first_number))

    def sheet(self, verses: Iterable[SheetVerse]) -> Sheet:
        verses = tuple(verses)
        title = self.document.title.strip() or UNTITLED
        one_line = " ".join(title.split())
        short_title = one_line if len(one_line) <= _RUNNING_TITLE else one_line[:_RUNNING_TITLE] + "…"
        return Sheet(
            title=title,
            running_title=short_title + " · Answer key" * self.answer_key,
            instructions=self.document.instructions.strip(),
            tasks=tuple(LAYERS[name].task for name in self.blank),
            is_answer_key=self.answer_key,
            paper=self.options.paper,
            scripts=tuple(SheetScript(name, SCRIPTS[name].lang, name == "iast") for name in self.options.scripts),
            verses=verses,
            symbols=legend.symbols(verses) if "symbols" in self.shown else (),
            sounds=legend.sounds(verses, self.options.scripts) if "sounds" in self.shown else (),
        )

    def _verse(self, item: Item, number: int) -> SheetVerse:
        scanned = scan_item(item)
        verses = scanned.verses
        scripts = self.options.scripts if scanned.analysis.passages else self.options.scripts[:1]
        melodies = [chant.melody(verse, scanned.item.tune) for verse in verses] if "tune" in self.shown else []
        rows = self._rows(verses, melodies)
        words = words_of(scanned, scripts[0]) if self.shown & {"words", "grammar"} else Words()
        remarks = [remark for verse in verses for remark in _remarks(verse)] if "weights" in self.shown else []
        remarks += dict.fromkeys(f"{melody.name}: {melody.origin}." for melody in melodies)
        return SheetVerse(
            number=number,
            source=item.source.strip(),
            metre="; ".join(dict.fromkeys(map(headline, verses))) if "metre" in self.shown else "",
            metre_detail=self._metre_detail(verses),
            passages=tuple(running_text(scanned.analysis, item.text, script) for script in scripts),
            rows=rows,
            across=2 if len(rows) > 1 and all(len(row.cells) <= SHORT_ROW for row in rows) else 1,
            remarks=tuple(remarks),
            words_label="Words" if words.is_chosen else "Words, as Uccāra suggests",
            words=words.lines if "words" in self.shown else (),
            glosses=words.glosses if "grammar" in self.shown else (),
            spaces=self._spaces(sum(len(verse.syllables) for verse in verses)),
            note=item.note.strip() if "notes" in self.shown else "",
            blanks=self.blank,
            letters="".join(
                sorted({letter for verse in verses for each in verse.syllables for letter in each.letters})
            ),
        )

    def _metre_detail(self, verses: Sequence[Verse]) -> str:
        """The summary spells out the pattern and the pauses, so no worksheet on those may have it."""
        gives_away = {"weights", "ganas", "caesuras"} & set(self.blank)
        if "metre" not in self.shown or gives_away or len(verses) != 1 or not verses[0].metre:
            return ""
        varieties = [(_label(place), pada.variety) for place, pada in enumerate(verses[0].padas) if pada.variety]
        by_variety = {name: [label for label, other in varieties if other == name] for _, name in varieties}
        mixture = ", ".join(f"{name} ({', '.join(labels)})" for name, labels in by_variety.items())
        return mixture or verses[0].metre.summary

    def _spaces(self, syllables: int) -> tuple[Space, ...]:
        """Handwriting takes a line for about 16 syllables, and parsing takes one for every word or two."""
        lines = min(math.ceil(syllables / 16), 6)
        wanted = {"ipa": ("IPA", lines), "words": ("Words", lines), "grammar": ("Grammar", min(3 * lines, 9))}
        wanted["notes"] = ("Translation", min(lines + 1, 5))
        return tuple(Space(*wanted[name]) for name in self.blank if name in wanted and lines)

    def _rows(self, verses: Sequence[Verse], melodies: Sequence[chant.Melody]) -> tuple[PadaRow, ...]:
        if not self.shown & {"syllables", "weights", "ipa", "tune"} and not {"syllables", "weights"} & set(self.blank):
            return ()
        rows: list[PadaRow] = []
        indices = count()
        for verse_place, verse in enumerate(verses):
            for place, pada in enumerate(verse.padas):
                notes = melodies[verse_place].svaras[place] if melodies else ("",) * len(pada.syllables)
                label = _label(place) if verse.metre else ""
                rows += _wrapped(PadaRow(label, self._cells(pada, notes, indices), self._feet(pada)))
        return tuple(rows)

    def _cells(self, pada: Pada, notes: Sequence[str], indices: Iterator[int]) -> tuple[Cell, ...]:
        scripts = self.options.scripts if "transliteration" in self.shown else self.options.scripts[:1]
        caesuras = dict.fromkeys(pada.optional_caesuras, "optional") | dict.fromkeys(pada.caesuras, "fixed")
        return tuple(
            Cell(
                index=next(indices),
                spellings=tuple(to_script(syllable.letters, script) for script in scripts if "syllables" in self.shown),
                weight=weight if "weights" in self.shown else "blank" if "weights" in self.blank else "",
                ipa="ˈ" * syllable.is_stressed(self.options.stress) + syllable.ipa() if "ipa" in self.shown else "",
                note=note,
                caesura=caesuras.get(place, "") if "caesuras" in self.shown else "",
            )
            for place, (syllable, weight, note) in enumerate(zip(pada.syllables, pada.pattern, notes, strict=True), 1)
        )

    def _feet(self, pada: Pada) -> tuple[Foot, ...]:
        if "ganas" not in self.shown and "ganas" not in self.blank:
            return ()
        return tuple(Foot(gana.name if "ganas" in self.shown else "", gana.length) for gana in pada.ganas)


def _label(place: int) -> str:
    return chr(ord("a") + place % 26)


def _remarks(verse: Verse) -> Iterator[str]:
    """Why the marks depart from the metre's pattern. The key explains a light syllable at a pāda's end."""
    ends = set(accumulate(len(pada.syllables) for pada in verse.padas))
    licences = [licence for licence in verse.licences if licence.syllables.stop not in ends]
    for fault in (*verse.faults, *licences)[:_MOST_REMARKS]:
        message = re.sub(r"(?<=[Pp]āda )[1-9]\b", lambda number: _label(int(number[0]) - 1), fault.message)
        syllables = [verse.syllables[index] for index in fault.syllables[:4] if index < len(verse.syllables)]
        quoted = to_iast("".join(syllable.letters for syllable in syllables)) + "…" * (len(fault.syllables) > 4)
        yield f"{message} ({quoted})" if quoted else message


def _wrapped(row: PadaRow) -> Iterator[PadaRow]:
    """A row too wide for the page goes on in the next, between two gaṇas."""
    if not row.cells:
        return
    width = math.ceil(len(row.cells) / math.ceil(len(row.cells) / WIDEST_ROW))
    part = PadaRow(row.label, (), ())
    for foot, cells in row.groups:
        if len(part.cells) >= width or len(part.cells) + len(cells) > WIDEST_ROW:
            yield part
            part = PadaRow("", (), ())
        part = replace(part, cells=part.cells + cells, ganas=(*part.ganas, foot) if foot else ())
    yield part
