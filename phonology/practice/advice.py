"""The two or three things most worth fixing, in plain words."""

from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

import numpy as np

from phonology.metre import listed
from phonology.practice.feedback import Attempt, Feedback
from phonology.speech import Reason
from phonology.text import to_iast

MOST_TIPS = 3

_MOST_NAMED = 3
_EVEN = 1.35  # heavy against light, where 2 is right and 1 is no difference
_ENOUGH = 3  # syllables of each weight, to speak of a habit
_LEVEL = 0.5  # semitones from the middle note, on average, of a voice that keeps to one note
_WITH_THE_TUNE = 0.7  # correlation


class Tip(NamedTuple):
    message: str
    syllables: tuple[int, ...]  # indices into Feedback.attempts


def advise(feedback: Feedback) -> list[Tip]:
    """At most three tips, the most serious first: words, then length, then pauses.

    >>> advise(Feedback(refusal="No voice was heard."))
    []
    """
    attempts = feedback.attempts
    lengths = list(_evenness(attempts)) or sorted(_lengths(attempts), key=lambda tip: -len(tip.syllables))
    return [*_unheard(attempts), *lengths, *_pauses(attempts)][:MOST_TIPS]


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


def _unheard(attempts: Sequence[Attempt]) -> Iterator[Tip]:
    missing = tuple(at for at, attempt in enumerate(attempts) if not attempt.heard)
    if missing:
        padas = [str(pada + 1) for pada in sorted({attempts[at].target.pada for at in missing})]
        subject = f"Pāda {padas[0]} was" if len(padas) == 1 else f"Pādas {listed(padas)} were"
        yield Tip(f"{subject} not recognised, and so not judged. Check the words against the text.", missing)


def _evenness(attempts: Sequence[Attempt]) -> Iterator[Tip]:
    """One tip for a student whose heavy and light syllables are alike.

    The beat is estimated from both kinds, so there is no telling whether
    the heavy ones were rushed or the light dragged.
    """
    plain = [attempt for attempt in attempts if attempt.heard and not attempt.target.may_pause]
    light, heavy = ([each.timing.beats for each in plain if each.target.beats == beats] for beats in (1, 2))
    if min(len(light), len(heavy)) >= _ENOUGH and median(heavy) < _EVEN * median(light):
        yield Tip(
            "Your heavy and light syllables are nearly the same length. "
            "Tap a steady beat, and give one tap to each light syllable and two to each heavy one.",
            tuple(at for at, attempt in enumerate(attempts) if attempt.timing.verdict in ("short", "long")),
        )


def _lengths(attempts: Sequence[Attempt]) -> Iterator[Tip]:
    groups: dict[str, list[int]] = {}
    for at, attempt in enumerate(attempts):
        if attempt.timing.verdict in ("short", "long"):
            groups.setdefault(_remedy(attempt), []).append(at)
    for remedy, places in groups.items():
        places.sort(key=lambda at: -abs(attempts[at].timing.beats - attempts[at].target.beats))
        yield Tip(remedy.format(_named(attempts, places)), tuple(sorted(places)))


def _remedy(attempt: Attempt) -> str:
    if attempt.timing.verdict == "long":
        if attempt.target.beats == 1:
            return "You dragged {}. A light syllable takes one beat: go straight on to the next."
        return "You held {} too long. A heavy syllable takes two beats and no more."
    if attempt.target.syllable.reason is Reason.LONG_VOWEL:
        return "You rushed {}. A long vowel takes two beats: hold it."
    return "You rushed {}. The vowel is short, so fill the two beats by dwelling on the sound that follows it."


def _pauses(attempts: Sequence[Attempt]) -> Iterator[Tip]:
    missed = [at for at, attempt in enumerate(attempts) if attempt.timing.caesura == "missed"]
    if missed:
        yield Tip(f"You ran through the caesura after {_named(attempts, missed)}. Rest a beat there.", tuple(missed))
    stops = [at for at, each in enumerate(attempts) if each.heard and each.timing.pause and not each.target.may_pause]
    if stops:
        message = f"You stopped after {_named(attempts, stops)}. Breathe at a caesura or at the end of a pāda."
        yield Tip(message, tuple(stops))


def _named(attempts: Sequence[Attempt], places: Sequence[int]) -> str:
    """The first few of the places, in the order of the verse."""
    targets = [attempts[at].target for at in sorted(places[:_MOST_NAMED])]
    several_padas = attempts[0].target.pada != attempts[-1].target.pada
    names = [
        f"“{to_iast(target.syllable.letters)}”" + (f" (pāda {target.pada + 1})" if several_padas else "")
        for target in targets
    ]
    others = len(places) - len(names)
    return listed([*names, f"{others} more"] if others else names)
