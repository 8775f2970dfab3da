"""A recording's notes, syllable by syllable."""

from collections.abc import Sequence
from itertools import islice

from phonology.chant import MAX_TUNE, Samples, Settings, Step, svara, verse_steps
from phonology.errors import InputError, TooLarge
from phonology.metre import Verse
from phonology.practice import RATE, resample, syllable_pitches
from phonology.transcription.scale import to_notes


def take_tune(verse: Verse, samples: Samples, rate: int, onsets: Sequence[float], ends: Sequence[float]) -> str:
    """Svaras with | between the pādas, as `chant.Settings.tune` takes them. An oṃ or a refrain is left out.

    `onsets` and `ends` are seconds, one for each of `verse.syllables` or for each of `verse.chanted`.
    """
    steps = _steps([verse])
    sung = sung_notes([verse], samples, rate, onsets, ends)
    notes = (note for note, step in zip(sung, steps, strict=True) if step.pada)
    tune = " | ".join(" ".join(map(svara, islice(notes, len(pada.syllables)))) for pada in verse.padas)
    if len(tune) > MAX_TUNE:
        raise TooLarge(f"This text is too long to take a tune from: a tune may have up to {MAX_TUNE:,} characters.")
    return tune


def sung_notes(
    verses: Sequence[Verse], samples: Samples, rate: int, onsets: Sequence[float], ends: Sequence[float]
) -> tuple[int, ...]:
    """Semitones from pa for every syllable chanted. A frame that has no times is given pa."""
    steps = _steps(verses)
    timed = [place for place, step in enumerate(steps) if step.pada or len(onsets) == len(steps)]
    if not len(timed) == len(onsets) == len(ends):
        raise InputError("The recording does not fit this verse, so its tune cannot be taken.")
    pitches = syllable_pitches(resample(samples, rate, RATE), onsets, ends)
    notes = dict(zip(timed, to_notes(pitches, [steps[place].semitones for place in timed]), strict=True))
    return tuple(notes.get(place, 0) for place in range(len(steps)))


def _steps(verses: Sequence[Verse]) -> list[Step]:
    return [step for verse in verses if verse.syllables for step in verse_steps(verse, Settings(), frames=True)]
