"""Tunes, a timed score, and audio from the voice bank.

A scanned verse is given notes (`melody`), then times (`compose`), then samples (`render`):

>>> from phonology.analysis import analyse
>>> verse = analyse("dharmakṣetre kurukṣetre samavetā yuyutsavaḥ").verses[0]
>>> melody(verse).padas[0]
(0, 1, 1, 2, 2, 0, 1, 1)
>>> score = compose(verse, Settings(beat=0.2))
>>> [(syllable.iast, syllable.beats) for syllable in score.timeline[8:11]]
[('sa', 1), ('ma', 1), ('ve', 2)]
>>> encode(render(score), "wav")[:4]
b'RIFF'
"""

from phonology.chant.bank import SAMPLE_RATE, SILENCE, Samples
from phonology.chant.cache import AudioCache
from phonology.chant.formats import FORMATS, encode, find_format, write_audio
from phonology.chant.notation import svara
from phonology.chant.rebuilding import rebuild_voice
from phonology.chant.score import Entry, Score, Segment, TimedSyllable, compose, compose_all, compose_template
from phonology.chant.settings import BEAT_RANGE, PITCH_RANGE, Settings
from phonology.chant.steps import BREATH_REST, REPEAT_LEAD, VERSE_REST, verse_steps
from phonology.chant.synthesis import render, render_blocks
from phonology.chant.tunes import TUNE_CHOICES, Melody, melody

__all__ = [
    "BEAT_RANGE",
    "BREATH_REST",
    "FORMATS",
    "PITCH_RANGE",
    "REPEAT_LEAD",
    "SAMPLE_RATE",
    "SILENCE",
    "TUNE_CHOICES",
    "VERSE_REST",
    "AudioCache",
    "Entry",
    "Melody",
    "Samples",
    "Score",
    "Segment",
    "Settings",
    "TimedSyllable",
    "compose",
    "compose_all",
    "compose_template",
    "encode",
    "find_format",
    "melody",
    "rebuild_voice",
    "render",
    "render_blocks",
    "svara",
    "verse_steps",
    "write_audio",
]
