"""The input schemes, and each one's table of spellings."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from phonology.errors import InputError
from phonology.tables import read_table
from phonology.text.alphabet import CONSONANTS, DATA, LETTERS, VOWELS
from phonology.text.easy import EASY, EASY_SPELLINGS
from phonology.text.folding import fold_key
from phonology.text.scripts import VIRAMA
from phonology.text.styles import Way, styles_of

ROMAN_SCHEMES = {
    "iast": "IAST",
    "iso": "ISO 15919",
    "hk": "Harvard-Kyoto",
    "itrans": "ITRANS",
    "slp1": "SLP1",
    "velthuis": "Velthuis",
    "wx": "WX",
    "baraha": "Baraha",
    "balaram": "Balaram font",
    "ipa": "IPA",
    EASY: "Easy roman",
    "plain": "Roman without diacritics",
}
# Keyed by the first word of a letter's Unicode name, which is also the script's name in indic-transliteration.
INDIC_SCHEMES = {
    name: name.title()
    for name in (
        *("devanagari", "bengali", "gujarati", "gurmukhi", "oriya", "tamil", "telugu", "kannada", "malayalam"),
        *("sinhala", "grantha", "sharada", "siddham", "newa", "tirhuta", "brahmi"),
    )
} | {"oriya": "Odia"}
SCHEMES = INDIC_SCHEMES | ROMAN_SCHEMES
CASELESS_SCHEMES = ("iast", "iso", "balaram", EASY, "plain")
_OTHER_NAMES = {"harvardkyoto": "hk", "kyoto": "hk", "iso15919": "iso", "odia": "oriya", "deva": "devanagari"}
_LIBRARY_NAMES = {"tamil": "tamil_superscripted", "tirhuta": "tirhuta_maithili"}

SIGN = "^"  # opens a reading that replaces the inherent a
VOWELLESS = "."  # closes the reading of a consonant that can take no vowel sign


class Spelling(NamedTuple):
    reads: str
    note: str = ""


class Table(NamedTuple):
    spellings: dict[str, Spelling]
    token: re.Pattern[str]  # the longest spelling, else any one character


def scheme_named(name: str) -> str:
    key = re.sub(r"[\W_]", "", name.lower())
    key = _OTHER_NAMES.get(key, key)
    if key not in SCHEMES:
        raise InputError(f"There is no scheme called “{name[:40]}”. Choose one of: {', '.join(SCHEMES)}.")
    return key


def script_of(character: str) -> str | None:
    name = unicodedata.name(character, "").partition(" ")[0].lower()
    return name if name in INDIC_SCHEMES else None


_VISARGA_LIKE = dict.fromkeys(":꞉∶：˸፡", Spelling("H", "Read the colon as a visarga."))
_AVAGRAHA_LIKE = dict.fromkeys("'’‘ʼ`´′ʻ", Spelling("'"))
_HYPHENS = dict.fromkeys("-‐‑", Spelling("-"))
_SPACES = dict.fromkeys(',;–—―"“”„«»', Spelling(" "))
_EDITORS_SIGNS = dict.fromkeys(
    "[](){}⟨⟩<>⌈⌉〚〛*†°_^=+.\\#", Spelling("", "Read past the editor's brackets and signs.")
)
_PUNCTUATION = (
    _EDITORS_SIGNS
    | _SPACES
    | _HYPHENS
    | _AVAGRAHA_LIKE
    | _VISARGA_LIKE
    | {"ऽ": Spelling("'"), " ": Spelling(""), "·": Spelling("")}
)


def _table(spellings: Mapping[str, Spelling], roman: bool = False) -> Table:
    folded = {fold_key(typed, roman): spelling for typed, spelling in (_PUNCTUATION | dict(spellings)).items()}
    folded.pop("", None)
    longest_first = sorted((typed for typed in folded if len(typed) > 1), key=len, reverse=True)
    # A roman letter with a mark that the table lacks is not that letter.
    unmarked = r"(?![\u0300-\u0302\u0304-\u030f\u0311-\u036f])" if roman else ""
    alternatives = "|".join([*map(re.escape, longest_first), "."])
    return Table(folded, re.compile(f"(?:{alternatives}){unmarked}|.[\u0300-\u036f]*", re.DOTALL))


def _romanisation(row: dict[str, str]) -> dict[str, str]:
    if not set(row["letter"]) <= LETTERS.keys():
        raise ValueError(f"{row['letter']!r} is not SLP1")
    return row


def _column(scheme: str) -> dict[str, Spelling]:
    rows = read_table(DATA / "romanisations.tsv", _romanisation)
    return {typed.lstrip("◌"): Spelling(row["letter"]) for row in rows for typed in row[scheme].split()}


_STRAY_DIACRITIC = "Read a letter with a diacritic as in IAST."


def _ipa_spellings() -> dict[str, Spelling]:
    symbols = (
        "aə aɐ Aɑː Aaː ii Iiː uu Uuː fɹ̩ fr̩ Fɹ̩ː Fr̩ː xl̩ Xl̩ː eeː Eɑːi ooː Oɑːu Hh Zx Vɸ kk gɡ gg Nŋ ct͡ɕ ctɕ jd͡ʑ jdʑ "
        "Yɲ wʈ qɖ Rɳ tt̪ tt dd̪ dd nn nn̪ pp bb mm yj rɹ rɾ rr ll vʋ Sɕ zʂ ss hɦ Lɭ"
    )
    spellings = {entry[1:]: entry[0] for entry in symbols.split()}
    spellings["ɭʱ"] = "Lh"
    aspirate = dict(zip("kgcjwqtdpb", "KGCJWQTDPB", strict=True))
    for symbol, letter in list(spellings.items()):
        if letter in aspirate:
            spellings |= {symbol + breath: aspirate[letter] for breath in "ʰʱ"}
        elif letter in VOWELS:
            quality, length, glide = symbol.partition("ː")
            spellings[f"{quality}\u0303{length}{glide}"] = letter + "M"
    spellings |= {symbol.replace("ː", ":"): letter for symbol, letter in spellings.items()}
    return {symbol: Spelling(letter) for symbol, letter in (spellings | dict.fromkeys("ˈˌ.[]", "")).items()}


def _own_spellings(scheme: str) -> dict[str, Spelling]:
    if scheme == "ipa":
        return _ipa_spellings()
    if scheme == EASY:
        return {typed: Spelling(letter) for letter, typed in EASY_SPELLINGS.items()}
    iast = _column("iast")
    if scheme == "iast":
        return iast
    if scheme == "iso":
        return iast | {"a:i": Spelling("ai"), "a:u": Spelling("au")}
    note = "" if scheme == "plain" else _STRAY_DIACRITIC
    strays = {typed: Spelling(reads, note) for typed, (reads, _) in iast.items() if not typed.isascii()}
    silent = {".h": Spelling("")} if scheme == "itrans" else {}
    return ({} if scheme == "balaram" else strays) | _column(scheme) | silent


@cache
def roman_table(way: Way) -> Table:
    spellings = _own_spellings(way.scheme)
    for style in styles_of(way):
        spellings |= {typed: Spelling(reads, style.note) for typed, reads in style.spellings.items()}
    return _table(spellings, roman=True)


def _habit(row: dict[str, str]) -> dict[str, Spelling]:
    if not set(row["reads"].strip(SIGN + VOWELLESS)) <= LETTERS.keys():
        raise ValueError(f"{row['reads']!r} is not SLP1")
    return dict.fromkeys(row["typed"].split(), Spelling(row["reads"], row["note"]))


def _devanagari_spellings() -> dict[str, Spelling]:
    spellings = {VIRAMA: Spelling(SIGN)}
    for letter, entry in LETTERS.items():
        spellings[entry.devanagari] = Spelling(letter + "a" if letter in CONSONANTS else letter)
        if entry.sign:
            spellings[entry.sign] = Spelling(SIGN + letter)
    return spellings


@cache
def indic_table(script: str) -> Table:
    spellings = _devanagari_spellings()
    for habit in read_table(DATA / "habits.tsv", _habit):
        spellings |= habit
    if script == "devanagari":
        return _table(spellings)

    from indic_transliteration import sanscript  # slow to import, and most visitors never need it

    own: dict[str, Spelling] = {}
    scheme = sanscript.SCHEMES[_LIBRARY_NAMES.get(script, script)]
    for group in ("vowels", "vowel_marks", "virama", "yogavaahas", "consonants", "symbols"):
        for devanagari, typed in scheme.get(group, {}).items():
            if typed and devanagari in spellings:
                own.setdefault(fold_key(typed), spellings[devanagari])
    if script == "tamil":  # an apostrophe marks the anusvāra and ṛ, and keyboards differ on which
        own |= {typed.replace("ʼ", mark): own[typed] for typed in own if "ʼ" in typed for mark in "'’"}
    return _table(spellings | own)
