"""Loads what the first visitor would otherwise wait for."""

import threading

from django.template.loader import get_template
from django.urls import reverse

from phonology import chant, lexicon, library, words
from phonology.analysis import analyse
from phonology.web import memory
from phonology.web.chant.version import engine_version
from phonology.web.handouts.workshop import keep_tidy
from phonology.web.memos import MemoBudget, find_memos


def warm_up() -> None:
    memory.share_one_heap()
    threading.Thread(target=keep_tidy, daemon=True).start()
    reverse("editor")  # imports every view
    engine_version()
    for name in ("editor/page.html", "editor/results.html", "editor/card.html", "words/verse.html"):
        get_template(name)
    for example in library.examples():
        analyse(example.text[: len(example.text) * 2 // 3])  # unfinished verse is searched, which needs more tables
    begun = analyse(library.examples()[0].text[:20])
    chant.render(chant.compose(begun.verses[0], chant.Settings()))
    if lexicon.is_compiled():
        words.short_meaning(words.split_lines(begun)[0].words[0])
    threading.Thread(target=memory.keep_small, args=(MemoBudget(find_memos()),), daemon=True).start()
