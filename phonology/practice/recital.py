"""Whether a recitation shows that the words are known by heart, and the prompt for a student who got stuck."""

from phonology.practice.feedback import Feedback

_LONGEST_PROMPT = 5  # syllables; a text written without spaces would otherwise be given away
_FEWEST_STRAY = 3  # syllables; fewer in the middle of a verse may be a hesitation or a cough


def is_word_perfect(feedback: Feedback) -> bool:
    """A student may go back to say something again, and say anything before or after the verse."""
    strays = (
        each
        for each in feedback.additions
        if 0 < each.before < len(feedback.attempts) and each.syllables >= _FEWEST_STRAY and not each.repeats
    )
    return feedback.matched and all(attempt.heard for attempt in feedback.attempts) and not any(strays)


def next_word(feedback: Feedback) -> range:
    """The attempts of the word at which the student stopped. Or of its rest, or none if they reached the end."""
    attempts = feedback.attempts
    stop = len(attempts)
    while stop and attempts[stop - 1].left_out:
        stop -= 1
    if stop == len(attempts):
        return range(0)
    syllables = [attempt.target.syllable for attempt in attempts]
    end = next((at + 1 for at in range(stop, len(syllables)) if syllables[at].ends_word), len(syllables))
    return range(stop, min(end, stop + _LONGEST_PROMPT))
