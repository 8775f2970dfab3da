"""An item as it is heard, with the time of each syllable: in the teacher's voice, else the synthetic one."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from phonology import chant
from phonology.chant import Samples, Span
from phonology.errors import InputError
from phonology.handouts.document import Item
from phonology.handouts.layout import Layout
from phonology.handouts.recordings.compression import RATE
from phonology.handouts.recordings.fitting import for_students
from phonology.handouts.recordings.recording import Fit, Recording
from phonology.handouts.scanning import scan_item
from phonology.practice import resample
from phonology.yati import with_rests

_REST = 0.7  # seconds after a recording that is played as it is


class Voiced(NamedTuple):
    samples: Samples  # at RATE, with the rest that follows
    syllables: tuple[Span, ...]  # when each of those chanted is heard; none for a recording that does not fit its text
    is_speaker: bool = False  # the line before the verse


def voiced(item: Item, layout: Layout, repeat: bool = False) -> Iterator[Voiced]:
    """The speaker's line, if any, and the verse. With `repeat`, each line is followed by a gap to repeat it in.

    A teacher says the speaker's line or leaves it out, so none is put before a recording. A text with no Sanskrit
    gives nothing.
    """
    if recording := for_students(item):
        yield _recorded(item, recording, repeat)
    elif scan_item(item).verses:
        settings = replace(layout.chant_settings(item), repeat=repeat)
        if speaker := layout.speaker(item):
            yield _synthetic(speaker, replace(settings, tune=""))._replace(is_speaker=True)
        yield _synthetic(item, settings)


def _synthetic(item: Item, settings: chant.Settings) -> Voiced:
    score = chant.compose_all(map(with_rests, scan_item(item).verses), settings)
    spans: dict[int, Span] = {}
    for letter, start, end, syllable in score.segments:
        if letter != chant.SILENCE:
            spans[syllable] = Span(spans[syllable].start if syllable in spans else start, end)
    return Voiced(resample(chant.render(score), chant.SAMPLE_RATE, RATE), tuple(spans.values()))


def _recorded(item: Item, recording: Recording, repeat: bool) -> Voiced:
    scanned, samples = scan_item(item), recording.samples(RATE)
    if recording.fit(scanned.signature) is Fit.FITS:
        verses = enumerate(map(with_rests, scanned.verses))
        steps = [step for at, verse in verses for step in chant.verse_steps(verse, chant.Settings(), at, frames=True)]
        with suppress(InputError):  # its times are of no use
            cut = chant.Performance(steps, recording.onsets, recording.ends, recording.seconds).cut(0, steps, repeat)
            return Voiced(np.concatenate(list(cut.blocks(samples, RATE))), cut.heard)
    rest = len(samples) if repeat else round(_REST * RATE)
    return Voiced(np.pad(samples, (0, rest)), ())
