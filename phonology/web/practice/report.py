"""Feedback on a recording, laid out for the page: a few things to work on, and a cell for each syllable."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from phonology.chant import BEAT_RANGE, PITCH_RANGE
from phonology.practice import Attempt, Feedback, describe_pitch
from phonology.text import to_script, with_accent
from phonology.web.practice.subject import Subject
from phonology.web.practice.tips import Coverage, ShownTip, coverage, heading, shown_tips

# A cell's picture is 100 units square, and is stretched to the cell.
_SEMITONES_BEYOND_THE_TUNE = 4
_BEATS_ON_THE_BAR = 4
_VERDICT_WORDS = {"short": "too short", "long": "too long", "unsure": "unsure", "unheard": "not heard"}


class Cell(NamedTuple):
    attempt: Attempt
    tune_height: int
    pitch_path: str
    bar: int
    target_bar: int
    model_start: float
    model_end: float
    slips: list[str]

    @property
    def is_free(self) -> bool:
        """Beside a length that was not held to it, a target would read as a fault."""
        target = self.attempt.target
        return (target.may_pause or target.is_free) and self.attempt.timing.verdict == "ok"

    @property
    def letters(self) -> str:
        syllable = self.attempt.target.syllable
        return with_accent(syllable.letters, syllable.accent)

    @property
    def label(self) -> str:
        if self.attempt.heard:
            return self.attempt.timing.verdict
        return "left out" if self.attempt.left_out else "not heard"


@dataclass(frozen=True)
class Report:
    heading: str
    tips: list[ShownTip]
    coverage: Coverage
    shows_tempo: bool
    summary: str
    all_well: bool
    caesuras: str
    pitch: str
    beat: float
    rows: list[list[Cell]]
    model_url: str
    accents: str
    opening: int  # syllables that were said before the text, and passed over


def make_report(feedback: Feedback, subject: Subject, padas: range, script: str) -> Report:
    """A synthetic model is chanted at the student's own tempo and pitch."""
    settings = replace(subject.order.settings, pitch=_within_the_voice(feedback.pitch))
    if feedback.shows_tempo:
        settings = replace(settings, beat=min(max(round(feedback.beat, 2), BEAT_RANGE[0]), BEAT_RANGE[1]))
    model = subject.track(padas, None if subject.source.recording else settings)
    attempts, tips = feedback.attempts, shown_tips(feedback, model.spans, script)
    tune = [attempt.target.semitones for attempt in attempts]
    low, high = min(tune) - _SEMITONES_BEYOND_THE_TUNE, max(tune) + _SEMITONES_BEYOND_THE_TUNE

    def height(semitones: float) -> float:
        return 100 * (high - semitones) / (high - low)

    cells = [
        Cell(
            attempt=attempt,
            tune_height=round(height(attempt.target.semitones)),
            pitch_path=_path([height(semitones) for semitones in attempt.contour]),
            bar=round(100 * min(attempt.timing.beats / _BEATS_ON_THE_BAR, 1)) if attempt.heard else 0,
            target_bar=100 * attempt.target.beats // _BEATS_ON_THE_BAR,
            model_start=start,
            model_end=end,
            slips=_slips(attempt, script),
        )
        for attempt, (start, end) in zip(attempts, model.spans, strict=True)
    ]
    return Report(
        heading=heading(feedback, len(tips)),
        tips=tips,
        coverage=coverage(feedback, tips, script),
        shows_tempo=feedback.shows_tempo,
        summary=_summary(attempts),
        all_well=all(attempt.timing.verdict == "ok" for attempt in attempts),
        caesuras=_tally("Caesuras", [attempt.timing.caesura for attempt in attempts]),
        pitch=describe_pitch(feedback),
        beat=feedback.beat,
        rows=[
            list(row)
            for _, row in groupby(cells, key=lambda cell: (cell.attempt.target.pada, cell.attempt.target.frame))
        ],
        model_url=model.url,
        accents=_tally("Accents", [attempt.accent for attempt in attempts]),
        opening=next((each.syllables for each in feedback.additions if not each.before and not each.repeats), 0),
    )


def _slips(attempt: Attempt, script: str) -> list[str]:
    pairs = dict.fromkeys((to_script(slip.wanted, script), to_script(slip.heard, script)) for slip in attempt.slips)
    return [f"{wanted} as {heard}?" if heard else f"no {wanted}?" for wanted, heard in pairs]


def _within_the_voice(pitch: float) -> int:
    """The same note, in an octave that the model can sing. Its range spans more than one."""
    if not pitch:
        return PITCH_RANGE[0]
    while pitch > PITCH_RANGE[1]:
        pitch /= 2
    while pitch < PITCH_RANGE[0]:
        pitch *= 2
    return round(pitch)


def _path(heights: Sequence[float]) -> str:
    """An SVG path that breaks off where there is no voice, and runs along the edge where it is out of range."""
    steps, command = [], "M"
    for frame, height in enumerate(heights):
        if math.isnan(height):
            command = "M"
            continue
        steps.append(f"{command}{100 * frame / max(len(heights) - 1, 1):.0f} {min(max(height, 2), 98):.0f}")
        command = "L"
    return "".join(steps)


def _summary(attempts: Sequence[Attempt]) -> str:
    counts = Counter[str](attempt.timing.verdict if attempt.heard else "unheard" for attempt in attempts)
    if counts["ok"] == len(attempts):
        return f"All {len(attempts)} syllables have the right length."
    others = [f"{counts[name]} {words}" for name, words in _VERDICT_WORDS.items() if counts[name]]
    return f"{counts['ok']} of {len(attempts)} syllables have the right length; {', '.join(others)}."


def _tally(name: str, verdicts: Sequence[str | None]) -> str:
    found = [verdict for verdict in verdicts if verdict]
    unsure = f", {found.count('unsure')} unsure" if "unsure" in found else ""
    return f"{name} kept: {found.count('kept')} of {len(found)}{unsure}." if found else ""
