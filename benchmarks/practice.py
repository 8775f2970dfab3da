"""How well Practice judges human recordings, as they are and with faults put into them.

--data names a folder with recordings.jsonl, whose rows have `file` and `text`. Praat makes the
changes. Which stretch of sound is a syllable comes from our own alignment of the untouched recording.
"""

import argparse
import io
import json
import time
from collections import Counter
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from typing import NamedTuple

import numpy as np
import soundfile

from phonology.analysis import analyse
from phonology.practice import Attempt, Exercise, advise, compare, read_recording
from phonology.practice.recording import RATE, Floats, resample

SPACING = 5  # one syllable in five is changed at a time, and each in its turn
TIMED_SECONDS = 20
BROWSER_RATE = 48_000


class Clip(NamedTuple):
    text: str
    exercise: Exercise
    samples: Floats
    attempts: tuple[Attempt, ...]


def retimed(samples: Floats, attempts: Sequence[Attempt]) -> Floats:
    """Light syllables doubled, by tripling the half that holds the vowel; heavy ones halved."""
    from parselmouth import Sound
    from parselmouth.praat import call

    manipulation = call(Sound(samples.astype(float), RATE), "To Manipulation", 0.01, 75, 500)
    tier = call(manipulation, "Extract duration tier")
    for attempt in attempts:
        is_light = attempt.target.beats == 1
        start, end = attempt.start, (attempt.start + attempt.end) / 2 if is_light else attempt.end
        factor = 3 if is_light else 0.5
        for moment, rate in ((start, 1), (start + 0.001, factor), (end - 0.001, factor), (end, 1)):
            call(tier, "Add point", moment, rate)
    call([manipulation, tier], "Replace duration tier")
    return np.asarray(call(manipulation, "Get resynthesis (overlap-add)").values[0], np.float32)


def octave_up(samples: Floats, formants: float = 1.2) -> Floats:
    """Twice the pitch, with the formants of a woman or an older child."""
    from parselmouth import Sound
    from parselmouth.praat import call

    sound = Sound(samples.astype(float), RATE)
    pitch = call(sound.to_pitch(0.01, 75, 500), "Get quantile", 0, 0, 0.5, "Hertz")
    return np.asarray(call(sound, "Change gender", 75, 500, formants, 2 * pitch, 1, 1).values[0], np.float32)


def with_noise(samples: Floats, decibels: float = 20) -> Floats:
    noise = np.random.default_rng(0).normal(0, samples.std() * 10 ** (-decibels / 20), len(samples))
    return (samples + noise).astype(np.float32)


CONDITIONS: dict[str, Callable[[Floats], Floats]] = {
    "as recorded": lambda samples: samples,
    "an octave up": octave_up,
    "noise at 20 dB": with_noise,
}


def verdicts(clip: Clip, samples: Floats) -> list[str]:
    attempts = compare(clip.exercise, samples).attempts
    return [attempt.timing.verdict for attempt in attempts] or ["refused"] * len(clip.exercise.targets)


def measure(clips: Sequence[Clip], condition: Callable[[Floats], Floats]) -> str:
    untouched, changed, beside = Counter[str](), {1: Counter[str](), 2: Counter[str]()}, Counter[str]()
    mistaken = 0
    for clip in clips:
        samples = condition(clip.samples)
        untouched.update(verdicts(clip, samples))
        mistaken += sum(compare(other.exercise, samples).matched for other in clips if other is not clip)
        for turn in range(SPACING):
            # A syllable before a caesura or at the end of a pāda may be held, so it has no one length.
            chosen = [attempt for attempt in clip.attempts[turn::SPACING] if not attempt.target.may_pause]
            found = verdicts(clip, condition(retimed(clip.samples, chosen)))
            for attempt, verdict in zip(clip.attempts, found, strict=True):
                (changed[attempt.target.beats] if attempt in chosen else beside)[verdict] += 1

    def share(counts: Counter[str], *wanted: str) -> str:
        return f"{sum(counts[verdict] for verdict in wanted) / counts.total():.1%} of {counts.total()}"

    return (
        f"untouched ok {share(untouched, 'ok')}, faulted {share(untouched, 'short', 'long')}; "
        f"stretched caught {share(changed[1], 'long')}; shortened caught {share(changed[2], 'short')}; "
        f"the rest faulted {share(beside, 'short', 'long')}; "
        f"matched to another text {mistaken} of {len(clips) * (len(clips) - 1)}"
    )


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


def load(folder: Path) -> list[Clip]:
    clips = []
    for line in (folder / "recordings.jsonl").read_text(encoding="utf-8").splitlines():
        row = json.loads(line)
        exercise = Exercise.of(analyse(row["text"]).verses)
        samples = read_recording((folder / row["file"]).read_bytes())
        feedback = compare(exercise, samples)
        if not feedback.matched:
            raise SystemExit(f"practice: {row['file']} was not matched to its own text")
        clips.append(Clip(row["text"], exercise, samples, feedback.attempts))
    return clips


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="a folder with recordings.jsonl")
    folder = parser.parse_args().data
    if not folder or not (folder / "recordings.jsonl").exists():
        print("practice: skipped; give --data a folder with recordings.jsonl")
        return
    clips = load(folder)
    print(time_feedback(clips))
    if not find_spec("parselmouth"):
        print("altered recordings: skipped; install praat-parselmouth")
        return
    from parselmouth.praat import run

    run("random_initializeWithSeedUnsafelyButPredictably (0)")  # Praat stretches voiceless sound at random
    for name, condition in CONDITIONS.items():
        print(f"{name}: {measure(clips, condition)}")


if __name__ == "__main__":
    main()
