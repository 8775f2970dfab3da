"""Tells plain roman from the ASCII schemes, where it has none of the signs that the reader goes by.

karmanye vadhikaraste is also well-formed IAST, and mahaakaaya soorya koti well-formed ITRANS.
"""

import re
from functools import lru_cache

from phonology.plain.lattice import spellings_of
from phonology.plain.letter_model import ALPHABET, PAUSE, SPACE, as_modelled, letter_model
from phonology.text import INDIC_SCHEMES, Reading

# What only a scheme has: a diacritic, a capital inside a word, or a mark that spells a letter.
_SCHEME_SIGN = re.compile(r"[^\x00-\x7f\u2010-\u2027\xa0]|[a-z][A-Z]|[A-Z]{2}[a-z]|[.\"~^][a-z]")
_VOWEL = re.compile("[aeiou]+")
_FEWEST_SYLLABLES = 5  # a word or two are taken at their word: kamala
_TOO_MANY_FOR_NO_SIGN = 24  # syllables: no scheme can write so many without one
_SAMPLE = 48  # letters
_CLEAR = 4.0  # nats by which the restored spelling must beat the letters as they stand


@lru_cache(maxsize=256)
def _gain(typed: str, as_read: str) -> float:
    model = letter_model()
    letters = "".join(letter for letter in as_modelled(as_read) if letter in ALPHABET) + PAUSE
    return model.read(model.start, letters.encode())[1] - spellings_of(typed + PAUSE).cost


def is_likelier_plain(text: str, reading: Reading) -> bool:
    """Whether a text whose scheme was only detected had better be read as plain roman.

    >>> from phonology.text import read
    >>> [is_likelier_plain(text, read(text)) for text in ("karmanye vadhikaraste", "bhavati na bhavati")]
    [True, False]
    """
    if not reading.lines or reading.scheme == "plain" or any(line.scheme in INDIC_SCHEMES for line in reading.lines):
        return False
    rows = [reading.excerpt(text, line.start, line.end) for line in reading.lines]
    if any(map(_SCHEME_SIGN.search, rows)):
        return False
    words = re.findall("[a-z]+", SPACE.join(rows).lower())
    syllables = len(_VOWEL.findall(SPACE.join(words)))
    if not _FEWEST_SYLLABLES <= syllables < _TOO_MANY_FOR_NO_SIGN:
        return syllables >= _TOO_MANY_FOR_NO_SIGN
    as_read = re.findall("[^ '-]+", SPACE.join(line.letters for line in reading.lines))
    count = max(SPACE.join(words)[:_SAMPLE].count(SPACE) + (len(SPACE.join(words)) <= _SAMPLE), 1)
    return _gain(SPACE.join(words[:count]), SPACE.join(as_read[:count])) > _CLEAR
