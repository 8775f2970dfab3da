"""The rules for particular words run backwards: where in a text one of them may have been at work.

As in inverse.py, nothing here knows a rule. Each pair of words that the table names is joined forwards once, and the
results that the general rules would not give are looked for in the text.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from phonology.lexicon import split_final
from phonology.sandhi.inverse import Fit, Option, Options
from phonology.sandhi.marks import MARKED_FINALS
from phonology.sandhi.rules import Derivation, Mark, derive
from phonology.sandhi.word_rules import ANY, WORD_RULES, derive_words

_MARKS = (Mark.PLAIN, *MARKED_FINALS)
# An ṇ that r, ṛ or ṣ reaches over a vowel at least, where a member of a compound could end.
_REACHED_N = re.compile("[rzfF][aAiIuUeEoOkKgGNpPbBmyvhM]+R(?=[aAiIuUeEoO])")
_STEM_FINALS = "aAiIuUf"


class _Pair(NamedTuple):
    """Two words as a rule leaves them."""

    right: str  # what must follow the junction's written final, and any gap
    option: Option


@cache
def _pairs() -> dict[str, list[_Pair]]:
    """By the letters that end the first word, as they are written."""
    pairs: defaultdict[str, dict[_Pair, None]] = defaultdict(dict)
    for rule in WORD_RULES:
        if rule.when not in (Mark.PLAIN, Mark.COMPOUND):
            continue
        marks = frozenset({rule.when})
        for first_pattern, second_pattern in product(rule.firsts.each, rule.seconds.each):
            first = first_pattern.lstrip(ANY)
            for second in _heads(second_pattern):
                general = {one[:2] for one in derive(first, second, marks)}
                for one in derive_words(first, second, marks):
                    if one[:2] not in general and (pair := _pair(first_pattern, second, one)):
                        pairs[split_final(first)[0][1:] + pair.option.written][pair] = None
    return {left: list(its_pairs) for left, its_pairs in pairs.items()}


def _heads(pattern: str) -> list[str]:
    if pattern == ANY:
        return list("aAiIuUeogGjdDnbBmyrlvh")  # before other sounds, the general rules give the same
    return [pattern.rstrip(ANY)]


def _pair(first_pattern: str, second: str, derivation: Derivation) -> _Pair | None:
    """None if the rule reaches too far into either word for a junction to stand for it."""
    body, final = split_final(first_pattern.lstrip(ANY))
    left, right = derivation.left, derivation.right
    if derivation.merged:  # the shared vowel, with the r of ār, belongs to the junction
        shared = len(right) - len(second) + 1
        left, right = left + right[:shared], right[shared:]
    hidden = len(second) - len(right)
    if not left.startswith(body) or left == body or hidden != derivation.merged:
        return None
    changed = [place + 1 for place in range(hidden, len(second)) if second[place] != right[place - hidden]]
    lead = second[: max([hidden, *changed])]
    option = Option(
        final=final, mark=Mark.PLAIN, written=left[len(body) :], gap="", lead=lead, head=second[0],
        width=len(left) - len(body) + len(lead) - hidden, merged=derivation.merged, hidden_a=None,
        fit=Fit.RARE if derivation.rarity else Fit.USUAL, only_after=first_pattern,
    )  # fmt: skip
    # The second word's own end may be changed by the next junction.
    return _Pair(right[: max(len(split_final(second)[0]), len(lead), 1) - hidden], option)


def word_options(text: str) -> dict[int, Options]:
    """The junctions that only these rules explain, by the place where each would begin."""
    found: dict[int, Options] = {}
    for at, option in (*_named_pairs(text), *_reached_ns(text)):
        by_mark = found.setdefault(at, {}).setdefault(option.final, {})
        for mark in _MARKS:
            by_mark.setdefault(mark, []).append(option)
    return found


def _named_pairs(text: str) -> Iterator[tuple[int, Option]]:
    for left, pairs in _pairs().items():
        start = text.find(left)
        while start >= 0:
            end = start + len(left)
            gap = text[end : end + 1] if text.startswith((" ", "-"), end) else ""
            for right, option in pairs:
                if text.startswith(right, end + len(gap)) and not (gap and option.merged):
                    yield end - len(option.written), option._replace(gap=gap, width=option.width + len(gap))
            start = text.find(left, start + 1)


def _reached_ns(text: str) -> Iterator[tuple[int, Option]]:
    """dharma-kāmeṇa: the lexicon has only kāmena, so the letters up to the ṇ are handed on with n in its place."""
    for match in _REACHED_N.finditer(text):
        n = match.end() - 1
        for at in range(match.start(), n - 2):  # an ending's n has at least two letters of its word before it
            if text[at] in _STEM_FINALS and text[at + 1] not in "rzfF":
                lead = text[at + 1 : n] + "n"
                option = Option(
                    final=text[at], mark=Mark.PLAIN, written=text[at], gap="", lead=lead, head=lead[0],
                    width=1 + len(lead), merged=False, hidden_a=None, fit=Fit.USUAL, only_after=ANY,
                )  # fmt: skip
                yield at, option
