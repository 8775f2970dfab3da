"""Loads what the first visitor would otherwise wait for."""

import gc

from django.template.loader import get_template
from django.urls import reverse

from phonology import chant, lexicon, library, words
from phonology.analysis import analyse
from phonology.jobs import code_version
from phonology.web.chant.version import engine_version


def warm_up_pages() -> None:
    _load_editor()
    _settle()


def warm_up_jobs() -> None:
    _load_editor()
    for name in ("words/verse.html", "player/track.html", "handouts/reader.html"):
        get_template(name)
    begun = analyse(library.examples()[0].text[:20])
    chant.render(chant.compose(begun.verses[0], chant.Settings()))
    if lexicon.is_compiled():
        words.short_meaning(words.annotated_lines(begun)[0].words[0])
    _settle()


def _load_editor() -> None:
    reverse("editor")  # imports every view
    engine_version()
    code_version()
    for name in ("editor/page.html", "editor/results.html", "editor/card.html"):
        get_template(name)
    for example in library.examples():
        analyse(example.text[: len(example.text) * 2 // 3])  # unfinished verse is searched, which needs more tables


def _settle() -> None:
    """A full garbage collection walks every cache, and stops all work for some tenths of a second. Make it rare."""
    gc.freeze()  # the tables never change
    gc.set_threshold(1_500, 6, 500)
