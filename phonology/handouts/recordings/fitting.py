"""Finds a verse's syllables in its recording."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median

from phonology import practice
from phonology.errors import InputError
from phonology.handouts.document import Item
from phonology.handouts.recordings.recording import Fit, Recording
from phonology.handouts.scanning import scan_item
from phonology.text import to_iast

ALIGNER_RATE = 16_000
_LONGEST_SYLLABLE = 2.0  # times the median; what lasts longer is taken to hold a pause


def aligned(item: Item, recording: Recording) -> Recording:
    """The recording with its times for this text, or with the reason why it has none. Never a loss of audio."""
    scanned = scan_item(item)
    if recording.fit(scanned.signature) is not Fit.UNCHECKED:
        return recording
    try:
        placement = practice.align_recording(scanned.verses, recording.samples(ALIGNER_RATE))
    except InputError as error:
        return replace(recording, refused_for=scanned.signature, refusal=str(error))
    if placement.refusal:
        return replace(recording, refused_for=scanned.signature, refusal=placement.refusal)
    return replace(
        recording,
        onsets=_rounded(placement.onsets),
        ends=_rounded(placement.ends),
        unheard=tuple(place for place, heard in enumerate(placement.heard) if not heard),
        aligned_with=scanned.signature,
    )


def for_students(item: Item) -> Recording | None:
    """The item's recording, aligned, if students may hear it."""
    recording = item.recording and aligned(item, item.recording)
    return recording if recording and recording.is_for_students(scan_item(item).signature) else None


def with_times(item: Item, recording: Recording, onsets: Sequence[float], ends: Sequence[float]) -> Recording:
    """Takes times from an export. Where they cannot be this verse's in this recording, it is left to be aligned."""
    scanned = scan_item(item)
    counts = (len(scanned.syllables), len(scanned.chanted))  # an oṃ or a refrain may have times or not
    if not onsets or len(onsets) not in counts or not _rise_within(onsets, recording.seconds):
        return recording
    if len(set(onsets)) <= len(onsets) // 2:  # a syllable that was left out shares its time, but most cannot
        return recording
    has_ends = len(ends) == len(onsets) and _rise_within(ends, recording.seconds)
    if not has_ends or any(end < onset for onset, end in zip(onsets, ends, strict=True)):
        lengths = [after - before for before, after in pairwise(onsets)] or [recording.seconds]
        longest = _LONGEST_SYLLABLE * median(lengths)
        ends = [min(after, onset + longest) for onset, after in pairwise([*onsets, recording.seconds])]
    return replace(recording, onsets=_rounded(onsets), ends=_rounded(ends), aligned_with=scanned.signature)


def unheard_syllables(item: Item, recording: Recording) -> list[str]:
    """In IAST, for a recording that fits."""
    scanned = scan_item(item)
    syllables = scanned.chanted if len(recording.onsets) == len(scanned.chanted) else scanned.syllables
    return [to_iast(syllables[place].letters) for place in recording.unheard if place < len(syllables)]


def tune_of(item: Item, recording: Recording) -> str:
    """The recording's tune, in svaras that the author can edit."""
    from phonology.transcription import take_tune

    scanned = scan_item(item)
    if recording.fit(scanned.signature) is not Fit.FITS:
        raise InputError("The recording does not match the verse, so no tune can be taken from it.")
    verse = scanned.verses[0]
    count = len(verse.chanted if len(recording.onsets) == len(scanned.chanted) else verse.syllables)
    samples = recording.samples(ALIGNER_RATE)
    return take_tune(verse, samples, ALIGNER_RATE, recording.onsets[:count], recording.ends[:count])


def _rise_within(times: Sequence[float], seconds: float) -> bool:
    slack = 0.05  # an aligner's last frame may reach past the end
    return all(before <= after for before, after in pairwise([0, *times, seconds + slack]))


def _rounded(times: Sequence[float]) -> tuple[float, ...]:
    return tuple(round(float(time), 3) for time in times)
