"""Made-up words, in which no sound can be guessed from its neighbours. All strings are SLP1."""

import numpy as np

# Letters are repeated to make them likelier. The rare aspirates and retroflexes come as often as the rest.
_CONSONANTS = "kkKKggGGcCjjJwwwWqqqQtttTTdddDDppPPbbBBsssSSzhhmnRyrlvv"
_VOWELS = "aaaaaaAAAAiiIuuUeeooEO"
_BEFORE = ("r", "s", "k", "t", "p", "d", "m", "n", "l", "z")
_AFTER = "ryv"
_FINALS = ("", "", "", "H", "H", "m", "t")


def phrases(random: np.random.Generator, syllables: int) -> list[list[str]]:
    """The words of each phrase. Some phrases are one syllable, as when a student practises a sound alone."""
    made = []
    while syllables > 0:
        lengths = [1] if random.random() < 0.3 else random.integers(2, 5, random.integers(1, 4)).tolist()
        words = [_word(random, length) for length in lengths]
        words[-1] += str(random.choice(_FINALS))
        made.append(words)
        syllables -= sum(lengths)
    return made


def _word(random: np.random.Generator, length: int) -> str:
    word = ""
    for _ in range(length):
        onset, chance = str(random.choice(list(_CONSONANTS))), random.random()
        if word and chance < 0.15:
            onset = str(random.choice(_BEFORE)) + onset
        elif chance > 0.93 and onset not in _AFTER:
            onset += str(random.choice(list(_AFTER)))
        word += onset + str(random.choice(list(_VOWELS)))
    return word
