"""Each sound's IPA, and how to make it."""

from pathlib import Path
from typing import NamedTuple

from phonology.tables import read_table
from phonology.text import CANDRABINDU, LETTERS, LOST, VOWELS


class SoundInfo(NamedTuple):
    letter: str
    iast: str
    ipa: str
    place: str
    manner: str
    how: str


def _sound(row: dict[str, str]) -> SoundInfo:
    if not all(row.values()):
        raise ValueError("a cell is empty")
    return SoundInfo(iast=LETTERS[row["letter"]].iast, **row)


SOUNDS = {sound.letter: sound for sound in read_table(Path(__file__).parent / "data" / "sounds.tsv", _sound)}

_ECHOES = dict(zip("aAiIuUfFxXeEoO", ["ə", "ə", *"iiuu", "ɹ̩", "ɹ̩", "l̩", "l̩", *"eiou"], strict=True))


def to_ipa(phones: str) -> str:
    """IPA for SLP1 whose anusvāras are already resolved; `~` nasalises the vowel before it."""
    symbols = []
    for letter, following in zip(phones, phones[1:] + " ", strict=False):
        if letter == CANDRABINDU:
            continue
        symbol = "…" if letter == LOST else SOUNDS[letter].ipa
        if following == CANDRABINDU and letter in VOWELS:
            quality, length, glide = symbol.partition("ː")
            symbol = quality + SOUNDS[CANDRABINDU].ipa + length + glide
        symbols.append(symbol)
    return "".join(symbols).replace("ɭɦ", "ɭʱ")  # the Vedic ḻh is one sound


def echo_of(vowel: str) -> str:
    """The short vowel that modern reciters sound after a visarga at a pause, in IPA."""
    return _ECHOES.get(vowel, "")
