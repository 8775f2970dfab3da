"""Metre: the catalogue, telling verses apart, naming their metre and pointing at faults.

`__all__` is the public surface. The other names are for Uccāra's own packages.
"""

from typing import TYPE_CHECKING

from phonology.metre.catalogue import catalogue, get_metre
from phonology.metre.drawing import DiagramLine as DiagramLine
from phonology.metre.drawing import diagram as diagram
from phonology.metre.forms import Target as Target
from phonology.metre.forms import targets as targets
from phonology.metre.frames import bare as bare
from phonology.metre.grouping import group_verses, is_faultless_verse, is_sound_verse
from phonology.metre.model import ANY_VEDIC as ANY_VEDIC
from phonology.metre.model import FAMILIAR as FAMILIAR
from phonology.metre.model import MATRA_FAMILIES as MATRA_FAMILIES
from phonology.metre.model import Family, Fault, Frame, Frequency, Metre, Pada, Role, Verse
from phonology.metre.neighbours import vedic_by_neighbours as vedic_by_neighbours
from phonology.metre.notation import GANAS as GANAS
from phonology.metre.notation import WEIGHT_MARKS as WEIGHT_MARKS
from phonology.metre.notation import Gana
from phonology.metre.notation import listed as listed
from phonology.metre.notation import matras as matras
from phonology.metre.scansion import scan
from phonology.metre.yati import SimpleWord, judge_yatis, unspaced_yatis
from phonology.metre.yati import unspaced_pauses as unspaced_pauses
from phonology.moved import moved
from phonology.speech import EITHER as EITHER
from phonology.speech import HEAVY as HEAVY
from phonology.speech import LIGHT as LIGHT
from phonology.speech import WEIGHT_NAMES as WEIGHT_NAMES

__all__ = [
    "Family",
    "Fault",
    "Frame",
    "Frequency",
    "Gana",
    "Metre",
    "Pada",
    "Role",
    "SimpleWord",
    "Verse",
    "catalogue",
    "get_metre",
    "group_verses",
    "is_faultless_verse",
    "is_sound_verse",
    "judge_yatis",
    "scan",
    "unspaced_yatis",
]

if not TYPE_CHECKING:  # or mypy would accept any name
    __getattr__ = moved(__name__, rebuild_seams="training.seams")
