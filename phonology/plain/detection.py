"""Tells plain roman from the schemes, by how much likelier a guess at its spelling is than the letters as they stand.

karmanye vadhikaraste is also well-formed IAST, and KarAgrE vasathE well-formed ITRANS.
"""

import re
import unicodedata
from functools import lru_cache

from phonology.plain.habits import marked
from phonology.plain.lattice import spellings_of
from phonology.text import PAUSE, SPACE, Way, modelled, spell_word

# What only a scheme has: a diacritic, a capital inside a word, or a mark that spells a letter.
_SIGN = re.compile(r"[À-ɏḀ-ỿ\u0304\u0307\u0323\u0325]|[a-z][A-Z]|[A-Z]{2}[a-z]|[.\"~^][a-z]")
_LONG = re.compile("[āīūâîû]|aa|ii|uu|ee|oo|(?<=[a-zA-Z])[AIU]")
_DOTTED = re.compile('[ṛṃṁḥṅñṭḍṇśṣçz\u0325]|(?<=[a-zA-Z])[GJMHTDNRS]|[."~][a-zN]')
_POPULAR = re.compile("[sS]h|ee|oo|w")
_NEVER_PLAIN = ("ipa", "balaram", "slp1", "wx")  # with any sign of their own, these are nothing like it
_BARAHA_SIGN = re.compile("[a-zAIUEO](?:[KGBP]|Ru|[~&])")
_FEWEST_SYLLABLES = 5  # a word or two are taken at their word: kamala
_FEWEST_WITH_SIGNS = 12
_TOO_MANY_FOR_NO_SIGN = 24  # syllables: no scheme can write so many without one
_LETTERS_A_MARK = 40  # a scheme marks a long vowel, and some other sound, in about every twelve letters
_SAMPLE, _SAMPLE_WITH_SIGNS = 48, 96  # letters
# In nats.
_UNREAD = 12.0
_CLEAR = 4.0  # by which the guess must beat the letters as they stand
# Where there are marks, a typo must be shown and not mended, so the guess must gain more than mending one or two would.
_CLEAR_WITH_SIGNS, _CLEAR_WITH_BOTH_KINDS = 10.0, 28.0


def _first(words: tuple[str, ...], letters: int) -> tuple[str, ...]:
    sample: list[str] = []
    for word in words:
        if sample and len(word) > letters:
            break
        sample.append(word[:_SAMPLE_WITH_SIGNS])
        letters -= len(word) + 1
    return tuple(sample)


def is_likelier_plain(words: tuple[str, ...], way: Way) -> bool:
    """Whether typed words, for which `way` is the best of the schemes, had better be read as plain roman.

    >>> is_likelier_plain(("karmanye", "vadhikaraste"), Way("iast"))
    True
    """
    text = unicodedata.normalize("NFC", SPACE.join(words))
    dotted = len(_DOTTED.findall(text))
    marks = min(len(_LONG.findall(text)), dotted)  # of the kind that it has fewer of
    if text.count("th") * 2 <= text.count("t"):  # else it may be the south's th for t
        if marks * _LETTERS_A_MARK > len(text):
            return False  # the usual case
        if (marks or dotted * _LETTERS_A_MARK > len(text)) and not _POPULAR.search(text):
            return False  # a verse that happens to need few marks
    has_signs = bool(_SIGN.search(text))
    if (has_signs and way.scheme in _NEVER_PLAIN) or (way.scheme == "baraha" and _BARAHA_SIGN.search(text)):
        return False
    syllables = len(re.findall("[aeiouāīūēō]+", text.lower()))
    if syllables < (_FEWEST_WITH_SIGNS if has_signs else _FEWEST_SYLLABLES):
        return False
    if has_signs:
        return _gain(_first(words, _SAMPLE_WITH_SIGNS), way) > (_CLEAR_WITH_BOTH_KINDS if marks else _CLEAR_WITH_SIGNS)
    return syllables >= _TOO_MANY_FOR_NO_SIGN or _gain(_first(words, _SAMPLE), way) > _CLEAR


@lru_cache(maxsize=256)
def _gain(words: tuple[str, ...], way: Way) -> float:
    """By how much a guess beats the scheme, when both are free to put the gaps between words where they belong."""
    as_read = [spell_word(word, way.scheme, way.styles) for word in words]
    letters = SPACE.join(modelled(SPACE.join(word.spelled for word in as_read)).split())
    typed = SPACE.join(filter(None, ("".join(marked(word, at) for at in range(len(word))) for word in words)))
    if any(word.marks for word in as_read) or not (letters and typed):
        return 0.0
    unread = sum(note.kind == "unread" for word in as_read for note in word.notes)
    return spellings_of(letters + PAUSE, is_exact=True).cost + _UNREAD * unread - spellings_of(typed + PAUSE).cost
