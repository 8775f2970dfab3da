"""Phone error by the hama recogniser.

It was trained on other languages and writes no aspiration, retroflexion or length, so both sides
are reduced to coarse classes. It shows that the chant is as clear as a person's, and no more.
"""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from rapidfuzz.distance import Levenshtein

from phonology.chant import SAMPLE_RATE
from phonology.chant.bank import Samples
from phonology.metre import Verse

_SLP1_CLASSES = {
    "a": "aA", "i": "iI", "u": "uU", "e": "e", "o": "o", "ai": "E", "au": "O", "r": "rfF", "l": "lLxX",
    "k": "kK", "g": "gG", "c": "cC", "j": "jJ", "t": "wWtT", "d": "qQdD", "p": "pP", "b": "bB",
    "n": "NYRn", "m": "mM", "y": "y", "v": "v", "S": "Sz", "s": "s", "h": "hHZV",
}  # fmt: skip
_IPA_CLASSES = {
    "a": "a ɑ ʌ ə æ ɐ", "i": "i ɪ ɨ", "u": "u ʊ ɯ", "e": "e ɛ eɪ", "o": "o ɔ oʊ", "ai": "aɪ", "au": "aʊ", "oi": "ɔɪ",
    "ar": "ɝ ɚ", "r": "ɹ r ɾ", "l": "l ɭ ʎ", "k": "k", "g": "g ɡ", "c": "t͡ʃ t͡ɕ c", "j": "d͡ʒ d͡ʑ ɟ ʒ", "t": "t θ",
    "d": "d ð", "p": "p f", "b": "b", "n": "n ŋ ɲ", "m": "m", "y": "j", "v": "v w", "S": "ʃ ɕ", "s": "s z", "h": "h x",
}  # fmt: skip
_OF_LETTER = {letter: name for name, letters in _SLP1_CLASSES.items() for letter in letters}
_OF_SYMBOL = {symbol: name for name, symbols in _IPA_CLASSES.items() for symbol in symbols.split()}


def expected_phones(verses: Iterable[Verse]) -> str:
    letters = "".join(syllable.unit for verse in verses for syllable in verse.chanted)
    return _without_doubles("".join(_OF_LETTER.get(letter, "") for letter in letters))


def heard_phones(samples: Samples) -> str:
    symbols = _recogniser().transcribe_waveform(samples, SAMPLE_RATE).phonemes
    return _without_doubles("".join(_OF_SYMBOL.get(symbol, symbol[:1]) for symbol in symbols))


def phone_error(pairs: Sequence[tuple[str, str]]) -> float:
    """Edits for each expected phone, over (expected, heard) pairs."""
    return sum(Levenshtein.distance(*pair) for pair in pairs) / sum(len(expected) for expected, _ in pairs)


def _without_doubles(phones: str) -> str:
    return re.sub(r"(.)\1+", r"\1", phones)


@cache
def _recogniser() -> Any:
    import hama  # not on Windows

    return hama.ASRModel()
