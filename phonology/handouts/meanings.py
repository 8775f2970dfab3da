"""The meanings of a verse's words, as the author has corrected them, and the vocabulary list that they make."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from phonology.analysis import read_text
from phonology.errors import InputError
from phonology.handouts.sheet import DOUBT, Headword, SheetVerse, VocabularyLine
from phonology.lexicon import Analysis
from phonology.meanings import lemma_meaning, meaning_of
from phonology.text import to_script

_ALPHABET = "aAiIuUfFxXeEoOMHkKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzsh"  # as dictionaries order it
_LINE = re.compile(r"([^=]+)=(.*)")
_MOST_VERSES_NAMED = 5


class Corrections(NamedTuple):
    meanings: dict[str, str]  # by a word's form or its lemma, in SLP1
    unread: tuple[str, ...]  # lines that are not a word, = and a meaning


class Meaning(NamedTuple):
    text: str
    is_model_written: bool
    headword: Headword | None  # its line in the vocabulary


@lru_cache(maxsize=128)
def read_corrections(typed: str) -> Corrections:
    """
    >>> read_corrections("dharma- = duty\\nक्षेत्रे =\\nno sign here")
    Corrections(meanings={'Darma': 'duty', 'kzetre': ''}, unread=('no sign here',))
    """
    meanings, unread = {}, []
    for line in filter(None, map(str.strip, typed.splitlines())):
        found = _LINE.fullmatch(line)
        if found and (word := _letters(found[1].replace("√", "").strip(" -"))):
            meanings[word] = found[2].strip()
        else:
            unread.append(line)
    return Corrections(meanings, tuple(unread))


def _letters(word: str) -> str:
    try:
        return "".join(line.letters for line in read_text(word, "iast").lines).replace("-", "")
    except InputError:
        return ""


def meaning(
    form: str, reading: Analysis | None, corrections: Corrections, is_doubtful: bool, sense: str = ""
) -> Meaning:
    """A correction that only repeats the model's words leaves them the model's. `sense` is from an annotation."""
    lemma, suggested = (reading.headword, sense or meaning_of(reading)) if reading else (form, sense)
    verb = (*reading.preverbs, reading.lemma) if reading and reading.is_verbal else ()
    own = corrections.meanings.get(form, suggested)
    if own != suggested:  # it may be true of this form alone, so the vocabulary lists the form
        return Meaning(own, False, Headword(form, (), own) if own else None)
    own = corrections.meanings.get(lemma, suggested)
    if own != suggested:
        return Meaning(own, False, Headword(lemma, verb, own) if own else None)
    if sense:  # "of the wise" is true of this form alone
        return Meaning(sense, True, Headword(form, (), sense, True, is_doubtful))
    listed = lemma_meaning(reading) if reading and verb else suggested
    return Meaning(suggested, bool(suggested), Headword(lemma, verb, listed, True, is_doubtful) if listed else None)


def vocabulary(verses: Iterable[SheetVerse], script: str) -> tuple[VocabularyLine, ...]:
    """Each word once, in the order of the alphabet, with the verses that use it."""
    uses = defaultdict(list)
    for verse in verses:
        for word in verse.headwords:
            uses[word.letters, word.verb, word.meaning].append(
                (verse.shown_number, word.is_doubtful, word.is_model_written)
            )
    lines = []
    for letters, verb, text in sorted(uses, key=lambda key: [_ALPHABET.find(letter) for letter in key[0]]):
        numbers, doubts, by_model = zip(*uses[letters, verb, text], strict=True)
        *preverbs, last = (to_script(part, script) for part in verb or (letters,))
        written = "-".join([*preverbs, "√" * bool(verb) + last])
        lines.append(VocabularyLine(written + DOUBT * all(doubts), text, _listed(numbers), any(by_model)))
    return tuple(lines)


def _listed(numbers: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(numbers))
    named = ", ".join(distinct[:_MOST_VERSES_NAMED])
    return f"{named}…" if len(distinct) > _MOST_VERSES_NAMED else named
