"""How a tip points at syllables of the text."""

from collections.abc import Sequence
from itertools import groupby

from phonology.metre import listed
from phonology.practice.exercise import Target
from phonology.practice.feedback import Attempt
from phonology.text import to_script

_MOST_NAMED = 3
_LONGEST_QUOTED = 8  # syllables


def named(attempts: Sequence[Attempt], places: Sequence[int], script: str) -> str:
    """The first few of these syllables, in the order of the verse."""
    names = [_quoted(attempts, [at], script) for at in sorted(places[:_MOST_NAMED])]
    others = len(places) - len(names)
    return listed([*names, f"{others} more"] if others else names)


def passages(attempts: Sequence[Attempt], places: Sequence[int], script: str) -> str:
    """Neighbouring syllables are quoted together, and a whole pāda is named by its number."""
    names = []
    for (_, line), run in groupby(enumerate(places), key=lambda pair: (pair[1] - pair[0], _line(attempts[pair[1]]))):
        passage = [at for _, at in run]
        is_whole = len(passage) == sum(_line(attempt) == line for attempt in attempts)
        target = attempts[passage[0]].target
        is_a_pada = is_whole and not target.frame
        names.append(_place(attempts, target) if is_a_pada else _quoted(attempts, passage, script))
    others = len(names) - _MOST_NAMED - 1
    return listed([*names[: _MOST_NAMED + 1], f"{others} more"] if others > 0 else names)


def _line(attempt: Attempt) -> tuple[int, int, bool]:
    return attempt.target.verse, attempt.target.pada, bool(attempt.target.frame)


def _quoted(attempts: Sequence[Attempt], passage: Sequence[int], script: str) -> str:
    targets = [attempts[at].target for at in passage]
    sounds = [sound for target in targets[:_LONGEST_QUOTED] for sound in target.syllable.sounds]
    text = to_script("".join(f" {sound.letter}" if sound.gap else sound.letter for sound in sounds).strip(), script)
    if len(targets) > 1:  # a lone syllable is plainly not a word
        if not targets[0].syllable.starts_word:
            text = f"…{text}"
        if len(targets) > _LONGEST_QUOTED or not targets[-1].syllable.ends_word:
            text += "…"
    is_placed = _line(attempts[0]) != _line(attempts[-1]) and not targets[0].frame
    return f"“{text}” ({_place(attempts, targets[0])})" if is_placed else f"“{text}”"


def _place(attempts: Sequence[Attempt], target: Target) -> str:
    several_verses = attempts[0].target.verse != attempts[-1].target.verse
    return f"pāda {target.pada + 1} of verse {target.verse + 1}" if several_verses else f"pāda {target.pada + 1}"
