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

from typing import TYPE_CHECKING

from phonology.chant.accents import PLAIN as PLAIN
from phonology.chant.accents import SVARITA_STYLES as SVARITA_STYLES
from phonology.chant.accents import is_open_svarita as is_open_svarita
from phonology.chant.bank import SAMPLE_RATE
from phonology.chant.bank import SILENCE as SILENCE
from phonology.chant.bank import Samples as Samples
from phonology.chant.formats import FORMATS, encode, write_audio
from phonology.chant.formats import find_format as find_format
from phonology.chant.notation import MAX_TUNE as MAX_TUNE
from phonology.chant.notation import OCTAVE as OCTAVE
from phonology.chant.notation import svara
from phonology.chant.phones import GUM as GUM
from phonology.chant.recorded import TURN_LEAD as TURN_LEAD
from phonology.chant.recorded import Cut as Cut
from phonology.chant.recorded import Performance as Performance
from phonology.chant.recorded import Span as Span
from phonology.chant.rhythm import BREATH_REST as BREATH_REST
from phonology.chant.rhythm import REPEAT_LEAD as REPEAT_LEAD
from phonology.chant.rhythm import VERSE_REST as VERSE_REST
from phonology.chant.score import Entry, Score, Segment, TimedSyllable, compose, compose_all, compose_template
from phonology.chant.settings import BEAT_RANGE, PITCH_RANGE, Settings
from phonology.chant.settings import usual_pitch as usual_pitch
from phonology.chant.steps import Excerpt as Excerpt
from phonology.chant.steps import Step as Step
from phonology.chant.steps import turns as turns
from phonology.chant.steps import verse_steps as verse_steps
from phonology.chant.synthesis import render, render_blocks
from phonology.chant.tunes import GUESS_REMARK as GUESS_REMARK
from phonology.chant.tunes import TUNE_CHOICES, Melody, melody
from phonology.chant.voices import VOICES
from phonology.moved import moved

__all__ = [
    "BEAT_RANGE",
    "FORMATS",
    "PITCH_RANGE",
    "SAMPLE_RATE",
    "TUNE_CHOICES",
    "VOICES",
    "Entry",
    "Melody",
    "Score",
    "Segment",
    "Settings",
    "TimedSyllable",
    "compose",
    "compose_all",
    "compose_template",
    "encode",
    "melody",
    "render",
    "render_blocks",
    "svara",
    "write_audio",
]

if not TYPE_CHECKING:  # or mypy would accept any name
    __getattr__ = moved(__name__, rebuild_voice="training.voice.rebuild")
