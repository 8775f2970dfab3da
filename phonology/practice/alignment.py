"""Find each syllable of a text in a recording, and what else was said."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from phonology.practice.chain import GAP, Path, runs
from phonology.practice.exercise import MIN_SYLLABLES
from phonology.practice.hearing.classes import COLUMNS, SILENT, VOWEL_CLASSES
from phonology.practice.phones import Phone
from phonology.practice.recognition import (
    evidence_against,
    is_an_opening,
    is_the_text,
    misfits,
    without_chance_fits,
    wrong_runs,
    wrong_short_words,
)
from phonology.practice.recording import FRAME, Flags, Floats, Indices
from phonology.practice.repeats import without_repeats

_VOWEL_COLUMNS = [column for name in VOWEL_CLASSES for column in COLUMNS[name]]
_SHORTEST_VOWEL = 4  # frames
_SHORTEST_BREAK = 12  # frames; a shorter gap is part of the syllable
_MOST_PICKED = 2  # syllables
# The fewest syllables that count as added, by the recording's misfit. One may be a cough, an echoed visarga or a vowel
# that sandhi had dropped; and the worse sounds fit, the more an ornament or a drone can pass for.
_MISFITS, _FEWEST_EXTRA = (0.2, 0.4, 0.8), (2, 3, 5)
_OVERLAP = 0.5  # two opinions of one sound are not independent, so their sum is scaled down by this much of the second
_MOST_TRIES = 3  # at a short text, which could otherwise be picked out of any talk


class Addition(NamedTuple):
    """Speech beyond the text. Times are seconds."""

    before: int  # the syllable that follows it; the count of syllables if none does
    start: float
    end: float
    syllables: int  # about so many
    repeats: tuple[int, ...] = ()  # the text's own syllables that it says again


@dataclass(frozen=True)
class Alignment:
    """Each array has one entry a syllable. Times are seconds; one that was left out has no length."""

    starts: Floats  # of its first consonant
    onsets: Floats  # of its vowel
    vowel_ends: Floats
    ends: Floats  # the next onset, or where a break begins
    breaks: Floats  # the length of the longest silence or other speech before the next onset
    left_out: Flags
    heard: Flags  # neither left out nor said with other sounds
    evidence: Floats  # against its being the right syllable, in log odds
    misfit: float  # of the median sound: about 0.2 in a clear recording of the right text
    additions: tuple[Addition, ...]
    matched: bool  # enough was heard to take this for a recording of the text
    phone_starts: Floats  # these two have one entry a phone
    phone_ends: Floats


def align(likelihoods: Floats, phones: Sequence[Phone]) -> Alignment:
    """`likelihoods` is what `hear` gives. Any text can be aligned with any sound: `matched` says whether it fits."""
    likelihoods, path, repeats = without_repeats(likelihoods, phones)
    misfit = misfits(likelihoods, phones, path)
    evidence = evidence_against(phones, misfit)
    known = misfit[~np.isnan(misfit)]
    typical = float(np.median(known)) if len(known) else np.inf

    # The path never goes back, so a phone's frames are found by bisection on this number.
    progress = 2 * path.phones + (path.parts != GAP)
    firsts, stops = (np.searchsorted(progress, 2 * np.arange(len(phones)) + step) for step in (1, 2))
    is_said = stops > firsts
    openings, beats, nuclei = _landmarks(phones, is_said)
    onsets = firsts[beats]
    vowel_ends, ends, breaks = _endings(likelihoods, path, onsets, stops[nuclei])
    left_out = np.bincount([phone.syllable for phone in phones], is_said & [each.is_nucleus for each in phones]) == 0
    heard = without_chance_fits(phones, evidence, ~(wrong_runs(evidence) | left_out))

    fewest = np.interp(typical, _MISFITS, _FEWEST_EXTRA).round()
    extras = [extra for extra in _extras(likelihoods, path, onsets) if extra.syllables >= fewest]
    repeated = [
        Addition(int(np.searchsorted(onsets, frames.start)), frames.start * FRAME, frames.stop * FRAME, len(said), said)
        for frames, said in repeats
    ]
    return Alignment(
        starts=_seconds(firsts[openings]),
        onsets=_seconds(onsets),
        vowel_ends=_seconds(vowel_ends),
        ends=_seconds(np.where(left_out, onsets, ends)),
        breaks=_seconds(breaks),
        left_out=left_out,
        heard=heard,
        evidence=evidence,
        misfit=typical,
        additions=tuple(sorted([*extras, *repeated])),
        matched=is_the_text(phones, evidence, heard, sum(extra.syllables for extra in extras)),
        phone_starts=_seconds(firsts),
        phone_ends=_seconds(stops),
    )


def reconsidered(found: Alignment, phones: Sequence[Phone], against: Floats, trust: float) -> Alignment:
    """With a second opinion on which syllables were said: more evidence against each, and its weight from 0 to 1."""
    evidence = np.asarray((found.evidence + trust * against) / (1 + trust * _OVERLAP), np.float32)
    # A syllable that was left out is not held against the rest of its word.
    is_wrong = wrong_runs(evidence) | wrong_short_words(phones, np.where(found.left_out, 0, evidence), trust)
    heard = without_chance_fits(phones, evidence, ~(is_wrong | found.left_out))
    extra = sum(addition.syllables for addition in found.additions if not addition.repeats)
    matched = is_the_text(phones, evidence, heard, extra)
    if len(heard) < MIN_SYLLABLES:
        matched = matched and extra <= _MOST_TRIES * len(heard)
    else:
        matched = (matched and found.matched) or (not extra and is_an_opening(evidence, heard, found.left_out))
    return replace(found, evidence=evidence, heard=heard, matched=matched)


def _seconds(frames: Indices) -> Floats:
    return np.asarray(frames * FRAME, np.float32)


def _endings(likelihoods: Floats, path: Path, onsets: Indices, vowel_ends: Indices) -> tuple[Indices, Indices, Indices]:
    """For each syllable, in frames: the end of its vowel, its own end, and the length of its longest break."""
    is_vowel = _is_vowel(likelihoods)
    ends, breaks = np.append(onsets[1:], len(likelihoods)), np.zeros_like(onsets)
    for start, stop in reversed(list(runs(path.parts == GAP))):
        at = np.searchsorted(onsets, start) - 1
        if at < 0:
            continue
        if start == vowel_ends[at]:  # a held note that changes its colour is still that note
            start = vowel_ends[at] = start + int(np.append(is_vowel[start:stop], False).argmin())
        if stop - start >= _SHORTEST_BREAK or stop == len(likelihoods):
            ends[at], breaks[at] = max(start, vowel_ends[at]), max(breaks[at], stop - start)
    return vowel_ends, ends, breaks


def vowels_in(likelihoods: Floats) -> list[tuple[int, int]]:
    """The frames of each vowel that can be made out, with no regard to any text."""
    return [(start, stop) for start, stop in runs(_is_vowel(likelihoods)) if stop - start >= _SHORTEST_VOWEL]


def _is_vowel(likelihoods: Floats) -> Flags:
    return np.asarray(likelihoods[:, _VOWEL_COLUMNS].sum(axis=1) > 0.5)


def _landmarks(phones: Sequence[Phone], is_said: Flags) -> tuple[Indices, Indices, Indices]:
    """For each syllable: its first phone, the phone on which its beat falls, and the last phone of its vowel.

    After an aspirate the beat falls on the breath. That is the start of the vowel, whispered, and
    would otherwise lengthen the syllable before at this one's cost.
    """
    openings, beats, nuclei = dict[int, int](), dict[int, int](), dict[int, int]()
    for at, phone in enumerate(phones):
        openings.setdefault(phone.syllable, at)
        if phone.is_nucleus:
            after_breath = at > openings[phone.syllable] and phones[at - 1].is_optional and is_said[at - 1]
            beats.setdefault(phone.syllable, at - bool(after_breath))
            nuclei[phone.syllable] = at
    return np.array(list(openings.values())), np.array(list(beats.values())), np.array(list(nuclei.values()))


def _extras(likelihoods: Floats, path: Path, onsets: Indices) -> list[Addition]:
    """A syllable or two of the text may be picked out of the middle of other speech, which is still one extra."""
    pieces: list[Addition] = []
    for start, stop in runs(path.parts == GAP):
        # A vowel that is already sounding when the gap begins is the end of a held note.
        vowels = [vowel for vowel in vowels_in(likelihoods[start:stop]) if vowel[0] or not start]
        if not vowels:
            continue
        voice = (start + np.flatnonzero(likelihoods[start:stop, SILENT] < 0.5)).tolist()
        piece = Addition(int(np.searchsorted(onsets, start)), voice[0] * FRAME, (voice[-1] + 1) * FRAME, len(vowels))
        if pieces and piece.before - pieces[-1].before <= _MOST_PICKED:
            earlier = pieces.pop()
            larger = max(earlier, piece, key=lambda extra: extra.syllables)
            piece = Addition(larger.before, earlier.start, piece.end, earlier.syllables + piece.syllables)
        pieces.append(piece)
    return pieces
