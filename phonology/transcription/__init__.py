"""The tune of a recording, as svaras that a teacher can edit and give to other verses.

>>> from phonology.analysis import analyse
>>> from phonology.chant import SAMPLE_RATE, Settings, compose, render
>>> verse = analyse("namaste devadeva").verses[0]
>>> score = compose(verse, Settings(tune="pa pa dha ni pa ma pa", pitch=140))
>>> onsets, ends = zip(*((syllable.start, syllable.end) for syllable in score.timeline))
>>> take_tune(verse, render(score), SAMPLE_RATE, onsets, ends)
'pa pa dha ni pa ma pa'
"""

from phonology.transcription.tune import sung_notes as sung_notes
from phonology.transcription.tune import take_tune

__all__ = ["take_tune"]
