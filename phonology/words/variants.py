"""Where other splits differ from the best one. Ten splits of a line are mostly two or three doubts, combined."""

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from phonology.sandhi import Split, Word
from phonology.text import VOWELS

MARGIN = 4.0  # of score: about fifty times less likely than the best
_FOR_ONE_PLACE = 2


class Variant(NamedTuple):
    """Other words for one stretch of the best split."""

    replaced: tuple[Word, ...]
    words: tuple[Word, ...]


def variants(splits: Sequence[Split]) -> tuple[Variant, ...]:
    """Likeliest first. Each brings a word that none before it has."""
    best, *others = splits
    seen = set(_places(best.words))
    found: list[Variant] = []
    for other in others:
        variant = _difference(best.words, other.words)
        new = set(_places(variant.words)) - seen
        is_plausible = best.score - other.score <= MARGIN and _oddities(variant.words) <= _oddities(variant.replaced)
        rivals = sum(_overlap(earlier, variant) for earlier in found)
        if new and is_plausible and _is_one_doubt(variant) and rivals < _FOR_ONE_PLACE:
            found.append(variant)
            seen |= new
    return tuple(found)


def _places(words: Sequence[Word]) -> list[tuple[int, str]]:
    return [(word.start, word.form) for word in words]


def is_real_word(word: Word) -> bool:
    """Known, and more than a stray consonant, which a dictionary may list as the name of a letter."""
    return word.known and not VOWELS.isdisjoint(word.form)


def _oddities(words: Sequence[Word]) -> int:
    return sum(not is_real_word(word) for word in words)


def _overlap(one: Variant, other: Variant) -> bool:
    return not set(_places(one.replaced)).isdisjoint(_places(other.replaced))


def _is_one_doubt(variant: Variant) -> bool:
    """Where both readings begin a word alike, there are two doubts, and each has a likelier split of its own."""
    ours, theirs = ({(word.start, word.form[0]) for word in words[1:]} for words in variant)
    return bool(variant.replaced) and ours.isdisjoint(theirs)


def _difference(best: tuple[Word, ...], other: tuple[Word, ...]) -> Variant:
    ours, theirs = _places(best), _places(other)
    head = _shared_length(ours, theirs)
    tail = _shared_length(ours[head:][::-1], theirs[head:][::-1])
    return Variant(best[head : len(best) - tail], other[head : len(other) - tail])


def _shared_length(one: list[tuple[int, str]], other: list[tuple[int, str]]) -> int:
    return sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False)))
