"""Where the words fall among the verse's syllables."""

from collections.abc import Sequence

from phonology.analysis import Analysis
from phonology.metre import Fault, unspaced_yatis
from phonology.speech import Syllable
from phonology.words.lines import LineWords
from phonology.yati import broken_yatis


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
