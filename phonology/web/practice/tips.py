"""What the feedback page says first: the things to work on, with places to hear, and what was checked."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from django.http import HttpRequest

from phonology.chant import Span
from phonology.practice import MOST_TIPS, Attempt, Feedback, Point, Topic, points
from phonology.text import EASY, spell, to_script
from phonology.web.http import chosen_script

_MOST_EXAMPLES = 2
_LONGEST_EXAMPLE, _LONGEST_WORD = 8, 4  # syllables
_HEADINGS = ("One thing to work on", "Two things to work on", "Three things to work on")
_SOUND_TOPICS = {
    Topic.BREATH: "breath",
    Topic.VOICING: "voicing",
    Topic.SIBILANTS: "s against sh",
    Topic.RETROFLEXES: "dental against retroflex stops",
    Topic.VISARGA: "a visarga before a pause",
}
_UNCHECKED_PAIRS = ("Rn", "Sz", "vb")  # SLP1
_ALSO_UNCHECKED = ("the anusvāra", "a visarga within a line", "the start of most clusters", "the quality of vowels")


class Example(NamedTuple):
    """A few syllables to hear in both voices."""

    letters: str
    yours: Span | None  # None if they were left out
    models: Span


class ShownTip(NamedTuple):
    point: Point
    sounds: list[str]
    examples: list[Example]


class Coverage(NamedTuple):
    checked: list[str]
    unchecked: list[str]
    unclear: list[str]  # the sounds of which nothing could be said either way
    doubted: list[str]  # the sounds that seemed wrong, but that no tip on the page names
    right: list[Topic]  # topics in which some sound was right, and none wrong


def tip_script(request: HttpRequest) -> str:
    """A tip is an English sentence, so its Sanskrit is roman: easy roman, unless the visitor chose IAST."""
    return "iast" if chosen_script(request) == "iast" else EASY


def shown_tips(feedback: Feedback, models: Sequence[Span], script: str) -> list[ShownTip]:
    """`models` says when the model chants each syllable."""
    attempts = feedback.attempts
    return [
        ShownTip(
            point,
            [to_script(letter, script) for letter in point.sounds],
            [_example(attempts, run, models) for run in list(_runs(attempts, point))[:_MOST_EXAMPLES]],
        )
        for point in points(feedback, script)[:MOST_TIPS]
    ]


def heading(feedback: Feedback, tips: int) -> str:
    if tips:
        return _HEADINGS[tips - 1]
    if not (feedback.shows_tempo or feedback.checks):
        return "It was heard, but none of its sounds can be checked"
    if not feedback.shows_tempo and all(check.verdict == "right" for check in feedback.checks):
        return "What could be checked sounded right"
    return "No clear fault was found"


def coverage(feedback: Feedback, tips: Sequence[ShownTip], script: str) -> Coverage:
    verdicts = {topic: {each.verdict for each in feedback.checks if each.contrast.topic is topic} for topic in Topic}
    pairs = [" against ".join(to_script(letter, script) for letter in pair) for pair in _UNCHECKED_PAIRS]
    checked, unchecked = ["the words"], [*pairs, to_script("f", script), *_ALSO_UNCHECKED]
    if feedback.shows_tempo:
        checked.append("lengths")
    else:
        unchecked.insert(0, "lengths (they take six syllables)")
    if any(attempt.accent for attempt in feedback.attempts):
        checked.append("accents")
    unclear = [to_script(check.wanted, script) for check in feedback.checks if check.verdict == "unclear"]
    told = {(tip.point.topic, at) for tip in tips for at in tip.point.syllables}
    untold = [each for each in feedback.checks if (each.contrast.topic, each.syllable) not in told]
    doubted = list(dict.fromkeys(to_script(check.wanted, script) for check in untold if check.verdict == "slip"))
    if feedback.shows_tempo and len(unclear) > len(feedback.checks) / 2:
        return Coverage(checked, ["single sounds (the recording is too blurred)"], [], doubted, [])
    checked += [name for topic, name in _SOUND_TOPICS.items() if verdicts[topic]]
    right = [topic for topic, found in verdicts.items() if "right" in found and "slip" not in found]
    if feedback.shows_tempo and not any(attempt.timing.verdict in ("short", "long") for attempt in feedback.attempts):
        right.append(Topic.LENGTH)
    return Coverage(checked, unchecked, list(dict.fromkeys(unclear)), doubted, right)


def _runs(attempts: Sequence[Attempt], point: Point) -> Iterator[range]:
    """A passage of wrong words is heard whole, a pause between its neighbours, and any other syllable in its word."""
    run = range(0)
    for at in point.syllables:
        if at in run:
            continue
        if point.topic is Topic.WORDS:
            run = range(at, next(stop for stop in count(at) if stop not in point.syllables))
        elif point.topic is Topic.PAUSES:
            run = range(max(at - 1, 0), min(at + 3, len(attempts)))
        else:
            run = _word_around(attempts, at)
        yield run[:_LONGEST_EXAMPLE]


def _word_around(attempts: Sequence[Attempt], at: int) -> range:
    """Of a long word, only the syllable and its neighbours."""
    ends = [place + 1 for place, attempt in enumerate(attempts) if attempt.target.syllable.ends_word]
    start = max((end for end in ends if end <= at), default=0)
    stop = min((end for end in ends if end > at), default=len(attempts))
    return range(start, stop) if stop - start <= _LONGEST_WORD else range(max(start, at - 1), min(stop, at + 2))


def _example(attempts: Sequence[Attempt], run: range, models: Sequence[Span]) -> Example:
    letters = spell([sound for at in run for sound in attempts[at].target.syllable.sounds], accents=True).strip()
    said = [attempts[at] for at in run if not attempts[at].left_out]
    yours = Span(said[0].lead_in, said[-1].end) if said else None
    return Example(letters, yours, Span(models[run[0]].start, models[run[-1]].end))
