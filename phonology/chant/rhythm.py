"""How many beats each syllable of a pāda or frame has, and where the voice rests."""

from collections.abc import Container, Iterator
from itertools import accumulate
from typing import NamedTuple

from phonology.metre import Frame, Pada, Role
from phonology.speech import LIGHT

# Rests, in beats.
CAESURA_REST = 1
BREATH_REST = 2
VERSE_REST = 4
REPEAT_LEAD = 2  # before and after the student's turn

# Prose has no caesuras, so the voice breathes at a word's end after this many syllables.
_BREATHLESS = 32
_BREATHLESS_IN_A_WORD = 64


class Count(NamedTuple):
    """One syllable's place in the rhythm."""

    beats: int
    rest: int  # beats of silence after it
    is_weak: bool = False  # in a song, it does not begin a foot


def count_out(part: Pada, counted_light: Container[int], foot: int, ends_verse: bool) -> list[Count]:
    """`counted_light` holds places in the part, from 0. `foot` is the mātrās of a song's foot, or else 0."""
    beats = [
        1 if syllable.weight == LIGHT or place in counted_light else 2 for place, syllable in enumerate(part.syllables)
    ]
    if not beats:
        return []
    if foot and (not isinstance(part, Frame) or part.role is Role.REFRAIN):
        return _in_feet(part, beats, foot, ends_verse)
    counts = [Count(*pair) for pair in zip(beats, _rests(part), strict=True)]
    if ends_verse:
        counts[-1] = counts[-1]._replace(rest=VERSE_REST)
    return counts


def _rests(part: Pada) -> Iterator[int]:
    since_rest = 0
    for place, syllable in enumerate(part.syllables[:-1], 1):
        since_rest += 1
        is_breathless = since_rest >= (_BREATHLESS if syllable.ends_word else _BREATHLESS_IN_A_WORD)
        if place in part.rests or is_breathless:
            since_rest = 0
            yield CAESURA_REST
        else:
            yield 0
    if part.ends_breath:
        yield BREATH_REST
    else:
        yield CAESURA_REST if part.rests_at_end else 0


def _in_feet(line: Pada, beats: list[int], foot: int, ends_verse: bool) -> list[Count]:
    """A song's line runs without a break, and its rest lasts until a foot is due, so that the beat goes on."""
    if line.ganas and line.ganas[-1].name.isdigit():
        closing = line.ganas[-1]
        if sum(beats[-closing.length :]) < int(closing.name):
            beats[-1] = 2  # a line's last syllable may count as heavy
        downbeats = {0, *accumulate(gana.length for gana in line.ganas)}
        if len(line.ganas) > 1 and sum(beats[: line.ganas[0].length]) < foot - 1:
            downbeats.remove(0)  # an upbeat, as in harigītikā
    else:
        downbeats = {place for place, elapsed in enumerate(accumulate(beats, initial=0)) if elapsed % foot == 0}
    least = VERSE_REST if ends_verse else int(line.ends_breath)
    rest = least + -(sum(beats) + least) % foot if line.rests_at_end or ends_verse else 0
    return [
        Count(length, rest if place == len(beats) - 1 else 0, place not in downbeats)
        for place, length in enumerate(beats)
    ]
