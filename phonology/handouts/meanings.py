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
from phonology.sandhi import Word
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


def meaning(word: Word, reading: Analysis | None, in_line: str, corrections: Corrections, is_doubtful: bool) -> Meaning:
    """`in_line` is the sense that the verse suggests. A correction that repeats the model leaves it the model's."""
    form, lemma = word.form, reading.headword if reading else word.form
    verb = (*reading.preverbs, reading.taught_lemma) if reading and reading.is_verbal else ()
    in_full = meaning_of(reading) if reading else ""
    by_model = {in_line, in_full or in_line}
    own = corrections.meanings.get(form, in_line)
    if own not in by_model:  # it may be true of this form alone, so the vocabulary lists the form
        return Meaning(own, False, Headword(form, (), own) if own else None)
    if (of_lemma := corrections.meanings.get(lemma, own)) not in by_model:
        return Meaning(of_lemma, False, Headword(lemma, verb, of_lemma) if of_lemma else None)
    if word.sense:  # "of the wise" is true of this form alone
        return Meaning(own, True, Headword(form, (), own, True, is_doubtful))
    listed = lemma_meaning(reading) if reading and verb else in_full
    return Meaning(own, bool(own), Headword(lemma, verb, listed, bool(listed), is_doubtful))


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
        written = "-".join([*preverbs, f"√{last}" if verb else last])
        lines.append(VocabularyLine(written + DOUBT if all(doubts) else written, text, _listed(numbers), any(by_model)))
    return tuple(lines)


def _listed(numbers: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(numbers))
    named = ", ".join(distinct[:_MOST_VERSES_NAMED])
    return f"{named}…" if len(distinct) > _MOST_VERSES_NAMED else named
