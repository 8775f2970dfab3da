"""Tells verses apart. The marks that the typist made come first; where they are absent or misplaced, metre decides."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain
from math import inf
from typing import NamedTuple

from phonology.metre.identify import LONGEST_VERSE, Finding, Stop, identify, whole_verse
from phonology.metre.profile import gaps_in
from phonology.metre.run_on import unrun
from phonology.metre.shortlist import any_familiar_verse
from phonology.speech import weights
from phonology.text import Ending, Line

_MOST_LINES = 64  # of one verse, set word by word
_FEW_LINES = 8  # a faulty verse of more lines is found only if a mark ends it
# In syllables. Verses outside these bounds are found only between marks, or only if they are sound.
_SHORTEST_VERSE = 20
_LONGEST_WITH_FAULTS = 110
_LONGEST_HEADING = 13
# After so many stretches with no metre the text is taken for prose, and only a sound or marked verse ends that.
# Looking for faulty verse at every line would make a long prose text slow.
_PATIENCE = 3

_VYAHRTIS = re.compile("(o[mM~] ?)?BUr ?Buva[Hs] ?su?va[Hs]?")  # said before a mantra, and no part of its metre

# In bits, as in costs.py.
_SURE = 6.0  # a verse found without the help of marks must beat prose by this much
_BEYOND_DOUBT = 14.0
_CROSSING = 4.0  # for each mark inside a verse that is as strong as the one at its end


class _Head(NamedTuple):
    """The first `lines` lines make a verse, which beats prose by `saving` bits."""

    saving: float = 0.0
    lines: int = 0


def _letters(lines: Sequence[Line]) -> tuple[str, ...]:
    return tuple([line.letters for line in lines])


def _finding(lines: Sequence[Line]) -> Finding:
    return identify(_letters(lines), Stop.after(lines[-1]))


def _is_marked(line: Line) -> bool:
    return line.ending >= Ending.BLANK_LINE


def _size(line: Line) -> int:
    return len(gaps_in(line.letters))


def _is_faultless(finding: Finding) -> bool:
    return finding.is_whole and not finding.slips and finding.saving >= _SURE


def is_faultless_verse(lines: Sequence[Line]) -> bool:
    """Whether the lines are a whole verse with no fault, which parts the text before it from the text after."""
    return _is_faultless(_finding(lines))


is_sound_verse = is_faultless_verse  # the released name


def _crossing(lines: Sequence[Line], count: int) -> float:
    """What it costs to take the first `count` lines as one verse in spite of the marks between them."""
    inner, last = max((line.ending for line in lines[: count - 1]), default=Ending.NONE), lines[count - 1].ending
    if inner < Ending.BLANK_LINE or inner < last or count == len(lines):
        return 0.0
    return _CROSSING * sum(map(_is_marked, lines[: count - 1])) if inner == last else inf


def _is_few_marks_on(lines: Sequence[Line], count: int) -> bool:
    """Whether a mark or the text's end follows the first `count` lines, with no more than three marks before it."""
    return (_is_marked(lines[count - 1]) or count == len(lines)) and sum(map(_is_marked, lines[: count - 1])) <= 3


def _verse_at_head(lines: Sequence[Line], plain: bool) -> _Head:
    """Only marks can make a śloka of six pādas, so none is found here."""
    best, longest = _Head(), LONGEST_VERSE if plain else _LONGEST_WITH_FAULTS
    for count, size in enumerate(accumulate(map(_size, lines)), 1):
        if size > longest:
            break
        if size < _SHORTEST_VERSE or (crossing := _crossing(lines, count)) == inf:
            continue
        if not plain and count > _FEW_LINES and not _is_few_marks_on(lines, count):
            continue
        finding = whole_verse(_letters(lines[:count]), plain)
        if finding.saving - crossing >= max(_SURE, best.saving) and not finding.is_long_sloka:
            best = _Head(finding.saving - crossing, count)
            longest = min(longest, 2 * size + 2)  # it may yet be the half of a longer metre
    return best


@lru_cache(maxsize=4096)
def _line_weights(letters: str, following: str) -> str:
    return weights(f"{letters} {following}")[: len(gaps_in(letters))]


def _familiar_starts(lines: Sequence[Line], marked: int) -> Iterator[int]:
    """The lines before the mark at which the weights of a sound, familiar verse begin and run to a line's end."""
    followers = [*(line.letters[:6] for line in lines[1:]), ""]
    each = [_line_weights(line.letters, following) for line, following in zip(lines, followers, strict=True)]
    starts, all_weights = [0, *accumulate(map(len, each))], "".join(each)
    for line, start in enumerate(starts[:marked]):
        if (match := any_familiar_verse().match(all_weights, start)) and match.end() in starts:
            yield line


def _spaced_long_sloka(lines: Sequence[Line]) -> int:
    """The lines of a śloka of six pādas with the same mark after its first two halves, and a stronger or none after."""
    marks = [(count, line.ending) for count, line in enumerate(lines, 1) if _is_marked(line) or count == len(lines)]
    for index, (count, ending) in enumerate(marks[:6]):
        if ending != marks[0][1] or count == len(lines):
            is_end = index >= 2 and (ending > marks[0][1] or count == len(lines))
            return count if is_end and _finding(lines[:count]).is_long_sloka else 0
    return 0


def _heading(lines: Sequence[Line], finding: Finding) -> int:
    """How many lines at the head of a faulty verse are rather a title or an invocation."""
    for count, size in enumerate(accumulate(map(_size, lines[:-1])), 1):
        if finding.fit is None or not finding.slips or size > _LONGEST_HEADING:
            break
        rest = _finding(lines[count:])
        if rest.fit and rest.is_whole and rest.fit.metre is finding.fit.metre and rest.saving > finding.saving:
            return count
    return 0


def _part_of_a_verse(lines: Sequence[Line], marked: int) -> int:
    """The first `marked` lines, with any after the mark that go on in the same metre."""
    best, count = _finding(lines[:marked]), marked
    for more, size in enumerate(accumulate(map(_size, lines)), 1):
        if size > _LONGEST_WITH_FAULTS:
            break
        if more > marked and _is_few_marks_on(lines, more) and _crossing(lines, more) < inf:
            finding = _finding(lines[:more])
            goes_on = finding.fit and finding.saving - _crossing(lines, more) > max(best.saving, _SURE)
            if goes_on and (not finding.slips or best.fit) and not finding.is_long_sloka:
                best, count = finding, more
    return count


def _before_a_faultless_verse(lines: Sequence[Line], marked: int, head: _Head, least: float) -> int:
    """How many lines stand before a sound verse. It may begin inside the faulty `head`, but only after a heading."""
    sizes = [0, *accumulate(map(_size, lines))]
    after_a_heading = [1] * (marked > 1 and sizes[1] <= _LONGEST_HEADING)
    for start in sorted({*after_a_heading, *_familiar_starts(lines, marked)} - {0}):
        if head.lines and (start >= head.lines or sizes[start] > _LONGEST_HEADING):
            break
        if _verse_at_head(lines[start:], plain=True).saving > max(least, head.saving + _SURE * bool(head.lines)):
            return start
    return 0


def _is_a_start_above_a_verse(lines: Sequence[Line], marked: int) -> bool:
    """A few syllables, a mark, and then a whole verse: someone is typing a new verse above an old one."""
    following = lines[marked:]
    following = following[: next((count for count, line in enumerate(following, 1) if _is_marked(line)), len(lines))]
    if sum(map(_size, lines[:marked])) * 3 >= sum(map(_size, following)):
        return False
    finding = _finding(following)
    return finding.is_whole and finding.saving >= _SURE


def _first_verse(lines: Sequence[Line], in_prose: bool) -> int:
    """How many of the lines make the first verse, or the stretch of other text before it."""
    if _VYAHRTIS.fullmatch(lines[0].letters):
        return 1
    marked = next((count for count, line in enumerate(lines, 1) if _is_marked(line)), len(lines))
    as_marked = _finding(lines[:marked])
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
    least = 0.0 if as_marked.is_long_sloka else as_marked.saving  # that one is only begun
    if head.saving >= _BEYOND_DOUBT and head.saving > least:
        return head.lines
    head = max(head, _verse_at_head(lines, plain=False))
    if head.saving <= least:
        head = _Head()
    return _before_a_faultless_verse(lines, marked, head, least) or head.lines or _part_of_a_verse(lines, marked)


def group_verses(lines: Iterable[Line]) -> Iterator[tuple[Line, ...]]:
    """The lines of each verse, or of each stretch of prose. It reads only a few verses ahead."""
    waiting: list[Line] = []
    size = without_metre = 0

    def take(count: int = 0) -> tuple[Line, ...]:
        nonlocal size, without_metre
        taken = tuple(waiting[: count or _first_verse(waiting, without_metre >= _PATIENCE)])
        del waiting[: len(taken)]
        size -= sum(map(_size, taken))
        without_metre = 0 if count or _finding(taken).is_whole else without_metre + 1
        return taken

    for line in chain.from_iterable(map(unrun, lines)):
        waiting.append(line)
        size += _size(line)
        if _is_marked(line) and not any(map(_is_marked, waiting[:-1])) and is_faultless_verse(waiting):
            yield take(len(waiting))
        while waiting and (line.ending is Ending.VERSE_END or size > 2 * LONGEST_VERSE or len(waiting) >= _MOST_LINES):
            yield take()
    while waiting:
        yield take()
