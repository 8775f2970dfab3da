"""The sounds that a reciter may make for a text, with the liberties that are no fault."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from phonology.practice.hearing.classes import CLASS_OF, VOWEL_CLASSES
from phonology.speech import Syllable
from phonology.text import ANUSVARA, ASPIRATES, LOST, VISARGA, VOWELS

# The vowels that are not one steady sound. ṛ is ri in the north and ru in the south.
_GLIDING = {
    "E": ("ae", "ie"),
    "O": ("ao", "uo"),
    "f": ("r", "iua"),
    "F": ("r", "iua"),
    "x": ("l", "iua"),
    "X": ("l", "iua"),
}
_NASALS = "mn"
_VISARGAS = "HZV"  # with its forms before k and p


class Junction(Enum):
    """What comes before a phone."""

    NONE = auto()
    WORD = auto()
    PHRASE = auto()


@dataclass(frozen=True, slots=True)
class Phone:
    classes: str  # it may be heard as any of these
    syllable: int
    junction: Junction = Junction.NONE
    is_optional: bool = False
    is_nucleus: bool = False  # the vowel of its syllable, or a part of it
    letter: str = ""  # that it stands for, in SLP1; empty if there is more than one right way to say it

    @property
    def is_vowel(self) -> bool:
        return self.classes[0] in VOWEL_CLASSES


def phones_of(phrases: Sequence[Sequence[Syllable]]) -> list[Phone]:
    """A phrase is a run of syllables, such as a pāda, after which a reciter may stop. Syllables count through all.

    >>> from phonology.analysis import analyse
    >>> [phone.classes for phone in phones_of([analyse("kṛtaḥ").verses[0].syllables])]
    ['k', 'r', 'iua', 't', 'a', 'h', 'a']
    """
    phones: list[Phone] = []
    number = 0
    for phrase in phrases:
        for place, syllable in enumerate(phrase):
            own = list(_syllable(syllable, number))
            if place == len(phrase) - 1:
                own = _before_a_pause(own)
            if place == 0 or syllable.starts_word:
                own = _opened(own, Junction.WORD if place else Junction.PHRASE, syllable)
            for phone in own:
                # A doubled consonant is one long sound, unless the reciter stops in the middle of it.
                if phones and phones[-1].classes == phone.classes and not phone.is_vowel and not phones[-1].is_nucleus:
                    phones[-1] = replace(phones[-1], is_optional=True)
                phones.append(phone)
            number += 1
    return phones


def _syllable(syllable: Syllable, number: int) -> Iterator[Phone]:
    letters, is_coda = syllable.recited, False
    for letter in letters:
        if letter == LOST:  # a lacuna may be passed in silence, or filled
            is_coda = True
            yield Phone(VOWEL_CLASSES, number, is_optional=True, is_nucleus=True)
        elif letter in VOWELS:
            is_coda = True
            for name in _GLIDING.get(letter) or CLASS_OF[letter]:
                yield Phone(name, number, is_nucleus=True, letter=letter)
        elif is_coda and (letter in _VISARGAS or VISARGA in syllable.letters):
            yield Phone("h" + CLASS_OF.get(letter, "").strip("h"), number, is_optional=True)
            if syllable.ends_word:  # many echo the vowel after a visarga
                vowel = syllable.vowel.letter
                yield Phone(_GLIDING[vowel][1] if vowel in _GLIDING else CLASS_OF[vowel], number, is_optional=True)
        elif letter not in CLASS_OF or (is_coda and ANUSVARA in syllable.letters):
            yield Phone(_NASALS, number, is_optional=letter not in CLASS_OF)
        elif letter == "Y" and not is_coda:  # jñ is also said gy and dny
            yield Phone("ny", number)
        elif letter == "j" and (is_coda or "jY" in letters):
            yield Phone("jgd", number)
        else:
            yield Phone(CLASS_OF[letter], number, letter=letter)
            if letter in ASPIRATES:
                yield Phone("h", number, is_optional=True)


def _before_a_pause(phones: list[Phone]) -> list[Phone]:
    """A reciter who stops may undo the sandhi: o becomes aḥ, and a last consonant changes or gives way to a visarga."""
    last = phones[-1]
    if last.is_optional and last.is_vowel:
        return phones
    if last.is_nucleus:
        if last.classes not in ("o", "a"):
            return phones
        kept = [*phones[:-1], replace(last, classes="oa" if last.classes == "o" else "a")]
        closing = Phone("h", last.syllable, is_optional=True)
    else:
        kept = phones[:-1]
        closing = replace(last, classes=last.classes + "htmk", is_optional=True)
    vowel = next(phone for phone in reversed(kept) if phone.is_nucleus)
    return [*kept, closing, Phone(vowel.classes, last.syllable, is_optional=True)]


def _opened(phones: list[Phone], junction: Junction, syllable: Syllable) -> list[Phone]:
    """In divyam evam the m opens the syllable me, but a stop may come on either side of it."""
    first, *others = phones
    if syllable.vowel.gap and not first.is_nucleus:
        others = [replace(phone, junction=junction) if phone.is_nucleus else phone for phone in others]
    return [replace(first, junction=junction), *others]
