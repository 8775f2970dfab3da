"""What happens to a voice on its way into a recording: fading, breaths, echo, a drone, noise and a microphone."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from phonology.practice.recording import RATE, Floats

Signal = NDArray[np.float64]


def recorded(voice: Floats, pauses: Sequence[tuple[float, float]], random: np.random.Generator) -> Floats:
    """`pauses` are the start and end, in seconds, of each silence between phrases."""
    length = len(voice)
    sound = voice / voice.std() * _swell(length, pauses, random)
    for start, end in pauses:
        if end - start > 0.3 and random.random() < 0.5:
            first, last = (round(RATE * time) for time in (start + 0.08, end - random.uniform(0.04, 0.15)))
            breath = _coloured(random.normal(size=max(len(sound[first:last]), 2)), 9, random)
            sound[first:last] += (breath * np.hanning(len(breath)) * _under(12, 32, random))[: len(sound[first:last])]
    if random.random() < 0.6:
        sound = _echoed(sound, random)
    if random.random() < 0.35:
        sound += _drone(length, random) * _under(4, 22, random)
    if random.random() < 0.15:
        sound += _melody(length, random) * _under(8, 22, random)
    sound += _coloured(random.normal(size=length), 8, random, tilt=random.uniform(0, 6)) * _under(12, 60, random)
    top = random.uniform(3400, 7800) if random.random() < 0.35 else RATE
    sound = _coloured(sound, 4, random, tilt=random.uniform(-2, 2), band=(random.uniform(20, 220), top))
    if random.random() < 0.08:
        sound = np.tanh(sound / 2)
    return np.asarray(0.05 * sound, np.float32)


def _under(least: float, most: float, random: np.random.Generator) -> float:
    """A gain of so many decibels under the voice."""
    return float(10 ** (-random.uniform(least, most) / 20))


def _swell(length: int, pauses: Sequence[tuple[float, float]], random: np.random.Generator) -> Signal:
    """Loudness that wanders, and often dies away at the end of a phrase."""
    times = np.arange(length) / RATE
    knots = np.arange(0, times[-1] + 1, 0.35)
    decibels = np.interp(times, knots, random.normal(0, 2.5, len(knots)))
    for start, end in pauses[1:]:
        fading = [start - random.uniform(0.1, 0.5), start, end - 0.02, end]
        decibels -= np.interp(times, fading, [0, 1, 1, 0]) * random.uniform(0, 18)
    return np.asarray(10 ** (decibels / 20))


def _coloured(
    sound: Signal, spread: float, random: np.random.Generator, tilt: float = 0, band: tuple[float, float] = (1, RATE)
) -> Signal:
    """Through a random smooth filter, at unit power. `spread` is in decibels, and `tilt` in decibels an octave."""
    size = 1 << len(sound).bit_length()
    hertz = np.fft.rfftfreq(size, 1 / RATE) + 30
    octaves = np.log2(hertz / 30)
    decibels = np.interp(octaves, np.arange(0, 9, 0.75), random.normal(0, spread, 12)) - tilt * octaves
    gains = 10 ** (decibels / 20) / (1 + (band[0] / hertz) ** 2) / (1 + (hertz / band[1]) ** 30)
    filtered = np.fft.irfft(np.fft.rfft(sound, size) * gains)[: len(sound)]
    return np.asarray(filtered / (filtered.std() + 1e-9))


def _echoed(sound: Signal, random: np.random.Generator) -> Signal:
    seconds = random.uniform(0.15, 1.3)  # in which the echo falls by 60 dB
    times = np.arange(round(seconds * RATE)) / RATE
    response = random.normal(size=len(times)) * 1000 ** (-times / seconds) * (times > 0.004)
    response *= _under(1, 18, random) / np.linalg.norm(response)
    response[0] = 1
    size = 1 << (len(sound) + len(response)).bit_length()
    return np.fft.irfft(np.fft.rfft(sound, size) * np.fft.rfft(response, size))[: len(sound)]


def _tone(phases: Signal, harmonics: int, random: np.random.Generator) -> Signal:
    """A random timbre at the given phases, counted in cycles."""
    spectrum = random.normal(size=harmonics + 1) * np.arange(1, harmonics + 2) ** -random.uniform(0.3, 1.3)
    spectrum[0] = 0
    cycle = np.fft.irfft(spectrum, 4096)
    return np.asarray(cycle[(phases * len(cycle)).astype(int) % len(cycle)] / cycle.std())


def _drone(length: int, random: np.random.Generator) -> Signal:
    """Strings on the keynote, its fifth and its octaves: plucked in turn like a tambura's, or steady like a reed's."""
    times, keynote = np.arange(length) / RATE, random.uniform(105, 240)
    period, decay = random.uniform(2, 5), random.choice([0, 0.4, 1])
    sound = np.zeros(length)
    for string, ratio in enumerate((0.75, 1, 1.002, 0.5)):
        since_pluck = (times - string * period / 4) % period
        envelope = np.exp(-decay * since_pluck)
        sound += _tone(times * keynote * ratio, int(random.uniform(2000, 7000) / keynote / ratio), random) * envelope
    return np.asarray(sound / sound.std())


def _melody(length: int, random: np.random.Generator) -> Signal:
    """An instrument that plays a tune of its own, blown or plucked."""
    places = np.arange(length) / RATE / random.uniform(0.2, 0.9)
    notes = random.integers(0, 13, int(places[-1]) + 1)[places.astype(int)]
    hertz = random.uniform(130, 450) * 2 ** (notes / 12)
    sound = _tone(np.cumsum(hertz) / RATE, int(random.integers(2, 9)), random)
    sound *= np.exp(-random.choice([0, 3]) * (places % 1))
    return np.asarray(sound / sound.std())
