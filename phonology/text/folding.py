"""One spelling for what Unicode lets people write in many, keeping each character's source position."""

import re
import unicodedata
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

_NUKTA = "Ignored a nukta, which Sanskrit does not use."
_SYLLABIC_MARKS = frozenset("\u0323\u0325")
_LOOK_ALIKES = {"ı": "i", "а": "a", "е": "e", "о": "o", "ſ": "s", "\u0305": "\u0304", "\u0326": "\u0323"}
_TAMIL_NUMERALS = str.maketrans("₂₃₄", "²³⁴")
_RAISED = str.maketrans("234", "²³⁴")
_PLAIN_TAMIL_NUMERAL = re.compile("[கசஜடதப][\u0bbe-\u0bd7\u0951\u0952\u1cda]*[234](?![0-9])")
_MISPLACED_NUMERAL = re.compile("([\u0bbe-\u0bd7]+)([²³⁴])")
_NUKTA_LETTERS = ("ਸ\u0a3c", "ਲ\u0a3c", "ল\u09bc")  # ś and ḻ, in scripts that have no other sign for them


class Mark(IntEnum):
    """An accent mark by its shape. What it means depends on the rest of the text. Of two on a vowel the later wins."""

    BELOW = 1
    GRAVE = 2
    ACUTE = 3
    ABOVE = 4
    TWICE_ABOVE = 5
    CANDRA = 6  # the svarita in Grantha, and elsewhere another system's sign
    OTHER_SYSTEM = 7


def _characters(*ranges: tuple[int, int]) -> list[str]:
    return [chr(code) for first, last in ranges for code in range(first, last + 1)]


# Signs on a visarga or anusvāra that repeat what the vowel's own mark says.
_SILENT_MARKS = frozenset(_characters((0x1CE2, 0x1CE8), (0x1CED, 0x1CED), (0x1CF7, 0x1CF7)))
_MARKS = (
    dict.fromkeys(_characters((0x1CD0, 0x1CE0), (0x1CF8, 0x1CF9), (0xA8E0, 0xA8F1)), Mark.OTHER_SYSTEM)
    | dict.fromkeys("\u0952\u0331\u0332\u0320", Mark.BELOW)
    # The last four are the White Yajurveda's and the Atharvaveda's shapes for a svarita.
    | dict.fromkeys("\u0951\u030d\u1cd5\u1cd6\u1cd8\u1ce1", Mark.ABOVE)
    | {"\u1cf4": Mark.CANDRA}
    | dict.fromkeys("\u1cda\u030e", Mark.TWICE_ABOVE)
    | dict.fromkeys("\u0300\u0953", Mark.GRAVE)
    | dict.fromkeys("\u0301\u0954", Mark.ACUTE)
)
_PARTS_OF_CONSONANTS = frozenset("\u0300\u0301\u0331")  # as in ś, ḿ, ḻ and ẖ
_ASCII_MARKS = {
    sign: mark for mark, signs in ((Mark.BELOW, "_`q"), (Mark.ABOVE, "'#"), (Mark.TWICE_ABOVE, '"$')) for sign in signs
}
_BARAHA_MARK = re.compile(r"(?<=[aeiouAEIOUMHm)])[q#$]")
_OTHER_ALPHABET = re.compile("[\u0386-\u03b7\u0400-\u052f\u05d0-\u06ff\u0e01-\u0fbc\u3040-\u9fff\uac00-\ud7a3]")
_ITRANS_MARK = re.compile(r"""\\[_`'"]""")
_QUOTE_AS_A_MARK = re.compile(r"""(?<!\S)["“]\S.*?["”]|(?<=[^\s\d।॥|.,;()\[\]])(?P<mark>["”″]|'')""")


def with_raised_numerals(row: str) -> str:
    """Many Tamil sites mark kh, g and gh with a plain 2, 3 or 4, which must not be taken for a verse number."""
    return _PLAIN_TAMIL_NUMERAL.sub(lambda found: found[0].translate(_RAISED), row)


def with_quotes_as_marks(row: str) -> str:
    """In a row with accents, a double quote that closes no quotation is a dīrgha svarita. The length is kept."""
    if "\u0951" not in row and "\u0952" not in row:
        return row
    return _QUOTE_AS_A_MARK.sub(
        lambda found: "\u1cda".ljust(len(found[0]), "\u2060") if found["mark"] else found[0], row
    )


class Folded(NamedTuple):
    text: str
    positions: list[int]  # of each character in the source
    dropped: list[tuple[str, int]]  # a message and a source position for each mark that was left out
    marks: list[tuple[Mark, int]]  # each accent mark and its source position


@lru_cache(maxsize=4096)
def _decomposed(character: str) -> str:
    """Nothing for an invisible character; ligatures and full-width letters are opened out."""
    category = unicodedata.category(character)
    if category in ("Cf", "Cc") or character == "\u034f" or "\ufe00" <= character <= "\ufe0f":
        return ""
    parts = unicodedata.normalize("NFKD" if category in ("Ll", "Lu") else "NFD", character)
    return "".join(_LOOK_ALIKES.get(part, part) for part in parts).translate(_TAMIL_NUMERALS)


def fold_indic(typed: str) -> Folded:
    folded = Folded("", [], [], [])
    characters: list[str] = []
    for position, character in enumerate(typed):
        for part in _decomposed(character):
            if part in _MARKS:
                folded.marks.append((_MARKS[part], position))
            elif part in _SILENT_MARKS:
                continue
            elif unicodedata.combining(part) == 7 and "".join(characters[-1:]) + part not in _NUKTA_LETTERS:
                if characters[-1:] != ["য"]:  # Bengali য় is the ordinary y
                    folded.dropped.append((_NUKTA, position))
            else:
                characters.append(part)
                folded.positions.append(position)
    return folded._replace(text=_MISPLACED_NUMERAL.sub(r"\2\1", "".join(characters)))


def is_in_another_alphabet(typed: str) -> bool:
    """Such as Cyrillic, whose а, е and о stand for roman letters only among roman letters."""
    return not typed.isascii() and bool(_OTHER_ALPHABET.search(typed)) and not re.search("[A-Za-z]", typed)


def fold_roman(typed: str, keep_accents: bool = False, is_baraha: bool = False) -> Folded:
    if typed.isascii() and typed.isprintable() and "\\" not in typed and not is_baraha:
        return Folded(typed, list(range(len(typed))), [], [])
    pattern = _BARAHA_MARK if is_baraha else _ITRANS_MARK
    accents = [(_ASCII_MARKS[found[0][-1]], found.start()) for found in pattern.finditer(typed)]
    typed = pattern.sub(lambda found: "\u2060" * len(found[0]), typed)  # as long, but invisible
    clusters: list[list[tuple[str, int]]] = []
    for position, character in enumerate(typed):
        for part in _decomposed(character):
            if not (clusters and (unicodedata.combining(part) or part in _MARKS)):
                clusters.append([])
            clusters[-1].append((part, position))

    kept: list[tuple[str, int]] = []
    for base, *marks in clusters:
        is_vowel = base[0] in "aeiouAEIOU" or (base[0] in "rlRL" and any(mark in _SYLLABIC_MARKS for mark, _ in marks))
        is_after_sound = base[0] in "mhMH" and any(mark in "\u0323\u0307\u0310" for mark, _ in marks)
        kept.append(base)
        for mark, position in sorted(marks, key=lambda mark: unicodedata.combining(mark[0])):
            if mark in _MARKS and not keep_accents and (is_vowel or is_after_sound or mark not in _PARTS_OF_CONSONANTS):
                accents.append((_MARKS[mark], position))
            else:
                kept.append((mark, position))
    return Folded("".join(part for part, _ in kept), [position for _, position in kept], [], accents)


def fold_key(spelling: str, roman: bool = False) -> str:
    """A table's spelling in the form that typed text is folded to."""
    return (fold_roman(spelling, keep_accents=True) if roman else fold_indic(spelling)).text
