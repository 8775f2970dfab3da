"""A student says a pair. Only the one sound in which its words differ is judged."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from phonology.analysis import analyse
from phonology.course.syllabus import Pair
from phonology.practice import Contrast, Exercise, Feedback, compare
from phonology.text import VOWELS, to_iast

Verdict = Literal["right", "slip", "unclear", "unchecked"]

# A verse's judge presumes a sound right, and gives about 0.1 as the chance of a slip when it can tell nothing.
# A lesson says "right" only on evidence.
_SURELY_RIGHT = 0.03
_TOO_LONG, _TOO_SHORT = "Keep its first vowel to one quick beat.", "Hold its first vowel for two full beats."


class Result(NamedTuple):
    """Letters are SLP1."""

    word: str
    verdict: Verdict
    rival: str  # the pair's other word, which a slip sounded like
    remedy: str


def exercise_of(pair: Pair) -> Exercise:
    return Exercise.of(analyse(to_iast(" ".join(pair.said)), "iast").verses)


def check_pair(pair: Pair, samples: NDArray[np.float32]) -> tuple[Result, ...]:
    """One result for each word, or none if the recording does not sound like the pair."""
    return results(pair, compare(exercise_of(pair), samples))


def results(pair: Pair, feedback: Feedback) -> tuple[Result, ...]:
    if not feedback.matched:
        return ()
    if pair.differs_in_length:
        return (
            Result(pair.first, _length(feedback, _syllables(pair, pair.first), "long"), pair.second, _TOO_LONG),
            Result(pair.second, _length(feedback, _syllables(pair, pair.second), "short"), pair.first, _TOO_SHORT),
        )
    return tuple(
        Result(word, _sound(feedback, _syllables(pair, word)[0], wanted, contrast), rival, contrast.remedy)
        if contrast
        else Result(word, "unchecked", rival, "")
        for word, rival, wanted, contrast in zip(pair, pair[::-1], pair.difference, pair.contrasts, strict=True)
    )


def _syllables(pair: Pair, word: str) -> list[range]:
    """For each time that the word is said."""
    spans, start = [], 0
    for each in pair.said:
        stop = start + sum(letter in VOWELS for letter in each)
        if each == word:
            spans.append(range(start, stop))
        start = stop
    return spans


def _sound(feedback: Feedback, syllables: range, wanted: str, contrast: Contrast) -> Verdict:
    for check in feedback.checks:
        if check.contrast is contrast and check.wanted == wanted and check.syllable in syllables:
            return "unclear" if check.verdict == "right" and check.chance > _SURELY_RIGHT else check.verdict
    return "unclear"  # the word was not heard well enough to be tested


def _length(feedback: Feedback, spans: list[range], fault: str) -> Verdict:
    """The words differ in their first vowel. Tries that disagree prove nothing."""
    verdicts = {feedback.attempts[span.start].timing.verdict for span in spans} - {"unsure"}
    return "right" if verdicts == {"ok"} else "slip" if verdicts == {fault} else "unclear"
