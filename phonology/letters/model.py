"""A letter model as a tree of the runs of letters that it has met often.

A *context* is a node of that tree: the longest known run that the text so far ends in.
"""

import numpy as np

WORD_START, WORD_END = "^", " "  # around each word, in a model of single words
STEP = 1 / 14  # costs are stored as bytes, in steps of this many nats


class LetterModel:
    """Four columns of one byte a node, the nodes in order of length and then of spelling. Node 0 is the empty run.

    The columns are: a node's last letter, its cost after its parent, its number of children, and the cost of
    falling back from it to a shorter context, when the next letter is not among its children.
    """

    def __init__(self, packed: bytes, opening: str = WORD_START) -> None:
        """`opening` is the letter that stood before each text that the model was fitted to."""
        size = len(packed) // 4
        self._letters, self._costs, children, self._fallback_costs = (
            packed[column * size : (column + 1) * size] for column in range(4)
        )
        first_children = np.ones(size + 1, np.int32)
        first_children[1:] += np.cumsum(np.frombuffer(children, np.uint8), dtype=np.int32)
        self._first_children = first_children.data
        self._shorter = _without_first_letters(np.frombuffer(self._letters, np.uint8), first_children).data
        self.start = self.read(0, opening.encode())[0]

    def read(self, context: int, letters: bytes) -> tuple[int, float]:
        """The context after these letters, and their cost: minus the natural logarithm of their likelihood."""
        find, first, shorter = self._letters.find, self._first_children, self._shorter
        cost = 0
        for letter in letters:
            while (child := find(letter, first[context], first[context + 1])) < 0:
                if not context:
                    raise ValueError(f"The model has no letter {chr(letter)!r}.")
                cost += self._fallback_costs[context]
                context = shorter[context]
            cost += self._costs[child]
            context = child
        while first[context] == first[context + 1] and context:  # a run that nothing follows tells nothing more
            context = shorter[context]
        return context, cost * STEP

    def cost(self, letters: str) -> float:
        """Of a text that begins with these letters."""
        return self.read(self.start, letters.encode())[1]


def _without_first_letters(letters: np.ndarray, first_children: np.ndarray) -> np.ndarray:
    """For each node, the node of the same run less its first letter. Found one length at a time."""
    shorter = np.zeros(len(letters), np.int32)
    start, stop = 1, int(first_children[1])
    keys = letters[start:stop].astype(np.int32)  # a node's parent and its letter, in one number; they are sorted
    while (next_stop := int(first_children[stop])) > stop:
        parents = np.repeat(np.arange(start, stop, dtype=np.int32), np.diff(first_children[start : stop + 1]))
        last_letters = letters[stop:next_stop]
        shorter[stop:next_stop] = start + np.searchsorted(keys, shorter[parents] * 128 + last_letters)
        keys = parents * 128 + last_letters
        start, stop = stop, next_stop
    return shorter
