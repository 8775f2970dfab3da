"""Where the words fall among the verse's syllables."""

from collections.abc import Sequence
from typing import NamedTuple

from phonology.analysis import Analysis
from phonology.metre import Fault, unspaced_yatis
from phonology.speech import Syllable
from phonology.words.lines import LineWords
from phonology.yati import broken_yatis, with_rests


def word_syllables(analysis: Analysis, lines: Sequence[LineWords]) -> list[list[int]]:
    """For each word, the numbers of the chanted syllables whose vowels lie in it. A merged vowel lies in two words."""
    return _numbered([syllable for verse in analysis.verses for syllable in verse.chanted], lines)


def _numbered(syllables: Sequence[Syllable], lines: Sequence[LineWords]) -> list[list[int]]:
    numbers = {(syllable.vowel.start, syllable.vowel.letter): number for number, syllable in enumerate(syllables)}
    each = (line.run.sounds(word.start, word.end) for line in lines for word in line.words)
    return [[numbers[key] for sound in sounds if (key := (sound.start, sound.letter)) in numbers] for sounds in each]


def word_starts(analysis: Analysis, lines: Sequence[LineWords]) -> list[int]:
    """The first syllable of each word, a compound counting as one word."""
    follows_stem = [False, *(word.compound for line in lines for word in line.words)]
    return [
        own[0] for own, bound in zip(word_syllables(analysis, lines), follows_stem, strict=False) if own and not bound
    ]


class UnrestedYati(NamedTuple):
    """A prescribed yati that is chanted with no pause, since it falls inside a word."""

    pada: int  # counted from 1
    after: int  # syllables of that pāda
    syllable: int  # the one before it, among the verse's chanted syllables
    is_broken: bool  # surely enough for `yatis_inside_words` to have named it


def unrested_yatis(analysis: Analysis, broken: Sequence[Fault]) -> list[UnrestedYati]:
    if len(analysis.verses) != 1 or not unspaced_yatis(analysis.verses[0]):
        return []
    verse = with_rests(analysis.verses[0])
    named = {verse.syllables[index].start for fault in broken for index in fault.syllables}
    return [
        UnrestedYati(number, after, verse.chanted.index(before), before.start in named)
        for number, pada in enumerate(verse.padas, 1)
        for after in pada.unrested
        if after in pada.caesuras
        for before in [pada.syllables[after - 1]]
    ]


def yatis_inside_words(analysis: Analysis, lines: Sequence[LineWords]) -> list[Fault]:
    """The broken yatis of one verse that the split on show, which the student may have changed, bears out."""
    if len(analysis.verses) != 1:
        return []
    cuts = {yati.cut for yati in unspaced_yatis(analysis.verses[0])}
    in_metre = _numbered(analysis.verses[0].syllables, lines) if cuts else []
    across = [set(own) for own in in_metre if not cuts.isdisjoint(own[1:])]
    # Judging a yati splits its words again, which most verses can be spared.
    faults = broken_yatis(analysis.verses[0]) if across else ()
    return [fault for fault in faults if any(own.issuperset(fault.syllables) for own in across)]
