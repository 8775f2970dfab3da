"""Gathers every clip into a bank."""

import numpy as np
from numpy.typing import NDArray

from phonology.chant.bank import FRAME_SAMPLES, FULL_SCALE, SILENCE, Bank, Clip, Floats
from phonology.chant.voices import VOICES
from phonology.training.voice.higher import raised
from phonology.training.voice.middles import consonant_middles, vowel_middles
from phonology.training.voice.package import Speaker
from phonology.training.voice.recordings import Recordings
from phonology.training.voice.spectra import to_pulses
from phonology.training.voice.take import Take
from phonology.training.voice.timbres import Timbres
from phonology.training.voice.transitions import Transitions


def build_banks(speaker: Speaker) -> dict[str, Bank]:
    """A bank for each of VOICES."""
    recordings = Recordings(speaker)
    timbres = Timbres(recordings)
    takes = [
        (SILENCE, Take.voiceless(np.zeros(FRAME_SAMPLES))),
        *vowel_middles(timbres),
        *consonant_middles(timbres),
        *Transitions(recordings, timbres),
    ]
    return {key: _bank([(name, raised(take, voice.formants)) for name, take in takes]) for key, voice in VOICES.items()}


def _bank(takes: list[tuple[str, Take]]) -> Bank:
    clips, pulses, noise = {}, [], []
    start = 0
    for name, take in takes:
        clips[name] = Clip(start, start + take.boundary, start + len(take.voice))
        pulses.append(to_pulses(take.voice))
        noise.append(take.noise.reshape(-1, FRAME_SAMPLES))
        start += len(take.voice)
    return Bank(_as_integers(pulses), _as_integers(noise), clips)


def _as_integers(frames: list[Floats]) -> NDArray[np.int16]:
    return np.clip(np.round(np.concatenate(frames) * FULL_SCALE), -FULL_SCALE, FULL_SCALE - 1).astype(np.int16)
