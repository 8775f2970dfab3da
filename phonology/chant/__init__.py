"""Tunes, a timed score, and audio from the voice bank."""

from phonology.chant.bank import SAMPLE_RATE, SILENCE, Samples
from phonology.chant.cache import AudioCache
from phonology.chant.formats import FORMATS, encode, find_format, write_audio
from phonology.chant.notation import svara
from phonology.chant.score import Entry, Score, Segment, compose, compose_all, compose_template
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
    "compose",
    "compose_all",
    "compose_template",
    "encode",
    "find_format",
    "melody",
    "render",
    "render_blocks",
    "svara",
    "verse_steps",
    "write_audio",
]
