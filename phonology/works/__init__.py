"""Whole texts to learn from, by work, chapter and verse, with their annotations. No engine imports it."""

from phonology.works.annotations import LIBRARY as LIBRARY
from phonology.works.annotations import AnnotatedWord as AnnotatedWord
from phonology.works.annotations import Annotation as Annotation
from phonology.works.annotations import annotations as annotations
from phonology.works.checking import problems as problems
from phonology.works.checking import scansion_remarks as scansion_remarks
from phonology.works.readings import as_word as as_word
from phonology.works.recognition import Known as Known
from phonology.works.recognition import Recognised as Recognised
from phonology.works.recognition import known_verse as known_verse
from phonology.works.recognition import recognise as recognise
from phonology.works.recognition import with_annotation as with_annotation
from phonology.works.search import Found as Found
from phonology.works.search import search as search
from phonology.works.selection import Selection as Selection
from phonology.works.selection import named as named
from phonology.works.selection import selection as selection
from phonology.works.selection import single_verse as single_verse
from phonology.works.spelling import quick_letters as quick_letters
from phonology.works.texts import Chapter as Chapter
from phonology.works.texts import Work as Work
from phonology.works.texts import WorkVerse as WorkVerse
from phonology.works.texts import all_verses as all_verses
from phonology.works.texts import catalogue as catalogue
from phonology.works.texts import chapter as chapter
from phonology.works.texts import chapter_numbers as chapter_numbers
