"""Metre: the catalogue, telling verses apart, naming their metre and pointing at faults."""

from phonology.metre.catalogue import catalogue, get_metre
from phonology.metre.diagram import DiagramLine, diagram
from phonology.metre.grouping import group_verses, is_faultless_verse, is_sound_verse
from phonology.metre.model import FAMILIAR, MATRA_FAMILIES, Family, Fault, Frequency, Metre, Pada, Verse
from phonology.metre.notation import GANAS, WEIGHT_MARKS, Gana, listed, matras
from phonology.metre.scansion import scan
from phonology.metre.yati import SimpleWord, judge_yatis, unspaced_yatis
from phonology.speech import EITHER, HEAVY, LIGHT, WEIGHT_NAMES

__all__ = [
    "EITHER",
    "FAMILIAR",
    "GANAS",
    "HEAVY",
    "LIGHT",
    "MATRA_FAMILIES",
    "WEIGHT_MARKS",
    "WEIGHT_NAMES",
    "DiagramLine",
    "Family",
    "Fault",
    "Frequency",
    "Gana",
    "Metre",
    "Pada",
    "SimpleWord",
    "Verse",
    "catalogue",
    "diagram",
    "get_metre",
    "group_verses",
    "is_faultless_verse",
    "is_sound_verse",
    "judge_yatis",
    "listed",
    "matras",
    "scan",
    "unspaced_yatis",
]
