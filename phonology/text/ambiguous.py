"""Spellings that a script uses for two sounds. The lexicon tells which was meant, and a note says so."""

import re
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from phonology.text.detection import Judge
from phonology.text.sounds import Note
from phonology.text.words import TypedLetter, Word

_BENGALI = "The Bengali script writes b and v alike; each was read as the word requires."
_MALAYALAM = "Malayalam writes a closing t or ṭ with the chillu of l or ḷ; each was read as the word requires."
_TAMIL = "Tamil writes ṛ and ru alike; each was read as the word requires."
_SURELY_B = re.compile("b(?=[dDjB])")
_LIKELY_B = re.compile("(?<=m)b|b(?=r[aA]h|r[aU]v|ud|oD|ahu|Ahu|anD|ala|Ija|ind|f[hM])")
_CHILLU = re.compile("[ൽൾ]|[ലള]്\u200d")
_LIKELY_L = re.compile("(?:ka|ja|Si|[^a-zA-Z]a|^a|sva)lp|(?:va|Su|u)lk|(?:Pa|va)lg|galB|l[^kKpPsSgGBbdD ]")
_RU_AFTER_A_CONSONANT = re.compile("(?<=[kgGtdDnpbBmvSsh])ru")
_LIKELY_RU = re.compile("(?<=S)ru|(?<=D)ru(?=v)|(?<=d)ru(?=[mtp])|(?<=k)ru(?=[dD])|(?<=Sat)ru")
_MOST_DOUBTS = 8


class _Doubt(NamedTuple):
    """Letters of a word, and the two ways to read them."""

    start: int
    end: int
    likely: str  # by the letters around it
    other: str


def _b_or_v(word: Word, typed: str) -> Iterator[_Doubt]:
    spelled = word.spelled
    for at, letter in enumerate(spelled):
        if letter == "b" and not _SURELY_B.match(spelled, at):
            yield _Doubt(at, at + 1, *("b", "v") if _LIKELY_B.match(spelled, at) else ("v", "b"))


def _chillus(word: Word, typed: str) -> Iterator[_Doubt]:
    spelled = word.spelled
    likely_l = {found.start() + found[0].index("l") for found in _LIKELY_L.finditer(spelled)}
    for at, (letter, start, _) in enumerate(word.letters):
        if letter in "lL" and _CHILLU.match(typed, start):
            is_voiced = spelled[at + 1 : at + 2] in tuple("gGdDbB")
            stop = "td"[is_voiced] if letter == "l" else "wq"[is_voiced]
            if not spelled[at + 1 : at + 2].isalpha():  # no Sanskrit word ends in l
                yield _Doubt(at, at + 1, stop, stop)
            else:
                yield _Doubt(at, at + 1, *(letter, stop) if at in likely_l else (stop, letter))


def _r_or_ru(word: Word, typed: str) -> Iterator[_Doubt]:
    spelled = word.spelled
    for found in _RU_AFTER_A_CONSONANT.finditer(spelled):
        yield _Doubt(*found.span(), *("ru", "f") if _LIKELY_RU.match(spelled, found.start()) else ("f", "ru"))


_DOUBTS = {"bengali": (_b_or_v, _BENGALI), "malayalam": (_chillus, _MALAYALAM), "tamil": (_r_or_ru, _TAMIL)}
AMBIGUOUS_SCRIPTS = frozenset(_DOUBTS)


def is_ambiguous(row: str, script: str) -> bool:
    """Tamil that is typed with raised numerals has a sign of its own for ṛ as well."""
    return script in _DOUBTS and not (script == "tamil" and re.search("[²³⁴₂₃₄ʼ'’]", row))


def settled(word: Word, typed: str, script: str, judge: Judge | None) -> Word:
    find, message = _DOUBTS[script]
    doubts = list(find(word, typed))
    if not doubts:
        return word

    def with_changes(changed: tuple[_Doubt, ...]) -> Word:
        letters = list(word.letters)
        for doubt in reversed(doubts):
            chosen, own = doubt.other if doubt in changed else doubt.likely, letters[doubt.start : doubt.end]
            if len(chosen) < len(own):
                own = [TypedLetter("", own[0].start, own[-1].end)]
            letters[doubt.start : doubt.end] = [old._replace(letter=new) for old, new in zip(own, chosen, strict=True)]
        return word._replace(letters=tuple(letters))

    # The guess by spelling comes first, so it stands unless the lexicon knows better.
    readings = [with_changes(change) for size in range(3) for change in combinations(doubts[:_MOST_DOUBTS], size)]
    best = max(readings, key=lambda reading: judge(reading.spelled)) if judge else readings[0]
    first = word.letters[doubts[0].start]
    return best._replace(notes=(*word.notes, Note(message, first.start, first.end)))
