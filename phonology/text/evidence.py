"""How likely a reading of a typed word is as Sanskrit, and the likeliest reading where a style leaves doubts.

A cost is minus the logarithm of a likelihood, in nats. A letter of ordinary Sanskrit costs about 1.7.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from phonology.text.alphabet import ANUSVARA
from phonology.text.sanskrit_model import ALPHABET, SPACE, as_modelled, letter_model
from phonology.text.sounds import Note
from phonology.text.styles import Doubt, Way, styles_of
from phonology.text.words import TypedLetter, Word, spell_word

# How much of a string of SLP1 is made of real words, from 0 to 1. The lexicon supplies it, from above this package.
Judge = Callable[[str], float]

ASSUMED = 4.0  # for a spelling that the scheme lacks, or a sign that it has no use for
_UNREAD = 12.0  # for each character
_ACCENT = 2.5
_RARE_LETTER = 4.0  # on top of the cost of the common letter that the model knows in its place
_OUTSIDE_THE_LEXICON = 0.5  # for each letter
_WAYS_KEPT = 6  # while a word's doubts are settled from left to right
_COMMON = str.maketrans("LX~ZV-", "lxMHH ", "?")


def modelled(letters: str) -> str:
    """Any SLP1 in the letter model's own alphabet."""
    return as_modelled(letters.translate(_COMMON))


def _codes(letters: str) -> bytes:
    return modelled(letters).encode()


def _rarities(letters: str) -> float:
    return _RARE_LETTER * sum(letter not in ALPHABET and letter != "-" for letter in letters)


def cost_of(letters: str) -> float:
    """Of some words of SLP1, by the letter model alone.

    >>> cost_of("carAcaram") < cost_of("CarACaram")
    True
    """
    model = letter_model()
    return model.read(_between_words(), _codes(letters.strip(" -") + SPACE))[1] + _rarities(letters)


def _between_words() -> int:
    """The model's context for a word that is weighed alone: after another that ends in a vowel."""
    return letter_model().read(0, b"a ")[0]


def _unknown(letters: str, judge: Judge | None) -> float:
    return _OUTSIDE_THE_LEXICON * len(letters) * (1 - judge(letters)) if judge else 0.0


@lru_cache(maxsize=4096)
def word_cost(typed: str, way: Way, judge: Judge | None) -> float:
    """What it costs to explain every character of a typed word in this way."""
    word = settled(typed, way, judge)
    own = {style.note for style in styles_of(way) if style.name in way.styles}
    cost = _ACCENT * len(word.marks)
    for note in word.notes:
        if note.kind == "unread":
            cost += _UNREAD * (note.end - note.start)
        elif note.message not in own:
            cost += ASSUMED
    letters = word.spelled.strip(" -")
    return cost + cost_of(letters) + _unknown(letters, judge) + ASSUMED * letters.count(" ")


class _Place(NamedTuple):
    """Letters of a word that are in doubt."""

    start: int
    end: int
    doubt: Doubt


def _places(word: Word, typed: str, doubts: list[Doubt]) -> Iterator[_Place]:
    spelled, reached = word.spelled, 0
    found = [_Place(*match.span(), doubt) for doubt in doubts for match in doubt.read.finditer(spelled)]
    for place in sorted(found, key=lambda place: place.start):
        if place.start >= reached and place.doubt.typed.match(typed, word.letters[place.start].start):
            reached = place.end
            yield place


def _likeliest(spelled: str, places: list[_Place], judge: Judge | None) -> tuple[str, ...]:
    """The letters for each place. The letter model finds a few good readings, and the lexicon helps to choose."""
    model = letter_model()
    # An anusvāra is modelled as the nasal of the stop after it, and so is read with that stop.
    starts = [place.start - (spelled[place.start - 1 : place.start] == ANUSVARA) for place in places]
    context, cost = model.read(_between_words(), _codes(spelled[: starts[0]]))
    ways: list[tuple[float, int, str, tuple[str, ...]]] = [(cost, context, spelled[: starts[0]], ())]
    for (start, end, doubt), (opening, closing) in zip(places, pairwise([*starts, len(spelled) + 1]), strict=True):
        further = []
        for meant, prior in ({spelled[start:end]: 0.0} | doubt.meant).items():
            piece = spelled[opening:start] + meant + (spelled + SPACE)[end:closing]
            codes, prior = _codes(piece), prior + _rarities(meant)
            for spent, context, letters, chosen in ways:
                following, cost = model.read(context, codes)
                further.append((spent + cost + prior, following, letters + piece, (*chosen, meant)))
        ways = sorted(further)[:_WAYS_KEPT]
    return min(ways, key=lambda way: way[0] + _unknown(way[2].strip(), judge))[3]


def settled(typed: str, way: Way, judge: Judge | None) -> Word:
    """A word's letters, with each doubt settled. A note says where that has changed one."""
    word = spell_word(typed, way.scheme, way.styles)
    doubts = [doubt for style in styles_of(way) for doubt in style.doubts]
    places = list(_places(word, typed, doubts)) if doubts else []
    if not places:
        return word
    spelled, letters = word.spelled, list(word.letters)
    notes: dict[str, Note] = {}
    for (start, end, doubt), meant in reversed(list(zip(places, _likeliest(spelled, places, judge), strict=True))):
        if meant != spelled[start:end]:
            span = letters[start].start, letters[end - 1].end
            letters[start:end] = [TypedLetter(letter, *span) for letter in meant]
            notes[doubt.note] = Note(doubt.note, *span)
    return word._replace(letters=tuple(letters), notes=(*word.notes, *notes.values()))
