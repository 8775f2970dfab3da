"""Words, splits and lemmas in templates."""

from collections.abc import Sequence
from urllib.parse import urlencode

from django import template
from django.urls import reverse

from phonology import words
from phonology.lexicon import Analysis
from phonology.meanings import CAVEAT, meaning_of
from phonology.sandhi import Word
from phonology.text import to_iast, to_script
from phonology.words import by_lemma, lemma_of, likely

register = template.Library()
register.filter("lemma", words.spell_lemma)
register.filter("dictionary_url", words.dictionary_url)
register.filter("meaning", meaning_of)


@register.simple_tag
def meanings_caveat() -> str:
    return CAVEAT


@register.filter
def percent(share: float) -> str:
    """To the nearest five, which is as fine as the tagger's probabilities can be trusted; and never certain."""
    rounded = 5 * round(20 * share)
    return "over 95%" if rounded > 95 else "under 5%" if rounded < 5 else f"{rounded}%"


@register.filter
def dotted(split: Sequence[Word], script: str) -> str:
    return words.spell_split(split, script, "\N{NO-BREAK SPACE}· ")


@register.filter
def printed(letters: str, script: str) -> str:
    return to_script(words.as_printed(letters, script), script)


@register.filter
def likely_lemmas(analyses: Sequence[Analysis]) -> list[list[Analysis]]:
    return list(by_lemma(likely(analyses)).values())


@register.filter
def unlikely_lemmas(analyses: Sequence[Analysis]) -> list[list[Analysis]]:
    return list(by_lemma(analyses[len(likely(analyses)) :]).values())


@register.simple_tag
def word_url(form: str, analysis: Analysis) -> str:
    return reverse("word") + "?" + urlencode({"form": to_iast(form), "scheme": "iast", "lemma": lemma_of(analysis).key})
