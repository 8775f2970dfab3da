"""Divides a text's lines into verses.

A *mark* is a blank line, a double daṇḍa or a verse number. People leave marks out, put them after every half-verse,
and set titles directly above a verse, so marks are only the first guess. `_first_verse` takes one verse off the
front of the waiting lines, and asks these questions in turn, the cheap ones first:

1. Are the lines up to the first mark a whole verse? Nearly always they are, and nothing else is tried.
2. Are they a few syllables typed above an older verse, or a śloka of six pādas with a mark after each half?
3. Do fewer or more lines make a better verse? Faultless verses are tried first, because a regular expression
   finds them; faulty ones need the search.
4. Does a faultless verse begin a little later? Then what stands before it is a title or prose.
5. Failing all that, the lines up to the mark are taken as part of a verse, or as prose.

"Better" always means a greater *saving*: the bits by which a reading as verse beats a reading as prose (costs.py).
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate, chain
from math import inf
from typing import NamedTuple

from phonology.metre.formulas import is_formula, without_formulas
from phonology.metre.frames import divide, is_mantra_above, with_frames
from phonology.metre.identify import LONGEST_VERSE, Finding
from phonology.metre.litany import litanies_apart
from phonology.metre.profile import gaps_in
from phonology.metre.recognise import recognise, recognise_whole
from phonology.metre.run_on import unrun
from phonology.metre.shortlist import any_familiar_verse
from phonology.speech import weights
from phonology.text import Ending, Line

_MOST_LINES = 64  # of one verse, set word by word
_FEW_LINES = 8  # a faulty verse of more lines is found only if a mark ends it
# In syllables. Verses outside these bounds are found only between marks, or only if they are faultless.
_SHORTEST_VERSE = 20
_LONGEST_WITH_FAULTS = 110
_LONGEST_HEADING = 13  # enough for a title such as śrīmadbhagavadgītā prathamo 'dhyāyaḥ
# After so many stretches with no metre the text is taken for prose, and only a faultless or marked verse ends
# that. Looking for faulty verse at every line would make a long prose text slow.
_PATIENCE = 3

# In bits, as in costs.py.
_SURE = 6.0  # a verse found without the help of marks must beat prose by this much
_BEYOND_DOUBT = 14.0  # a faultless verse that saves this much is taken without looking for a faulty rival
_CROSSING = 4.0  # for each mark inside a verse that is as strong as the one at its end


class _Head(NamedTuple):
    """The first `lines` lines make a verse, which beats prose by `saving` bits."""

    saving: float = 0.0
    lines: int = 0


def _is_marked(line: Line) -> bool:
    return line.ending >= Ending.BLANK_LINE


def _size(line: Line) -> int:
    return len(gaps_in(line.letters))


def _is_faultless(finding: Finding) -> bool:
    return finding.is_whole and not finding.slips and finding.saving >= _SURE


def is_faultless_verse(lines: Sequence[Line]) -> bool:
    """Whether the lines are a whole verse with no fault, which parts the text before it from the text after."""
    return _is_faultless(divide(lines).finding)


is_sound_verse = is_faultless_verse  # the released name


def _crossing(lines: Sequence[Line], count: int) -> float:
    """What it costs to take the first `count` lines as one verse in spite of the marks between them.

    Inner marks weaker than the closing one cost nothing. An inner mark stronger than it rules the verse out.
    """
    inner, last = max((line.ending for line in lines[: count - 1]), default=Ending.NONE), lines[count - 1].ending
    if inner < Ending.BLANK_LINE or inner < last or count == len(lines):
        return 0.0
    return _CROSSING * sum(map(_is_marked, lines[: count - 1])) if inner == last else inf


def _is_few_marks_on(lines: Sequence[Line], count: int) -> bool:
    """Whether a mark or the text's end follows the first `count` lines, with no more than three marks before it."""
    return (_is_marked(lines[count - 1]) or count == len(lines)) and sum(map(_is_marked, lines[: count - 1])) <= 3


def _verse_at_head(lines: Sequence[Line], plain: bool, most: int = _MOST_LINES) -> _Head:
    """The best whole verse that begins with the first line, whatever the marks say. `plain` allows no fault.

    It has at `most` so many lines. A śloka of six pādas is never chosen, since any run of ślokas could be cut so.
    Only marks can make one.
    """
    best, longest = _Head(), LONGEST_VERSE if plain else _LONGEST_WITH_FAULTS
    for count, size in enumerate(accumulate(map(_size, lines[:most])), 1):
        if size > longest:
            break
        if size < _SHORTEST_VERSE or (crossing := _crossing(lines, count)) == inf:
            continue
        if not plain and count > _FEW_LINES and not _is_few_marks_on(lines, count):
            continue
        finding = recognise_whole(lines[:count], plain)
        if finding.saving - crossing >= max(_SURE, best.saving) and not finding.is_long_sloka:
            best = _Head(finding.saving - crossing, count)
            longest = min(longest, 2 * size + 2)  # it may yet be the half of a longer metre
    return best


@lru_cache(maxsize=4096)
def _line_weights(letters: str, following: str) -> str:
    """A line's weights. The last of them depends on the first letters of the `following` line."""
    return weights(f"{letters} {following}")[: len(gaps_in(letters))]


def _familiar_starts(lines: Sequence[Line], marked: int) -> Iterator[int]:
    """Each of the first `marked` lines at which a faultless verse in a familiar metre seems to begin.

    This looks at weights only, so it is quick, and its answers have to be confirmed.
    """
    followers = [*(line.letters[:6] for line in lines[1:]), ""]
    each = [_line_weights(line.letters, following) for line, following in zip(lines, followers, strict=True)]
    starts, all_weights = [0, *accumulate(map(len, each))], "".join(each)
    for line, start in enumerate(starts[:marked]):
        if (match := any_familiar_verse().match(all_weights, start)) and match.end() in starts:
            yield line


def _spaced_long_sloka(lines: Sequence[Line]) -> int:
    """How many lines make a śloka of six pādas that has a mark after each of its three halves, or 0.

    The first two marks must be alike, and the third stronger or the end of the text.
    """
    marks = [(count, line.ending) for count, line in enumerate(lines, 1) if _is_marked(line) or count == len(lines)]
    for index, (count, ending) in enumerate(marks[:6]):
        if ending != marks[0][1] or count == len(lines):
            is_end = index >= 2 and (ending > marks[0][1] or count == len(lines))
            return count if is_end and recognise(lines[:count]).is_long_sloka else 0
    return 0


def _heading(lines: Sequence[Line], finding: Finding) -> int:
    """How many lines at the head of a faulty verse are rather a title or an invocation."""
    for count, size in enumerate(accumulate(map(_size, lines[:-1])), 1):
        if finding.fit is None or not finding.slips or size > _LONGEST_HEADING:
            break
        rest = recognise(lines[count:])
        if rest.fit and rest.is_whole and rest.fit.metre is finding.fit.metre and rest.saving > finding.saving:
            return count
    return 0


def _part_of_a_verse(lines: Sequence[Line], marked: int) -> int:
    """How many lines to take when no whole verse is found: those up to the mark, and any that go on in the metre."""
    best, count = recognise(lines[:marked]), marked
    for more, size in enumerate(accumulate(map(_size, lines)), 1):
        if size > _LONGEST_WITH_FAULTS:
            break
        if more > marked and _is_few_marks_on(lines, more) and _crossing(lines, more) < inf:
            finding = recognise(lines[:more])
            goes_on = finding.fit and finding.saving - _crossing(lines, more) > max(best.saving, _SURE)
            if goes_on and (not finding.slips or best.fit) and not finding.is_long_sloka:
                best, count = finding, more
    return count


def _before_a_faultless_verse(lines: Sequence[Line], marked: int, head: _Head, least: float) -> int:
    """How many lines stand before a faultless verse that saves more than `least`, or 0.

    `head` is the faulty verse found at the first line, if any. The faultless one may overlap it only if no more than
    a heading is left over.
    """
    sizes = [0, *accumulate(map(_size, lines))]
    after_a_heading = [1] if marked > 1 and sizes[1] <= _LONGEST_HEADING else []
    for start in sorted({*after_a_heading, *_familiar_starts(lines, marked)} - {0}):
        if head.lines and (start >= head.lines or sizes[start] > _LONGEST_HEADING):
            break
        if _verse_at_head(lines[start:], plain=True).saving > max(least, head.saving + (_SURE if head.lines else 0)):
            return start
    return 0


def _is_a_start_above_a_verse(lines: Sequence[Line], marked: int) -> bool:
    """A few syllables, a mark, and then a whole verse: someone is typing a new verse above an old one."""
    following = lines[marked:]
    following = following[: next((count for count, line in enumerate(following, 1) if _is_marked(line)), len(lines))]
    if sum(map(_size, lines[:marked])) * 3 >= sum(map(_size, following)):
        return False
    finding = recognise(following)
    return finding.is_whole and finding.saving >= _SURE


def _first_verse(lines: Sequence[Line], in_prose: bool) -> int:
    """How many of the lines make the first verse, or the stretch of other text before it."""
    marked = next((count for count, line in enumerate(lines, 1) if _is_marked(line)), len(lines))
    as_marked = recognise(lines[:marked])
    if len(lines) == 1 or _is_faultless(as_marked):
        return marked
    if as_marked.fit and as_marked.is_whole and as_marked.fit.pieces[-1].end <= as_marked.fit.target.shortest:
        return marked  # faulty, but with nothing to spare for another verse or a heading
    if in_prose and not as_marked.fit and 0 not in _familiar_starts(lines[: marked + _FEW_LINES], 1):
        return _before_a_faultless_verse(lines[: marked + _FEW_LINES], marked, _Head(), 0.0) or marked
    if _is_a_start_above_a_verse(lines, marked):
        return marked
    if spaced := _spaced_long_sloka(lines):
        return spaced

    head = _verse_at_head(lines, plain=True)
    if as_marked.is_whole and (as_marked.is_long_sloka or head.saving <= as_marked.saving + _SURE):
        return _heading(lines[:marked], as_marked) or marked
    least = 0.0 if as_marked.is_long_sloka else as_marked.saving  # such a śloka is only begun, so it sets no bar
    if head.saving >= _BEYOND_DOUBT and head.saving > least:
        return head.lines
    # A faultless beginning has already beaten every reading of the same lines as a whole verse.
    is_well_begun = marked == len(lines) and least > 0 and not as_marked.slips and not as_marked.is_whole
    head = max(head, _verse_at_head(lines, plain=False, most=len(lines) - is_well_begun))
    if head.saving <= least:
        head = _Head()
    return _before_a_faultless_verse(lines, marked, head, least) or head.lines or _part_of_a_verse(lines, marked)


def group_verses(lines: Iterable[Line]) -> Iterator[tuple[Line, ...]]:
    """The lines of each verse with its frames, or of each stretch of prose. It reads only a few verses ahead.

    >>> from phonology.text import read
    >>> lines = read("vāgarthāv iva saṃpṛktau vāgarthapratipattaye\\njagataḥ pitarau vande pārvatīparameśvarau").lines
    >>> [len(verse) for verse in group_verses(lines * 2)]
    [2, 2]
    """
    for is_litany, run in litanies_apart(lines):
        if is_litany:
            yield tuple(run)
        else:
            yield from with_frames(_groups(chain.from_iterable(map(unrun, run))))


def _groups(lines: Iterable[Line]) -> Iterator[tuple[Line, ...]]:
    """Verses are found in lines without their formulas, and a line that is all formula is a group of its own."""
    typed: list[Line] = []
    waiting: list[Line] = []
    size = without_metre = 0

    def take(count: int = 0) -> tuple[Line, ...]:
        nonlocal size, without_metre
        taken = waiting[: count or _first_verse(waiting, without_metre >= _PATIENCE)]
        if not count and len(taken) > 1 and is_mantra_above(typed[0], taken[1:]):
            del taken[1:]
        group = tuple(typed[: len(taken)])
        del waiting[: len(taken)], typed[: len(taken)]
        size -= sum(map(_size, taken))
        without_metre = 0 if count or recognise(taken).is_whole else without_metre + 1
        return group

    for line in lines:
        if is_formula(line):
            if waiting:
                waiting[-1] = replace(waiting[-1], ending=max(waiting[-1].ending, line.ending))
            while waiting:
                yield take()
            yield (line,)
            continue
        typed.append(line)
        waiting.append(without_formulas(line))
        size += _size(waiting[-1])
        if _is_marked(line) and not any(map(_is_marked, waiting[:-1])) and _is_faultless(recognise(waiting)):
            yield take(len(waiting))
        while waiting and (line.ending is Ending.VERSE_END or size > 2 * LONGEST_VERSE or len(waiting) >= _MOST_LINES):
            yield take()
    while waiting:
        yield take()
