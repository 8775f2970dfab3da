"""SLP1 written out in any script."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from phonology.errors import InputError
from phonology.text.alphabet import CONSONANTS, LETTERS, LOST, VOWELS
from phonology.text.easy import EASY, to_easy
from phonology.text.sounds import ACCENT_SIGNS, Accent


class Script(NamedTuple):
    label: str
    lang: str  # for HTML's lang attribute


SCRIPTS = {
    "devanagari": Script("Devanagari", "sa-Deva"),
    "iast": Script("Roman (IAST)", "sa-Latn"),
    EASY: Script("Easy roman", "sa-Latn"),
    "bengali": Script("Bengali", "sa-Beng"),
    "grantha": Script("Grantha", "sa-Gran"),
    "gujarati": Script("Gujarati", "sa-Gujr"),
    "kannada": Script("Kannada", "sa-Knda"),
    "malayalam": Script("Malayalam", "sa-Mlym"),
    "oriya": Script("Odia", "sa-Orya"),
    "tamil": Script("Tamil", "sa-Taml"),
    "telugu": Script("Telugu", "sa-Telu"),
}
ROMAN_SCRIPTS = ("iast", EASY)
DEFAULT_SCRIPT = "devanagari"
VIRAMA = "्"
LOST_SIGN = "×"

# Tamil has one letter for k, kh, g and gh; raised numerals tell them apart.
_LIBRARY_NAMES = {"tamil": "tamil_superscripted"}
_ROMAN_ACCENTS = {"\u0952": "\u0331", "\u0951": "\u030d", "\u1cda": "\u030e"}  # strokes that roman fonts have
_SIGN = f"[{''.join(ACCENT_SIGNS.values())}]"
_SIGN_BEFORE_ITS_PLACE = re.compile(f"({_SIGN})([M~H]+)")  # fonts want it after an anusvāra or visarga
_FIRST_VOWEL = re.compile(f"[{''.join(VOWELS)}]")
_ROMAN_SIGNS = str.maketrans({LOST: LOST_SIGN} | _ROMAN_ACCENTS)
_TO_IAST = str.maketrans({letter: entry.iast for letter, entry in LETTERS.items()}) | _ROMAN_SIGNS
_FROM_IAST = {entry.iast: letter for letter, entry in LETTERS.items()} | {"ï": "i", "ü": "u", "ṁ": "M", "’": "'"}
_IAST_LETTER = re.compile("|".join(sorted(_FROM_IAST, key=len, reverse=True)))
_TAMIL_NUMERAL = re.compile("([²³⁴])([\u0bbe-\u0bcd])")
_TAMIL_ACCENT = re.compile(f"([²³⁴]?ʼ?(?:ம்ʼ|꞉)?)({_SIGN})")  # an accent needs a letter under it, and these are none
_OM = re.compile(f"(?<![^ ])ओं(?={_SIGN}?(?![^ ]))")
_BARE_SIGN = re.compile(r"(?<!\S)(?=[ँंः])")  # with no letter to stand on, a sign may be drawn as a box
_HIATUS = {"ai": "aï", "au": "aü"}


def with_accent(letters: str, accent: Accent | None) -> str:
    """One syllable of SLP1 with its accent, for `to_script` and `to_iast` only.

    >>> to_script(with_accent("naH", Accent.SVARITA), "devanagari"), to_iast(with_accent("ag", Accent.ANUDATTA))
    ('नः॑', 'a̱g')
    """
    return _FIRST_VOWEL.sub(rf"\g<0>{ACCENT_SIGNS[accent]}", letters, count=1) if accent else letters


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
    if not letters.isascii():
        letters = _SIGN_BEFORE_ITS_PLACE.sub(r"\2\1", letters)
    written = []
    after_consonant = False
    for letter in letters:
        entry = LETTERS.get(letter)
        if after_consonant and letter in VOWELS:
            written.append(LETTERS[letter].sign)
        else:
            if after_consonant:
                written.append(VIRAMA)
            written.append(entry.devanagari if entry else LOST_SIGN if letter == LOST else letter)
        after_consonant = letter in CONSONANTS
    if after_consonant:
        written.append(VIRAMA)
    return _BARE_SIGN.sub("◌", "".join(written))


@lru_cache(maxsize=20_000)
def to_script(letters: str, script: str) -> str:
    """SLP1 in one of SCRIPTS, or in any other scheme that indic-transliteration knows by that name.

    >>> to_script("rAmaH", "devanagari")
    'रामः'
    """
    if script == "iast":
        return to_iast(letters)
    if script == EASY:
        return to_easy(letters).translate(_ROMAN_SIGNS)
    if script == "slp1":
        return letters
    devanagari = to_devanagari(letters)
    if script == "devanagari":
        return _OM.sub("ॐ", devanagari) if "oM" in letters else devanagari

    from indic_transliteration import sanscript  # slow to import, and most visitors never need it

    target = _LIBRARY_NAMES.get(script, script)
    if target not in sanscript.SCHEMES:
        raise InputError(f"There is no script called “{script}”. Choose one of: {', '.join(SCRIPTS)}.")
    # The library would turn the accent signs into each script's own, which few fonts have.
    parts = re.split(f"({_SIGN})", devanagari)
    parts[::2] = [sanscript.transliterate(part, sanscript.DEVANAGARI, target) for part in parts[::2]]
    written = "".join(parts)
    # A numeral between a Tamil letter and its vowel sign would leave the sign on a dotted circle.
    if script != "tamil":
        return written
    return _TAMIL_ACCENT.sub(r"\2\1", _TAMIL_NUMERAL.sub(r"\2\1", written))


def in_pieces(pieces: Sequence[str], script: str) -> list[str]:
    """The pieces of one word, each as it looks within the whole. For an Indic script they must be whole akṣaras.

    >>> in_pieces(["pra", "u", "ga"], "iast"), in_pieces(["oM", "kA", "raH"], "devanagari")
    (['pra', 'ü', 'ga'], ['ओं', 'का', 'रः'])
    """
    if script in ROMAN_SCRIPTS:
        pairs = zip(["", *pieces], pieces, strict=False)
        return [to_script(before + piece, script)[len(to_script(before, script)) :] for before, piece in pairs]
    if script == "devanagari" and len(pieces) > 1:
        return [to_devanagari(piece) for piece in pieces]
    return [to_script(piece, script) for piece in pieces]
