"""Keeps a verse together with what is chanted around it, and tells the two apart again for scanning.

A *frame* is a formula such as oṃ (formulas.py), a mantra directly above the verse, or a refrain. Each is told from the
verse's own lines alone, because the chant and a handout scan one verse's text without its neighbours.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from phonology.metre.formulas import edges, has_om, is_closing_formula, is_formula, part_of, without_formulas
from phonology.metre.identify import Finding
from phonology.metre.model import FAMILIAR, MATRA_FAMILIES, Family, Role
from phonology.metre.notation import matras
from phonology.metre.profile import gaps_in, profile_of
from phonology.metre.recognise import letters_of, may_have_a_refrain, recognise
from phonology.text import Ending, Line

Lines = tuple[Line, ...]

_LONGEST_REFRAIN, _MOST_REFRAIN_LINES = 50, 4  # syllables, lines
_LONGEST_MANTRA = 24  # syllables
_SURE = 8.0  # bits by which the verse under a mantra must beat prose
_FARTHEST = 24  # characters between a verse and its frame; more means that a heading or a translation stands there


class Outside(NamedTuple):
    """A line, or part of one, that stands outside the metre."""

    line: Line
    role: Role


class Framed(NamedTuple):
    body: Lines
    outside: tuple[Outside, ...]
    finding: Finding  # of the body


def _framed(body: Lines, outside: tuple[Outside, ...], is_vedic: bool) -> Framed:
    return Framed(body, outside, recognise(body, is_vedic, any(role is not Role.REFRAIN for _, role in outside)))


def _size(lines: Iterable[Line]) -> int:
    return sum(len(gaps_in(line.letters)) for line in lines)


def _matras(lines: Sequence[Line]) -> int:
    return matras(profile_of(letters_of(lines)).weights)


def _has_formulas(lines: Sequence[Line]) -> bool:
    return any(map(edges, letters_of(lines)))


def bare(lines: Iterable[Line]) -> Lines:
    """The lines without any formula."""
    lines = tuple(lines)
    if not _has_formulas(lines):
        return lines
    return tuple(without_formulas(line) for line in lines if not is_formula(line))


def is_mantra_above(line: Line, verse: Sequence[Line]) -> bool:
    """Whether a line with oṃ in it, such as oṃ namo nārāyaṇāya, is no part of the whole verse below it."""
    if not verse or not has_om(line) or _size([line]) > _LONGEST_MANTRA:
        return False
    # A salutation such as oṃ śrīgaṇeśāya namaḥ often has a mark of its own. Any other line with one is a text apart.
    if line.ending >= (Ending.VERSE_END if line.letters.endswith("namaH") else Ending.BLANK_LINE):
        return False
    alone, together = recognise(bare(verse)), recognise(bare([line, *verse]))
    if alone.fit is None or alone.fit.metre.family is Family.SONG or alone.fit.metre.frequency not in FAMILIAR:
        return False  # these are too easily found in what is left of a litany
    return alone.is_whole and alone.saving >= _SURE and (alone.slips < together.slips or not together.is_whole)


def is_refrain(verse: Sequence[Line], tail: Sequence[Line]) -> bool:
    """A song's refrain is the short piece after a stanza. Any other verse's must stand before the verse's number."""
    is_numbered, is_closed = verse[-1].ending is Ending.VERSE_END, tail[-1].ending >= Ending.DOUBLE_DANDA
    if (is_numbered and not is_closed) or len(tail) > _MOST_REFRAIN_LINES:
        return False
    main = recognise(verse)
    if main.fit is None or main.slips or main.is_vedic:
        return False
    is_sung = main.fit.metre.family is Family.SONG or (main.fit.metre.family is Family.MATRA and is_closed)
    is_before_number = main.is_whole and not is_numbered and tail[-1].ending is Ending.VERSE_END
    if not (is_sung or is_before_number) or _size(tail) > _LONGEST_REFRAIN:
        return False
    own = recognise(tail)
    if is_sung:
        if own.fit and own.is_whole and own.fit.metre.family is not Family.SONG:
            return False
        if is_numbered and len(tail) > 1 and (own.fit or tail[-1].ending is not Ending.VERSE_END):
            return False  # more likely the first stanza of the next song
        is_like_a_line = len(verse) > len(tail) and _matras(tail) == _matras(verse[: len(tail)])
        is_no_stanza = _matras(tail) < _matras(verse) - 2 or (is_closed and own.fit is None and len(tail) == 1)
        return is_no_stanza and not (is_like_a_line and not is_closed)
    if own.is_whole:
        return False
    goes_on = recognise([*verse, *tail]).is_long_sloka or (own.fit is not None and own.fit.metre is main.fit.metre)
    return not goes_on and _size(tail) < _size(verse)


def _is_near(earlier: Lines, later: Lines) -> bool:
    return later[0].start - earlier[-1].stop <= _FARTHEST


def _joins(earlier: Lines, later: Lines) -> bool:
    if not _is_near(earlier, later):
        return False
    first, second = bare(earlier), bare(later)
    if not second:
        return not first or is_closing_formula(later[0]) or earlier[-1].ending < Ending.BLANK_LINE
    if not first:
        return earlier[-1].ending is not Ending.VERSE_END
    if len(earlier) == 1 and is_mantra_above(earlier[0], later):
        return True
    return not is_formula(earlier[-1]) and is_refrain(first, second)


def with_frames(groups: Iterable[Lines]) -> Iterator[Lines]:
    """Joins each group of lines that is a frame to the verse that it belongs to."""
    joined = _joined(groups, _joins)
    # An oṃ between two verses opens the second. One that has found no verse after it closes the verse before.
    return _joined(joined, lambda earlier, later: _is_near(earlier, later) and all(map(is_formula, later)))


def _joined(groups: Iterable[Lines], belong: Callable[[Lines, Lines], bool]) -> Iterator[Lines]:
    held: Lines = ()
    for group in groups:
        if held and not belong(held, group):
            yield held
            held = ()
        held += group
    if held:
        yield held


def _cut(lines: Lines, keep_first: bool, keep_last: bool, is_vedic: bool) -> Framed:
    """The lines with their formulas set outside, but for the first's last opening and the last's closing if kept."""
    body: list[Line] = []
    outside = []
    last = max(index for index, line in enumerate(lines) if not is_formula(line))
    for index, line in enumerate(lines):
        found = edges(line.letters)
        if found is None:
            body.append(line)
        elif found.is_whole:
            outside.append(Outside(line, Role.CLOSING if index > last else Role.OPENING))
            if body:  # the verse's closing mark may stand after its śāntiḥ
                body[-1] = replace(body[-1], ending=max(body[-1].ending, line.ending))
        else:
            first = (0, 0, *found.openings)[-1 - (keep_first and not body)]
            after = found.closing if index == last and not keep_last else None
            outside += [Outside(part_of(line, 0, first), Role.OPENING)] if first else []
            outside += [Outside(part_of(line, after, None), Role.CLOSING)] if after else []
            body.append(replace(part_of(line, first, after), ending=line.ending))
    return _framed(tuple(body), tuple(outside), is_vedic)


def _has_nothing_to_spare(finding: Finding) -> bool:
    """Whether the metre accounts for all the text, so that none of it can be a refrain. This saves much searching."""
    fit = finding.fit
    if fit is None:
        return False
    if fit.metre.family in MATRA_FAMILIES:
        return finding.is_whole and not fit.slips
    return fit.slips <= (fit.metre.frequency in FAMILIAR)


def _divisions(lines: Lines, is_vedic: bool) -> Iterator[Framed]:
    framed = _cut(lines, False, False, is_vedic)
    for keep_first in (True, False) if framed.outside else ():
        kept = _cut(lines, keep_first, not keep_first, is_vedic)
        if _counts_its_formula(kept.finding, framed.finding):
            framed = kept
    yield framed
    if len(lines) > 1 and not is_formula(lines[0]) and is_mantra_above(lines[0], lines[1:]):
        below = _cut(lines[1:], False, False, is_vedic)
        yield (framed := _framed(below.body, (Outside(lines[0], Role.OPENING), *below.outside), is_vedic))
    body, outside, finding = framed
    if _has_nothing_to_spare(finding):
        return
    for count in range(max(len(body) - _MOST_REFRAIN_LINES, 1), len(body)):
        if may_have_a_refrain(body[:count]) and is_refrain(body[:count], body[count:]):
            yield _framed(body[:count], (*outside, *(Outside(line, Role.REFRAIN) for line in body[count:])), is_vedic)


def _merit(framed: Framed) -> tuple[bool, bool, float]:
    """A whole verse is best, then a faultless one, and then the greatest saving."""
    finding = framed.finding
    return finding.is_whole, finding.is_whole and not finding.slips, finding.saving


def _counts_its_formula(kept: Finding, without: Finding) -> bool:
    """Oṃ may be a verse's first syllable, as in oṃ tat sad iti nirdeśaḥ. Only a classical metre can show that."""
    if kept.fit is None or kept.is_vedic or kept.fit.metre.family is Family.SONG:
        return False
    return without.fit is None or kept.slips < without.slips + without.is_vedic


def divide(lines: Sequence[Line], is_pinned: bool = False, is_vedic: bool = False) -> Framed:
    """The lines of one verse, and what stands outside its metre. Prose has no metre, and so no frames."""
    lines = tuple(lines)
    if not _has_formulas(lines):
        whole = Framed(lines, (), recognise(lines, is_vedic))
        if len(lines) == 1 or (_has_nothing_to_spare(whole.finding) and not (whole.finding.slips and has_om(lines[0]))):
            return whole  # the usual case
    if all(map(is_formula, lines)):
        return Framed(lines, (), Finding("fragment"))
    divisions = list(_divisions(lines, is_vedic))
    if metrical := [framed for framed in divisions if framed.finding.fit]:
        return max(metrical, key=_merit)
    if is_pinned:
        return divisions[0]
    together = recognise(lines, is_vedic)
    return Framed(lines, (), Finding("prose", is_vedic=together.is_vedic) if together.fit else together)
