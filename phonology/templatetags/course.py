"""The course in templates. Its Sanskrit is always in easy roman, with the visitor's script beside it."""

from collections.abc import Sequence

from django import template
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from phonology import course
from phonology.practice.drills import DRILLS
from phonology.speech import SOUNDS
from phonology.text import EASY, SCRIPTS, from_iast, to_script

register = template.Library()
register.filter("hard_sounds", course.hard_sounds)


@register.simple_tag
def drill_names() -> str:
    return " ".join(DRILLS)


@register.filter
def drawing(letter: str) -> course.Drawing:
    return course.draw(SOUNDS[letter])


@register.filter
def lesson_on(topic: str) -> course.Lesson | None:
    return course.lessons().get(topic)


@register.filter
def easy(letters: str) -> str:
    """
    >>> easy("Sa"), easy("M")
    ('sha', 'ṃ')
    """
    return to_script(letters, EASY)


@register.filter
def spaced(words: Sequence[str]) -> str:
    return " ".join(words)


@register.filter
def plain_prose(text: str) -> str:
    return course.SANSKRIT.sub(lambda found: easy(from_iast(found[1])), text)


@register.filter
def prose(text: str) -> SafeString:
    """A lesson's English, with its Sanskrit marked."""
    return mark_safe(course.SANSKRIT.sub(lambda found: _roman(from_iast(found[1])), escape(text)))


@register.filter
def with_script(letters: str, script: str) -> SafeString:
    beside = to_script(letters, script)
    if beside == easy(letters):
        return _roman(letters)
    return format_html('{} <span class="beside" lang="{}">{}</span>', _roman(letters), SCRIPTS[script].lang, beside)


def _roman(letters: str) -> SafeString:
    return format_html('<b class="roman" lang="sa-Latn">{}</b>', easy(letters))
