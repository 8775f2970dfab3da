"""A student's recording aligned with the score, and what to fix in it."""

from phonology.practice.advice import Tip, advise, describe_pitch
from phonology.practice.exercise import MIN_SYLLABLES, Exercise
from phonology.practice.feedback import LEAD_IN, Attempt, Feedback, compare
from phonology.practice.recording import MAX_SECONDS, read_recording

__all__ = [
    "LEAD_IN",
    "MAX_SECONDS",
    "MIN_SYLLABLES",
    "Attempt",
    "Exercise",
    "Feedback",
    "Tip",
    "advise",
    "compare",
    "describe_pitch",
    "read_recording",
]
