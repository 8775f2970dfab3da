"""A short cut for the usual row: well-formed Devanagari or IAST with nothing to remark on.

It is several times faster than the general reader, and a property test holds that the two agree.
"""

import re
from functools import lru_cache

from phonology.text.alphabet import AVAGRAHA, CONSONANTS, LETTERS
from phonology.text.rows import RowReading, Run
from phonology.text.scripts import VIRAMA
from phonology.text.sounds import Ending, Gap, SoundFields

_CONSONANT = "[क-नप-रलळव-ह]"
_DEVANAGARI_SYLLABLE = f"(?:(?:{_CONSONANT}्)*+(?:{_CONSONANT}[ा-ॄेैोौ]?)|(?<!्)[अ-ऋएऐओऔ])[ंः]?|(?:{_CONSONANT}्)++(?![ऀ-ॣ])"
_ROMAN_CONSONANT = "(?:(?![sśṣ]h|chh|(?<![^ ])ll?(?![^ ]))[kgṅcjñṭḍṇtdnpbmylvśṣsh]|r(?!\u0325)|[KMNT](?=[ |-]|$))"
_ROMAN_VOWEL = "(?:a[iu]|r\u0325|[aāiīuūṛṝeoēō]|(?<![^ ])(?:[AĀUE](?![iu])|I(?![iu |/]|$)))"
_ROMAN_SYLLABLE = f"{_ROMAN_CONSONANT}*+{_ROMAN_VOWEL}[ṃṁḥẖḫ]?|{_ROMAN_CONSONANT}++·?"
_ENDING = r" ?(?:॥|\|\||//|[।|/])"
_ENDINGS = dict.fromkeys("।|/", Ending.DANDA) | dict.fromkeys(("॥", "||", "//"), Ending.DOUBLE_DANDA)


def _row_pattern(syllable: str, avagraha: str) -> re.Pattern[str]:
    return re.compile(f"(?! )(?:\\| ?(?! ))?(?:(?:(?:{avagraha}|[ -])?(?:{syllable}))++-?(?:{_ENDING}|(?= ?$)))++ ?")


_ROWS = {
    "devanagari": _row_pattern(_DEVANAGARI_SYLLABLE, f"(?<=[ाेो]) ?ऽ(?={_CONSONANT})"),
    "iast": _row_pattern(_ROMAN_SYLLABLE, "(?<=[āeo]) ?['’](?=[b-df-hj-np-tv-y](?!\u0325))"),
}
_RUN = re.compile(rf" ?(.+?)({_ENDING}| ?$)")

_GAPS = {" ": Gap.SPACE, "-": Gap.HYPHEN}
_INHERENT = "a"
# A consonant is taken with its virāma, or with its inherent a, so each token is one look-up.
_DEVANAGARI_TOKEN = re.compile(f"{_CONSONANT}(?:्|(?=[ा-ौ]))|(?P<whole>{_CONSONANT})|.")
_ROMAN_TOKEN = re.compile("[kgcjṭḍtdpb]h|a[iu]|r\u0325|.")
_DEVANAGARI_LETTERS = {
    typed: letter
    for letter, entry in LETTERS.items()
    for typed in (entry.devanagari, entry.sign, (entry.devanagari + VIRAMA) * (letter in CONSONANTS))
}
_ROMAN_LETTERS = {entry.iast: letter for letter, entry in LETTERS.items()}
_ROMAN_LETTERS |= {"r\u0325": "f", "ē": "e", "ō": "o", "ṁ": "M", "’": AVAGRAHA, "·": ""}


def clean_scheme(row: str) -> str | None:
    """`devanagari` or `iast` if the whole row is well-formed in it. Bare ASCII might be any scheme, or English."""
    if row.isascii():
        return None
    scheme = "devanagari" if "ऀ" <= row.lstrip("| -")[0] <= "ॿ" else "iast"
    return scheme if _ROWS[scheme].fullmatch(row) else None


@lru_cache(maxsize=4096)
def read_clean_row(row: str, scheme: str) -> RowReading | None:
    """For a row that `clean_scheme` accepts. None if it needs the general reader after all."""
    runs = []
    opens_with_danda = row[0] == "|"
    for found in _RUN.finditer(row.rstrip(), opens_with_danda):
        sounds, letters = _sounds(found[1], found.start(1), scheme == "devanagari")
        if found[2]:
            runs.append(Run(sounds, letters, _ENDINGS[found[2].lstrip()], found.end()))
        else:
            runs.append(Run(sounds, letters, Ending.NONE, sounds[-1][2], broken=found[1].endswith("-")))
    if any(run.needs_a_note() for run in runs):
        return None
    return RowReading(tuple(runs), (), Ending.DANDA if opens_with_danda else Ending.NONE)


def _sounds(typed: str, start: int, is_devanagari: bool) -> tuple[tuple[SoundFields, ...], str]:
    tokens, letters_of = (_DEVANAGARI_TOKEN, _DEVANAGARI_LETTERS) if is_devanagari else (_ROMAN_TOKEN, _ROMAN_LETTERS)
    sounds: list[SoundFields] = []
    spelled = ""
    no_gap, gap, elided = Gap.NONE, Gap.SPACE, False
    for token in tokens.finditer(typed.lower()):
        text = token[0]
        end = start + len(text)
        letter = letters_of.get(text, text)
        spelled += letter
        if letter in _GAPS:
            gap = max(gap, _GAPS[letter])
        elif letter == AVAGRAHA:
            elided = True
        elif letter:
            sounds.append((letter, start, end, gap, elided))
            gap, elided = no_gap, False
            if token.lastindex:
                sounds.append((_INHERENT, start, end, no_gap, False))
                spelled += _INHERENT
        start = end
    return tuple(sounds), spelled.strip("-")
