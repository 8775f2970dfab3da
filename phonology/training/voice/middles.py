"""The clips from which the middle of each sound is held or stretched."""

from collections.abc import Iterator

import numpy as np

from phonology.chant.bank import FRAME_SAMPLES, Floats, hold_name
from phonology.chant.phones import CONSONANTS, NASAL_SIGN, TAP_MARGIN, VOWEL_EDGES, Consonant, Manner
from phonology.training.voice.spectra import at_level, morph, to_noise
from phonology.training.voice.take import Take, ease, repeated
from phonology.training.voice.timbres import VOWEL_DB, Timbres, murmur_noise, murmured, whispered

QUALITIES = sorted({quality for edges in VOWEL_EDGES.values() for quality in edges})
_H_MURMUR = 1.45  # h has less of the formants than the breath after a stop has
_NOISE_FRAMES = 64  # long enough that its looping is not a rhythm

# How far the tongue has closed, frame by frame.
_TAP = np.array([0, 0, 0.05, 0.2, 0.55, 1, 1, 1, 0.6, 0.2, 0])
_CONTACT = np.array([0.45, 0.9, 1, 1, 1, 0.7])
_VOWEL_TAP = 1.1 * _TAP  # with no consonant's edges around it, it must dip further to be heard
_LATERAL = np.concatenate([ease(4), np.ones(10), ease(4)[::-1]])


def vowel_middles(timbres: Timbres) -> Iterator[tuple[str, Take]]:
    for vowel in VOWEL_EDGES:
        envelopes = _vowel_course(timbres, vowel)
        yield hold_name(vowel), Take.voiced(envelopes)
        yield hold_name(vowel + NASAL_SIGN), Take.voiced(timbres.nasalised(envelopes))


def consonant_middles(timbres: Timbres) -> Iterator[tuple[str, Take]]:
    for letter, consonant in CONSONANTS.items():
        if consonant.takes_vowel_colour:
            for vowel in QUALITIES:
                yield hold_name(letter, vowel), _coloured(timbres, consonant, vowel)
        elif consonant.manner is Manner.FRICATIVE:
            yield hold_name(letter), Take.voiceless(_steady_noise(timbres.consonant(letter), letter))
        elif consonant.manner is Manner.TAP:
            yield (
                hold_name(letter),
                Take.voiced(_closing(timbres.vowel("f") - 2, timbres, "r", np.pad(_CONTACT, TAP_MARGIN))),
            )
        elif consonant.voiced:
            yield hold_name(letter), Take.voiced(timbres.consonant(letter))
        else:
            yield hold_name(letter), Take.voiceless(np.zeros(FRAME_SAMPLES))


def _vowel_course(timbres: Timbres, vowel: str) -> Floats:
    """ṛ and ḷ are r and l with a trace of vowel on each side."""
    start, end = (timbres.vowel(quality) for quality in VOWEL_EDGES[vowel])
    match vowel:
        case "E" | "O":
            return morph(start, end, np.concatenate([np.zeros(10), ease(36), np.ones(4)]))
        case "f":
            return _closing(start, timbres, "r", np.pad(_VOWEL_TAP, (0, 4)))
        case "F":
            return _closing(start, timbres, "r", np.pad(np.tile(_VOWEL_TAP, 2), (2, 28)))
        case "x" | "X":
            return _closing(start, timbres, "l", _LATERAL)
    return start[None]


def _closing(vowel: Floats, timbres: Timbres, consonant: str, closure: Floats) -> Floats:
    return vowel + closure[:, None] * (timbres.consonant(consonant) - vowel)


def _coloured(timbres: Timbres, consonant: Consonant, vowel: str) -> Take:
    shape, seed = timbres.vowel(vowel), consonant.letter + vowel
    if consonant.manner is Manner.HUM:
        hum = 0.45 * timbres.nasalised(shape) + 0.55 * timbres.consonant("m")
        return Take.voiced(at_level(hum, VOWEL_DB + consonant.level))
    if consonant.place == "velar":
        return Take.voiceless(_steady_noise(timbres.velar_friction(vowel), seed))
    if not consonant.voiced:
        return Take.voiceless(_steady_noise(whispered(shape, consonant.level), seed))
    voice = repeated(murmured(shape, consonant.level, _H_MURMUR), _NOISE_FRAMES)
    return Take(voice, _steady_noise(murmur_noise(shape), seed))


def _steady_noise(envelope: Floats, seed: str) -> Floats:
    return to_noise(repeated(envelope, _NOISE_FRAMES), seed)
