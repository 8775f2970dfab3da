"""Loads what the first visitor would otherwise wait for."""

import gc
import io
import sys

from django.template.loader import get_template
from django.urls import reverse

from phonology import chant, lexicon, library, practice, words
from phonology.analysis import analyse
from phonology.jobs import code_version, give_back_memory
from phonology.web.chant.version import engine_version


def warm_up_pages() -> None:
    # Passing a request to a job takes several threads. At the usual 5 ms, each waits that long behind a keystroke.
    sys.setswitchinterval(0.001)
    _load_editor()
    _settle()


def warm_up_jobs(is_shared: bool) -> None:
    """`is_shared` is for the process that the others are forked from. What it loads is in memory only once."""
    _load_editor()
    for name in ("words/verse.html", "player/track.html", "lessons/page.html"):
        get_template(name)
    begun = analyse(library.examples()[0].text[:20])
    sound = io.BytesIO()
    chant.write_audio(chant.render_blocks(chant.compose(begun.verses[0], chant.Settings())), sound, "wav")
    if lexicon.is_compiled():
        words.annotated_lines(begun)
        words.line_senses(words.split_lines(begun)[0].words)
        if is_shared:
            analyse("karmanye vadhikaraste ma phaleshu kadachana")
            practice.compare(practice.Exercise.of(begun.verses), practice.read_recording(sound.getvalue()))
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
    gc.collect()
    give_back_memory()
    gc.freeze()  # the tables never change
    gc.set_threshold(1_500, 6, 500)
