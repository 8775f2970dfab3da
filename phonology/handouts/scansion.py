"""A verse's table of syllables, and the remarks under it."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, count

from phonology import chant
from phonology.handouts.document import Options
from phonology.handouts.sheet import Cell, Foot, PadaRow
from phonology.metre import Frame, Pada, Verse
from phonology.speech import transcribe
from phonology.text import Accent, to_iast, to_script, with_accent
from phonology.yati import with_rests

WIDEST_ROW = 21  # syllables: the sragdharā
SHORT_ROW = 8  # two such rows stand side by side
_MOST_REMARKS = 6


@dataclass(frozen=True)
class Tables:
    """`shown` and `blank` hold the names of layers."""

    options: Options
    shown: Collection[str]
    blank: Collection[str]

    def rows(self, verses: Sequence[Verse], melodies: Sequence[chant.Melody]) -> tuple[PadaRow, ...]:
        if not {"syllables", "weights", "ipa", "tune"} & {*self.shown} and not {"syllables", "weights"} & {*self.blank}:
            return ()
        indices = count()  # as the player counts syllables, frames and all
        parts = (
            row
            for place, verse in enumerate(verses)
            for row in self._rows(verse, melodies[place] if melodies else None, indices)
        )
        return tuple(row for part in parts for row in _wrapped(part))

    def _rows(self, verse: Verse, melody: chant.Melody | None, indices: Iterator[int]) -> Iterator[PadaRow]:
        verse = with_rests(verse) if "caesuras" in self.shown else verse
        places, frame_places, first = count(), count(), 0
        for part in verse.in_order:
            if isinstance(part, Frame):
                notes = _svaras(part, melody, melody.frames[next(frame_places)]) if melody else ()
                cells = tuple(replace(cell, weight="") for cell in self._cells(part, notes, (), indices))
                if cells and (cells[0].spellings or cells[0].ipa or cells[0].note):
                    yield PadaRow("", cells, (), f"{part.role.capitalize()}, outside the metre")
                continue
            place = next(places)
            doubtful = {index - first for index in verse.doubtful}
            cells = self._cells(part, _svaras(part, melody, melody.padas[place]) if melody else (), doubtful, indices)
            yield PadaRow(pada_label(place) if verse.outline else "", cells, self._feet(part))
            first += len(part.syllables)

    def _cells(
        self, pada: Pada, notes: Sequence[str], doubtful: Collection[int], indices: Iterator[int]
    ) -> tuple[Cell, ...]:
        scripts = self.options.scripts if "transliteration" in self.shown else self.options.scripts[:1]
        scripts = scripts if "syllables" in self.shown else ()
        # A yati inside a simple word gets no pause, so it is drawn like one that may be ignored.
        caesuras = dict.fromkeys((*pada.optional_caesuras, *pada.caesuras), "optional")
        caesuras |= dict.fromkeys(pada.rests, "fixed")
        return tuple(
            Cell(
                index=next(indices),
                spellings=tuple(to_script(with_accent(syllable.letters, syllable.accent), name) for name in scripts),
                weight=pada.pattern[place] if "weights" in self.shown else "blank" if "weights" in self.blank else "",
                ipa=transcribe([syllable], self.options.stress) if "ipa" in self.shown else "",
                note=notes[place] if notes else "",
                caesura=caesuras.get(place + 1, "") if "caesuras" in self.shown else "",
                is_doubtful=place in doubtful and bool(scripts),
            )
            for place, syllable in enumerate(pada.syllables)
        )

    def _feet(self, pada: Pada) -> tuple[Foot, ...]:
        if "ganas" not in self.shown and "ganas" not in self.blank:
            return ()
        return tuple(Foot(gana.name if "ganas" in self.shown else "", gana.length) for gana in pada.ganas)


def _svaras(part: Pada, melody: chant.Melody, notes: Sequence[int]) -> tuple[str, ...]:
    """A dīrgha svarita is sung on two notes, of which the melody has the higher."""
    rising = [melody.follows_accents and each.accent is Accent.DIRGHA_SVARITA for each in part.syllables]
    svaras = zip(rising, map(chant.svara, notes), strict=True)
    return tuple(f"{chant.svara(0)} {svara}" if rises else svara for rises, svara in svaras)


def rows_across(rows: Sequence[PadaRow]) -> int:
    """Short pādas stand in pairs, unless a frame would come between the two of a pair."""
    padas = [row for row in rows if not row.frame]
    padas_before = accumulate(not row.frame for row in rows)
    parts_a_pair = any(
        row.frame and before % 2 and before < len(padas) for row, before in zip(rows, padas_before, strict=True)
    )
    return 2 if len(padas) > 1 and all(len(row.cells) <= SHORT_ROW for row in padas) and not parts_a_pair else 1


def pada_label(place: int) -> str:
    return chr(ord("a") + place % 26)


def remarks(verse: Verse) -> Iterator[str]:
    """Why the marks depart from the metre's pattern. The key explains a light syllable at a pāda's end."""
    ends = set(accumulate(len(pada.syllables) for pada in verse.padas))
    licences = [
        each for each in verse.licences if len(each.syllables) > 1 or verse.is_vedic or each.syllables.stop not in ends
    ]
    for fault in (*verse.faults, *licences)[:_MOST_REMARKS]:
        message = re.sub(r"(?<=[Pp]āda )[1-9]\b", lambda number: pada_label(int(number[0]) - 1), fault.message)
        syllables = [verse.syllables[index] for index in fault.syllables[:4] if index < len(verse.syllables)]
        quoted = to_iast("".join(syllable.letters for syllable in syllables))
        if len(fault.syllables) > 4:
            quoted += "…"
        yield f"{message} ({quoted})" if quoted else message


def _wrapped(row: PadaRow) -> Iterator[PadaRow]:
    """A row too wide for the page goes on in the next, between two gaṇas."""
    if not row.cells:
        return
    width = math.ceil(len(row.cells) / math.ceil(len(row.cells) / WIDEST_ROW))
    part = replace(row, cells=(), ganas=())
    for foot, cells in row.groups:
        if len(part.cells) >= width or len(part.cells) + len(cells) > WIDEST_ROW:
            yield part
            part = replace(row, label="", cells=(), ganas=())
        part = replace(part, cells=part.cells + cells, ganas=(*part.ganas, foot) if foot else ())
    yield part
