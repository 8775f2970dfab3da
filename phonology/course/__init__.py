"""A short course in the sounds: its lessons, drawings of the mouth, and the check of a pair that a student says."""

from phonology.course.checking import Result as Result
from phonology.course.checking import check_pair as check_pair
from phonology.course.in_verse import hard_sounds as hard_sounds
from phonology.course.mouth import Drawing as Drawing
from phonology.course.mouth import draw as draw
from phonology.course.syllabus import SANSKRIT as SANSKRIT
from phonology.course.syllabus import Lesson as Lesson
from phonology.course.syllabus import Pair as Pair
from phonology.course.syllabus import lessons as lessons
