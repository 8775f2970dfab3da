"""The two or three things most worth fixing, in plain words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

import numpy as np

from phonology.practice.contrasts import CONTRASTS, Contrast, Topic
from phonology.practice.feedback import Attempt, Feedback
from phonology.practice.quoting import named, passages
from phonology.practice.slips import SURE, Check
from phonology.speech import Reason
from phonology.text import Accent, to_script

MOST_TIPS = 3

_EVEN = 1.35  # heavy against light, where 2 is right and 1 is no difference
_ENOUGH = 3  # syllables of each weight, to speak of a habit
_LEVEL = 0.5  # semitones from the middle note, on average, of a voice that keeps to one note
_FEWEST_AT_AN_END = 4  # syllables; fewer after the verse are an oṃ or a word to the room
_STOP_IN_A_WORD, _STOP_BETWEEN_WORDS = 1.5, 3.0  # beats; a quick breath between words is no fault
_WITH_THE_TUNE = 0.7  # correlation
_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


class Tip(NamedTuple):
    message: str
    syllables: tuple[int, ...]  # indices into Feedback.attempts


@dataclass(frozen=True)
class Point:
    """A tip, with what it is about."""

    topic: Topic
    message: str
    syllables: tuple[int, ...]  # indices into Feedback.attempts
    sounds: tuple[str, ...] = ()  # the letters, in SLP1, that were said wrongly


def advise(feedback: Feedback) -> list[Tip]:
    """At most three tips, the most serious first.

    >>> advise(Feedback(refusal="No voice was heard."))
    []
    """
    return [Tip(point.message, point.syllables) for point in points(feedback)[:MOST_TIPS]]


def points(feedback: Feedback, script: str = "iast") -> list[Point]:
    """All that could be mended, the most serious first: words, habits with sounds, accents, lengths, slips, pauses."""
    attempts, sounds = feedback.attempts, list(_sounds(feedback, script))
    habits, slips = ([each for each in sounds if (len(each.syllables) > 1) is is_habit] for is_habit in (True, False))
    lengths = list(_evenness(attempts)) or sorted(_lengths(attempts, script), key=lambda each: -len(each.syllables))
    words, accents, pauses = word_tips(feedback, script), _accents(attempts, script), _pauses(feedback, script)
    return [*words, *habits, *accents, *lengths, *slips, *pauses]


def word_tips(feedback: Feedback, script: str = "iast") -> list[Point]:
    """All that was left out, said otherwise, repeated or added."""
    return [*_unheard(feedback.attempts, script), *_additions(feedback, script)]


def describe_pitch(feedback: Feedback) -> str:
    """A description, never a verdict: any tune or none is fine."""
    pairs = [(attempt.note, attempt.target.semitones) for attempt in feedback.attempts if attempt.note is not None]
    if len(pairs) < 2 * _ENOUGH:
        return "Your pitch was too faint to follow."
    sung, tune = np.array(pairs).T
    if np.abs(sung - np.median(sung)).mean() < _LEVEL:
        return "You kept close to one note."
    if tune.std() and np.corrcoef(sung, tune)[0, 1] > _WITH_THE_TUNE:
        return "Your voice rose and fell with the model’s tune."
    return "You took a tune of your own."


def _unheard(attempts: Sequence[Attempt], script: str) -> Iterator[Point]:
    omitted = [at for at, attempt in enumerate(attempts) if attempt.left_out]
    if omitted:
        yield Point(Topic.WORDS, f"You left out {passages(attempts, omitted, script)}.", tuple(omitted))
    changed = [at for at, attempt in enumerate(attempts) if not attempt.heard and not attempt.left_out]
    if changed:
        wanted = passages(attempts, changed, script)
        message = f"Something else was heard in place of {wanted}. Check the words against the text."
        yield Point(Topic.WORDS, message, tuple(changed))


def _additions(feedback: Feedback, script: str) -> Iterator[Point]:
    attempts = feedback.attempts
    repeated = sorted({at for addition in feedback.additions for at in addition.repeats})
    if repeated:
        yield Point(Topic.WORDS, f"You repeated {passages(attempts, repeated, script)}.", tuple(repeated))
    for before, _, _, count, repeats in feedback.additions:
        if repeats:
            continue
        if 0 < before < len(attempts):
            message = f"You added about {count} syllables after {named(attempts, [before - 1], script)}."
            yield Point(Topic.WORDS, message, (before - 1,))
        elif before and count >= _FEWEST_AT_AN_END:
            message = f"You went on for about {count} syllables after the end of the text."
            yield Point(Topic.WORDS, message, (before - 1,))


def _sounds(feedback: Feedback, script: str) -> Iterator[Point]:
    for contrast in CONTRASTS:
        checks = [check for check in feedback.checks if check.contrast is contrast]
        failed = [check for check in checks if check.verdict == "slip"]
        # A student who says one word has asked about its few sounds, so every slip in it is told.
        if len(failed) > 1 or any(check.chance > SURE or not feedback.shows_tempo for check in failed):
            message = f"{_fault(feedback.attempts, contrast, failed, len(checks), script)} {contrast.remedy}"
            places, letters = sorted({each.syllable for each in failed}), dict.fromkeys(each.wanted for each in failed)
            yield Point(contrast.topic, message, tuple(places), tuple(letters))


def _fault(attempts: Sequence[Attempt], contrast: Contrast, failed: Sequence[Check], count: int, script: str) -> str:
    if len(failed) == 1:
        sound, syllable = to_script(failed[0].wanted, script), named(attempts, [failed[0].syllable], script)
        return f"The {sound} of {syllable} {contrast.fault}."
    some, many = (_NUMBERS[each] if each < len(_NUMBERS) else str(each) for each in (len(failed), count))
    if len(failed) < count:
        return f"{some.capitalize()} of your {many} {contrast.sounds} {contrast.fault}."
    return f"{'Both' if count == 2 else f'All {many}'} of your {contrast.sounds} {contrast.fault}."


def _accents(attempts: Sequence[Attempt], script: str) -> Iterator[Point]:
    missed = [at for at, attempt in enumerate(attempts) if attempt.accent == "missed"]
    lower = [at for at in missed if attempts[at].target.syllable.accent is Accent.ANUDATTA]
    if lower:
        message = f"You missed the anudātta on {named(attempts, lower, script)}. Go below your middle note there."
        yield Point(Topic.ACCENTS, message, tuple(lower))
    if higher := [at for at in missed if at not in lower]:
        message = f"You missed the svarita on {named(attempts, higher, script)}. Go above your middle note there."
        yield Point(Topic.ACCENTS, message, tuple(higher))


def _evenness(attempts: Sequence[Attempt]) -> Iterator[Point]:
    """One tip for a student whose heavy and light syllables are alike.

    The beat is estimated from both kinds, so there is no telling whether
    the heavy ones were rushed or the light dragged.
    """
    plain = [each for each in attempts if each.heard and not (each.target.may_pause or each.target.may_double)]
    light, heavy = ([each.timing.beats for each in plain if each.target.beats == beats] for beats in (1, 2))
    if min(len(light), len(heavy)) >= _ENOUGH and median(heavy) < _EVEN * median(light):
        yield Point(
            Topic.LENGTH,
            "Your heavy and light syllables are nearly the same length. "
            "Tap a steady beat, and give one tap to each light syllable and two to each heavy one.",
            tuple(at for at, attempt in enumerate(attempts) if attempt.timing.verdict in ("short", "long")),
        )


def _lengths(attempts: Sequence[Attempt], script: str) -> Iterator[Point]:
    groups: dict[str, list[int]] = {}
    for at, attempt in enumerate(attempts):
        if attempt.timing.verdict in ("short", "long"):
            groups.setdefault(_remedy(attempt), []).append(at)
    for remedy, places in groups.items():
        places.sort(key=lambda at: -abs(attempts[at].timing.beats - attempts[at].target.beats))
        yield Point(Topic.LENGTH, remedy.format(named(attempts, places, script)), tuple(sorted(places)))


def _remedy(attempt: Attempt) -> str:
    if attempt.timing.verdict == "long":
        if attempt.target.beats == 1:
            return "You dragged {}. A light syllable takes one beat: go straight on to the next."
        return "You held {} too long. A heavy syllable takes two beats."
    if attempt.target.syllable.reason is Reason.LONG_VOWEL:
        return "You rushed {}. A long vowel takes two beats: hold it."
    return "You rushed {}. The vowel is short, so fill the two beats by dwelling on the sound that follows it."


def _pauses(feedback: Feedback, script: str) -> Iterator[Point]:
    attempts, filled = feedback.attempts, {addition.before - 1 for addition in feedback.additions}
    missed = [at for at, attempt in enumerate(attempts) if attempt.timing.caesura == "missed"]
    if missed:
        message = f"You ran through the caesura after {named(attempts, missed, script)}. Rest a beat there."
        yield Point(Topic.PAUSES, message, tuple(missed))
    stops = [at for at, each in enumerate(attempts) if _is_a_stop(each) and at not in filled and attempts[at + 1].heard]
    if stops and feedback.shows_tempo:
        message = f"You stopped after {named(attempts, stops, script)}. Breathe at a caesura or at the end of a pāda."
        yield Point(Topic.PAUSES, message, tuple(stops))


def _is_a_stop(attempt: Attempt) -> bool:
    allowed = _STOP_BETWEEN_WORDS if attempt.target.syllable.ends_word else _STOP_IN_A_WORD
    return attempt.heard and not attempt.target.may_pause and attempt.timing.pause > allowed
