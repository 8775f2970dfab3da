"""One recording of a whole handout: stored, searched for its verses, and cut where the teacher agrees."""

import io
from collections.abc import Callable, Generator, Iterator, Sequence
from typing import IO, NamedTuple, TypeVar

import numpy as np

from phonology import practice
from phonology.errors import InputError
from phonology.handouts.document import Item
from phonology.handouts.jobs import Progress
from phonology.handouts.recordings.compression import RATE, encoding, from_samples
from phonology.handouts.recordings.fitting import ALIGNER_RATE
from phonology.handouts.recordings.recording import MAX_VERSE_SECONDS, MAX_WHOLE_SECONDS, Recording
from phonology.handouts.scanning import scan_item

LEVELS_A_SECOND = 20  # of the picture on which cuts are checked
_SHORTEST_CUT = 0.3  # seconds
Result = TypeVar("Result")


class Cut(NamedTuple):
    """Where a verse lies in the whole recording, in seconds."""

    start: float
    end: float

    def check(self, seconds: float) -> None:
        """`seconds` is the length of the whole recording."""
        if self.end - self.start < _SHORTEST_CUT:
            raise InputError("It must end after it starts.")
        if self.start < 0 or self.end > seconds + 0.1:  # the page rounds times to a tenth
            raise InputError("It must lie within the recording.")
        if self.end - self.start > MAX_VERSE_SECONDS:
            raise InputError(f"One verse may last up to {MAX_VERSE_SECONDS // 60} minutes.")


def compressing_whole(file: IO[bytes]) -> Generator[Progress, None, tuple[Recording, bytes]]:
    """Returns the recording as it is stored, and its loudness from 0 to 255, LEVELS_A_SECOND times a second."""
    step, peaks, rest = RATE // LEVELS_A_SECOND, list[float](), np.zeros(0, np.float32)
    for block in practice.read_blocks(file, MAX_WHOLE_SECONDS, RATE):
        samples = np.concatenate([rest, np.abs(block)])
        whole_steps, rest = np.split(samples, [len(samples) - len(samples) % step])
        peaks += whole_steps.reshape(-1, step).max(axis=1).tolist()
        yield Progress("Reading the recording", 0, 1, "")
    peak, seconds = max(peaks, default=0.0), len(peaks) / LEVELS_A_SECOND
    file.seek(0)
    steps = encoding(practice.read_blocks(file, MAX_WHOLE_SECONDS, RATE), peak)
    recording = yield from _reporting(steps, "Compressing", lambda done: done / max(seconds, 1))
    # The square root shows a soft syllable beside a loud one.
    return recording, (255 * np.sqrt(np.array(peaks) / (peak or 1))).astype(np.uint8).tobytes()


def finding_cuts(items: Sequence[Item], whole: Recording) -> Generator[Progress, None, list[Cut | None]]:
    """Returns a cut for each verse, or None for one that was not found."""
    texts = []
    for item in items:
        texts.append(scan_item(item).verses)
        yield Progress("Analysing", len(texts), len(items))
    blocks = practice.read_blocks(io.BytesIO(whole.audio), MAX_WHOLE_SECONDS, ALIGNER_RATE)
    steps = practice.cut_recording([verses for verses in texts if verses], blocks, whole.seconds)
    spans = iter((yield from _reporting(steps, "Finding the verses", float)))
    found = [next(spans) if verses else None for verses in texts]
    return [Cut(round(span[0], 1), round(min(span[1], whole.seconds), 1)) if span else None for span in found]


def clips(whole: Recording, cuts: Sequence[Cut]) -> Iterator[Recording]:
    """The recording of each cut. The cuts are in the order of their starts, so the whole is decoded once."""
    blocks = practice.read_blocks(io.BytesIO(whole.audio), MAX_WHOLE_SECONDS, RATE)
    held, offset = np.zeros(0, np.float32), 0  # the samples from `offset` on
    for cut in cuts:
        start, end = round(cut.start * RATE), round(cut.end * RATE)
        while True:
            passed = min(start - offset, len(held))
            held, offset = held[passed:], offset + passed
            if offset + len(held) >= end or (block := next(blocks, None)) is None:
                break
            held = np.concatenate([held, block])
        yield from_samples(held[: end - start])


def _reporting(
    steps: Generator[float, None, Result], stage: str, share: Callable[[float], float]
) -> Generator[Progress, None, Result]:
    while True:
        try:
            yield Progress(stage, min(round(100 * share(next(steps))), 100), 100, "percent")
        except StopIteration as finished:
            result: Result = finished.value
            return result
