"""Cuts a line on which several verses run together with no mark at all."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate, pairwise

from phonology.metre.identify import LONGEST_VERSE, Stop, identify, whole_verse
from phonology.metre.profile import gaps_in
from phonology.text import Ending, Gap, Line, spell

# In syllables: a śloka, half a sragdharā and a whole one.
_SHORTEST_VERSE, _LONGEST_HALF, _LONGEST_COMMON_VERSE = 32, 42, 84
# In bits, by which a verse must beat prose.
_SURE, _SURE_AMONG_VERSES = 11.0, 3.0


def _first_verse(words: list[str], plain: bool) -> int:
    """How many of the words make a verse with more to follow, or 0."""
    best = (_SURE if plain else _SURE_AMONG_VERSES, 0)
    for count, size in enumerate(accumulate(len(gaps_in(word)) for word in words[:-1]), 1):
        if size > _LONGEST_COMMON_VERSE:
            break
        if size >= _SHORTEST_VERSE:
            finding = whole_verse((" ".join(words[:count]),), plain)
            if not finding.is_long_sloka:
                best = max(best, (finding.saving, count))
    return best[1]


@lru_cache(maxsize=1024)
def _cuts(letters: str, stop: Stop) -> tuple[int, ...]:
    """The count of words before each cut."""
    words, done = letters.split(" "), 0
    cuts: list[int] = []
    while True:
        ahead = words[done : done + LONGEST_VERSE]
        as_one = identify((" ".join(ahead),), stop)
        if as_one.is_whole or (as_one.fit and not as_one.is_long_sloka):
            return tuple(cuts)
        # Faulty verse is too easily found in prose, unless faultless verse has come before it.
        count = _first_verse(ahead, plain=True) or (_first_verse(ahead, plain=False) if cuts else 0)
        if not count:
            return tuple(cuts)
        done += count
        cuts.append(done)


def unrun(line: Line) -> Iterator[Line]:
    """The line itself, or its verses one by one."""
    if len(gaps_in(line.letters)) <= _LONGEST_HALF or not (cuts := _cuts(line.letters, Stop.after(line))):
        yield line
        return
    sounds = line.sounds
    word_starts = [index for index, sound in enumerate(sounds) if sound.gap is Gap.SPACE or not index]
    for first, after in pairwise([0, *(word_starts[cut] for cut in cuts), len(sounds)]):
        own = sounds[first:after]
        piece = replace(line, start=own[0].start if first else line.start, letters=spell(own), pieces=((0, own),))
        end = max(sound.end for sound in own)
        yield piece if after == len(sounds) else replace(piece, end=end, stop=end, ending=Ending.VERSE_END)
