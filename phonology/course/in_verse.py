"""Which sounds of a verse the course has a lesson on."""

from typing import NamedTuple

from phonology.course.syllabus import Lesson, lessons
from phonology.metre import Verse
from phonology.text import spell


class HardSounds(NamedTuple):
    lesson: Lesson
    sounds: tuple[str, ...]  # SLP1, each once, as they come


def hard_sounds(verse: Verse) -> list[HardSounds]:
    """
    >>> from phonology.analysis import analyse
    >>> [(each.lesson.slug, each.sounds) for each in hard_sounds(analyse("dharmakṣetre").verses[0])]
    [('breath', ('D',)), ('sibilants', ('z',)), ('clusters', ('kz',))]
    """
    letters = " ".join(spell([sound for each in part.syllables for sound in each.sounds]) for part in verse.in_order)
    found = ((lesson, lesson.hard.findall(letters)) for lesson in lessons().values() if lesson.hard)
    return [HardSounds(lesson, tuple(dict.fromkeys(sounds))) for lesson, sounds in found if sounds]
