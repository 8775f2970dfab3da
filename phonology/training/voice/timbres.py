"""The steady envelope of every sound: recorded where the voice has it, derived where not."""

from functools import cache

import numpy as np

from phonology.chant.bank import Floats
from phonology.chant.phones import CONSONANTS, Manner
from phonology.training.voice.recordings import VOWEL_NAMES, Recordings
from phonology.training.voice.spectra import at_level, blurred, curve, morph, sharpened, warp

VOWEL_DB = -17.0
_CLOSE_VOWEL_DB = -1.0  # at equal power, i and u would stand out from open vowels
_ORAL_CONTEXTS = ("k", "ch", "th", "p", "g", "j", "dh", "b", "s", "l")
_TYPICAL_TAKES = 6
# The speaker says ṅ and ñ only as an n before these.
_STOPS_OF_NASALS = {"N": ("k", "g"), "Y": ("ch", "j")}

# The speaker's Telugu a, ā and u lie further forward than a reciter's: their first formants, and where they go.
_RECITED_FORMANTS = {
    "a": ((610, 1470, 2380, 3600), (690, 1350, 2550, 3600)),
    "A": ((660, 1350, 2420, 3600), (750, 1250, 2560, 3600)),
    "u": ((460, 1170, 2290, 3600), (410, 1020, 2450, 3600)),
}

_FRICTION_ONLY = curve((400, -35), (1200, 0))
_TONGUE_CONTACT = curve((250, 0), (600, -8), (1800, -10), (5000, -4))
# An r is known by a third formant so low that it joins the second.
_RHOTIC_FORMANTS = ([1450, 2350, 3600], [1400, 1850, 3300])
_RHOTIC_PEAK = curve((1000, 0), (1400, 3), (1900, 8), (2400, -3), (3300, 0))
_DULLER_HUM = curve((350, 0), (800, -5), (3000, -4))  # as recorded, n on a high note is recognised as l
_HISS = curve((3000, -7), (5500, 0))
_BILABIAL = curve((300, -6), (900, 9), (2500, 3), (6000, -9))
_VELAR_FRICTION = curve((300, -25), (800, 0), (2500, 0), (4500, -4), (8000, -12))
_VOICE_BAR = curve((300, 0), (1000, -10))
# An open glottis damps the first formant, and turbulence is flatter than the voice.
_WHISPER = curve((100, -34), (350, -22), (700, -9), (1400, 0), (4000, 0), (5500, 7))
# Breathy voice is nearly all first harmonic. This and its noise follow what benchmarks.chant_breath finds in a reciter.
_MURMUR = curve((220, 0), (450, -14), (1000, -19), (2500, -22))
# Its noise against the vowel, in dB. Only above 4.5 kHz is it the stronger.
_MURMUR_NOISE = curve((150, -40), (400, -20), (900, -10), (2500, -6), (4200, -2), (5200, 9), (7500, 7))
_OPEN_GLOTTIS_BLUR = 0.35
# The nose adds a low resonance, takes away from the first formant, and dulls the rest.
_NASAL_CAVITY = curve((120, 0), (270, 7), (450, -2), (700, -8), (1000, 2), (1400, -3), (3000, -6))


def whispered(envelopes: Floats, decibels: float | Floats) -> Floats:
    return at_level(envelopes + _WHISPER, VOWEL_DB + decibels)


def murmured(envelopes: Floats, decibels: float | Floats, degree: float = 1.0) -> Floats:
    return at_level(envelopes + degree * _MURMUR, VOWEL_DB + decibels)


def murmur_noise(envelopes: Floats) -> Floats:
    """The noise in breathy voice. The open glottis widens the formants, so they stand out less."""
    return envelopes + _OPEN_GLOTTIS_BLUR * (blurred(envelopes) - envelopes) + _MURMUR_NOISE


def as_recited(envelope: Floats, vowel: str, degree: float = 1.0) -> Floats:
    if vowel not in _RECITED_FORMANTS:
        return envelope
    spoken, recited = np.array(_RECITED_FORMANTS[vowel])
    return warp(envelope, list(spoken), list(spoken + degree * (recited - spoken)))


def retroflexed(envelope: Floats, degree: float) -> Floats:
    """Curling the tongue back draws the third and fourth formants down."""
    return warp(envelope, [1600, 2500, 3700], [1600, 2500 - 250 * degree, 3700 - 550 * degree])


class Timbres:
    def __init__(self, recordings: Recordings) -> None:
        self._recordings = recordings
        self.vowel = cache(self._vowel)
        self.consonant = cache(self._consonant)

    def nasalised(self, envelopes: Floats, degree: float | Floats = 1.0) -> Floats:
        nasal = 0.7 * envelopes + 0.3 * self.consonant("N") + _NASAL_CAVITY
        nasal = at_level(nasal, VOWEL_DB - 1)
        return np.asarray(envelopes + np.asarray(degree)[..., None] * (nasal - envelopes))

    def velar_friction(self, vowel: str) -> Floats:
        """[x] has the spectrum of the burst of k, which moves with the vowel."""
        burst = self._recordings.onset("k", "u" if vowel == "f" else vowel).consonant(5)[:3]
        return at_level(burst.mean(axis=0) + _VELAR_FRICTION, VOWEL_DB + CONSONANTS["Z"].level)

    def _vowel(self, letter: str) -> Floats:
        if letter == "f":
            return self._r_coloured_vowel()
        takes = np.array(
            [self._recordings.onset(context, letter).steady() for context in _ORAL_CONTEXTS]
            + [self._recordings.coda(letter, context).steady() for context in _ORAL_CONTEXTS]
        )
        loudness = VOWEL_DB + (_CLOSE_VOWEL_DB if letter in "iIuU" else 0)
        return at_level(as_recited(sharpened(_typical(at_level(takes, VOWEL_DB))), letter), loudness)

    def _r_coloured_vowel(self) -> Floats:
        """The voice around a tap: between i, u and a, so that ṛ is not ri, ru or ra."""
        close = morph(self.vowel("i"), self.vowel("u"), np.array([0.6]))[0]
        central = morph(close, self.vowel("a"), np.array([0.35]))[0]
        return at_level(warp(central, *_RHOTIC_FORMANTS) + _RHOTIC_PEAK, VOWEL_DB + _CLOSE_VOWEL_DB)

    def _consonant(self, letter: str) -> Floats:
        consonant, shape = CONSONANTS[letter], self._consonant_shape(letter)
        if consonant.manner is Manner.NASAL and consonant.place != "labial":
            shape = shape + _DULLER_HUM
        return at_level(shape, VOWEL_DB + consonant.level)

    def _consonant_shape(self, letter: str) -> Floats:
        if letter in _STOPS_OF_NASALS:
            hums = [self._recordings.before("n", stop) for stop in _STOPS_OF_NASALS[letter]]
            return np.asarray(at_level(np.array([*hums, self._recorded_middle("n")]), VOWEL_DB).mean(axis=0))
        if letter == "r":
            return self.vowel("f") + _TONGUE_CONTACT
        if letter == "y":
            return self.vowel("I")
        consonant = CONSONANTS[letter]
        if consonant.is_stop:
            return self._recorded_middle("b") + _VOICE_BAR
        recorded = self._recorded_middle(consonant.opens)
        match letter:
            case "S":  # the voice's one hushing sibilant lies between ś and ṣ
                return warp(recorded, [1800, 3100, 5500], [2300, 3700, 5900]) + _FRICTION_ONLY
            case "z":
                return warp(recorded, [1800, 3100, 5500], [1700, 2600, 4500]) + _FRICTION_ONLY
            case "s":
                return recorded + _FRICTION_ONLY + _HISS
            case "V":
                return recorded + _FRICTION_ONLY + _BILABIAL
        return recorded

    def _recorded_middle(self, name: str) -> Floats:
        onsets = (self._recordings.onset(name, vowel) for vowel in VOWEL_NAMES)
        frames = slice(0, 4) if name in ("s", "sh", "ksh", "f", "b") else slice(5, 8)
        takes = np.array([onset.consonant(10)[frames].mean(axis=0) for onset in onsets])
        return _typical(at_level(takes, VOWEL_DB))


def _typical(takes: Floats) -> Floats:
    """The mean of the takes most like each other. A mean of all would blur the formants."""
    distances = np.abs(takes[:, None, :140] - takes[None, :, :140]).mean(axis=2)
    nearest = np.argsort(distances[np.argmin(distances.sum(axis=1))])[:_TYPICAL_TAKES]
    return np.asarray(takes[nearest].mean(axis=0))
