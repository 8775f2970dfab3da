"""Rows into lines, each with the strongest mark that follows it."""

from collections.abc import Iterator
from dataclasses import dataclass

from phonology.text.glance import TypedRow
from phonology.text.rows import Run
from phonology.text.sounds import Ending, Gap, Line


@dataclass
class _Open:
    """A line whose ending the following rows may still strengthen."""

    parts: list[tuple[int, Run]]
    scheme: str
    ending: Ending

    def interrupt(self, row: TypedRow) -> None:
        """A speaker or a translation may stand between the halves of a verse, so a single daṇḍa stays one."""
        if row.is_blank:
            self.ending = max(self.ending, Ending.BLANK_LINE)
        elif self.ending is Ending.DOUBLE_DANDA and any(note.kind == "aside" for note in row.row.notes):
            self.ending = Ending.VERSE_END
        elif self.ending is not Ending.DANDA:
            self.ending = max(self.ending, Ending.BLANK_LINE if row.row.notes else Ending.NONE, row.row.opening)

    def line(self) -> Line:
        (offset, first), (last_offset, last) = self.parts[0], self.parts[-1]
        pieces = [(offset, first.sounds)]
        for later_offset, run in self.parts[1:]:
            pieces.append((later_offset, ((*run.sounds[0][:3], Gap.HYPHEN, False, None), *run.sounds[1:])))
        letters = "-".join([run.letters for _, run in self.parts])
        end, stop = last_offset + last.end, last_offset + max(last.end, last.stop)
        return Line(offset + first.start, end, letters, self.ending, self.scheme, stop, tuple(pieces))


def join_lines(typed: list[TypedRow]) -> Iterator[Line]:
    current: _Open | None = None
    for row in typed:
        if current and not row.row.runs:
            current.interrupt(row)
        elif current and row.row.opening is Ending.BLANK_LINE and current.ending is not Ending.DANDA:
            current.ending = max(current.ending, Ending.BLANK_LINE)
        for run in row.row.runs:
            ending = max(run.ending, Ending.LINE_BREAK) if row.has_break else run.ending
            if current and current.parts[-1][1].broken and len(current.parts) < 8:
                current.parts.append((row.offset, run))
                current.ending = ending
                continue
            if current:
                yield current.line()
            current = _Open([(row.offset, run)], row.scheme, ending)
    if current:
        yield current.line()
