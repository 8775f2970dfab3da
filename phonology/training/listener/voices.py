"""The voices that chant for training: our own, and nine of Festival's, among them three women and a child."""

import re
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile

from phonology.chant import SAMPLE_RATE, SILENCE, Entry, Score, Segment, render
from phonology.errors import InputError
from phonology.practice.hearing.classes import CLASS_OF, VOWEL_CLASSES
from phonology.practice.recording import Floats
from phonology.text import VOWELS
from phonology.training.listener.babble import ASPIRATION, BREATHED, Sung

UNKNOWN = "?"  # a sound that the voice could not make, from which nothing is learnt

_DIPHTHONGS = {"E": "ai", "O": "au"}
# The phones that stand for each class, where they are not the class's own letter. One is picked for each chant.
_CZECH = {"_": "#", "a": "a a:", "i": "i: i: i", "u": "u u:", "e": "e e:", "o": "o o:", "c": "c~", "j": "dz~ d~"}
_CZECH |= {"y": "j", "S": "s~"}
_FINNISH = {
    "_": "#",
    "a": "a a:",
    "i": "i i:",
    "u": "u u:",
    "e": "e e:",
    "o": "o o:",
    "y": "j",
    "c": "",
    "j": "",
    "S": "",
}
_ITALIAN = {"_": "#", "a": "a a1", "i": "i i1", "u": "u u1", "e": "e e1", "o": "o o1", "c": "tS", "j": "dZ", "y": "j"}
_ITALIAN |= {"v": "v w", "h": ""}
_ENGLISH = {"_": "pau", "a": "aa ah ah", "i": "iy ih", "u": "uh uw", "e": "ey", "o": "ow", "c": "ch", "j": "jh"}
_ENGLISH |= {"S": "sh", "h": "hh", "v": "v w", "d": "d dh"}


class FestivalVoice(NamedTuple):
    name: str
    package: str  # Debian's
    pitch: float  # the speaker's own, in Hz
    phones: dict[str, str]


FESTIVAL_VOICES = (
    FestivalVoice("czech_dita", "festvox-czech-dita", 200, _CZECH),
    FestivalVoice("czech_krb", "festvox-czech-krb", 240, _CZECH),
    FestivalVoice("czech_machac", "festvox-czech-machac", 110, _CZECH),
    FestivalVoice("czech_ph", "festvox-czech-ph", 110, _CZECH),
    FestivalVoice("suo_fi_lj_diphone", "festvox-suopuhe-lj", 190, _FINNISH),
    FestivalVoice("hy_fi_mv_diphone", "festvox-suopuhe-mv", 105, _FINNISH),
    FestivalVoice("lp_diphone", "festvox-italp16k", 200, _ITALIAN),
    FestivalVoice("pc_diphone", "festvox-itapc16k", 115, _ITALIAN),
    FestivalVoice("kal_diphone", "festvox-kallpc16k", 105, _ENGLISH),
)


class Take(NamedTuple):
    samples: Floats
    rate: int
    sounds: list[Sung]  # their letters are classes, SILENCE or UNKNOWN


def own_take(chant: Sequence[Sung], random: np.random.Generator) -> Take:
    timeline: list[Entry] = []
    segments = []
    for sung, (start, end) in zip(
        chant, pairwise(accumulate((sung.seconds for sung in chant), initial=0.0)), strict=True
    ):
        if sung.letter in VOWELS:
            timeline.append(Entry(0, 1, len(timeline), "", start, end, 1, sung.semitones, end, 0))
        segments.append(Segment(sung.letter, start, end, max(len(timeline) - 1, 0)))
    voice, pitches = ("high", (180, 300)) if random.random() < 0.3 else ("low", (100, 230))
    score = Score(tuple(timeline), tuple(segments), random.uniform(*pitches), voice=voice)
    return Take(render(score), SAMPLE_RATE, list(_as_classes(chant, keeps_breath=True)))


def festival_takes(
    voice: FestivalVoice, chants: Sequence[Sequence[Sung]], random: np.random.Generator
) -> Iterator[Take]:
    for chant in chants:
        phones = {name: str(random.choice(choices.split() or [""])) for name, choices in voice.phones.items()}
        # A sound that the language lacks gives way to t.
        sounds = [
            sung if phones.get(sung.letter) != "" else sung._replace(letter="t")
            for sung in _as_classes(chant, keeps_breath=False)
        ]
        sounds = _without_doubles(sounds)
        names = [phones.get(sung.letter, sung.letter) for sung in sounds]
        samples, rate, missing = sing(voice, sounds, names, random)
        for place, pair in enumerate(pairwise(names)):
            if "-".join(pair) in missing:
                sounds[place : place + 2] = [sung._replace(letter=UNKNOWN) for sung in sounds[place : place + 2]]
        yield Take(samples, rate, sounds)


def sing(
    voice: FestivalVoice, sounds: Sequence[Sung], names: Sequence[str], random: np.random.Generator
) -> tuple[Floats, int, set[str]]:
    """The sound, its rate, and the pairs of phones that the voice lacks. `names` are the voice's own for the sounds."""
    return _festival(voice, _segments(sounds, names, voice.pitch * random.uniform(0.9, 1.6), random))


def _as_classes(chant: Sequence[Sung], keeps_breath: bool) -> Iterator[Sung]:
    """A voiceless aspirate is a stop and then h. Festival's voices have no aspirates, and say only the stop."""
    for letter, seconds, note in chant:
        if letter in _DIPHTHONGS:
            yield from (Sung(part, seconds / 2, note) for part in _DIPHTHONGS[letter])
        elif letter in BREATHED:
            yield Sung(CLASS_OF[letter], seconds - ASPIRATION, note)
            if keeps_breath:
                yield Sung("h", ASPIRATION, note)
        else:
            yield Sung(CLASS_OF.get(letter, SILENCE), seconds, note)


def _without_doubles(sounds: Sequence[Sung]) -> list[Sung]:
    single = [sounds[0]]
    for sung in sounds[1:]:
        if sung.letter == single[-1].letter:
            single[-1] = sung._replace(seconds=single[-1].seconds + sung.seconds / 2)
        else:
            single.append(sung)
    return single


def _segments(sounds: Sequence[Sung], names: Sequence[str], pitch: float, random: np.random.Generator) -> str:
    """Festival's list of (phone seconds (time hertz)...). A vowel wavers, and sometimes turns to another note."""
    waver, segments = random.uniform(0, 0.5), []
    for sung, name in zip(sounds, names, strict=True):
        times = np.arange(0.01, sung.seconds, 0.09 if sung.letter in VOWEL_CLASSES else 1)
        notes = sung.semitones + waver * (-1) ** np.arange(len(times))
        notes[random.integers(2, 8) :] += random.choice([0, 0, -2, -1, 1, 2])
        targets = "".join(
            f"({time:.3f} {pitch * 2 ** (note / 12):.1f})" for time, note in zip(times, notes, strict=True)
        )
        segments.append(f"({name} {sung.seconds:.4f} {targets})")
    return "".join(segments)


def _festival(voice: FestivalVoice, segments: str) -> tuple[Floats, int, set[str]]:
    with tempfile.TemporaryDirectory() as folder:
        script = f'(voice_{voice.name})(utt.save.wave (utt.synth (Utterance Segments ({segments}))) "take.wav" \'riff)'
        Path(folder, "take.scm").write_text(script, encoding="ascii")
        try:
            command = ["festival", "--heap", "300000", "--batch", "take.scm"]
            run = subprocess.run(command, cwd=folder, capture_output=True, check=True, encoding="latin-1")
        except (OSError, subprocess.CalledProcessError) as error:
            raise InputError(f"Festival could not chant. Install the packages festival and {voice.package}.") from error
        samples, rate = soundfile.read(Path(folder, "take.wav"), dtype="float32")
    return samples, rate, set(re.findall(r"default diphone \S+ for (\S+)", run.stdout + run.stderr))
