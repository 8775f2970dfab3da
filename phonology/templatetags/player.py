"""What the player's dock needs from the chant, on whichever page includes it."""

from django import template

register = template.Library()


@register.simple_tag
def voices() -> list[tuple[str, object]]:
    from phonology.chant import VOICES  # Django loads every tag library at start-up, also for a command

    return list(VOICES.items())
