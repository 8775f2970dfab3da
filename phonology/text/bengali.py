"""The Bengali script has one letter for b and v; this tells which was meant."""

import re
from itertools import combinations

from phonology.text.detection import Judge
from phonology.text.sounds import Note
from phonology.text.words import Word

_NOTE = "The Bengali script writes b and v alike; each was read as the word requires."
_SURELY_B = re.compile("b(?=[dDjB])")
_LIKELY_B = re.compile("(?<=m)b|b(?=r[aA]h|r[aU]v|ud|oD|ahu|Ahu|anD|ala|Ija|ind|f[hM])")
_MOST_DOUBTS = 8


def tell_b_from_v(word: Word, judge: Judge | None) -> Word:
    spelled = word.spelled
    places = [index for index, letter in enumerate(spelled) if letter == "b"]
    doubtful = [index for index in places if not _SURELY_B.match(spelled, index)]
    if not doubtful:
        return word
    likely_v = {index for index in doubtful if not _LIKELY_B.match(spelled, index)}

    def with_v(indices: set[int]) -> str:
        return "".join("v" if index in indices else letter for index, letter in enumerate(spelled))

    # The guess by spelling comes first, so it stands unless the lexicon knows better.
    changes = [set(change) for size in range(3) for change in combinations(doubtful[:_MOST_DOUBTS], size)]
    readings = [with_v(likely_v ^ change) for change in changes]
    best = max(readings, key=judge) if judge else readings[0]
    letters = tuple(letter._replace(letter=chosen) for letter, chosen in zip(word.letters, best, strict=True))
    first = word.letters[doubtful[0]]
    return word._replace(letters=letters, notes=(*word.notes, Note(_NOTE, first.start, first.end)))
