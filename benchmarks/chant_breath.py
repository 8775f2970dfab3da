"""h and the voiced aspirates in a person's recordings, beside the same sounds in the chant of the same text."""

import argparse
import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import soundfile

from phonology.analysis import analyse
from phonology.chant import Score
from phonology.chant.phones import CONSONANTS, is_vowel
from phonology.devtools.acoustics.breath import BANDS, Bands, Breath
from phonology.devtools.acoustics.praat import Chant
from phonology.practice import align_recording

BEAT = 0.16  # the person's own


def breathy_onsets(score: Score) -> Iterator[tuple[int, str, bool]]:
    """Each syllable whose vowel follows h or a voiced aspirate, that sound's kind, and whether a vowel precedes it."""
    for before, segment, after in zip(score.segments, score.segments[1:], score.segments[2:], strict=False):
        consonant = CONSONANTS.get(segment.letter)
        if consonant and is_vowel(after.letter) and (consonant.is_murmured or segment.letter == "h"):
            yield after.syllable, "aspirate" if consonant.is_murmured else "h", is_vowel(before.letter)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="the folder of outside test sets")
    data = parser.parse_args().data
    if not data or not (data / "recordings.jsonl").is_file():
        print("breath: skipped; it needs --data with recordings.jsonl")
        return
    found: dict[tuple[str, str], list[Breath]] = defaultdict(list)
    closures: dict[str, list[Breath]] = defaultdict(list)
    for line in (data / "recordings.jsonl").read_text(encoding="utf-8").splitlines():
        row = json.loads(line)
        samples = soundfile.read(data / row["file"], dtype="float32")[0]
        placed = align_recording(analyse(row["text"]).verses, samples)
        chant = Chant.of_text(row["text"], beat=BEAT)
        singers = {
            "person": (Bands(samples), list(zip(placed.onsets, placed.vowel_ends, strict=True))),
            "chant": (Bands(chant.samples), [(one.start, one.vowel_end) for one in chant.score.timeline]),
        }
        for syllable, kind, after_vowel in breathy_onsets(chant.score):
            for singer, (bands, vowels) in singers.items():
                breath = (bands.h if kind == "h" else bands.aspirate)(*vowels[syllable])
                found[kind, singer].append(breath)
                closures[singer] += [breath] * (kind == "aspirate" and after_vowel)

    print(
        "Medians in dB against the next vowel: in all; then in", ", ".join(f"{low}-{high}" for low, high in BANDS), "Hz"
    )
    for (kind, singer), breaths in found.items():
        levels = np.median([[breath.level, *breath.bands] for breath in breaths], axis=0)
        print(f"{kind:8} {singer:6} ({len(breaths):2})", *(f"{level:6.1f}" for level in levels))
    for singer, breaths in closures.items():
        length, level = np.median([(breath.closure_ms, breath.closure_level) for breath in breaths], axis=0)
        print(f"an aspirate's closure between vowels, {singer}: {length:.0f} ms at {level:.1f} dB")


if __name__ == "__main__":
    main()
