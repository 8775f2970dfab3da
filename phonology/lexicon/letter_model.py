"""How much a string looks like a Sanskrit word, for words that the lexicon lacks."""

import re
from collections.abc import Iterable

from phonology.letters import WORD_END, LetterModel, fit_to_words

BOUNDARY = WORD_END
_ALPHABET = "aAiIuUfFxeEoOMHkKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzsh?"
_OTHER = re.compile(f"[^{_ALPHABET}{BOUNDARY}]")


def train_letters(words: Iterable[str]) -> bytes:
    return fit_to_words(dict.fromkeys(words, 1), _ALPHABET, longest=3)


def letter_costs(model: LetterModel, letters: str) -> list[float]:
    """-log P of each letter after the two before it; the first follows a word boundary."""
    context, costs = model.start, []
    for letter in _OTHER.sub("?", letters):
        context, cost = model.read(context, letter.encode())
        costs.append(cost)
        if letter == BOUNDARY:
            context = model.start
    return costs
