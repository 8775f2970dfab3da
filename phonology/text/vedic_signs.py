"""Signs that tell a Vedic reciter what to do, and that make no difference to the letters that are read."""

import re
from collections.abc import Iterator, Sequence
from enum import StrEnum

from phonology.text.alphabet import ANUSVARA, NUCLEI
from phonology.text.sounds import Sound


class Sign(StrEnum):
    GUM = "gum"  # the Yajurveda's anusvāra: ꣳ, ग्ं
    OTHER_NASAL = "other nasal"  # its rarer signs, which schools say differently
    PLUTA = "pluta"  # a vowel of three beats: ओ३म्
    KAMPA = "kampa"  # a quaver on a svarita: a numeral with accent marks of its own


_GUM = re.compile(r"\ua8f3|(?:ग्|గ్|ಗ್)[ंँంಂ]|g(?:[ṃṁ]|m[\u0323\u0307\u0310])|\(gm\)")
_OTHER_NASAL = re.compile(r"[\ua8f4\u1ce9-\u1cec\u1cee\u1cef]|\(gg\)")
_KAMPA = re.compile("[\u0951\u0952]*[१३13][\u0951\u0952]")
_PLUTA = re.compile("[\u0951\u0952]*[३3](?!\\d)")
_ANY = re.compile("|".join([_GUM.pattern, _OTHER_NASAL.pattern, "[^\\s\\d.।॥|][१३13]"]))
_NUMERAL_REACH = 5  # characters


def may_have_signs(text: str) -> bool:
    return bool(_ANY.search(text))


def signs_in(text: str, sounds: Sequence[Sound], is_vedic: bool) -> Iterator[tuple[int, Sign]]:
    """Each sign, after the place of its vowel among the vowels of `sounds`, which were read from `text`.

    A 3 that ends a word is taken for a footnote's or a verse's number, unless the text is Vedic and goes on.
    """
    place = -1
    for sound, following in zip(sounds, [*sounds[1:], None], strict=False):
        if sound.letter == ANUSVARA:
            written = text[sound.start : sound.end]
            if _GUM.search(written):
                yield place, Sign.GUM
            elif _OTHER_NASAL.search(written):
                yield place, Sign.OTHER_NASAL
        elif sound.letter in NUCLEI:
            place += 1
            after = text[sound.end : sound.end + _NUMERAL_REACH]
            if _KAMPA.match(after):
                yield place, Sign.KAMPA
            elif (numeral := _PLUTA.match(after)) and following:
                is_inside_word = following.start <= sound.end + numeral.end()
                if is_vedic or is_inside_word:
                    yield place, Sign.PLUTA
