"""Typed words into the joiner, and its results into JSON."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from phonology import sandhi
from phonology.analysis import read_text
from phonology.errors import InputError, TooLarge
from phonology.sandhi import Joined, Joint
from phonology.text import CONSONANTS, ROMAN_SCHEMES, to_iast

_WORD = re.compile(r"[^\s+,·|।॥-]+-?")
_GAP_AFTER_CONSONANT = re.compile(f"(?<=[{''.join(sorted(CONSONANTS))}]) | (?=')")


def join_typed(typed: Sequence[str], scheme: str | None = None) -> list[Joined]:
    """Joins words in any script. Spaces or + part them, and a hyphen after a word makes it a member of a compound.

    >>> to_iast(join_typed(["iti + uktvā"])[0].text)
    'ity uktvā'
    """
    words = _WORD.findall(" ".join(typed))
    if len(words) > sandhi.MAX_JOINED_WORDS:
        raise TooLarge(f"There are {len(words):,} words, and up to {sandhi.MAX_JOINED_WORDS} are joined at once.")
    # One word is too little to tell a scheme by, so the words are judged together.
    scheme = scheme or read_text(" ".join(words)).scheme
    return [_with_whole_words(joined) for joined in sandhi.join([_letters(word, scheme) for word in words])]


def _with_whole_words(joined: Joined) -> Joined:
    """Shows each step on api and śrutvā, not on the 'pi and chrutvā that the junction before has left of them."""
    joints = list(joined.joints[:1])
    for earlier, joint in zip(joined.joints, joined.joints[1:], strict=False):
        is_one_letter_off = len(joint.left) > 2 and joint.left[1:-1] == earlier.right[1:-1]
        joints.append(_beginning_with(earlier.right[0], joint) if is_one_letter_off else joint)
    return replace(joined, joints=tuple(joints))


def _beginning_with(initial: str, joint: Joint) -> Joint:
    def restored(sides: tuple[str, str]) -> tuple[str, str]:
        return initial + sides[0][1:], sides[1]

    steps = tuple(replace(step, before=restored(step.before), after=restored(step.after)) for step in joint.steps)
    return replace(joint, left=initial + joint.left[1:], text=initial + joint.text[1:], steps=steps)


def _letters(word: str, scheme: str) -> str:
    reading = read_text(word.rstrip("-"), scheme)
    if len(reading.lines) != 1 or any(note.kind in ("unread", "aside") for note in reading.notes):
        raise InputError(f"“{word[:40]}” could not be read as a Sanskrit word.")
    return reading.lines[0].letters + ("-" if word.endswith("-") else "")


def as_printed(letters: str, script: str) -> str:
    """Indic scripts leave no space after a consonant or before an avagraha: ity uktvā is इत्युक्त्वा."""
    return letters if script in ROMAN_SCHEMES else _GAP_AFTER_CONSONANT.sub("", letters)


def joined_json(joined: Joined) -> dict[str, Any]:
    return {
        "text": to_iast(joined.text),
        "rules": list(joined.rules),
        "steps": [
            {
                "rule": step.sutra.number,
                "sutra": step.sutra.text,
                "explanation": step.sutra.explanation,
                "optional": step.optional,
                "before": [to_iast(side) for side in step.before],
                "after": [to_iast(side) for side in step.after if side],
            }
            for step in joined.steps
        ],
    }
