"""Finds the yatis that fall inside a word, with the word splitter.

It sits above both metre and sandhi, which know nothing of each other. Two questions are asked, with unlike care.
To tell a poet that a yati is broken needs near certainty. To leave out a pause needs only the better odds.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import exp
from typing import NamedTuple

from phonology import sandhi
from phonology.lexicon import PREFIX_AS_JOINED
from phonology.metre import Fault, SimpleWord, Verse, judge_yatis, unspaced_pauses, unspaced_yatis
from phonology.speech import weights
from phonology.text import LOST, Gap, Sound, spell

_READINGS = 8
_LONGEST_STRETCH = 300  # letters


class _Care(NamedTuple):
    """What counts as a seam. The margins say how far a split at the yati may score behind the whole word."""

    before_shared_vowel: bool  # do | ṣopahata: the treatises let the shared vowel count with the second word
    margin: float  # parts of one syllable are often words by chance
    margin_of_long_parts: float
    margin_of_merger: float  # almost any long vowel can be undone into two words (saṃgī + ita)


_FOR_BLAME = _Care(True, 8.0, 14.0, 5.0)
_FOR_RESTS = _Care(False, 5.0, 10.0, 3.0)


def broken_yatis(verse: Verse) -> tuple[Fault, ...]:
    """Each prescribed yati that falls inside a simple word; silent where the split is in doubt."""
    words = [word for yati in unspaced_yatis(verse) for word in _word_across(verse, yati.cut, _FOR_BLAME)]
    return judge_yatis(verse, words)


@lru_cache(maxsize=32)
def with_rests(verse: Verse) -> Verse:
    """The verse with `Pada.unrested` filled in, so that no one is made to pause inside a word.

    Whatever chants a verse or judges its recitation calls this. The scansion does not, since it needs the splitter.

    >>> from phonology.analysis import analyse
    >>> (pada,) = with_rests(analyse("etāsāṃ rājati sumanasāṃ dāma kaṇṭhāvalambi |").verses[0]).padas
    >>> pada.caesuras, pada.rests
    ((4, 10), (10,))
    """
    inside = [
        yati
        for yati in unspaced_pauses(verse)
        if any(word.confidence > 0.5 for word in _word_across(verse, yati.cut, _FOR_RESTS))
    ]
    padas = (
        replace(pada, unrested=tuple(yati.after for yati in inside if yati.pada == number))
        for number, pada in enumerate(verse.padas, 1)
    )
    return replace(verse, padas=tuple(padas)) if inside else verse


def _stretch(verse: Verse, cut: int) -> tuple[int, list[Sound]]:
    """The typed word that the cut falls in, with its neighbours for their sandhi; and the syllables before them."""
    sounds = [sound for syllable in verse.syllables for sound in syllable.sounds]
    at = sounds.index(verse.syllables[cut].vowel)
    starts = [index for index, sound in enumerate(sounds) if sound.gap is Gap.SPACE or not index]
    first = [index for index in starts if index < at][-2:][0]
    after = [*(index for index in starts if index > at), len(sounds)][:2][-1]
    return len(weights(spell(sounds[:first]))), sounds[first:after]


def _spans(split: sandhi.Split, letters: str) -> list[range]:
    """Each word's syllables. A vowel that two words share lies in both."""
    return [range(len(weights(letters[: word.start])), len(weights(letters[: word.end]))) for word in split.words]


def _has_seam(spans: Sequence[range], cut: int, care: _Care) -> bool:
    return any(cut == span.stop or (care.before_shared_vowel and cut == span.start) for span in spans)


def _word_across(verse: Verse, cut: int, care: _Care) -> Iterator[SimpleWord]:
    before, sounds = _stretch(verse, cut)
    letters = spell(sounds)
    is_being_typed = verse.kind == "unfinished" and not any(syllable.ends_word for syllable in verse.syllables[cut:-1])
    if is_being_typed or LOST in letters or len(letters) > _LONGEST_STRETCH:
        return
    splits, cut = sandhi.split(letters, limit=_READINGS, in_context=False), cut - before
    if not splits or _has_seam(spans := _spans(splits[0], letters), cut, care):
        return
    index = next(index for index, span in enumerate(spans) if cut in span)
    word, span = splits[0].words[index], spans[index]
    if not all(near.known for near in splits[0].words[max(index - 1, 0) : index + 2]):
        return
    if _may_be_composite(word, cut - span.start, care):
        return
    odds = [(exp(split.score - splits[0].score), _has_seam(_spans(split, letters), cut, care)) for split in splits]
    confidence = 1 - sum(weight for weight, has_seam in odds if has_seam) / sum(weight for weight, _ in odds)
    yield SimpleWord(word.form, range(before + span.start, before + span.stop), confidence)


def _may_be_composite(word: sandhi.Word, cut: int, care: _Care) -> bool:
    """The lexicon lists many compounds and prefixed forms whole, and a yati may fall at their seams."""
    end = 0
    while prefix := PREFIX_AS_JOINED.match(word.form, end):
        end = prefix.end()
        if cut == len(weights(word.form[:end])):
            return True
    splits = sandhi.split(word.form, limit=_READINGS, in_context=False)
    clean_margin = care.margin_of_long_parts if 1 < cut < len(weights(word.form)) - 1 else care.margin
    for split in splits:
        spans = _spans(split, word.form)
        is_clean_cut = any(span.stop == cut for span in spans) and any(span.start == cut for span in spans)
        margin = clean_margin if is_clean_cut else care.margin_of_merger
        if _has_seam(spans, cut, care) and splits[0].score - split.score < margin:
            return True
    return False
