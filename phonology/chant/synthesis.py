"""A score into audio, by adding up the bank's pitch pulses at the spacing of the note.

A pulse carries the formants and its spacing the pitch, so neither note nor tempo alters the voice.
"""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from phonology.chant.bank import (
    FRAME_SAMPLES,
    FULL_SCALE,
    REFERENCE_PERIOD,
    SAMPLE_RATE,
    SILENCE,
    Bank,
    Floats,
    Indices,
    Samples,
    load_bank,
)
from phonology.chant.contour import contours
from phonology.chant.drone import drone
from phonology.chant.room import Room
from phonology.chant.score import Score, Segment
from phonology.chant.track import Track, frame_at, lay_track

_FFT_SIZE = 384
_PRE_DELAY = 16  # room before a pulse for the ripple of its fractional delay
_FRACTIONS = 16
_BREATH_VARIANTS = 32
_BREATH_SAMPLES = 80
# The share of a pulse that is noise, by frequency. Without any the voice buzzes.
_BREATH_HERTZ = (0, 1500, 3000, 4500, 6500)
_BREATH_SHARES = (0.01, 0.04, 0.14, 0.4, 0.85)
_RUMBLE_POLE = 0.975
_JITTER_SAMPLES = 0.12
_SHIMMER = 0.012
_LOUDNESS_HARMONICS = 12
_PHRASE_GAP = 0.05  # a silence in which the last pulse dies away
_LIMITER_KNEE = 0.8
_LIMITER_CEILING = 0.97


def render(score: Score) -> Samples:
    """The whole chant, mono at SAMPLE_RATE. The same score always gives the same samples."""
    return np.concatenate(list(render_blocks(score)))


def render_blocks(score: Score) -> Iterator[Samples]:
    """The same samples a phrase at a time, so that a long text needs little memory."""
    bank = load_bank(score.voice)
    room = Room()
    position = 0
    for segments in _phrases(score.segments):
        random = np.random.default_rng(segments[0].syllable)
        track = lay_track(bank, segments)
        pitch, gains = contours(score, segments, random)
        block = room.echoed(_voice(bank, track, pitch, gains, random) + _noise(bank, track, gains))
        if score.drone:
            block += drone(score.pitch, position, len(block), frame_at(score.duration) * FRAME_SAMPLES)
        position += len(block)
        yield _limited(block).astype(np.float32)


def _phrases(segments: Sequence[Segment]) -> Iterator[Sequence[Segment]]:
    """Runs of sounds that each end in a silence, so that each can be rendered without the others."""
    start = 0
    for end, segment in enumerate(segments, 1):
        is_gap = segment.letter == SILENCE and segment.end - segment.start >= _PHRASE_GAP
        if is_gap or end == len(segments):
            yield segments[start:end]
            start = end


def _voice(bank: Bank, track: Track, pitch: Floats, gains: Floats, random: np.random.Generator) -> Floats:
    """The voiced part of a phrase: one pulse for each cycle of the pitch, from the frame in which it falls."""
    count = len(track.frames)
    cycles = np.concatenate([[0], np.cumsum(pitch) * FRAME_SAMPLES / SAMPLE_RATE])
    times = np.interp(np.arange(0.5, cycles[-1]), cycles, np.arange(count + 1) * FRAME_SAMPLES)
    times += random.normal(0, _JITTER_SAMPLES, len(times))
    frames = np.minimum(times // FRAME_SAMPLES, count - 1).astype(np.int64)
    spectra, voiced = _pulse_spectra(bank, track, frames)
    frames, times = frames[voiced], times[voiced]

    # A pulse seldom falls on a whole sample, and rounding would make the voice rough. So each is
    # delayed by the fraction left over, which is a product in the spectrum, as is its breath.
    strength = (track.gains * gains)[frames] / FULL_SCALE * _even_loudness(spectra, pitch[frames])
    strength *= random.normal(1, _SHIMMER, len(frames))
    starts, fractions = np.divmod(np.round(times * _FRACTIONS).astype(np.int64), _FRACTIONS)
    spectra *= _excitations()[fractions, random.integers(_BREATH_VARIANTS, size=len(frames))]
    grains = np.fft.irfft(spectra, _FFT_SIZE) * strength[:, None]
    length = count * FRAME_SAMPLES
    places = (starts[:, None] + np.arange(_FFT_SIZE)).ravel()
    summed = np.bincount(places, grains.ravel(), length + _PRE_DELAY)
    return summed[_PRE_DELAY : _PRE_DELAY + length].astype(np.float64)


def _pulse_spectra(bank: Bank, track: Track, frames: Indices) -> tuple[NDArray[np.complexfloating], Indices]:
    """The spectra of the pulses that are not silent, and their places in `frames`.

    A held sound repeats one frame of the bank, so each frame is transformed only once.
    """
    used, places = np.unique([track.frames[frames], track.others[frames]], return_inverse=True)
    own, other = places.reshape(2, -1)
    pulses = bank.pulses[used]
    has_voice = pulses.any(axis=1)
    voiced = np.flatnonzero(has_voice[own] | has_voice[other])
    table = np.fft.rfft(pulses.astype(np.float32), _FFT_SIZE)
    spectra, shares = table[own[voiced]], track.shares[frames[voiced]].astype(np.float32)
    mixed = np.flatnonzero(shares)
    spectra[mixed] += shares[mixed, None] * (table[other[voiced[mixed]]] - spectra[mixed])
    return spectra, voiced


def _even_loudness(spectra: NDArray[np.complexfloating], pitch: Floats) -> Floats:
    """Gains that keep a sound's power, whether or not the harmonics fall on its formants."""
    power = spectra.real**2 + spectra.imag**2
    spacing = pitch * _FFT_SIZE / SAMPLE_RATE
    harmonics = np.round(spacing[:, None] * np.arange(1, _LOUDNESS_HARMONICS + 1)).astype(np.int64)
    harmonics = np.minimum(harmonics, _FFT_SIZE // 2)  # the highest notes have fewer
    heard = np.take_along_axis(power, harmonics, axis=1).sum(axis=1) * spacing
    ratio = np.clip(power[:, 2:].sum(axis=1) / (heard + 1e-12), 0.25, 4)
    return np.asarray(np.sqrt(ratio * SAMPLE_RATE / pitch / REFERENCE_PERIOD))


@cache
def _excitations() -> NDArray[np.complex64]:
    """Spectra that delay a pulse by a fraction of a sample and mix breath into it."""
    hertz = np.fft.rfftfreq(_FFT_SIZE, 1 / SAMPLE_RATE)
    one_sample = np.exp(-2j * np.pi * hertz / SAMPLE_RATE)
    puffs = np.random.default_rng(0).standard_normal((_BREATH_VARIANTS, _BREATH_SAMPLES))
    puffs *= np.linspace(1, 0.3, _BREATH_SAMPLES)
    breath = np.fft.rfft(puffs / np.linalg.norm(puffs, axis=1, keepdims=True), _FFT_SIZE)
    share = np.interp(hertz, _BREATH_HERTZ, _BREATH_SHARES)
    no_rumble = (1 - one_sample) / (1 - _RUMBLE_POLE * one_sample)
    below_nyquist = np.interp(hertz, [7000, SAMPLE_RATE / 2], [1, 0])
    mixed = (np.sqrt(1 - share**2) + share * breath) * no_rumble * below_nyquist
    delays = one_sample ** (_PRE_DELAY + np.arange(_FRACTIONS)[:, None] / _FRACTIONS)
    return np.asarray(delays[:, None] * mixed, dtype=np.complex64)


def _noise(bank: Bank, track: Track, gains: Floats) -> Floats:
    # Noise cannot be held as a pulse can, so across a join it dips instead of mixing.
    strength = track.gains * gains * np.cos(np.pi * track.shares) / FULL_SCALE
    edges = np.concatenate([[0], np.minimum(strength[:-1], strength[1:]), [0]])
    ramp = np.arange(FRAME_SAMPLES) / FRAME_SAMPLES
    envelope = edges[:-1, None] + np.diff(edges)[:, None] * ramp
    return np.asarray((bank.noise[track.frames] * envelope).ravel())


def _limited(block: Floats) -> Floats:
    """Low notes have tall pulses. Round off the rare one that would clip."""
    tall = np.abs(block) > _LIMITER_KNEE
    room = _LIMITER_CEILING - _LIMITER_KNEE
    excess = np.abs(block[tall]) - _LIMITER_KNEE
    block[tall] = np.sign(block[tall]) * (_LIMITER_KNEE + room * np.tanh(excess / room))
    return block
