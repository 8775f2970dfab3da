"""Metre: the catalogue, telling verses apart, naming their metre and pointing at faults."""

from phonology.metre.catalogue import catalogue, get_metre
from phonology.metre.grouping import group_verses, is_sound_verse
from phonology.metre.model import Family, Fault, Frequency, Metre, Pada, Verse
from phonology.metre.notation import Gana
from phonology.metre.scansion import scan
from phonology.metre.yati import SimpleWord, judge_yatis, unspaced_yatis

__all__ = [
    "Family",
    "Fault",
    "Frequency",
    "Gana",
    "Metre",
    "Pada",
    "SimpleWord",
    "Verse",
    "catalogue",
    "get_metre",
    "group_verses",
    "is_sound_verse",
    "judge_yatis",
    "scan",
    "unspaced_yatis",
]
