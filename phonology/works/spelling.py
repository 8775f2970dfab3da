"""The letters of our texts, and what is left of them once the habits of editions and typists are set aside."""

import re
from functools import cache

from phonology.lexicon import standardise
from phonology.text import CONSONANTS, VOWELS, read, to_script

GAPS = " -'"
_NO_GAPS = str.maketrans("", "", GAPS)
_WITHOUT_DIACRITICS = str.maketrans("AIUEOfFxKGCJwWqQTDPBSzNYRMmL", "aiueorrlkgcjttddtdpbssnnnnnl", "Hh~ZV" + GAPS)
_REPEATED = re.compile(r"(?<=r)i|(?<=(.))\1")


def letters_of(devanagari: str) -> str:
    return " ".join(line.letters for line in read(devanagari, "devanagari").lines)


def quick_letters(devanagari: str) -> str:
    """`letters_of` for an index of all the works: far quicker, but it drops all signs but the avagraha."""
    letters = devanagari.replace("-\n", "").translate(_from_devanagari()).replace("a\b", "")
    return " ".join(re.sub("[^A-Za-z~' \n]", "", letters).split())


@cache
def _from_devanagari() -> dict[int, str]:
    """A consonant comes with its a, which a backspace after it takes away."""
    table = {to_script(letter + "a", "devanagari"): letter + "a" for letter in CONSONANTS}
    table |= {to_script(vowel, "devanagari"): vowel for vowel in VOWELS}
    table |= {to_script("k" + vowel, "devanagari")[1:]: "\b" + vowel for vowel in ("", *VOWELS - {"a"})}
    table |= {"ं": "M", "ꣳ": "M", "ँ": "~", "ः": "H", "ॐ": "oM", "ऽ": "'"}
    return str.maketrans({sign: letters for sign, letters in table.items() if len(sign) == 1})


def sounds_of(letters: str) -> str:
    """One letter for each sound, in one spelling for what editions write in several ways."""
    return re.sub("M$", "m", standardise(letters.translate(_NO_GAPS)))


def skeleton(letters: str) -> str:
    """What survives in roman without diacritics.

    >>> skeleton("kfzRaH Sivam") == skeleton("kriSna SivaM")
    True
    """
    return _REPEATED.sub("", letters.translate(_WITHOUT_DIACRITICS))
