"""How fairly and how well Practice names single wrong sounds, by contrast and by reciter; and short wrong words.

--data names a folder with coaching.jsonl, and perhaps syllables.jsonl, recordings.jsonl, reciters.jsonl and
vedic.jsonl. A reciter is taken to say what the text has. A slip is made in two ways: the text is changed and the sound
is not; or the text stays and a consonant is spliced in from another of that reciter's recordings. The second shows
whether the phonetician hears sounds or has learnt words.
"""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np

from benchmarks.practice import Cases, Clip, load
from phonology.practice import CONTRASTS, Attempt, Feedback, Topic, compare, is_word_perfect, next_word, points
from phonology.practice.contrasts import Contrast
from phonology.practice.feedback import assess
from phonology.practice.recording import RATE, Floats
from phonology.text import VISARGA, VOWELS

SECTIONS = ("untouched", "changed", "spliced", "words")
APART = 4  # syllables between two changes
MOST_OF_A_KIND = 2  # changes in one recording, so that none looks like a habit
INTO_THE_VOWEL = 0.08  # seconds that a spliced consonant brings with it
FADE = 80  # samples
STOPPED_AFTER = 4  # syllables
SOUND_TOPICS = {contrast.topic for contrast in CONTRASTS}


class Change(NamedTuple):
    syllable: int
    contrast: Contrast
    wanted: str
    said: str

    def is_named(self, feedback: Feedback) -> bool:
        own = (each for each in feedback.checks if each.syllable == self.syllable and each.contrast is self.contrast)
        return any(each.verdict == "slip" for each in own)


def untouched(clip: Clip, others: Sequence[Clip]) -> Cases:
    feedback = clip.feedback
    yield "accepted", feedback.matched
    yield "wholly heard", feedback.matched and all(attempt.heard for attempt in feedback.attempts)
    yield "a tip about a sound", any(point.topic in SOUND_TOPICS for point in points(feedback))
    yield from (("syllables with a slip", bool(attempt.slips)) for attempt in feedback.attempts)
    yield from (("sounds unclear", check.verdict == "unclear") for check in feedback.checks)
    yield from ((f"accused: {check.contrast.name}", check.verdict == "slip") for check in feedback.checks)


def changed(clip: Clip, others: Sequence[Clip]) -> Cases:
    """The text asks for the sound whose rival the reciter says."""
    possible = [
        Change(at, contrast, wanted, said)
        for at, attempt in enumerate(clip.feedback.attempts)
        for contrast in CONTRASTS
        for wanted, said in contrast.rivals.items()
        if said == _sound(attempt, contrast) and wanted != "z"
    ]
    for changes in _rounds(possible, 3):
        targets = list(clip.exercise.targets)
        for at, _, wanted, said in changes:
            syllable = targets[at].syllable
            letters = syllable.recited.replace(said, wanted, 1) if said else syllable.recited + wanted
            targets[at] = replace(targets[at], syllable=syllable._replace(letters=letters, recited=letters))
        feedback = assess(replace(clip.exercise, targets=tuple(targets)), clip.hearing, clip.pitch)
        yield from ((f"caught: {change.contrast.name}", change.is_named(feedback)) for change in changes)


def spliced(clip: Clip, others: Sequence[Clip]) -> Cases:
    """As a control, the same places also get the right sound from elsewhere."""
    if not clip.feedback.shows_tempo:
        return
    donors = {
        (_sound(attempt, contrast), attempt.target.syllable.vowel.letter): other.samples[_stretch(attempt, contrast)]
        for other in others
        for attempt in other.feedback.attempts
        for contrast in (CONTRASTS[0], next(each for each in CONTRASTS if each.topic is Topic.VISARGA))
    }
    attempts = clip.feedback.attempts
    vowels = [attempt.target.syllable.vowel.letter for attempt in attempts]
    possible = [
        Change(at, contrast, wanted, said)
        for at, attempt in enumerate(attempts)
        for contrast in CONTRASTS
        for wanted, said in contrast.rivals.items()
        if wanted == _sound(attempt, contrast) and {(said, vowels[at]), (wanted, vowels[at])} <= donors.keys()
    ]
    for changes in _rounds(possible, 1):
        for is_control in (False, True):
            samples = clip.samples
            for at, contrast, wanted, said in sorted(changes, key=lambda change: -change.syllable):
                piece = donors[wanted if is_control else said, vowels[at]]
                samples = _splice(samples, _stretch(attempts[at], contrast), piece)
            feedback = compare(clip.exercise, samples)
            for change in changes:
                name = "right sound spliced in, accused" if is_control else f"spliced: {change.contrast.name}"
                yield name, change.is_named(feedback)


def words(clip: Clip, others: Sequence[Clip]) -> Cases:
    attempts = clip.feedback.attempts
    if not clip.feedback.shows_tempo or not others:
        return
    for start, stop, length in _short_words(clip)[1:][:2]:
        said = clip.text[start:stop]
        unlike = (
            other.text[first:last]
            for other in others
            for first, last, count in _short_words(other)
            if count == length and SequenceMatcher(None, other.text[first:last], said).ratio() < 0.5
        )
        if word := next(unlike, ""):
            feedback = clip.against(clip.text[:start] + word + clip.text[stop:])
            yield "a short wrong word fails By heart", not is_word_perfect(feedback)
    for other in others[:2]:
        feedback = clip.against(other.text)
        yield "another verse gets a score", feedback.matched
        yield "another verse is blamed on music alone", "this verse" not in feedback.refusal and not feedback.matched
    opening = np.r_[clip.samples[: round(attempts[STOPPED_AFTER].lead_in * RATE)], np.zeros(RATE // 2, np.float32)]
    yield "a stop after four syllables is prompted", next_word(compare(clip.exercise, opening)).start == STOPPED_AFTER


def _short_words(clip: Clip) -> list[tuple[int, int, int]]:
    """The start and end in the text of each word of two or three syllables, and how many it has."""
    starts = [target.syllable.vowel.start for target in clip.exercise.targets]
    spans = (found.span() for found in re.finditer(r"(?<!\S)[^\W\d]+(?!\S)", clip.text))
    counted = ((first, last, sum(first <= start < last for start in starts)) for first, last in spans)
    return [word for word in counted if word[2] in (2, 3)]


def _sound(attempt: Attempt, contrast: Contrast) -> str | None:
    """The syllable's first consonant if its vowel comes next. For the visarga: how it ends, if a breath ends there."""
    syllable = attempt.target.syllable
    if contrast.topic is not Topic.VISARGA:
        return syllable.recited[0] if syllable.recited[1:2] in VOWELS else None
    last = syllable.recited[-1]
    if not syllable.ends_breath:
        return None
    return VISARGA if last == VISARGA else "" if last in VOWELS else None


def _rounds(possible: Sequence[Change], count: int) -> Iterator[list[Change]]:
    """Sets of changes that lie apart, the rarer kinds first."""
    kinds = Counter(change.contrast for change in possible)
    left = sorted(possible, key=lambda change: kinds[change.contrast])
    for _ in range(count):
        chosen: list[Change] = []
        for change in left:
            is_apart = all(abs(change.syllable - other.syllable) >= APART for other in chosen)
            if is_apart and sum(other.contrast is change.contrast for other in chosen) < MOST_OF_A_KIND:
                chosen.append(change)
        left = [change for change in left if change not in chosen]
        if chosen:
            yield chosen


def _stretch(attempt: Attempt, contrast: Contrast) -> slice:
    if contrast.topic is Topic.VISARGA:
        return slice(round(attempt.start * RATE), round((attempt.end + INTO_THE_VOWEL) * RATE))
    return slice(round(attempt.lead_in * RATE), round(min(attempt.start + INTO_THE_VOWEL, attempt.end) * RATE))


def _splice(samples: Floats, place: slice, piece: Floats) -> Floats:
    if min(len(piece), place.start, len(samples) - place.stop) < 2 * FADE:
        return np.asarray(np.r_[samples[: place.start], piece, samples[place.stop :]], np.float32)
    rising, piece = np.linspace(0, 1, FADE), piece.copy()
    piece[:FADE] = piece[:FADE] * rising + samples[place.start :][:FADE] * rising[::-1]
    piece[-FADE:] = piece[-FADE:] * rising[::-1] + samples[: place.stop][-FADE:] * rising
    return np.asarray(np.r_[samples[: place.start], piece, samples[place.stop :]], np.float32)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="a folder with coaching.jsonl")
    parser.add_argument("--only", nargs="+", choices=SECTIONS, default=SECTIONS, help="all of it takes some minutes")
    arguments = parser.parse_args()
    if not arguments.data or not (arguments.data / "coaching.jsonl").exists():
        print("practice_sounds: skipped; give --data a folder with coaching.jsonl")
        return
    groups = defaultdict[str, list[Clip]](list)
    for clip in load(arguments.data, "coaching"):
        groups[clip.reciter].append(clip)
    groups |= {name: load(arguments.data, name) for name in ("recordings", "syllables", "vedic")}
    groups["r8"] = load(arguments.data, "reciters", "r8")  # the others there are in the training or coaching sets
    print("|", " | ".join(["", *groups]), "|")
    for measure in (untouched, changed, spliced, words):
        if measure.__name__ not in arguments.only:
            continue
        found = defaultdict[str, dict[str, list[bool]]](lambda: {name: [] for name in groups})
        for name, clips in groups.items():
            # These two sets are not in roman, and have too few recordings of one voice to lend sounds.
            if measure in (spliced, words) and name in ("recordings", "vedic"):
                continue
            for at, clip in enumerate(clips):
                for figure, case in measure(clip, [*clips[at + 1 :], *clips[:at]]):
                    found[figure][name].append(case)
        for figure, cases in sorted(found.items()):
            cells = (f"{fmean(each):.1%} of {len(each)}" if each else "" for each in cases.values())
            print("|", " | ".join([figure, *cells]), "|", flush=True)


if __name__ == "__main__":
    main()
