"""The clips that lead from a consonant into a vowel, and from a vowel into a consonant.

Each keeps the recorded movement of the formants, but is bent to end on the one steady envelope
of its vowel. So any two halves of a vowel meet without a change of timbre.
"""

from collections.abc import Iterator

import numpy as np

from phonology.chant.bank import FRAME_SAMPLES, FRAME_SECONDS, Floats, coda_name, onset_name, release_name
from phonology.chant.phones import ASPIRATION_MS, CONSONANTS, MURMUR_MS, Consonant, Manner
from phonology.training.voice.middles import QUALITIES
from phonology.training.voice.recordings import VOWEL_NAMES, Recording, Recordings
from phonology.training.voice.spectra import at_level, curve, filtered, level, morph, to_noise
from phonology.training.voice.take import Take, ease, repeated
from phonology.training.voice.timbres import (
    VOWEL_DB,
    Timbres,
    as_recited,
    murmur_noise,
    murmured,
    retroflexed,
    whispered,
)

_SHORT_VOWEL_FRAMES = 12
_LONG_VOWEL_FRAMES = 18
_SONORANT_FRAMES = 4
_GLIDE_FRAMES = (8, 11)  # within y, and within the vowel
_ASPIRATION_FRAMES = round(ASPIRATION_MS / 1000 / FRAME_SECONDS)
_ASPIRATION_DB = (-13.0, -16.0)
_MURMUR_DB = -1.0
_MURMUR_FRAMES = round(MURMUR_MS / 1000 / FRAME_SECONDS)
# How breathy each frame is after a voiced aspirate's burst. The first belongs to the consonant.
_BREATHINESS = np.concatenate([np.ones(_MURMUR_FRAMES), ease(10)[::-1]])
_NOISE_MARGIN = 4
_BURST_SPREAD_DB = 3.0
_TALLEST_BURST = 0.3
_NO_VOICING = curve((250, -30), (500, 0))
_NO_VOICE_BAR = curve((450, -35), (900, 0))
_RETROFLEX_BURST = curve((1200, 0), (2200, 6), (3000, 5), (4200, -6))
_DENTAL_BURST = curve((1200, 0), (2200, -5), (3300, -5), (4500, 2))  # flat, without a retroflex's peak
_LABIAL_BURST = curve((1200, 7), (3000, 2))
_ASPIRATE_BURST_DB = 3
_RECORDED_NASALS = frozenset({"m", "n", "N"})


class Transitions:
    def __init__(self, recordings: Recordings, timbres: Timbres) -> None:
        self._recordings = recordings
        self._timbres = timbres

    def __iter__(self) -> Iterator[tuple[str, Take]]:
        for letter, consonant in CONSONANTS.items():
            for vowel in QUALITIES:
                if consonant.opens:
                    yield onset_name(letter, vowel), self._onset(consonant, vowel)
                if consonant.is_murmured:
                    yield release_name(letter, vowel), self._murmured_release(consonant, vowel)
                if consonant.closes:
                    yield coda_name(vowel, letter), self._coda(vowel, consonant)

    def _onset(self, consonant: Consonant, vowel: str) -> Take:
        if consonant.letter == "y":
            return Take.voiced(self._palatal_glide(vowel), _GLIDE_FRAMES[0])
        recording = self._recordings.onset(consonant.opens, _recorded(vowel))
        opening = self._vowel_side(recording, consonant, vowel, retroflexion=1.0 if consonant.is_stop else 0.5)
        if consonant.is_murmured:
            return self._murmured(consonant, vowel, opening)
        if consonant.manner is Manner.ASPIRATE:
            return self._aspirated(consonant, vowel, opening)
        if consonant.is_stop:
            return self._burst(consonant, vowel).then(Take.voiced(opening))
        edge = self._consonant_side(recording, consonant, consonant.opens)
        return Take.voiced(np.concatenate([edge, opening]), len(edge))

    def _coda(self, vowel: str, consonant: Consonant) -> Take:
        if consonant.letter == "y":
            return Take.voiced(self._palatal_glide(vowel)[::-1], _GLIDE_FRAMES[1])
        recording = self._recordings.coda(_recorded(vowel), consonant.closes)
        closing = self._vowel_side(recording, consonant, vowel, retroflexion=1.0)
        edge = self._consonant_side(recording, consonant, consonant.closes)
        return Take.voiced(np.concatenate([edge, closing])[::-1], len(closing))

    def _palatal_glide(self, vowel: str) -> Floats:
        """The recordings of y are cut in mid-movement, so its formants are slid from those of ī."""
        start, end = self._timbres.consonant("y"), self._timbres.vowel(vowel)
        count = sum(_GLIDE_FRAMES)
        swell = np.interp(np.arange(count), [_GLIDE_FRAMES[0] - 4, _GLIDE_FRAMES[0] + 3], [level(start), level(end)])
        return at_level(morph(start, end, ease(count)), swell)

    def _vowel_side(self, recording: Recording, consonant: Consonant, vowel: str, retroflexion: float) -> Floats:
        count = _LONG_VOWEL_FRAMES if vowel in "AIUeo" else _SHORT_VOWEL_FRAMES
        steady = self._timbres.vowel(vowel)
        frames = recording.vowel(count) + level(steady) - level(recording.steady())
        arrival = ease(count)
        frames = np.array(
            [as_recited(frame, vowel, 0.4 + 0.6 * share) for frame, share in zip(frames, arrival, strict=True)]
        )
        # ṛ borrows the transitions of a, so it needs bending from its first frame.
        bend = np.maximum(arrival, 0.6) if vowel == "f" else arrival
        frames = frames + bend[:, None] * (steady - frames[-3:].mean(axis=0))
        frames += arrival[:, None] ** 3 * (steady - frames)
        if consonant.place == "retroflex" and consonant.manner is not Manner.TAP:
            degrees = retroflexion * (1 - arrival)
            frames = np.array([retroflexed(*pair) for pair in zip(frames, degrees, strict=True)])
        if consonant.manner is Manner.NASAL and consonant.opens not in _RECORDED_NASALS:
            frames = self._timbres.nasalised(frames, 0.6 * (1 - arrival))
        quietest = np.interp(np.arange(count), [0, 3, count - 1], [-6, -2, 0])
        loudness = np.clip(level(frames) - level(steady), quietest, 0.7 * (1 - arrival))
        return at_level(frames, level(steady) + loudness)

    def _consonant_side(self, recording: Recording, consonant: Consonant, source: str) -> Floats:
        """The edge of a nasal or glide, bent to start from its steady envelope."""
        is_recorded_nasal = consonant.manner is Manner.NASAL and source in _RECORDED_NASALS
        if consonant.manner is not Manner.GLIDE and not is_recorded_nasal:
            return recording.consonant(0)
        steady = self._timbres.consonant(consonant.letter)
        loudness = np.linspace(level(steady), (level(steady) + VOWEL_DB) / 2, _SONORANT_FRAMES)
        frames = at_level(recording.consonant(_SONORANT_FRAMES), loudness)
        share = np.linspace(0.25, 1, _SONORANT_FRAMES)[:, None]
        return at_level(steady + share * (frames - steady), loudness)

    def _burst(self, consonant: Consonant, vowel: str) -> Take:
        """The recorded release, its strength drawn towards the usual one for this stop."""
        releases = {quality: self._release(consonant, quality) for quality in VOWEL_NAMES}
        strengths = {quality: 20 * np.log10(np.std(noise)) for quality, noise in releases.items()}
        excess = strengths[_recorded(vowel)] - np.median(list(strengths.values()))
        correction = np.clip(excess, -_BURST_SPREAD_DB, _BURST_SPREAD_DB) - excess
        noise = releases[_recorded(vowel)] * 10 ** (correction / 20)
        noise *= min(1, _TALLEST_BURST / np.abs(noise).max())
        ramp = np.arange(len(noise))
        noise *= np.minimum(1, np.minimum(ramp / 16, ramp[::-1] / 32))
        if not consonant.voiced:
            return Take.voiceless(noise)
        voice_bar = self._timbres.consonant(consonant.letter)
        return Take(repeated(voice_bar, len(noise) // FRAME_SAMPLES), noise)

    def _release(self, consonant: Consonant, vowel: str) -> Floats:
        # The recorded ḍ is often a flap with no burst, so it borrows that of ṭ.
        is_retroflex = consonant.place == "retroflex"
        recording = self._recordings.onset("T" if is_retroflex else consonant.opens, vowel)
        response = _NO_VOICE_BAR if consonant.voiced else _NO_VOICING
        if is_retroflex:
            response = response + _RETROFLEX_BURST
        if consonant.place == "dental":
            response = response + _DENTAL_BURST
        if consonant.place == "labial":
            response = response + _LABIAL_BURST
        if consonant.manner is Manner.ASPIRATE:
            response = response + _ASPIRATE_BURST_DB
        release = recording.release(round(consonant.burst_ms / 1000 / FRAME_SECONDS))
        return filtered(release, response + VOWEL_DB + 2 - level(recording.steady()))

    def _aspirated(self, consonant: Consonant, vowel: str, opening: Floats) -> Take:
        """The plain stop's burst, then breath through a mouth already moving to the vowel.

        All five voiceless aspirates are made so, because the recorded ones vary from 25 to 100 ms of breath.
        """
        halfway = len(opening) // 3
        moving = opening[np.linspace(0, halfway, _ASPIRATION_FRAMES).round().astype(int)]
        voiced = opening[halfway:].copy()
        voiced[:3] += np.array([[-5], [-2.5], [-1]])
        strength = np.linspace(*_ASPIRATION_DB, _ASPIRATION_FRAMES)
        strength[:3] -= (8, 5, 2)  # breath builds up, and so does not mask the burst
        dying = np.maximum(strength[-1] - 3 - 6 * np.arange(len(voiced)), -70)
        breath = whispered(np.concatenate([moving, voiced]), np.concatenate([strength, dying]))
        noise = _dying_noise(breath, consonant.letter + vowel)
        lead = Take.voiceless(noise).voice[:_ASPIRATION_FRAMES]
        burst = self._burst(consonant, vowel)
        whole = burst.then(Take(np.concatenate([lead, voiced]), noise))
        return Take(whole.voice, whole.noise, whole.boundary + _ASPIRATION_FRAMES)

    def _murmured(self, consonant: Consonant, vowel: str, opening: Floats) -> Take:
        """The plain stop's burst, then a vowel that starts in breathy voice, almost at its full loudness."""
        clear = opening[np.minimum(np.arange(len(_BREATHINESS)), len(opening) - 1)]
        voice = clear + _BREATHINESS[:, None] * (murmured(clear, _MURMUR_DB) - clear)
        breath = murmur_noise(at_level(clear, VOWEL_DB)) + 20 * np.log10(_BREATHINESS + 1e-3)[:, None]
        whole = self._burst(consonant, vowel).then(Take(voice, _dying_noise(breath, consonant.letter + vowel)))
        return Take(whole.voice, whole.noise, whole.boundary + 1)

    def _murmured_release(self, consonant: Consonant, vowel: str) -> Take:
        """The burst and the breath alone. They are quieter, or they would be heard as a syllable."""
        onset = self._onset(consonant, vowel)
        start, end = onset.boundary - 1, onset.boundary - 1 + _MURMUR_FRAMES
        voice = onset.voice[:end].copy()
        voice[start:] -= 4
        return Take(voice, onset.noise[: end * FRAME_SAMPLES], end)


def _dying_noise(envelopes: Floats, seed: str) -> Floats:
    """`to_noise` loops, so a margin keeps the loud start away from the quiet end."""
    looped = to_noise(np.concatenate([envelopes, repeated(envelopes[-1], _NOISE_MARGIN)]), seed)
    return looped[: len(envelopes) * FRAME_SAMPLES]


def _recorded(vowel: str) -> str:
    return "a" if vowel == "f" else vowel
