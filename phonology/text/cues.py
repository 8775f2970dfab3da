"""A learner's cues in brackets, which show how a sign is said and add no sound: evaṃ(m), janāḥ(f), śiro-[A]dhi."""

import re

from phonology.text.apparatus import SKIPPED
from phonology.text.sounds import Note

_NOTE = "Read past a cue in brackets, which only shows how the letters before it are said."


def _in_each_script(*offsets: int) -> str:
    """The Indic scripts of Unicode have a letter at the same place in each block."""
    return "".join(chr(block + offset) for block in (*range(0x900, 0xD80, 0x80), 0x11300) for offset in offsets)


_BETWEEN = "[\u0951\u0952\u1cda\u0331\u030d\u030e\u2060]*"
_NASAL_SIGN = f"[{_in_each_script(1, 2)}ṃṁM]|m[\u0323\u0307\u0310]|ம[\u0951\u0952\u1cda]?்[\u0951\u0952\u1cda]?[ʼ'’]"
_VISARGA = f"[{_in_each_script(3)}ḥH:꞉]|h\u0323"
_NASALISED = f"[{_in_each_script(0, 1)}\u0310\u0303~ʼ]*"
_VIRAMA = f"[{_in_each_script(0x4D)}]"
_HALF_LETTER = f"[{_in_each_script(*range(0x15, 0x3A))}][{_in_each_script(0x3C)}²]?{_VIRAMA}²?"
_ROMAN_LETTER = "~?[mnṅñṇNyvlsśṣSfkpxẖḫ][\u0301\u0303\u0307\u0323]?[hgy]?"
_CONSONANT = f"(?:[mṃ]?{_NASALISED}(?:{_HALF_LETTER}|{_ROMAN_LETTER}|[~ൻൺൽᳵᳶೱೲ]){_NASALISED})"
_VOWEL_SIGN = f"[{_in_each_script(*range(0x3E, 0x4D))}]"
_ECHO = f"(?:h[aāiīuūeoṛ]{{1,2}}|[{_in_each_script(0x39)}](?:{_VOWEL_SIGN}|்ருʼ?)?)"
_GUM = f"gum|[{_in_each_script(0x17, 0x15)}]\\S{{1,4}}{_VIRAMA}"  # Tamil writes g as k with a numeral
_CUE = re.compile(
    rf"(?:{_NASAL_SIGN}|{_VISARGA}){_BETWEEN}(\({_CONSONANT}\))"
    rf"|(?:{_NASAL_SIGN}){_BETWEEN}(\((?:{_GUM})\))"
    rf"|(?:{_VISARGA}){_BETWEEN}(\({_ECHO}\))"
    rf"|[aeiou][mh](\({_ROMAN_LETTER}\))(?![^\W\d])"  # plain roman has no sign of its own for either
    r"|-(\[[AIUEO]\])(?=[a-z])|(\[[a-z]{1,3}-[AIUEO][a-z]?\])"  # the vowels that sandhi has merged
)


def without_cues(row: str) -> tuple[str, list[Note]]:
    """The row with its cues struck out, at the same length.

    >>> without_cues("evaṃ(m) me")[1][0][1:3]
    (4, 7)
    """
    notes = []

    def struck_out(found: re.Match[str]) -> str:
        start, end = found.span(found.lastindex or 0)
        notes.append(Note(_NOTE, start, end))
        return row[found.start() : start] + SKIPPED * (end - start)

    return _CUE.sub(struck_out, row) if "(" in row or "[" in row else row, notes
