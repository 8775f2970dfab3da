"""Both voices before Practice's phonetician, which was not trained on them: in verses, and in syllables said alone.

A consonant is named if the phonetician finds it the likeliest of all. Right, unclear and slip are Practice's verdicts.
"""

import argparse
import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
import soundfile

from phonology import library
from phonology.analysis import analyse
from phonology.chant import VOICES, Samples, Settings, compose, render, usual_pitch
from phonology.devtools.acoustics.praat import verse_of
from phonology.metre import Verse
from phonology.practice import Exercise
from phonology.practice.alignment import align
from phonology.practice.examination import examine_recording
from phonology.practice.hearing.listener import listen
from phonology.practice.hearing.phonetician import CONSONANTS
from phonology.practice.slips import check_sounds
from phonology.text import VISARGA, to_iast

KINDS = {
    "h": "h",
    "voiced aspirates": "GJQDB",
    "voiceless aspirates": "KCWTP",
    "plain voiced stops": "gjqdb",
    "plain voiceless stops": "kcwtp",
    "sibilants": "Szs",
    "nasals and semivowels": "Rnmyrlv",
}
_KIND_OF = {letter: kind for kind, letters in KINDS.items() for letter in letters}
_LONE_VOWELS = "aAiueo"
_VISARGA_WORDS = ("rAmaH", "devAH", "hariH", "DIH", "guruH", "BUH", "agneH", "guroH", "devEH", "gOH")
_QUIET = np.zeros(4000, np.float32)

Take = tuple[Verse, Samples]


def sung(verses: Iterable[Verse], voice: str) -> Iterator[Take]:
    settings = Settings(voice=voice, pitch=usual_pitch(voice))
    for verse in verses:
        yield verse, np.concatenate([_QUIET, render(compose(verse, settings, frames=True)), _QUIET])


def recorded(data: Path) -> Iterator[Take]:
    for line in (data / "recordings.jsonl").read_text(encoding="utf-8").splitlines():
        row = json.loads(line)
        yield analyse(row["text"]).verses[0], soundfile.read(data / row["file"], dtype="float32")[0]


def report(title: str, takes: Iterable[Take]) -> None:
    named: dict[str, list[bool]] = defaultdict(list)
    verdicts: Counter[str] = Counter()
    mistaken: Counter[str] = Counter()
    slips: Counter[str] = Counter()
    visargas: list[bool] = []
    for verse, samples in takes:
        exercise, hearing = Exercise.of([verse]), listen(samples)
        phones = exercise.template()
        examined = examine_recording(hearing, phones, align(hearing.likelihoods, phones))
        for release, likelihoods in zip(examined.releases, examined.consonants, strict=True):
            if kind := _KIND_OF.get(release.consonant):
                heard = CONSONANTS[likelihoods.argmax()]
                named[kind].append(heard == release.consonant)
                if heard != release.consonant:
                    mistaken[f"{to_iast(release.consonant)} as {to_iast(heard)}"] += 1
        for check in check_sounds(exercise.targets, examined, np.ones(len(exercise.targets), bool), trust=1):
            verdicts[check.verdict] += 1
            if check.wanted == VISARGA:
                visargas.append(check.verdict == "right")
            if check.verdict == "slip":
                slips[f"{to_iast(check.wanted)}: {check.contrast.name}"] += 1
    print(f"{title}: {verdicts['right']} right, {verdicts['unclear']} unclear, {verdicts['slip']} slips")
    print("  named:", "; ".join(f"{kind} {sum(named[kind])} of {len(named[kind])}" for kind in KINDS))
    print(f"  visargas before a pause called right: {sum(visargas)} of {len(visargas)}")
    for label, counts in (("most mistaken", mistaken), ("slips", slips)):
        print(f"  {label}:", ", ".join(f"{what} ({count})" for what, count in counts.most_common(14)) or "none")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="the folder of outside test sets, for a person's figures")
    options = parser.parse_args()
    texts = [verse.text for verse in library.verses() if verse.shelf in ("epics", "prayers")]
    verses = [analyse(text).verses[0] for text in texts]
    lone = [verse_of(consonant + vowel) for consonant in _KIND_OF for vowel in _LONE_VOWELS]
    lone += map(verse_of, _VISARGA_WORDS)
    if options.data and (options.data / "recordings.jsonl").is_file():
        report("A person", recorded(options.data))
    for voice in VOICES:
        report(f"The {voice} voice, {len(verses)} verses", sung(verses, voice))
        report(f"The {voice} voice, lone syllables", sung(lone, voice))


if __name__ == "__main__":
    main()
