"""A word that is typed several times is most likely one word, as in om shanti shanti shanti."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from phonology.plain.habits import Token

_WORD = re.compile("[a-z]{3,}")


class Repeats:
    """How a spelling reads each of the words that a text has more than twice."""

    def __init__(self, typed: str, chosen: Sequence[Token]) -> None:
        self._chosen = chosen
        words = list(_WORD.finditer(typed))
        times = Counter(word[0] for word in words)
        self._words = [word for word in words if times[word[0]] > 2]
        self._votes: dict[str, Counter[str]] = defaultdict(Counter)
        for word in self._words:
            self._votes[word[0]][_letters(chosen, word)] += 1

    def support(self, other: Sequence[Token]) -> bool:
        """Whether these other tokens would spell a word as more of its repeats are spelled."""
        start, end = other[0].start, other[-1].end
        for word in self._words:
            if word.start() < end and start < word.end():
                changed = sorted([*other, *(token for token in self._chosen if not start <= token.start < end)])
                votes = self._votes[word[0]]
                if votes[_letters(changed, word)] > votes[_letters(self._chosen, word)]:
                    return True
        return False


def _letters(tokens: Sequence[Token], word: re.Match[str]) -> str:
    return "".join([token.letters.strip(" '") for token in tokens if word.start() <= token.start < word.end()])
