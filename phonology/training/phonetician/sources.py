"""The speech that is learnt from. What is slow to make is kept in a folder, so that a build can be resumed."""

import json
import pickle
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np
import soundfile

from phonology.analysis import analyse
from phonology.practice.recording import RATE, Floats, read_recording
from phonology.speech import syllabify
from phonology.text import Gap, Sound
from phonology.training.phonetician import festival
from phonology.training.phonetician.examples import Examples, Labelled, hearing_of, label
from phonology.training.phonetician.kokoro import Kokoro

Kept = TypeVar("Kept")

_KOKORO_TAKES, _FESTIVAL_TAKES = 90, 120
_ACCOMPANIED = "r1"  # sings over instruments already


class Source(NamedTuple):
    """One recording, or one take of a synthetic voice."""

    voice: str
    number: int
    labelled: Callable[[], Labelled]
    hearings: int  # times that it is changed and cut into examples
    roughness: float


def sources(recordings: Path, folder: Path) -> Iterator[Source]:
    """`recordings` is a list with `file`, `text` and `reciter` in each row."""
    for number, row in enumerate(map(json.loads, recordings.read_text(encoding="utf-8").splitlines())):
        is_plain = row["reciter"] != _ACCOMPANIED
        recited = partial(_recited, recordings.parent / row["file"], row["text"], keeps_visargas=is_plain)
        hearings, roughness = (3, 0.6) if is_plain else (2, 0.15)
        yield Source(row["reciter"], number, recited, hearings, roughness)
    for seed in range(_FESTIVAL_TAKES):
        yield Source("festival", seed, partial(_made_up, partial(festival.chant, seed), True), 2, 0.65)
    for seed in range(_KOKORO_TAKES):
        yield Source("kokoro", seed, partial(_made_up, partial(_said_by_kokoro, folder, seed), False), 4, 0.65)


def examples_of(source: Source, folder: Path) -> Iterator[Examples]:
    name = f"{source.voice}-{source.number}"
    speech = cache(lambda: _kept(folder / "labelled" / name, source.labelled))

    def hear_anew(hearing: int) -> list[Examples]:
        random = np.random.default_rng([*name.encode(), hearing])
        return list(hearing_of(speech(), random, source.roughness))

    for hearing in range(source.hearings):
        yield from _kept(folder / "examples" / f"{name}-{hearing}", partial(hear_anew, hearing))


def _kept(path: Path, make: Callable[[], Kept]) -> Kept:
    if not path.exists():
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(pickle.dumps(make()))
    kept: Kept = pickle.loads(path.read_bytes())
    return kept


def _recited(file: Path, text: str, keeps_visargas: bool) -> Labelled:
    phrases = [part.syllables for verse in analyse(text).verses for part in verse.in_order]
    return label(read_recording(file.read_bytes()), phrases, keeps_visargas)


def _made_up(say: Callable[[], tuple[Floats, list[str]]], keeps_visargas: bool) -> Labelled:
    samples, phrases = say()
    return label(samples, [syllabify(list(_sounds(phrase))) for phrase in phrases], keeps_visargas)


def _sounds(phrase: str) -> Iterator[Sound]:
    """The reader would set some nonsense aside."""
    for at, letter in enumerate(phrase):
        if letter != " ":
            yield Sound(letter, at, at + 1, Gap.SPACE if phrase[at - 1] == " " else Gap.NONE)


def _said_by_kokoro(folder: Path, seed: int) -> tuple[Floats, list[str]]:
    sound, text = (folder / "said" / f"{seed}.{suffix}" for suffix in ("flac", "txt"))
    if not text.exists():
        samples, phrases = _kokoro(folder).say(seed)
        sound.parent.mkdir(exist_ok=True)
        soundfile.write(sound, samples.clip(-1, 1), RATE)
        text.write_text("\n".join(phrases), encoding="ascii")
    return read_recording(sound.read_bytes()), text.read_text(encoding="ascii").splitlines()


_kokoro = cache(Kokoro)
