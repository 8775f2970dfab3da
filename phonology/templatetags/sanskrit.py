"""Sanskrit in templates."""

from functools import lru_cache

from django import template
from django.templatetags.static import static
from django.urls import get_script_prefix, reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from phonology.glossary import GLOSSARY
from phonology.text import EASY, ROMAN_SCRIPTS, SCRIPTS, to_iast, to_script

register = template.Library()
register.filter("script", to_script)
register.filter("iast", to_iast)
register.simple_tag(static, name="asset")


@register.filter
def lang(script: str) -> str:
    return SCRIPTS[script].lang if script in SCRIPTS else "sa"


@register.simple_tag(takes_context=True)
def roman_line(context: template.Context, letters: str) -> str:
    """The letters in easy roman, for a visitor who may not read the page's script."""
    if context["chosen_script"] or context["script"] in ROMAN_SCRIPTS:
        return ""
    return format_html('<small class="roman-line" lang="sa-Latn">{}</small>', to_script(letters, EASY))


@register.simple_tag
def address(name: str, *parts: str) -> str:
    """As the url tag, but remembered: a verse's card has a dozen addresses, and is drawn at each keystroke."""
    return _address(get_script_prefix(), name, parts)


@lru_cache(maxsize=1024)
def _address(script_prefix: str, name: str, parts: tuple[str, ...]) -> str:
    return reverse(name, args=parts)


@register.simple_tag
def term(name: str, shown: str = "") -> SafeString:
    """A term of art that explains itself on hover, tap or focus."""
    return format_html(
        '<span class="term" tabindex="0">{}<span class="term-note" role="note">{}</span></span>',
        shown or name,
        GLOSSARY[name],
    )
