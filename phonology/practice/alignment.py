"""Find each syllable of a text in a recording, and what else was said."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from phonology.practice.chain import GAP, Chain, Path
from phonology.practice.hearing.classes import COLUMNS, SILENT, VOWEL_CLASSES
from phonology.practice.phones import Phone
from phonology.practice.recognition import evidence_against, is_the_text, misfits, wrong_runs
from phonology.practice.recording import FRAME, Flags, Floats, Indices

_VOWEL_COLUMNS = [column for name in VOWEL_CLASSES for column in COLUMNS[name]]
_SHORTEST_VOWEL = 4  # frames
_SHORTEST_BREAK = 12  # frames; a shorter gap is part of the syllable
_FEWEST_EXTRA = 2  # syllables; one alone may be a cough, an echoed visarga or a vowel that sandhi had dropped


class Extra(NamedTuple):
    """Speech that is no part of the text. Times are seconds."""

    before: int  # the syllable that follows it; the count of syllables if none does
    start: float
    end: float
    syllables: int  # about so many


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
    extras: tuple[Extra, ...]
    matched: bool  # enough was heard to take this for a recording of the text


def align(likelihoods: Floats, phones: Sequence[Phone]) -> Alignment:
    """`likelihoods` is what `hear` gives. Any text can be aligned with any sound: `heard` says whether it fits."""
    path = Chain(phones).best_path(likelihoods)
    misfit = misfits(likelihoods, phones, path)
    evidence = evidence_against(phones, misfit)
    count = len(evidence)

    # The path never goes back, so a phone's frames are found by bisection on this number.
    progress = 2 * path.phones + (path.parts != GAP)
    firsts, lasts = (np.searchsorted(progress, 2 * np.arange(len(phones)) + step) for step in (1, 2))
    openings, beats, nuclei = _landmarks(phones, lasts > firsts)
    onsets, vowel_ends = firsts[beats], lasts[nuclei]
    left_out = np.bincount([phone.syllable for phone in phones], (lasts > firsts) & [p.is_nucleus for p in phones]) == 0
    following = np.append(onsets[1:], len(likelihoods))
    ends, breaks = following.copy(), np.zeros(count)
    for start, stop in reversed(list(runs(path.parts == GAP))):
        at = np.searchsorted(onsets, start, side="left") - 1
        if at >= 0 and (stop - start >= _SHORTEST_BREAK or stop == len(likelihoods)):
            ends[at], breaks[at] = max(start, vowel_ends[at]), max(breaks[at], stop - start)
    ends[left_out] = onsets[left_out]
    known = misfit[~np.isnan(misfit)]
    heard, extras = ~(wrong_runs(evidence) | left_out), tuple(_extras(likelihoods, path, onsets))
    return Alignment(
        *(np.asarray(frames * FRAME, np.float32) for frames in (firsts[openings], onsets, vowel_ends, ends, breaks)),
        left_out=left_out,
        heard=heard,
        evidence=evidence,
        misfit=float(np.median(known)) if len(known) else np.inf,
        extras=extras,
        matched=is_the_text(phones, evidence, heard, sum(extra.syllables for extra in extras)),
    )


def runs(flags: Flags) -> Iterator[tuple[int, int]]:
    """The start and stop of each run of true values.

    >>> list(runs(np.array([True, False, True, True])))
    [(0, 1), (2, 4)]
    """
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return zip(edges[::2], edges[1::2], strict=True)


def vowels_in(likelihoods: Floats) -> list[tuple[int, int]]:
    """The frames of each vowel that can be made out, with no regard to any text."""
    is_vowel = likelihoods[:, _VOWEL_COLUMNS].sum(axis=1) > 0.5
    return [(start, stop) for start, stop in runs(is_vowel) if stop - start >= _SHORTEST_VOWEL]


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


def _extras(likelihoods: Floats, path: Path, onsets: Indices) -> Iterator[Extra]:
    for start, stop in runs(path.parts == GAP):
        # A vowel that is already sounding when the gap begins is the end of a held note.
        vowels = [vowel for vowel in vowels_in(likelihoods[start:stop]) if vowel[0] or not start]
        if len(vowels) >= _FEWEST_EXTRA:
            voice = start + np.flatnonzero(likelihoods[start:stop, SILENT] < 0.5)
            yield Extra(
                int(np.searchsorted(onsets, start)), int(voice[0]) * FRAME, int(voice[-1] + 1) * FRAME, len(vowels)
            )
