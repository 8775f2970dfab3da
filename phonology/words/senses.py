"""The sense that each word has in its line: one, or two where nothing decides."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from phonology.lexicon import Analysis, tag
from phonology.meanings import Gloss, Setting, weighed
from phonology.sandhi import Word

LONGEST = 45  # characters
_BETWEEN = " / "
_WORTH_SHOWING = 0.12  # the probability that a second sense needs
_POSSIBLE = 0.05  # likewise a reading, for its senses to be weighed
_AGREEING, _CLAUSE = 2, 4  # whole words on each side, among which an adjective's noun and a verb's object are sought
_PRONOUNS = frozenset({"tad", "yad", "etad", "kim", "idam", "adas", "asmad", "yuzmad"})


class _Whole(NamedTuple):
    """A word that is not a compound's earlier member, by its first reading."""

    reading: Analysis
    concord: tuple[str, ...]  # case, number and gender; empty if it is not declined


def line_senses(words: Sequence[Word]) -> list[str]:
    """For each word its annotation's sense, or else what its line suggests; "" for a word with no meaning."""
    if all(word.sense for word in words):
        return [word.sense for word in words]
    return [words[at].sense or _sense(words, at, setting) for at, setting in enumerate(settings(words))]


def reading_sense(analysis: Analysis, setting: Setting) -> str:
    """What a word would mean, if this reading were certain."""
    return _shown(Counter(dict(weighed(analysis, setting))))


def settings(words: Sequence[Word]) -> list[Setting]:
    wholes = {
        at: _Whole(first, _concord(first.group, first.cell))
        for at, word in enumerate(words)
        if not word.compound and (first := _first(word))
    }
    in_order, places = list(wholes.values()), {at: place for place, at in enumerate(wholes)}
    found = []
    for at, word in enumerate(words):
        ends_compound = at > 0 and words[at - 1].compound
        beside = words[at + 1 : at + 2] if word.compound else words[at - 1 : at] if ends_compound else ()
        partner = next((first.lemma for first in map(_first, beside) if first), "")
        if at in wholes:
            found.append(_among(in_order, places[at], ends_compound, partner))
        else:
            found.append(Setting(False, partner))
    return found


def _among(wholes: list[_Whole], place: int, ends_compound: bool, partner: str) -> Setting:
    own = wholes[place]
    agreeing = [
        other.reading.lemma
        for other in _around(wholes, place, _AGREEING)
        if own.concord and other.concord == own.concord and other.reading.lemma not in {*_PRONOUNS, own.reading.lemma}
    ]
    has_object = None
    if own.reading.is_verbal and own.reading.tag.code("voice") != "pass":
        genders = {other.concord[2] for other in _around(wholes, place, _CLAUSE) if "acc" in other.concord}
        has_object = None if genders == {"n"} else bool(genders)  # a neuter may be the subject, or an adverb
    return Setting(ends_compound, partner or next(iter(agreeing), ""), bool(agreeing), has_object)


def _around(wholes: list[_Whole], place: int, reach: int) -> list[_Whole]:
    """The nearest first."""
    places = (place + side * distance for distance in range(1, reach + 1) for side in (1, -1))
    return [wholes[other] for other in places if 0 <= other < len(wholes)]


def _first(word: Word) -> Analysis | None:
    return next(iter(word.analyses or word.guesses), None)


@cache
def _concord(group: str, cell: str) -> tuple[str, ...]:
    its = tag(f"{group} {cell}")
    return tuple(map(its.code, ("case", "number", "gender"))) if its.code("case") else ()


def _sense(words: Sequence[Word], at: int, setting: Setting) -> str:
    """The best sense of the first reading, and the best of the rest, which may be another reading's."""
    readings = words[at].analyses
    if not readings or not (own := weighed(readings[0], setting)):
        return ""
    shares = [reading.share for reading in readings] if readings[0].share else [1.0]
    if words[at].form == "mA" and _may_be_an_object(words, at):
        shares = [
            max(share, 0.5) if one.lemma == "asmad" else share for one, share in zip(readings, shares, strict=False)
        ]
    weights: Counter[Gloss] = Counter()
    for reading, share in zip(readings, shares, strict=False):
        if share >= _POSSIBLE:
            weights.update({gloss: share * its for gloss, its in weighed(reading, setting)})
    return _shown(weights, own[0][0])


def _may_be_an_object(words: Sequence[Word], at: int) -> bool:
    """Whether mā may be "me": no aorist makes it "do not" (3.3.175), and the verb has room for an object."""
    near = [first.tag for word in words[max(at - _CLAUSE, 0) : at + _CLAUSE + 1] if (first := _first(word))]
    if any(its.code("tense") in ("inj", "aor") for its in near):
        return False
    takes_two = any(its.code("derivation") == "caus" for its in near)
    return sum(its.code("case") == "acc" for its in near) < (2 if takes_two else 1)


def _shown(weights: Counter[Gloss], first: Gloss | None = None) -> str:
    ranked = [gloss for gloss, _ in weights.most_common()]
    if not (first := first or next(iter(ranked), None)):
        return ""
    others = [gloss for gloss in ranked if not set(gloss.words) & set(first.words)]
    is_open = sum(weights[gloss] for gloss in others) >= _WORTH_SHOWING
    return _fitted([first, *others[:1]] if is_open else [first])


def _fitted(glosses: list[Gloss]) -> str:
    """Too long a line loses its asides, then synonyms, and only then its second sense."""
    if len(whole := _BETWEEN.join(gloss.text for gloss in glosses)) <= LONGEST:
        return whole
    senses = [list(gloss.words) for gloss in glosses]
    while len(text := _BETWEEN.join(map(", ".join, senses))) > LONGEST:
        if len(wordiest := max(reversed(senses), key=len)) > 1:
            wordiest.pop()
        elif len(senses) > 1:
            return _fitted(glosses[:1])
        else:
            return text[: LONGEST - 1].rpartition(" ")[0] + "…"
    return text
