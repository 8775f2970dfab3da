"""Whole texts to learn from, by work, chapter and verse, with their annotations. No engine imports it."""

from phonology.works.annotations import LIBRARY as LIBRARY
from phonology.works.annotations import AnnotatedWord as AnnotatedWord
from phonology.works.annotations import Annotation as Annotation
from phonology.works.annotations import annotations as annotations
from phonology.works.checking import problems as problems
from phonology.works.checking import scansion_remarks as scansion_remarks
from phonology.works.texts import chapter as chapter
from phonology.works.texts import chapter_numbers as chapter_numbers
