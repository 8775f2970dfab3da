"""Whether a row is likelier to be Sanskrit or another language that is written in the same script.

Each language has a letter model of its words. A translation is full of Sanskrit names
and loans, and a hymn has odd words of its own, so each word is weighed apart and none can decide alone.
docs/methods/reading.md has the method and its figures.
"""

import math
import re
import unicodedata
import zipfile
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from phonology.letters import WORD_END, LetterModel
from phonology.text.alphabet import DATA

LANGUAGE_MODELS = DATA / "languages.zip"


class Writing(NamedTuple):
    """The letters that a family of models is stated over."""

    sanskrit: str  # the name of the Sanskrit model
    alphabet: str


INDIC = Writing("sanskrit", "aAiIuUfeEoOMHkKgGcCjJYwWqQRtTdDnpPBmyrlvSzsh")
ROMAN = Writing("sanskrit in roman", "abcdefghijklmnopqrstuvwxyz")
# Odia and Punjabi have no model, and are nearer to their neighbours than to Sanskrit.
RIVALS = {
    "devanagari": ("hindi", "marathi", "nepali"),
    "bengali": ("bengali",),
    "gujarati": ("gujarati", "hindi"),
    "gurmukhi": ("hindi",),
    "kannada": ("kannada",),
    "malayalam": ("malayalam",),
    "oriya": ("bengali", "hindi"),
    "tamil": ("tamil",),
    "telugu": ("telugu",),
}
_LOANS = 0.2  # the share of a translation's words that may as well be Sanskrit
_ODD_WORDS = 0.01  # the share of a Sanskrit row's words that may look foreign
_SURE = 7.0  # nats by which the rival must lead: more than one word can give

# Scripts and regions differ in how they write these letters, so the models do not tell them apart.
_ALIKE = str.maketrans("FxXLZV~bN-", "ffflHHMvM ", "'?")
_NO_EDGE = re.compile(r"[\u0300-\u036f\u0951\u0952\u1cda'’()\[\]{}<>⟨⟩]")  # marks and editors' signs inside a word
_NASAL_BEFORE_A_STOP = re.compile("[YRnm](?=[kKgGcCjJwWqQtTdDpPB])|m(?![^ ])")


def indic_words(letters: str) -> list[str]:
    return _NASAL_BEFORE_A_STOP.sub("M", letters.translate(_ALIKE)).split()


def roman_words(typed: str) -> list[str]:
    return re.findall("[a-z]+", _NO_EDGE.sub("", unicodedata.normalize("NFD", typed.lower())))


@lru_cache(maxsize=4096)
def foreignness(letters: str, script: str) -> float:
    """For the SLP1 of a row in an Indic script: above 1 if it is surely in another language.

    >>> foreignness("vaha apane Gara jA rahA TA", "devanagari") > 1 > foreignness("sa gfhaM gacCati", "devanagari")
    True
    """
    words = indic_words(letters)
    if max(map(len, words), default=0) <= 2:  # a recital of the alphabet
        return 0.0
    return lead_of_rivals(words, INDIC, RIVALS.get(script, ())) / _SURE


def is_english(typed: str) -> bool:
    return lead_of_rivals(roman_words(typed), ROMAN, ("english",)) > _SURE


def sanskrit_cost(letters: str) -> float:
    """-log P of some words of SLP1, in nats. A letter of ordinary Sanskrit costs about 2."""
    return sum(_model(INDIC.sanskrit).cost(word + WORD_END) for word in indic_words(letters))


def lead_of_rivals(words: Iterable[str], writing: Writing, rivals: tuple[str, ...]) -> float:
    """The log of how much likelier the words are in the likeliest rival than in Sanskrit."""
    # A litany repeats its words, and saying one twice is no new evidence.
    by_word = [_leads(word, writing, rivals) for word in dict.fromkeys(words)]
    return max(map(sum, zip(*by_word, strict=True)), default=0.0)


@lru_cache(maxsize=4096)
def _leads(word: str, writing: Writing, rivals: tuple[str, ...]) -> tuple[float, ...]:
    own, leads = _model(writing.sanskrit).cost(word + WORD_END), []
    for rival in rivals:
        odds = math.exp(max(-30.0, min(30.0, own - _model(rival).cost(word + WORD_END))))
        leads.append(math.log(((1 - _LOANS) * odds + _LOANS) / (_ODD_WORDS * odds + 1 - _ODD_WORDS)))
    return tuple(leads)


@cache
def _model(name: str) -> LetterModel:
    with zipfile.ZipFile(LANGUAGE_MODELS) as archive:
        return LetterModel(archive.read(name))
