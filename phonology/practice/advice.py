"""The two or three things most worth fixing, in plain words."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from statistics import median
from typing import NamedTuple

import numpy as np

from phonology.metre import listed
from phonology.practice.exercise import Target
from phonology.practice.feedback import Attempt, Feedback
from phonology.speech import Reason
from phonology.text import Accent, to_iast

MOST_TIPS = 3

_MOST_NAMED = 3
_EVEN = 1.35  # heavy against light, where 2 is right and 1 is no difference
_ENOUGH = 3  # syllables of each weight, to speak of a habit
_LEVEL = 0.5  # semitones from the middle note, on average, of a voice that keeps to one note
_LONGEST_QUOTED = 8  # syllables
_FEWEST_AT_AN_END = 4  # syllables; fewer after the verse are an oṃ or a word to the room
_STOP_IN_A_WORD, _STOP_BETWEEN_WORDS = 1.5, 3.0  # beats; a quick breath between words is no fault
_WITH_THE_TUNE = 0.7  # correlation


class Tip(NamedTuple):
    message: str
    syllables: tuple[int, ...]  # indices into Feedback.attempts


def advise(feedback: Feedback) -> list[Tip]:
    """At most three tips, the most serious first: words, then accents, length and pauses.

    >>> advise(Feedback(refusal="No voice was heard."))
    []
    """
    attempts = feedback.attempts
    lengths = list(_evenness(attempts)) or sorted(_lengths(attempts), key=lambda tip: -len(tip.syllables))
    return [*word_tips(feedback), *_accents(attempts), *lengths, *_pauses(feedback)][:MOST_TIPS]


def word_tips(feedback: Feedback) -> list[Tip]:
    """All that was left out, said otherwise, repeated or added."""
    return [*_unheard(feedback.attempts), *_additions(feedback)]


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
    omitted = [at for at, attempt in enumerate(attempts) if attempt.left_out]
    if omitted:
        yield Tip(f"You left out {_passages(attempts, omitted)}.", tuple(omitted))
    changed = [at for at, attempt in enumerate(attempts) if not attempt.heard and not attempt.left_out]
    if changed:
        message = (
            f"Something else was heard in place of {_passages(attempts, changed)}. Check the words against the text."
        )
        yield Tip(message, tuple(changed))


def _additions(feedback: Feedback) -> Iterator[Tip]:
    attempts = feedback.attempts
    repeated = sorted({at for addition in feedback.additions for at in addition.repeats})
    if repeated:
        yield Tip(f"You repeated {_passages(attempts, repeated)}.", tuple(repeated))
    for before, _, _, count, repeats in feedback.additions:
        if repeats:
            continue
        if 0 < before < len(attempts):
            yield Tip(f"You added about {count} syllables after {_named(attempts, [before - 1])}.", (before - 1,))
        elif before and count >= _FEWEST_AT_AN_END:
            yield Tip(f"You went on for about {count} syllables after the end of the text.", (before - 1,))


def _accents(attempts: Sequence[Attempt]) -> Iterator[Tip]:
    missed = [at for at, attempt in enumerate(attempts) if attempt.accent == "missed"]
    lower = [at for at in missed if attempts[at].target.syllable.accent is Accent.ANUDATTA]
    if lower:
        message = f"You missed the anudātta on {_named(attempts, lower)}. Go below your middle note there."
        yield Tip(message, tuple(lower))
    if higher := [at for at in missed if at not in lower]:
        message = f"You missed the svarita on {_named(attempts, higher)}. Go above your middle note there."
        yield Tip(message, tuple(higher))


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
        return "You held {} too long. A heavy syllable takes two beats."
    if attempt.target.syllable.reason is Reason.LONG_VOWEL:
        return "You rushed {}. A long vowel takes two beats: hold it."
    return "You rushed {}. The vowel is short, so fill the two beats by dwelling on the sound that follows it."


def _pauses(feedback: Feedback) -> Iterator[Tip]:
    attempts, filled = feedback.attempts, {addition.before - 1 for addition in feedback.additions}
    missed = [at for at, attempt in enumerate(attempts) if attempt.timing.caesura == "missed"]
    if missed:
        yield Tip(f"You ran through the caesura after {_named(attempts, missed)}. Rest a beat there.", tuple(missed))
    stops = [at for at, each in enumerate(attempts) if _is_a_stop(each) and at not in filled and attempts[at + 1].heard]
    if stops:
        message = f"You stopped after {_named(attempts, stops)}. Breathe at a caesura or at the end of a pāda."
        yield Tip(message, tuple(stops))


def _is_a_stop(attempt: Attempt) -> bool:
    allowed = _STOP_BETWEEN_WORDS if attempt.target.syllable.ends_word else _STOP_IN_A_WORD
    return attempt.heard and not attempt.target.may_pause and attempt.timing.pause > allowed


def _named(attempts: Sequence[Attempt], places: Sequence[int]) -> str:
    """The first few of these syllables, in the order of the verse."""
    names = [_quoted(attempts, [at]) for at in sorted(places[:_MOST_NAMED])]
    others = len(places) - len(names)
    return listed([*names, f"{others} more"] if others else names)


def _passages(attempts: Sequence[Attempt], places: Sequence[int]) -> str:
    """Neighbouring syllables are quoted together, and a whole pāda is named by its number."""
    names = []
    for (_, line), run in groupby(enumerate(places), key=lambda pair: (pair[1] - pair[0], _line(attempts[pair[1]]))):
        passage = [at for _, at in run]
        is_whole = len(passage) == sum(_line(attempt) == line for attempt in attempts)
        target = attempts[passage[0]].target
        names.append(_place(attempts, target) if is_whole and not target.frame else _quoted(attempts, passage))
    others = len(names) - _MOST_NAMED - 1
    return listed([*names[: _MOST_NAMED + 1], f"{others} more"] if others > 0 else names)


def _line(attempt: Attempt) -> tuple[int, int, bool]:
    return attempt.target.verse, attempt.target.pada, bool(attempt.target.frame)


def _quoted(attempts: Sequence[Attempt], passage: Sequence[int]) -> str:
    targets = [attempts[at].target for at in passage]
    sounds = [sound for target in targets[:_LONGEST_QUOTED] for sound in target.syllable.sounds]
    text = to_iast("".join(" " * bool(sound.gap) + sound.letter for sound in sounds).strip())
    is_placed = _line(attempts[0]) != _line(attempts[-1]) and not targets[0].frame
    if len(targets) > 1:  # a lone syllable is plainly not a word
        is_cut_short = len(targets) > _LONGEST_QUOTED or not targets[-1].syllable.ends_word
        text = "…" * (not targets[0].syllable.starts_word) + text + "…" * is_cut_short
    return f"“{text}”" + f" ({_place(attempts, targets[0])})" * is_placed


def _place(attempts: Sequence[Attempt], target: Target) -> str:
    several_verses = attempts[0].target.verse != attempts[-1].target.verse
    return f"pāda {target.pada + 1}" + f" of verse {target.verse + 1}" * several_verses
