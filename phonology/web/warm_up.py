"""Loads what the first visitor would otherwise wait for."""

import gc
import threading

from django.template.loader import get_template
from django.urls import reverse

from phonology import chant, lexicon, library, sandhi
from phonology.analysis import analyse
from phonology.web import memory
from phonology.web.chant.version import engine_version
from phonology.web.handouts.workshop import keep_tidy


def warm_up() -> None:
    memory.share_one_heap()
    threading.Thread(target=keep_tidy, daemon=True).start()
    reverse("editor")  # imports every view
    engine_version()
    for name in ("editor/page.html", "editor/results.html", "editor/card.html"):
        get_template(name)
    verse = analyse(library.examples()[0].text[:20]).verses[0]
    chant.render(chant.compose(verse, chant.Settings()))
    if lexicon.is_compiled():
        sandhi.split("ca")
    # The tables never change, so the collector need not walk them again at every full pass.
    gc.freeze()
    # A request makes thousands of tuples and almost no cycles, so collections at the default pace are wasted pauses.
    gc.set_threshold(10_000, 10, 10)
