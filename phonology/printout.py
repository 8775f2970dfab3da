"""Analyses as plain text, IPA or JSON, written part by part so that a long text is never held whole."""

import json
from collections.abc import Iterable, Iterator

from phonology.analysis import Analysis
from phonology.metre import WEIGHT_MARKS, Frame, Pada, Verse
from phonology.report import GUESSED, Pronunciation, headline, note_json, verse_json
from phonology.text import to_iast

Parts = Iterable[tuple[int, Analysis]]


def as_ipa(parts: Parts, pronunciation: Pronunciation) -> Iterator[str]:
    """A pāda a line, and a blank line between verses."""
    separator = ""
    for _, part in parts:
        for verse in part.verses:
            yield separator + "".join(pronunciation.of(*pada.syllables) + "\n" for pada in verse.in_order)
            separator = "\n"


def as_json(parts: Parts, pronunciation: Pronunciation) -> Iterator[str]:
    """The reply of /api/v1/analyse, a verse a line."""
    notes: list[str] = []
    scheme, separator = "", "\n"
    yield '{"verses": ['
    for offset, part in parts:
        scheme = scheme or part.scheme
        notes += [json.dumps(note_json(note, offset), ensure_ascii=False) for note in part.notes]
        for verse in part.verses:
            yield separator + json.dumps(verse_json(verse, pronunciation, offset), ensure_ascii=False)
            separator = ",\n"
    yield f'],\n"scheme": "{scheme}",\n"notes": [{", ".join(notes)}]}}\n'


def as_scansion(parts: Parts, pronunciation: Pronunciation) -> Iterator[str]:
    number = 0
    for _, part in parts:
        for verse in part.verses:
            number += 1
            yield "\n".join(_verse_lines(number, verse, pronunciation)) + "\n\n"


def _verse_lines(number: int, verse: Verse, pronunciation: Pronunciation) -> Iterator[str]:
    yield " · ".join(filter(None, [f"{number}. {headline(verse)}", verse.variety, verse.outline]))
    for pada in verse.in_order:
        yield ""
        yield from _pada_lines(pada, pronunciation)
    remarks = [GUESSED] if verse.guessed else []
    remarks += [f"Fault: {fault.message}" for fault in verse.faults]
    remarks += [f"Licence: {licence.message}" for licence in verse.licences]
    if verse.alternatives:
        lead = "Still possible" if verse.kind == "unfinished" else "It could also be"
        remarks.append(f"{lead}: {', '.join(metre.name for metre in verse.alternatives[:8])}")
    if remarks:
        yield ""
        yield from (f"   {remark}" for remark in remarks)


def _pada_lines(pada: Pada, pronunciation: Pronunciation) -> Iterator[str]:
    """In IAST, because terminals cannot set Devanagari in columns."""
    columns = []
    for place, syllable in enumerate(pada.syllables, 1):
        columns.append((WEIGHT_MARKS[syllable.weight], to_iast(syllable.letters), pronunciation.of(syllable)))
        if bar := "|" if place in pada.caesuras else "¦" if place in pada.optional_caesuras else "":
            columns.append((bar, bar, bar))
    label = f"{pada.role}, outside the metre" if isinstance(pada, Frame) else pada.variety
    for row, margin in enumerate(("", label, "")):
        cells = (column[row] + " " * (max(map(_width, column)) - _width(column[row])) for column in columns)
        yield ("   " + " ".join(cells) + (f"   ({margin})" if margin else "")).rstrip()


def _width(text: str) -> int:
    return sum(not "\u0300" <= character <= "\u036f" for character in text)


FORMATS = {"scansion": as_scansion, "ipa": as_ipa, "json": as_json}
