"""Chooses the bank's frames for a run of sounds."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import ceil

import numpy as np

from phonology.chant.bank import (
    FRAME_SECONDS,
    SILENCE,
    SILENT_FRAME,
    Bank,
    Floats,
    Indices,
    coda_name,
    hold_name,
    onset_name,
    release_name,
)
from phonology.chant.phones import (
    CONSONANTS,
    GLOTTAL_BREAK,
    MOVING_VOWELS,
    NASAL_SIGN,
    TAP_MARGIN,
    VOWEL_EDGES,
    Consonant,
    Manner,
    is_vowel,
)
from phonology.chant.score import Segment
from phonology.text import VISARGA

_NO_FRAMES: Indices = np.zeros(0, np.int64)
# The most of a vowel that its opening may take. If it has a shape of its own, its close is held to the same.
_TRANSITION_SHARE = 0.36
_TRANSITION_SHARE_IF_SHAPED = 0.22
# This much more after a voiced aspirate, whose breath it holds, and after y, which if hurried is heard as l.
_SLOW_OPENING = 1.8
# A stop released into a glide has the burst it has before the glide's vowel.
_RELEASE_COLOURS = {"y": "i", "v": "u", "Y": "i", "m": "u"}
_RELEASE_KEPT = 0.85  # the share that a release keeps before its closure is cut short
# The rest are counts of frames.
_SHORTEST_CLOSURE = 3
_CLEAR_CLOSURE = 10  # a briefer one is heard as a tap
_BRIEF_CLOSE, _LONGEST_CLOSE = 7, 10
_BREATHY_CLOSE = 8
_BURST_CORE = 3
_ATTACK = 4
_DECAY = 10
_SHARP_BLEND = 2
_SOFT_BLEND = 4


@dataclass(frozen=True)
class Track:
    """For each 5 ms: a frame, and the share of another that is mixed in across a join."""

    frames: Indices
    others: Indices
    shares: Floats
    gains: Floats


def frame_at(seconds: float) -> int:
    return round(seconds / FRAME_SECONDS)


def lay_track(bank: Bank, segments: Sequence[Segment]) -> Track:
    """`segments` begin after a silence and end with one."""
    letters = [SILENCE, *(segment.letter for segment in segments), SILENCE]
    counts = [frame_at(segment.end) - frame_at(segment.start) for segment in segments]
    frames = np.concatenate([_frames(bank, letters, place, count) for place, count in enumerate(counts, 1)])
    track = Track(frames, frames.copy(), np.zeros(len(frames)), np.ones(len(frames)))
    join = 0
    for left, right, count in zip(letters, letters[1:], counts, strict=False):
        _smooth_join(track, join, left, right)
        if left == SILENCE and right == "h":  # it swells; at full strength from the start it is a hum
            _fade(track, join, count)
        if right.endswith(NASAL_SIGN):  # its transitions are oral
            margin = int(count * _TRANSITION_SHARE_IF_SHAPED)
            _blend(track, join + margin, margin // 2, margin // 2)
            _blend(track, join + count - margin, margin // 2, margin // 2)
        join += count
    for letter, after, end, count in zip(letters[1:], letters[2:], accumulate(counts), counts, strict=False):
        if letter == VISARGA and after == SILENCE:  # a breath dies away
            _fade(track, end, -max(1, 2 * count // 3))
    return track


def _frames(bank: Bank, letters: Sequence[str], place: int, count: int) -> Indices:
    """Exactly `count` frames for the sound at `place`, chosen by the sounds on each side."""
    before, letter, after = letters[place - 1 : place + 2]
    if is_vowel(letter):
        return _vowel(bank, before, letter, after, count)
    consonant = CONSONANTS.get(letter)
    if consonant is None:
        return np.full(count, SILENT_FRAME)
    if consonant.is_stop:
        release = _release(bank, consonant, before, after, count)
        closure = bank.clips[hold_name(letter)].start
        return np.concatenate([np.full(count - len(release), closure), release])
    if consonant.takes_vowel_colour:
        colour = _colour(consonant, before, after)
        frames = np.resize(bank.clips[hold_name(letter, colour)].frames, count)
        if letter == VISARGA and after == SILENCE:  # the vocal folds part gradually, so the vowel turns breathy first
            breathy = min(_BREATHY_CLOSE, count // 4)
            frames[:breathy] = bank.clips[hold_name("h", colour)].frames[:breathy]
        return frames
    middle = bank.clips[hold_name(letter)].frames
    if consonant.manner is Manner.TAP:
        return _tap(bank, before, after, count)
    coda = bank.clips.get(coda_name(_closing_quality(before), letter))
    onset = bank.clips.get(onset_name(letter, _opening_quality(after)))
    head = _at_most(coda.second_sound, count // 2) if coda else _NO_FRAMES
    tail = _at_most(onset.first_sound, count // 2) if onset else _NO_FRAMES
    return np.concatenate([head, np.resize(middle, count - len(head) - len(tail)), tail])


def _vowel(bank: Bank, before: str, vowel: str, after: str, count: int) -> Indices:
    """The transition from the consonant before, the vowel's own middle, and the transition to the one after."""
    is_shaped = vowel[0] in MOVING_VOWELS or vowel.endswith(NASAL_SIGN)
    room = int(count * (_TRANSITION_SHARE_IF_SHAPED if is_shaped else _TRANSITION_SHARE))
    onset = bank.clips.get(onset_name(before, _opening_quality(vowel)))
    coda = bank.clips.get(coda_name(_closing_quality(vowel), after))
    opens_slowly = before == "y" or (before in CONSONANTS and CONSONANTS[before].is_murmured)
    head = _at_most(onset.second_sound, int(room * _SLOW_OPENING) if opens_slowly else room) if onset else _NO_FRAMES
    # A short vowel that is all transitions is heard as another vowel, or as none.
    closing = room if is_shaped else min(max(room, _BRIEF_CLOSE), _LONGEST_CLOSE)
    tail = _hurried(coda.first_sound, min(closing, count - len(head))) if coda else _NO_FRAMES
    if coda and after == "y":
        tail = _at_most(coda.first_sound, min(int(room * _SLOW_OPENING), count - len(head)))
    middle = _resample(bank.clips[hold_name(vowel)].frames, count - len(head) - len(tail))
    return np.concatenate([head, middle, tail])


def _tap(bank: Bank, before: str, after: str, count: int) -> Indices:
    """The tongue's contact is brief at any tempo. The vowel before it, or else a trace of one, fills the time."""
    clip = bank.clips[hold_name("r")]
    contact = _at_most(clip.frames[TAP_MARGIN:-TAP_MARGIN], count)
    spare = count - len(contact)
    trailing = 0 if is_vowel(after) else spare if is_vowel(before) else spare // 2
    coda = bank.clips.get(coda_name(_closing_quality(before), "r"))
    leading = np.full(spare - trailing, coda.boundary - 1 if coda else clip.start)
    return np.concatenate([leading, contact, np.full(trailing, clip.start)])


def _release(bank: Bank, stop: Consonant, before: str, after: str, count: int) -> Indices:
    """A stop's burst and aspiration, shortened if its `count` frames would leave too brief a closure."""
    if stop.is_unreleased_before(after):
        return _NO_FRAMES
    colour = _opening_quality(after) or _RELEASE_COLOURS.get(after, "a")
    has_own_breath = stop.is_murmured and (before == SILENCE or not is_vowel(after))
    name = release_name if has_own_breath else onset_name
    release = bank.clips[name(stop.letter, colour)].first_sound
    room = min(count - _SHORTEST_CLOSURE, max(count - _CLEAR_CLOSURE, ceil(_RELEASE_KEPT * len(release))))
    room = count if before == SILENCE else max(0, room)  # a silence serves as the closure
    if len(release) <= room:
        return release
    # Skipping scattered frames would give noise a pitch, so one stretch goes, after the burst.
    kept = min(room, max(_BURST_CORE, frame_at(stop.burst_ms / 1000) - _BURST_CORE))
    return np.concatenate([release[:kept], release[len(release) - room + kept :]])


def _colour(consonant: Consonant, before: str, after: str) -> str:
    """h takes the shape of the vowel after it; visarga and anusvāra that of the one before."""
    following = _opening_quality(after)
    if consonant.letter == "h" and following:
        return following
    return _closing_quality(before) or "a"


def _opening_quality(letter: str) -> str:
    return VOWEL_EDGES[letter[0]][0] if is_vowel(letter) else ""


def _closing_quality(letter: str) -> str:
    return VOWEL_EDGES[letter[0]][1] if is_vowel(letter) else ""


def _resample(frames: Indices, count: int) -> Indices:
    return frames[np.arange(count) * (len(frames) - 1) // max(1, count - 1)]


def _at_most(frames: Indices, count: int) -> Indices:
    return frames if len(frames) <= count else _resample(frames, count)


def _hurried(frames: Indices, count: int) -> Indices:
    """A vowel's close in at most `count` frames. It lingers by the consonant, whose place it tells."""
    if len(frames) <= count:
        return frames
    return frames[-1 - ((np.arange(count)[::-1] / count) ** 2 * len(frames)).astype(np.int64)]


def _smooth_join(track: Track, join: int, left: str, right: str) -> None:
    first, second = CONSONANTS.get(left), CONSONANTS.get(right)
    if first and first.is_stop:
        if not is_vowel(right):  # a burst is too brief to blend, so only what follows fades in
            _fade(track, join, _SHARP_BLEND)
    elif left in (SILENCE, GLOTTAL_BREAK):
        if not (second and second.is_stop and not second.voiced):  # a fade would swallow its burst
            _fade(track, join, _ATTACK)
    elif right == SILENCE:
        _fade(track, join, -_DECAY)
    elif right == GLOTTAL_BREAK:
        _fade(track, join, -_ATTACK)
    elif left != right and not (left == "r" and is_vowel(right)):  # a tap is known by its sharp edge
        is_soft = any(sound and sound.takes_vowel_colour and sound.voiced for sound in (first, second))
        is_soft |= all(sound and sound.manner in (Manner.NASAL, Manner.GLIDE) for sound in (first, second))
        width = _SOFT_BLEND if is_soft else _SHARP_BLEND
        _blend(track, join, width, width)


def _blend(track: Track, join: int, before: int, after: int) -> None:
    start, end = max(0, join - before), min(len(track.frames), join + after)
    if start < join < end:
        progress = (np.arange(start, end) - start + 0.5) / (end - start)
        track.others[start:join] = track.frames[join]
        track.others[join:end] = track.frames[join - 1]
        track.shares[start:end] = np.minimum(progress, 1 - progress)


def _fade(track: Track, join: int, length: int) -> None:
    """Fade in after the join, or with a negative length fade out before it."""
    gains = track.gains[join : join + length] if length > 0 else track.gains[:join][::-1][:-length]
    gains *= np.sin(np.pi / 2 * (np.arange(len(gains)) + 0.7) / abs(length))
