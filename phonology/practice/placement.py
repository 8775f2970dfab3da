"""Where each syllable lies in a teacher's recording. Nothing is judged."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from phonology.errors import InputError, TooLarge
from phonology.metre import Verse
from phonology.practice.alignment import align
from phonology.practice.hearing.listener import hear
from phonology.practice.phones import Phone, phones_of
from phonology.practice.pitch import frames_between, median_pitch, track_pitch
from phonology.practice.recording import FRAME, RATE, Floats
from phonology.practice.refusal import Trouble, trouble_with
from phonology.text import LOST

MAX_PLACED_SYLLABLES, MAX_PLACED_SECONDS = 600, 300

_LEAST_HEARD = 0.75  # a word or two may differ from the text, but not a pāda
_REFUSALS = {
    Trouble.NO_VOICE: "No voice stands out in the recording. Check the microphone, and record again.",
    Trouble.DISTORTED: "The recording is distorted. Move back from the microphone, or turn its level down.",
    Trouble.MUSIC: "The words cannot be made out over the music or noise behind them. Record without music.",
    Trouble.OTHER_TEXT: "The recording does not sound like this text.",
}


@dataclass(frozen=True)
class Placement:
    """One entry for each of the verses' `chanted` syllables, or none if refused. Times are seconds."""

    onsets: tuple[float, ...] = ()  # of the vowels; each is later than the last
    vowel_ends: tuple[float, ...] = ()
    ends: tuple[float, ...] = ()  # the next onset, or where a pause begins
    heard: tuple[bool, ...] = ()
    pitches: tuple[float | None, ...] = ()  # Hz
    refusal: str = ""


def align_recording(verses: Sequence[Verse], samples: Floats) -> Placement:
    """Talk or silence before, between and after the pādas is passed over.

    >>> from phonology.analysis import analyse
    >>> align_recording(analyse("oṃ namaḥ śivāya").verses, np.zeros(RATE, np.float32)).refusal
    'No voice stands out in the recording. Check the microphone, and record again.'
    """
    syllables = [syllable for verse in verses for syllable in verse.chanted]
    if not any(syllable.vowel.letter != LOST for syllable in syllables):
        raise InputError("There is no Sanskrit here to find in a recording.")
    if len(syllables) > MAX_PLACED_SYLLABLES or len(samples) > (MAX_PLACED_SECONDS + 1) * RATE:
        limits = f"{MAX_PLACED_SYLLABLES} syllables and {MAX_PLACED_SECONDS // 60} minutes"
        raise TooLarge(f"One recording can be matched with its text up to {limits}. Divide the text.")
    likelihoods, pitch = hear(samples), track_pitch(samples)
    found = align(likelihoods, phones_of_verses(verses))
    trouble = trouble_with(samples, likelihoods, pitch, found)
    is_lost = np.array([syllable.vowel.letter == LOST for syllable in syllables])
    # Music that would make a verdict unsafe still allows syllables to be lit, if most of them are heard.
    is_mostly_heard = found.matched and found.heard[~is_lost].mean() > _LEAST_HEARD
    if trouble and not (trouble is Trouble.MUSIC and is_mostly_heard):
        return Placement(refusal=_REFUSALS[trouble])
    if not is_mostly_heard:
        heard = f"{found.heard.sum()} of its {len(syllables)} syllables"
        return Placement(refusal=f"The recording holds only part of this text: {heard} were heard.")

    # A syllable that was left out is given a moment of its own, so that times always rise.
    steps = np.arange(len(syllables)) * FRAME
    onsets = np.maximum.accumulate(found.onsets - steps) + steps
    onsets = np.minimum(onsets, len(samples) / RATE - FRAME - steps[::-1])
    ends = np.clip(found.ends, onsets + FRAME, np.append(onsets[1:], len(samples) / RATE))
    vowel_ends = np.clip(found.vowel_ends, onsets + FRAME, ends)
    pitches = (median_pitch(pitch[frames_between(*span)]) for span in zip(onsets, vowel_ends, strict=True))
    return Placement(
        onsets=tuple(onsets.round(3).tolist()),
        vowel_ends=tuple(vowel_ends.round(3).tolist()),
        ends=tuple(ends.round(3).tolist()),
        heard=tuple(found.heard.tolist()),
        pitches=tuple(None if np.isnan(hertz) else hertz for hertz in pitches),
    )


def phones_of_verses(verses: Sequence[Verse]) -> list[Phone]:
    return phones_of([part.syllables for verse in verses for part in verse.in_order])
