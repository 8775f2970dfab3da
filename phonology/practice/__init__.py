"""A recording aligned with its text: what a student should fix in it, or where a teacher's syllables lie."""

from typing import TYPE_CHECKING

from phonology.moved import moved
from phonology.practice.advice import MOST_TIPS as MOST_TIPS
from phonology.practice.advice import Point, Tip, advise, describe_pitch, points
from phonology.practice.advice import word_tips as word_tips
from phonology.practice.alignment import Addition as Addition
from phonology.practice.contrasts import CONTRASTS as CONTRASTS
from phonology.practice.contrasts import Contrast as Contrast
from phonology.practice.contrasts import Topic
from phonology.practice.cutting import cut_recording
from phonology.practice.exercise import MIN_SYLLABLES as MIN_SYLLABLES
from phonology.practice.exercise import Exercise
from phonology.practice.exercise import span_of as span_of
from phonology.practice.feedback import Attempt, Feedback, compare
from phonology.practice.feedback import after_teacher as after_teacher
from phonology.practice.pitch import syllable_pitches as syllable_pitches
from phonology.practice.pitch import track_pitch as track_pitch
from phonology.practice.placement import Placement, align_recording
from phonology.practice.recital import is_word_perfect as is_word_perfect
from phonology.practice.recital import next_word as next_word
from phonology.practice.recording import FRAME as FRAME
from phonology.practice.recording import MAX_SECONDS as MAX_SECONDS
from phonology.practice.recording import RATE as RATE
from phonology.practice.recording import read_blocks, read_recording
from phonology.practice.recording import resample as resample
from phonology.practice.slips import Check as Check
from phonology.practice.slips import Slip

__all__ = [
    "Attempt",
    "Exercise",
    "Feedback",
    "Placement",
    "Point",
    "Slip",
    "Tip",
    "Topic",
    "advise",
    "align_recording",
    "compare",
    "cut_recording",
    "describe_pitch",
    "points",
    "read_blocks",
    "read_recording",
]

if not TYPE_CHECKING:  # or mypy would accept any name
    __getattr__ = moved(
        __name__, TRAINING_ROUNDS="training.listener.building", build_listener="training.listener.building"
    )
