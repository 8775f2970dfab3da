"""SLP1 written out in any script."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from phonology.errors import InputError
from phonology.text.alphabet import CONSONANTS, LETTERS, LOST, VOWELS


class Script(NamedTuple):
    label: str
    lang: str  # for HTML's lang attribute


SCRIPTS = {
    "devanagari": Script("Devanagari", "sa-Deva"),
    "iast": Script("Roman (IAST)", "sa-Latn"),
    "bengali": Script("Bengali", "sa-Beng"),
    "grantha": Script("Grantha", "sa-Gran"),
    "gujarati": Script("Gujarati", "sa-Gujr"),
    "kannada": Script("Kannada", "sa-Knda"),
    "malayalam": Script("Malayalam", "sa-Mlym"),
    "oriya": Script("Odia", "sa-Orya"),
    "tamil": Script("Tamil", "sa-Taml"),
    "telugu": Script("Telugu", "sa-Telu"),
}
DEFAULT_SCRIPT = "devanagari"
VIRAMA = "्"
LOST_SIGN = "×"

# Tamil has one letter for k, kh, g and gh; raised numerals tell them apart.
_LIBRARY_NAMES = {"tamil": "tamil_superscripted"}
_TO_IAST = str.maketrans({letter: entry.iast for letter, entry in LETTERS.items()} | {LOST: LOST_SIGN})
_FROM_IAST = {entry.iast: letter for letter, entry in LETTERS.items()} | {"ï": "i", "ü": "u", "ṁ": "M", "’": "'"}
_IAST_LETTER = re.compile("|".join(sorted(_FROM_IAST, key=len, reverse=True)))
_TAMIL_NUMERAL = re.compile("([²³⁴])([\u0bbe-\u0bcd])")
_BARE_SIGN = re.compile(r"(?<!\S)(?=[ँंः])")  # with no letter to stand on, a sign may be drawn as a box
_HIATUS = {"ai": "aï", "au": "aü"}


def to_iast(letters: str) -> str:
    """IAST in NFC. The vowels a and i or u in hiatus get a diaeresis, lest they be read as a diphthong.

    >>> to_iast("kfzRa"), to_iast("prauga")
    ('kṛṣṇa', 'praüga')
    """
    if "ai" in letters or "au" in letters:
        letters = re.sub("a[iu]", lambda pair: _HIATUS[pair[0]], letters)
    return letters.translate(_TO_IAST)


def from_iast(iast: str) -> str:
    """SLP1 for clean IAST, such as a table holds. What people type goes through `read` instead.

    >>> from_iast("kṛṣṇa")
    'kfzRa'
    """
    return _IAST_LETTER.sub(lambda found: _FROM_IAST[found[0]], unicodedata.normalize("NFC", iast))


def to_devanagari(letters: str) -> str:
    written = []
    after_consonant = False
    for letter in letters:
        entry = LETTERS.get(letter)
        if after_consonant and letter in VOWELS:
            written.append(LETTERS[letter].sign)
        else:
            written.append(VIRAMA * after_consonant)
            written.append(entry.devanagari if entry else LOST_SIGN if letter == LOST else letter)
        after_consonant = letter in CONSONANTS
    return _BARE_SIGN.sub("◌", "".join(written) + VIRAMA * after_consonant)


@lru_cache(maxsize=20_000)
def to_script(letters: str, script: str) -> str:
    """SLP1 in one of SCRIPTS, or in any other scheme that indic-transliteration knows by that name.

    >>> to_script("rAmaH", "devanagari")
    'रामः'
    """
    if script == "iast":
        return to_iast(letters)
    if script == "slp1":
        return letters
    devanagari = to_devanagari(letters)
    if script == "devanagari":
        return devanagari

    from indic_transliteration import sanscript  # slow to import, and most visitors never need it

    target = _LIBRARY_NAMES.get(script, script)
    if target not in sanscript.SCHEMES:
        raise InputError(f"There is no script called “{script}”. Choose one of: {', '.join(SCRIPTS)}.")
    written = str(sanscript.transliterate(devanagari, sanscript.DEVANAGARI, target))
    # A numeral between a Tamil letter and its vowel sign would leave the sign on a dotted circle.
    return _TAMIL_NUMERAL.sub(r"\2\1", written) if script == "tamil" else written
