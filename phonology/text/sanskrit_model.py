"""The letter model of running Sanskrit text, which `manage.py rebuild_letter_model` makes."""

import lzma
import re
from functools import cache

from phonology.letters import LetterModel
from phonology.text.alphabet import CLASS_NASAL, DATA

MODEL_FILE = "letters.xz"

SPACE, PAUSE = " ", "|"  # a pause ends a sentence or a half-verse
ALPHABET = f"{PAUSE}{SPACE}'aAiIuUfFxeEoOMHkKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzsh"
_ANUSVARA_BEFORE_STOP = re.compile("M([kKgGcCjJwWqQtTdDpPbB])")


def as_modelled(sentence: str) -> str:
    """One spelling for what editions write in two ways.

    >>> as_modelled("saMgo 'stu")
    "saNgo'stu"
    """
    return _ANUSVARA_BEFORE_STOP.sub(lambda found: CLASS_NASAL[found[1]] + found[1], sentence.replace(" '", "'"))


@cache
def letter_model() -> LetterModel:
    return LetterModel(lzma.decompress((DATA / MODEL_FILE).read_bytes()), PAUSE)
