"""Cuts one long recording into its texts.

A coarse search first finds the texts in their order, with talk between them and any of them
missing. Each find is then checked and trimmed by a full alignment.
"""

from collections.abc import Generator, Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from phonology.metre import Verse
from phonology.practice.alignment import align
from phonology.practice.chain import state_costs
from phonology.practice.hearing.classes import COLUMN_COUNT, COLUMNS
from phonology.practice.hearing.listener import hear
from phonology.practice.phones import Junction, Phone
from phonology.practice.placement import MAX_PLACED_SECONDS, phones_of_verses
from phonology.practice.recording import FRAME, RATE, Floats, Indices

Span = tuple[float, float]
Halves = NDArray[np.float16]  # half an hour of likelihoods takes 18 MB

_HEARD_AT_ONCE = 30 * RATE
_STEP = 4  # frames to a step of the coarse search
_BIN = 12  # steps; of the finds of one text that end within a bin, only the best is kept
# Costs of the coarse search, for a step.
_TALK = 1.6  # voice outside any text: what a sound costs under a wrong text
_TALK_INSIDE, _LINGERING = 0.5, 0.02  # more, for voice and for silence between a text's own sounds
_SKIP = 2.0  # a sound too brief to fill a step
_SEARCH_MARGIN, _CLIP_MARGIN = 3.0, 0.3  # seconds
_LEAST_HEARD = 0.5
_HEARING_SHARE, _SEARCH_SHARE = 0.55, 0.25  # of the work
_UNKNOWN_LENGTH = 600  # seconds; progress is half way here when the length is not given


def cut_recording(
    texts: Sequence[Sequence[Verse]], blocks: Iterable[Floats], seconds: float | None = None
) -> Generator[float, None, list[Span | None]]:
    """Yields the progress from 0 to 1, and returns each text's start and end in seconds, or None if it is not there.

    `blocks` are the recording's samples at RATE, of any sizes, and `seconds` its length, if known.
    """
    pieces = [np.zeros((0, COLUMN_COUNT), np.float16)]
    for samples in _even_pieces(blocks):
        pieces.append(hear(samples)[: len(samples) // round(RATE * FRAME)].astype(np.float16))
        done = sum(map(len, pieces)) * FRAME
        yield _HEARING_SHARE * min(done / (seconds or done + _UNKNOWN_LENGTH), 1)
    likelihoods = np.concatenate(pieces)
    pieces.clear()
    gains, starts = yield from _search(likelihoods, [phones_of_verses(verses) for verses in texts])

    spans: list[Span | None] = [None] * len(texts)
    finds = _finds(gains, starts)
    earliest = 0.0
    for place, (text, start, end) in enumerate(finds):
        # A text that follows closely is aligned too, or this one might take its first sounds.
        following = [find for find in finds[place + 1 : place + 2] if find[1] < end + _SEARCH_MARGIN]
        window = max(start - _SEARCH_MARGIN, earliest), max([end, *(find[2] for find in following)]) + _SEARCH_MARGIN
        if span := _trimmed(likelihoods, texts[text], [texts[find[0]] for find in following], window):
            spans[text], earliest = span, span[1]
        yield _HEARING_SHARE + _SEARCH_SHARE + (1 - _HEARING_SHARE - _SEARCH_SHARE) * (place + 1) / len(finds)
    return _with_margins(spans, len(likelihoods) * FRAME)


def _even_pieces(blocks: Iterable[Floats]) -> Iterator[Floats]:
    """The last piece is the longest: a scrap would be too short to show the voice's usual level."""
    held = np.zeros(0, np.float32)
    for block in blocks:
        held = np.concatenate([held, block])
        while len(held) >= 1.5 * _HEARD_AT_ONCE:
            yield held[:_HEARD_AT_ONCE]
            held = held[_HEARD_AT_ONCE:]
    if len(held):
        yield held


def _search(likelihoods: Halves, texts: Sequence[Sequence[Phone]]) -> Generator[float, None, tuple[Floats, Indices]]:
    """Two tables, bin × text, of the best way through the texts that ends with this one in this bin.

    The first says how much better than mere talk it explains the sound, and the second at which
    step its last text began. The texts lie side by side in one row of states, one for each sound
    and one for each pause, and every state remembers when the best way to it entered its text.
    """
    row = [list(_coarse_states(phones)) for phones in texts]
    kinds = sorted({state for states in row for state in states} | {""})
    kind_of = np.array([kinds.index(state) for states in row for state in ("", "", *states)], np.intp)
    lasts = np.cumsum([len(states) + 2 for states in row], dtype=np.intp) - 1
    doors = lasts - np.array([len(states) for states in row], np.intp)  # the state before each text's first
    skips = np.where(kind_of[1:-1] == kinds.index(""), 0, _SKIP).astype(np.float32)
    totals, began = np.full(len(kind_of), np.inf, np.float32), np.zeros(len(kind_of), np.int32)
    finished = np.zeros(len(texts) + 1, np.float32)  # the least total yet: with no text, and at the end of each
    steps = len(likelihoods) // _STEP
    gains = np.zeros((steps // _BIN + 1, len(texts)), np.float32)
    starts = np.zeros(gains.shape, np.intp)
    for step, costs in enumerate(_coarse_costs(likelihoods, kinds)):
        totals[doors - 1], began[doors] = np.inf, step
        totals[doors] = np.minimum.accumulate(finished)[:-1]
        moving, skipping = totals[1:-1], totals[:-2] + skips
        arriving = np.minimum(moving, skipping)
        arrivals = np.where(moving <= skipping, began[1:-1], began[:-2])
        np.copyto(began[2:], arrivals, where=arriving < totals[2:])
        np.minimum(totals[2:], arriving, out=totals[2:])
        totals += costs.take(kind_of)
        np.minimum(finished[1:], totals[lasts], out=finished[1:])
        better = -totals[lasts] > gains[step // _BIN]
        gains[step // _BIN, better], starts[step // _BIN, better] = -totals[lasts[better]], began[lasts[better]]
        if step % 2000 == 0:
            yield _HEARING_SHARE + _SEARCH_SHARE * step / steps
    return gains, starts


def _coarse_states(phones: Sequence[Phone]) -> Iterator[str]:
    """Each sound's classes, and "" wherever a reciter may pause."""
    for at, phone in enumerate(phones):
        if at and phone.junction is not Junction.NONE:
            yield ""
        if not phone.is_optional:
            yield phone.classes


def _coarse_costs(likelihoods: Halves, kinds: Sequence[str]) -> Iterator[Floats]:
    """For each step, the cost of each kind of state, less the cost of leaving the step out of every text."""
    for start in range(0, len(likelihoods), 1000 * _STEP):
        piece = likelihoods[start : start + 1000 * _STEP].astype(np.float32)
        steps = piece[: len(piece) // _STEP * _STEP].reshape(-1, _STEP, COLUMN_COUNT).mean(axis=1)
        silence = steps[:, 0]
        costs = np.empty((len(steps), len(kinds)), np.float32)
        for at, classes in enumerate(kinds):
            if classes:
                parts = state_costs(steps, [(classes, part) for part in range(len(COLUMNS[classes[0]]))])
                costs[:, at] = np.log((silence + np.exp(-_TALK) * (1 - silence)) / np.exp(-parts).sum(axis=1))
            else:
                costs[:, at] = _LINGERING + _TALK_INSIDE * (1 - silence)
        yield from costs


def _finds(gains: Floats, starts: Indices) -> list[tuple[int, float, float]]:
    """Follows the best way backwards, and gives each text on it with its start and end."""
    finds = []
    while gains.size and gains.max() > 0:
        end, text = (int(place) for place in np.unravel_index(gains.argmax(), gains.shape))
        start = int(starts[end, text])
        finds.append((text, start * _STEP * FRAME, (end + 1) * _BIN * _STEP * FRAME))
        gains = gains[: start // _BIN + 1, :text]
    return finds[::-1]


def _trimmed(
    likelihoods: Halves, verses: Sequence[Verse], following: Sequence[Sequence[Verse]], window: Span
) -> Span | None:
    first, stop = (round(time / FRAME) for time in window)
    sound = likelihoods[first:stop].astype(np.float32)
    if not 0 < len(sound) <= 2 * MAX_PLACED_SECONDS / FRAME:
        return None
    found = align(sound, phones_of_verses([*verses, *(verse for text in following for verse in text)]))
    own = slice(sum(len(verse.chanted) for verse in verses))
    if not found.matched or found.heard[own].mean() <= _LEAST_HEARD:
        return None
    said = ~found.left_out[own]
    return first * FRAME + float(found.starts[own][said][0]), first * FRAME + float(found.ends[own][said][-1])


def _with_margins(spans: Sequence[Span | None], length: float) -> list[Span | None]:
    """Neighbours that lie closer than two margins share the time between them."""
    found = [span for span in spans if span]
    middles = [0, *((before[1] + after[0]) / 2 for before, after in pairwise(found)), length]
    widened = (
        (round(max(start - _CLIP_MARGIN, middles[at]), 2), round(min(end + _CLIP_MARGIN, middles[at + 1]), 2))
        for at, (start, end) in enumerate(found)
    )
    return [next(widened) if span else None for span in spans]
