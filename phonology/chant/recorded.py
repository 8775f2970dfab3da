"""A person's recording of a verse, cut as the player cuts the synthetic chant: an excerpt, and gaps to repeat in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from phonology.chant.bank import Samples
from phonology.chant.steps import Step, turns
from phonology.chant.timing import Tempo
from phonology.errors import InputError

# Seconds.
TURN_LEAD = 0.5  # before and after the student's turn
_LEAD_IN = 0.02
_LOOP_REST = 0.5  # keeps a looped excerpt from running into itself
_PAUSE = 0.12  # a longer gap between two sounds is a pause
_MARGIN = 0.1  # taken from a pause, where a sound begins and dies away softly
_FADE = 0.012
_SHORTEST = 0.04

_CONSONANTS = Tempo(0.18)  # people say consonants at about this tempo, however slowly they chant
_CONSONANT_SHARE = 0.6  # the most of the time from vowel to vowel


class Span(NamedTuple):
    start: float
    end: float


class Piece(NamedTuple):
    """A stretch of the recording, and the silence that follows it."""

    span: Span
    silence: float


@dataclass(frozen=True)
class Cut:
    """What to play, in what order, and when each syllable is then heard."""

    lead_in: float
    pieces: tuple[Piece, ...]
    heard: tuple[Span, ...]

    def blocks(self, samples: Samples, rate: int) -> Iterator[Samples]:
        yield np.zeros(round(self.lead_in * rate), np.float32)
        for span, silence in self.pieces:
            piece = samples[round(span.start * rate) : round(span.end * rate)].copy()
            fade = np.linspace(0, 1, min(round(_FADE * rate), len(piece) // 2), dtype=np.float32)
            piece[: len(fade)] *= fade
            piece[::-1][: len(fade)] *= fade
            yield piece
            yield np.zeros(round(silence * rate), np.float32)


class Performance:
    """A recording's times. Each syllable's runs from its vowel's onset to the end of its last sound.

    Only vowels have been located, so a cut between two syllables is put before the later vowel by the
    usual length of the consonants that belong to it.
    """

    def __init__(self, steps: Sequence[Step], onsets: Sequence[float], ends: Sequence[float], seconds: float) -> None:
        """There is a time for each step, or for each that is not in a frame."""
        self._steps, self._seconds = steps, seconds
        times = [Span(*pair) for pair in zip(onsets, ends, strict=True)]
        self._times = times if len(times) == len(steps) else self._with_frames(times)

    def cut(self, first: int, chosen: Sequence[Step], repeat: bool) -> Cut:
        """`chosen` are the steps from `first` on, with the consonants that the excerpt keeps at its edges."""
        is_whole = len(chosen) == len(self._steps)
        lead_in = elapsed = 0 if is_whole else _LEAD_IN
        pieces, heard = [], []
        for turn in turns(chosen) if repeat else [range(len(chosen))]:
            span = Span(self._start(first + turn[0], chosen[turn[0]]), self._end(first + turn[-1], chosen[turn[-1]]))
            if is_whole:  # with whatever the teacher says before and after the verse
                span = Span(0 if turn[0] == 0 else span.start, self._seconds if turn.stop == len(chosen) else span.end)
            delay = elapsed - span.start
            for place in turn:
                start = max(span.start, self._first_sound(first + place, chosen[place].onset))
                heard.append(Span(start + delay, min(span.end, self._times[first + place].end) + delay))
            length = heard[-1].end - heard[turn[0]].start
            pieces.append(Piece(span, length + 2 * TURN_LEAD if repeat else _LOOP_REST))
            elapsed += span.end - span.start + pieces[-1].silence
        if sum(span.end - span.start for span, _ in pieces) < _SHORTEST:
            raise InputError("The teacher’s recording does not have this part. Choose the synthetic voice to hear it.")
        return Cut(lead_in, tuple(pieces), tuple(heard))

    def _first_sound(self, index: int, consonants: tuple[str, ...]) -> float:
        onset = self._times[index].start
        room = _CONSONANT_SHARE * (onset - self._times[index - 1].start) if index else onset
        return onset - min(room, sum(seconds for _, seconds in _CONSONANTS.at_ease(consonants)))

    def _start(self, index: int, step: Step) -> float:
        start = self._first_sound(index, step.onset)
        before = self._times[index - 1].end if index else 0
        return max(before, start - _MARGIN) if start - before > _PAUSE or not index else start

    def _end(self, index: int, step: Step) -> float:
        onset, end = self._times[index]
        if index + 1 == len(self._steps):
            return min(self._seconds, end + _MARGIN)
        between = self._steps[index].coda + self._steps[index + 1].onset
        following = self._first_sound(index + 1, between[len(step.coda) :])
        return max(onset, min(following, end + _MARGIN))

    def _with_frames(self, times: list[Span]) -> list[Span]:
        """Spread the syllables of each frame evenly over the gap in which it stands."""
        if len(times) != sum(bool(step.pada) for step in self._steps):
            raise InputError("The teacher’s recording no longer fits this verse. Reload the handout.")
        filled: list[Span] = []
        remaining = iter(times)
        waiting = 0
        for step in [*self._steps, None]:
            if step and not step.pada:
                waiting += 1
                continue
            following = next(remaining, Span(self._seconds, self._seconds))
            start = min(filled[-1].end if filled else 0, following.start)
            edges = np.linspace(start, max(start, following.start - _PAUSE), waiting + 1).tolist()
            filled += [*map(Span, edges, edges[1:]), following]
            waiting = 0
        return filled[:-1]
