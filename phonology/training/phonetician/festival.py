"""Nonsense chanted by Festival's Czech and Finnish voices, among them two women and a child.

Their stops have no breath, as Sanskrit's plain stops have none. An aspirate is made of a stop and h.
"""

from collections.abc import Iterator

import numpy as np

from phonology.chant import SILENCE
from phonology.practice.hearing.classes import CLASS_OF
from phonology.practice.recording import RATE, Floats, resample
from phonology.text import ASPIRATES, VISARGA, VOWELS
from phonology.training.listener.babble import BREATHED, Sung
from phonology.training.listener.voices import FESTIVAL_VOICES, sing
from phonology.training.phonetician.nonsense import phrases

VOICES = [voice for voice in FESTIVAL_VOICES if voice.phones.get("h") is None]  # those that have an h of their own

_SYLLABLES = 30
_LACKING = str.maketrans("wWqQRzEO", "tTdDnSeo")
_LACKING_IN_FINNISH = str.maketrans("cCjJSGDB", "kTgdsgdb")
_SECONDS = {"r": 0.045, "y": 0.07, "v": 0.06, "l": 0.07, "s": 0.12, "S": 0.12, "c": 0.11}
_USUAL_CONSONANT = 0.09


def chant(seed: int) -> tuple[Floats, list[str]]:
    """Some seconds of nonsense, and its phrases in SLP1. The voices take turns."""
    random, voice = np.random.default_rng([seed, 1]), VOICES[seed % len(VOICES)]
    is_czech = voice.name.startswith("czech")
    said = [" ".join(words).translate(_LACKING) for words in phrases(random, _SYLLABLES)]
    if not is_czech:
        said = [phrase.translate(_LACKING_IN_FINNISH) for phrase in said]
    beat = random.uniform(0.13, 0.28)
    sounds = [Sung(SILENCE, 0.3, 0)]
    for phrase in said:
        sounds += [*_sounds(phrase.replace(" ", ""), beat, random), Sung(SILENCE, random.uniform(0.3, 0.5), 0)]
    phones = {name: choices.partition(" ")[0] for name, choices in voice.phones.items()}
    phones[VISARGA] = "ch" if is_czech else "h"  # Czech's h is voiced
    samples, rate, _ = sing(voice, sounds, [phones.get(sung.letter, sung.letter) for sung in sounds], random)
    return resample(samples, rate, RATE), said


def _sounds(letters: str, beat: float, random: np.random.Generator) -> Iterator[Sung]:
    note = 0
    for at, letter in enumerate(letters):
        if letter in VOWELS:
            note = int(np.clip(note + random.integers(-2, 3), -4, 4))
            held = random.uniform(1, 3.5) if at >= len(letters) - 2 else 1
            yield Sung(CLASS_OF[letter], (0.6 if letter in "aiu" else 1.4) * beat * held, note)
        elif letter == VISARGA:
            has_echo = random.random() < 0.65
            yield Sung("h" if has_echo else VISARGA, random.uniform(0.07, 0.18), note - int(random.integers(3)))
            if has_echo:
                yield Sung(CLASS_OF[letters[at - 1]], 0.06 * 12 ** random.random(), note)
        elif letter != letters[at + 1 : at + 2]:
            name = CLASS_OF[letter]
            yield Sung(name, _SECONDS.get(name, _USUAL_CONSONANT) * random.uniform(0.75, 1.35), note)
            if letter in ASPIRATES:
                yield Sung(VISARGA if letter in BREATHED else "h", random.uniform(0.05, 0.1), note)
