"""Easy roman: a spelling that a reader of English says nearly right, and that still tells every sound from every other.

Only the letters that mislead such a reader differ from IAST.
"""

import re

from phonology.text.alphabet import CONSONANTS, LETTERS, VOWELS

EASY = "easy"  # its name as a script and as a scheme
_UNLIKE_IAST = {
    "A": "aa", "I": "ee", "U": "oo", "f": "ṛi", "F": "ṛee", "x": "ḷri", "X": "ḷree",
    "c": "ch", "C": "chh", "S": "sh", "z": "ṣh", "L": "ḷ",
}  # fmt: skip
EASY_SPELLINGS = {letter: _UNLIKE_IAST.get(letter, entry.iast) for letter, entry in LETTERS.items()}

# A raised dot parts two letters that would be read as one: a·i is not ai, nor s·h sh. The reader passes over it.
_VOWEL = f"[{''.join(sorted(VOWELS))}]"
_BEFORE_H = "".join(sorted(letter for letter in CONSONANTS if EASY_SPELLINGS[letter] + "h" in EASY_SPELLINGS.values()))
_READ_AS_ONE = re.compile(f"{_VOWEL}[^\x00-\x7f]?(?={_VOWEL})|[{_BEFORE_H}](?=h)|L(?=r[iI])")
_TO_EASY = str.maketrans(EASY_SPELLINGS)


def to_easy(letters: str) -> str:
    """
    >>> to_easy("kadAcana"), to_easy("kfzRa"), to_easy("prauga")
    ('kadaachana', 'kṛiṣhṇa', 'pra·uga')
    """
    return _READ_AS_ONE.sub(r"\g<0>·", letters).translate(_TO_EASY)
