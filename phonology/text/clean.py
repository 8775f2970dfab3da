"""A short cut for the usual row: well-formed Devanagari or IAST with nothing to remark on.

The general reader (rows.py, words.py) folds, looks up and checks every character, so that it can mend and report
anything. Most rows need none of that. Here one regular expression first proves that a row is a string of ordinary
syllables, spaces and daṇḍas; its letters can then be looked up with no checks, which is several times faster.

The patterns must refuse every row on which the general reader would write a note or make a choice. A property test
holds that the two readers agree on whatever the patterns accept.
"""

import re
from functools import lru_cache

from phonology.text.alphabet import AVAGRAHA, CONSONANTS, LETTERS
from phonology.text.rows import RowReading, Run
from phonology.text.scripts import VIRAMA
from phonology.text.sounds import Ending, Gap, SoundFields, shared_sounds

_CONSONANT = "[क-नप-रलळव-ह]"
# Half consonants, then a consonant with its vowel sign (or an initial vowel), then an anusvāra or visarga.
# Or else the half consonants that end a word.
_DEVANAGARI_SYLLABLE = f"(?:(?:{_CONSONANT}्)*+(?:{_CONSONANT}[ा-ॄेैोौ]?)|(?<!्)[अ-ऋएऐओऔ])[ंः]?|(?:{_CONSONANT}्)++(?![ऀ-ॣ])"
# Refused: the loose spellings sh and chh, and a lone l or ll, which is a daṇḍa. An r with a ring below is a vowel.
# Editions of inscriptions write a consonant that closes a word as a capital.
_ROMAN_CONSONANT = "(?:(?![sśṣ]h|chh|(?<![^ ])ll?(?![^ ]))[kgṅcjñṭḍṇtdnpbmylvśṣsh]|r(?!\u0325)|[KMNT](?=[ |-]|$))"
# The same editions write a word's first vowel as a capital. A lone I is a daṇḍa, and ou a loose au.
_ROMAN_VOWEL = "(?!ou)(?:a[iu]|r\u0325|[aāiīuūṛṝeoēō]|(?<![^ ])(?:[AĀUE](?![iu])|I(?![iu |/]|$)))"
_ROMAN_SYLLABLE = f"{_ROMAN_CONSONANT}*+{_ROMAN_VOWEL}[ṃṁḥẖḫ]?|{_ROMAN_CONSONANT}++·?"
_ENDING = r" ?(?:॥|\|\||//|[।|/])"
_ENDINGS = dict.fromkeys("।|/", Ending.DANDA) | dict.fromkeys(("॥", "||", "//"), Ending.DOUBLE_DANDA)


def _row_pattern(syllable: str, avagraha: str) -> re.Pattern[str]:
    """An optional opening bar, then runs of syllables, each closed by a daṇḍa or by the end of the row.

    One space, hyphen or avagraha may stand before a syllable. The possessive quantifiers (++, *+) never go back over
    what they matched, so a row that fails costs no more than one that passes.
    """
    return re.compile(f"(?! )(?:\\| ?(?! ))?(?:(?:(?:{avagraha}|[ -])?(?:{syllable}))++-?(?:{_ENDING}|(?= ?$)))++ ?")


# An avagraha is accepted only where sandhi puts one: after ā, e or o, and before a consonant.
_ROWS = {
    "devanagari": _row_pattern(_DEVANAGARI_SYLLABLE, f"(?<=[ाेो]) ?ऽ(?={_CONSONANT})"),
    "iast": _row_pattern(_ROMAN_SYLLABLE, "(?<=[āeo]) ?['’](?=[b-df-hj-np-tv-y](?!\u0325))"),
}
_RUN = re.compile(rf" ?(.+?)({_ENDING}| ?$)")

_GAPS = {" ": Gap.SPACE, "-": Gap.HYPHEN}
_NO_SOUNDS = frozenset([*_GAPS, AVAGRAHA, ""])
# A consonant is one token together with its virāma. The inherent a is an empty token, after a consonant that has
# neither virāma nor vowel sign.
_DEVANAGARI_TOKEN = re.compile(f"(?<={_CONSONANT})(?![ा-्])|.्?")
_ROMAN_TOKEN = re.compile("[kgcjṭḍtdpb]h|a[iu]|r\u0325|.")
_DEVANAGARI_LETTERS = {
    typed: letter
    for letter, entry in LETTERS.items()
    for typed in (entry.devanagari, entry.devanagari + VIRAMA if letter in CONSONANTS else entry.sign)
}
_DEVANAGARI_LETTERS |= {"": "a"}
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
    """The sounds of one run and their SLP1 spelling. `start` is the run's place in the row."""
    pattern, letters_of = (_DEVANAGARI_TOKEN, _DEVANAGARI_LETTERS) if is_devanagari else (_ROMAN_TOKEN, _ROMAN_LETTERS)
    tokens = pattern.findall(typed.lower())
    letters = [letters_of.get(token, token) for token in tokens]
    sounds: list[SoundFields] = []
    end, no_gap, gap, elided = start, Gap.NONE, Gap.SPACE, False
    for length, letter in zip(map(len, tokens), letters, strict=True):
        if length:  # an inherent a shares its consonant's span
            start, end = end, end + length
        if letter not in _NO_SOUNDS:
            sounds.append((letter, start, end, gap, elided, None))
            gap, elided = no_gap, False
        elif letter == AVAGRAHA:
            elided = True
        elif letter:
            gap = max(gap, _GAPS[letter])
    return shared_sounds(sounds), "".join(letters).strip("-")
