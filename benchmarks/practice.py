"""How well Practice judges human recordings, as they are and with faults put into them.

--data names a folder with recordings.jsonl and, if there is one, reciters.jsonl. Their rows have
`file` and `text`, and may have `reciter` and `music`. Praat makes the changes. Which part of the
sound is a syllable comes from our own alignment of the untouched recording.
"""

import argparse
import io
import json
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from importlib.util import find_spec
from pathlib import Path
from statistics import fmean, median
from typing import NamedTuple
from unittest.mock import patch

import numpy as np
import soundfile

from benchmarks import practice_changes as changes
from phonology.analysis import analyse
from phonology.practice import Exercise, Feedback, advise, compare, read_recording, recognition, track_pitch
from phonology.practice.feedback import assess
from phonology.practice.hearing.listener import Hearing, listen
from phonology.practice.recording import RATE, Floats, resample
from phonology.yati import with_rests

SPACING = 5  # one syllable in five is changed at a time, and each in its turn
TIMED_SECONDS = 20
BROWSER_RATE = 48_000
PRICES = (2.0, 3.5, 5.0, 7.0)  # of calling a word wrong, for the trial that leaves one reciter out
SECTIONS = ("speed", "fairness", "lengths", "words", "held-out", "conditions")

Cases = Iterable[tuple[str, bool]]  # the name of a figure, and whether one case of it went right


class Clip(NamedTuple):
    reciter: str
    has_music: bool
    text: str
    exercise: Exercise
    samples: Floats
    hearing: Hearing
    pitch: Floats
    feedback: Feedback

    def against(self, text: str) -> Feedback:
        return assess(Exercise.of(analyse(text).verses), self.hearing, self.pitch)


def fairness(clip: Clip, other: Clip) -> Cases:
    yield from _untouched(clip.feedback)
    yield "no tip", clip.feedback.matched and not advise(clip.feedback)
    yield "refused for music", "music" in clip.feedback.refusal
    yield "matched to another text", clip.against(other.text).matched


def _untouched(feedback: Feedback) -> Cases:
    yield "accepted", feedback.matched
    for attempt in feedback.attempts:
        yield "ok", attempt.timing.verdict == "ok"
        yield "corrected", attempt.timing.verdict in ("short", "long")
        yield "heard", attempt.heard


def lengths(
    clip: Clip, other: Clip, turns: Iterable[int] = range(SPACING), condition: Callable[[Floats], Floats] = np.asarray
) -> Cases:
    attempts = clip.feedback.attempts
    for turn in turns:
        # A syllable before a caesura or at the end of a pāda may be held, so it has no one length.
        chosen = [attempt for attempt in attempts[turn::SPACING] if not attempt.target.may_pause]
        found = compare(clip.exercise, condition(changes.retimed(clip.samples, chosen))).attempts
        for at, attempt in enumerate(attempts):
            verdict = found[at].timing.verdict if found else "refused"
            if attempt in chosen:
                name, wanted = ("stretched", "long") if attempt.target.beats == 1 else ("shortened", "short")
                yield from ((f"{name} caught", verdict == wanted), ("both", verdict == wanted))
            else:
                yield "the rest corrected", verdict in ("short", "long")


def words(clip: Clip, other: Clip) -> Cases:
    yield from _wrong_words(clip, other)
    if clip.feedback.matched and other.feedback.matched:
        spliced = changes.spliced(clip.samples, clip.feedback.attempts, other.samples, other.feedback.attempts)
        for name, (samples, is_told) in spliced.items():
            yield name, is_told(compare(clip.exercise, samples))


def _wrong_words(clip: Clip, other: Clip) -> Cases:
    """The word is pointed at if something within two syllables of it is unheard, and nothing else."""
    verse = clip.exercise.verses[0]
    first = len(verse.padas[0].syllables)
    near = range(first + changes.WORD.start - 2, first + changes.WORD.stop + 2)
    for name, text in (
        ("other sounds", changes.with_other_sounds(clip.text, verse)),
        ("another word", changes.with_borrowed_word(clip.text, verse, other.text, other.exercise.verses[0])),
    ):
        unheard = [at for at, attempt in enumerate(clip.against(text).attempts) if not attempt.heard]
        yield name, bool(unheard) and all(at in near for at in unheard)


def conditions(clip: Clip, other: Clip) -> Cases:
    for name, condition in changes.CONDITIONS.items():
        untouched = _untouched(compare(clip.exercise, condition(clip.samples)))
        retimed = lengths(clip, other, [len(clip.samples) % SPACING], condition)
        shown = ("accepted", "ok", "corrected", "heard", "both")
        yield from ((f"{name}: {figure}", right) for figure, right in (*untouched, *retimed) if figure in shown)


def tally(clips: Sequence[Clip], measure: Callable[[Clip, Clip], Cases]) -> dict[str, dict[str, list[bool]]]:
    """Reciter → figure → cases. Each clip is paired with the same reciter's next."""
    found: dict[str, dict[str, list[bool]]] = {}
    for reciter in dict.fromkeys(clip.reciter for clip in clips):
        own, found[reciter] = [clip for clip in clips if clip.reciter == reciter], defaultdict(list)
        for clip, other in zip(own, [*own[1:], own[0]], strict=True):
            for name, right in measure(clip, other):
                found[reciter][name].append(right)
    return found


def show(title: str, found: dict[str, dict[str, list[bool]]]) -> None:
    pooled = defaultdict[str, list[bool]](list)
    for figures in found.values():
        for name, cases in figures.items():
            pooled[name] += cases
    for reciter, figures in (found | {"all": pooled} if len(found) > 1 else found).items():
        shares = (f"{name} {fmean(cases):.1%} of {len(cases)}" for name, cases in figures.items())
        print(f"{title}, {reciter}: {'; '.join(shares)}", flush=True)


def held_out(clips: Sequence[Clip]) -> None:
    """Chooses the price of calling a word wrong on all reciters but one, and measures it on that one."""

    def measure(clip: Clip, other: Clip) -> Cases:
        yield "wholly heard", all(attempt.heard for attempt in clip.against(clip.text).attempts)
        yield from _wrong_words(clip, other)

    by_price = {}
    for price in PRICES:
        with patch.object(recognition, "_WRONG_WORD", price):
            by_price[price] = tally(clips, measure)
    for reciter in by_price[PRICES[0]]:
        right = {
            price: sum(sum(map(sum, figures.values())) for name, figures in found.items() if name != reciter)
            for price, found in by_price.items()
        }
        best = max(PRICES, key=right.__getitem__)
        show(f"held out, at the others' price of {best}", {reciter: by_price[best][reciter]})


def time_feedback(clips: Sequence[Clip]) -> str:
    """From a 48 kHz WAV file and its text to the advice, on clips joined to at least 20 seconds."""
    count = int(np.searchsorted(np.cumsum([len(clip.samples) for clip in clips]), TIMED_SECONDS * RATE)) + 1
    samples = np.concatenate([clip.samples for clip in clips[:count]])
    text = " ॥\n".join(clip.text for clip in clips[:count])
    file = io.BytesIO()
    soundfile.write(file, resample(samples, RATE, BROWSER_RATE), BROWSER_RATE, format="WAV")
    times = []
    for _ in range(5):
        started = time.process_time()
        feedback = compare(Exercise.of(analyse(text).verses), read_recording(file.getvalue()))
        advise(feedback)
        times.append(time.process_time() - started)
    outcome = f"{len(feedback.attempts)} syllables" if feedback.matched else "NOT MATCHED"
    return f"feedback on {len(samples) / RATE:.1f} s ({outcome}): {median(times):.2f} s of CPU, median of {len(times)}"


def load(folder: Path, name: str, reciter: str = "") -> list[Clip]:
    clips, listing = [], folder / f"{name}.jsonl"
    for row in map(json.loads, listing.read_text(encoding="utf-8").splitlines() if listing.exists() else ()):
        if reciter and row.get("reciter") != reciter:
            continue
        exercise = Exercise.of([with_rests(verse) for verse in analyse(row["text"]).verses])
        samples = read_recording((folder / row["file"]).read_bytes())
        heard = listen(samples), track_pitch(samples)
        described = row.get("reciter", name), row.get("music", False), row["text"]
        clips.append(Clip(*described, exercise, samples, *heard, assess(exercise, *heard)))
    return clips


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="a folder with recordings.jsonl")
    parser.add_argument("--only", nargs="+", choices=SECTIONS, default=SECTIONS, help="all of it takes some minutes")
    arguments = parser.parse_args()
    folder, wanted = arguments.data, arguments.only
    if not folder or not (folder / "recordings.jsonl").exists():
        print("practice: skipped; give --data a folder with recordings.jsonl")
        return
    halves = load(folder, "recordings")
    if "speed" in wanted:
        print(time_feedback(halves))
    reciters = load(folder, "reciters") if set(wanted) - {"speed"} else []
    verses = [clip for clip in reciters if not clip.has_music]
    if "fairness" in wanted:
        show("fairness", tally([*halves, *verses], fairness))
        show("over instruments", tally([clip for clip in reciters if clip.has_music], fairness))
    if "words" in wanted:
        show("words", tally(verses, words))
    if "held-out" in wanted:
        held_out(verses)
    if not find_spec("parselmouth"):
        print("altered recordings: skipped; install praat-parselmouth")
        return
    from parselmouth.praat import run

    for name, measure in (("lengths", lengths), ("conditions", conditions)):
        if name in wanted:
            run("random_initializeWithSeedUnsafelyButPredictably (0)")  # Praat stretches voiceless sound at random
            show(name, tally([*halves, *verses], measure))


if __name__ == "__main__":
    main()
