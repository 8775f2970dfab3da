"""Picks the few metres worth aligning with a text, out of the whole catalogue.

Aligning a text with all 1,400 metres would take far longer than a keystroke. So a familiar metre is tried only if its
length and its edit distance are near enough, and a rare one only if part of the text matches it exactly. The bounds
below only save time: each is loose enough that a reading beyond it would lose to prose anyway.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from phonology.metre import costs
from phonology.metre.catalogue import catalogue
from phonology.metre.forms import Target, targets
from phonology.metre.model import ANY_VEDIC, FAMILIAR, Family, Metre
from phonology.metre.profile import Outline
from phonology.speech import UNKNOWN_WEIGHT

Candidate = tuple[float, Target]  # with the least that it can cost

# A text's length may be off by one syllable in so many. A whole verse may have lost a word or most of a pāda;
# part of a verse has to be nearer, because some part of some metre is near to anything.
_WHOLE_OFF_BY_ONE_IN, _PART_OFF_BY_ONE_IN = 4, 10
_RARE_TOO_LONG_BY_ONE_IN = 8
# A verse has at most six pādas, so a pāda less its last syllable is at least a seventh of the text.
_MOST_PADAS = 7
# A slip costs 8 bits and a right syllable saves about one, so beyond one slip in five syllables prose always wins.
_ONE_SLIP_IN = 5
_FREE_SYLLABLES = 4  # the last of each pāda, which the edit distance counts though it is no slip


class _Pool(NamedTuple):
    """The targets of about one length."""

    by_rule: list[Target]
    rare_by_rule: list[Target]  # whole verses only
    fixed: list[Target]
    patterns: list[str]  # of the fixed ones


def _suits(target: Target, size: int, is_open: bool) -> bool:
    if target.is_open:
        return is_open and size < target.longest
    return target.misfit(size) <= size // (_WHOLE_OFF_BY_ONE_IN if target.is_whole else _PART_OFF_BY_ONE_IN)


@lru_cache(maxsize=512)
def _pool(size: int, is_open: bool) -> _Pool:
    pool = _Pool([], [], [], [])
    for metre in _tried_always():
        if metre.frequency not in FAMILIAR:
            pool.rare_by_rule.extend(target for target in targets(metre)[:1] if not target.misfit(size))
            continue
        for target in targets(metre):
            if not _suits(target, size, is_open):
                continue
            if metre.parts:
                pool.by_rule.append(target)
            else:
                pattern = "".join(step.part.shapes[0].pattern for step in target.steps)
                pool.fixed.append(target)
                pool.patterns.append(pattern[:size] if target.is_open else pattern)
    return pool


@cache
def _tried_always() -> list[Metre]:
    searched = (
        metre
        for metre in catalogue()
        if not metre.mixture and metre.family is not Family.SONG and metre.id != ANY_VEDIC
    )
    return [metre for metre in searched if metre.parts or metre.frequency in FAMILIAR]


@cache
def _by_outer_pada() -> tuple[dict[str, list[Metre]], dict[str, list[Metre]], list[int]]:
    """The other metres by their first pāda and by their last, each less its free syllable; and the keys' lengths."""
    first: dict[str, list[Metre]] = {}
    last: dict[str, list[Metre]] = {}
    for metre in catalogue():
        if metre.patterns and not metre.mixture and metre.frequency not in FAMILIAR:
            first.setdefault(metre.patterns[0][:-1], []).append(metre)
            last.setdefault(metre.patterns[-1][:-1], []).append(metre)
    return first, last, sorted({len(key) for key in (*first, *last)})


def unfamiliar(profile: Outline, is_open: bool) -> Iterator[Target]:
    """A rare pattern is tried only if the text's first or last pāda keeps it; a rare rule, if all the text does."""
    size, weights = profile.size, profile.plain_weights
    yield from (target for target in _pool(size, is_open).rare_by_rule if target.expression.fullmatch(weights))
    first, last, lengths = _by_outer_pada()
    found: list[Metre] = []
    for length in lengths:
        if size // _MOST_PADAS <= length < size:
            found += first.get(weights[:length], ())
            if 2 * length < size:  # the text has room for a last pāda apart from its first
                found += last.get(weights[-length - 1 : -1], ())
    for metre in dict.fromkeys(found):
        yield from _suiting(metre, size, is_open)


@lru_cache(maxsize=16384)
def _suiting(metre: Metre, size: int, is_open: bool) -> tuple[Target, ...]:
    whole = sum(map(len, metre.patterns)) * 4 // len(metre.patterns)
    if size > whole + whole // _RARE_TOO_LONG_BY_ONE_IN:
        return ()
    return tuple(target for target in targets(metre) if _suits(target, size, is_open))


@lru_cache(maxsize=256)
def usual_targets(size: int) -> list[Target]:
    """Whole verses of this length in the familiar metres, the strictest first."""
    return [target for target in _usual_targets() if target.shortest <= size <= target.longest]


@cache
def _usual_targets() -> list[Target]:
    whole = [targets(metre)[0] for metre in _tried_always() if metre.frequency in FAMILIAR]
    return sorted(whole, key=lambda target: target.rests[0].choices)


@cache
def any_familiar_verse() -> re.Pattern[str]:
    """Matches the weights of a faultless verse, the strictest metre first."""
    strict = [target for target in _usual_targets() if target.metre.family is not Family.VEDIC]
    strict.sort(key=lambda target: (target.rests[0].choices / target.longest, -target.longest))
    return re.compile("|".join(target.source.replace("(", "(?:") for target in strict))


def patterned(profile: Outline, is_open: bool) -> list[Candidate]:
    """The rare metres that come into question, and the familiar patterns that are not too far off."""
    size, weights = profile.size, profile.plain_weights
    pool, unknown = _pool(size, is_open), weights.count(UNKNOWN_WEIGHT)
    found = [(target.bits + costs.gap(target.misfit(size)), target) for target in unfamiliar(profile, is_open)]
    cutoff = size // _ONE_SLIP_IN + unknown + _FREE_SYLLABLES
    near = process.extract(weights, pool.patterns, scorer=Levenshtein.distance, score_cutoff=cutoff, limit=None)
    for _, distance, index in near:
        target = pool.fixed[index]
        misfit = target.misfit(size)
        # Each pāda's last syllable is free, and so are the last two of a text being typed.
        free = min(target.padas, size // target.steps[0].part.shortest + 1) if target.is_open else target.padas
        slips = distance - misfit - unknown - free - target.is_open
        # A bit is taken off each slip, so that this stays below what the search will find.
        found.append((target.bits + costs.gap(misfit) + (costs.SLIP - 1) * max(slips, 0), target))
    return found


@lru_cache(maxsize=4)  # an unfinished text is searched twice
def candidates(profile: Outline, is_open: bool) -> list[Candidate]:
    """All that is worth searching. With `is_open`, the text may stop anywhere, as it does while being typed."""
    by_rule = _pool(profile.size, is_open).by_rule
    return patterned(profile, is_open) + [
        (target.bits + target.bits_ahead(0, profile, 0), target) for target in by_rule
    ]
