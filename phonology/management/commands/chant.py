"""Chants a file into an audio file."""

from argparse import ArgumentParser
from collections.abc import Iterator
from dataclasses import fields
from datetime import timedelta
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from django.core.management.base import BaseCommand, CommandError
from tqdm import tqdm

from phonology import lexicon
from phonology.analysis import analyse_in_parts
from phonology.chant import (
    BREATH_REST,
    FORMATS,
    SAMPLE_RATE,
    SVARITA_STYLES,
    VERSE_REST,
    VOICES,
    Samples,
    Settings,
    compose_all,
    melody,
    render_blocks,
    usual_pitch,
    write_audio,
)
from phonology.management.input import plain_errors, read_input
from phonology.metre import Verse
from phonology.text import SCHEMES
from phonology.yati import with_rests

_VERSES_AT_ONCE = 10
_DEFAULTS = Settings()


class Command(BaseCommand):
    help = "Chant the verses of a text or Word file in a synthetic voice."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="the text; - is standard input")
        parser.add_argument("--output", "-o", type=Path, required=True, help="a .wav, .flac, .mp3 or .ogg file")
        parser.add_argument("--scheme", choices=list(SCHEMES), metavar="NAME", help="such as iast (default: detected)")
        parser.add_argument("--metre", metavar="ID", help="such as mandakranta (default: identified)")
        parser.add_argument("--beat", type=float, default=_DEFAULTS.beat, help="seconds for a light syllable")
        parser.add_argument("--pitch", type=float, help="Hz of the note pa, up to 400 (default: the voice's own)")
        parser.add_argument("--voice", choices=list(VOICES), default="", help="(default: high for a pitch above 260)")
        parser.add_argument("--tune", default="", help='"level", or notes such as "pa dha ni dha | pa ma ga pa"')
        parser.add_argument("--svarita", choices=SVARITA_STYLES, default="", help="(default: lengthened in the Ṛgveda)")
        parser.add_argument("--echo", action="store_true", help="echo the vowel after a visarga at a pause")
        parser.add_argument("--drone", action="store_true", help="add a drone on sa and pa")
        parser.add_argument("--repeat", action="store_true", help="leave a gap after each pāda to chant it back")

    def handle(self, *args: Any, file: str, output: Path, **options: Any) -> None:
        format_name = output.suffix.lower().removeprefix(".")
        if format_name not in FORMATS:
            raise CommandError(f"The output's name must end in one of: .{', .'.join(FORMATS)}.")
        unfinished = output.with_name(output.name + ".part")
        if options["pitch"] is None:
            options["pitch"] = usual_pitch(options["voice"])
        with plain_errors():
            settings = Settings(**{field.name: options[field.name] for field in fields(Settings)})
            verses = self._verses(read_input(file), options)
            unfinished.touch()
            lexicon.ensure_compiled(progress=bool(options["verbosity"]))  # it tells which yatis lie inside a word
            try:
                seconds = write_audio(_blocks(verses, settings), unfinished, format_name)
                unfinished.replace(output)
            except OSError as error:
                error.filename = error.filename or output  # a failed write does not name its file
                raise
            finally:
                unfinished.unlink(missing_ok=True)
        if options["verbosity"]:
            self.stdout.write(f"Wrote {output}, which lasts {timedelta(seconds=round(seconds))}.")

    def _verses(self, text: str, options: dict[str, Any]) -> Iterator[Verse]:
        """The verses in turn, with progress shown and whatever is left unchanted or guessed at told."""
        line = 1
        told = set()
        with tqdm(total=len(text), unit="char", unit_scale=True, delay=0.5, disable=not options["verbosity"]) as bar:
            for offset, part in analyse_in_parts(text, options["scheme"], options["metre"]):
                for note in (note for note in part.notes if note.kind == "unread"):
                    bar.clear()
                    place = line + part.text.count("\n", 0, note.start)
                    self.stderr.write(f"Line {place}: {note.message}", style_func=str)
                line += part.text.count("\n")
                for verse in part.verses:
                    for remark in melody(verse, options["tune"], options["svarita"]).remarks:
                        if remark not in told:
                            told.add(remark)
                            bar.clear()
                            self.stderr.write(remark, style_func=str)
                    yield with_rests(verse)
                    bar.update(offset + verse.end - bar.n)
            bar.update(len(text) - bar.n)


def _blocks(verses: Iterator[Verse], settings: Settings) -> Iterator[Samples]:
    """A few verses at a time, so that memory does not grow with the text."""
    yield from render_blocks(compose_all(islice(verses, _VERSES_AT_ONCE), settings))
    while batch := list(islice(verses, _VERSES_AT_ONCE)):
        yield np.zeros(round((VERSE_REST - BREATH_REST) * settings.beat * SAMPLE_RATE), np.float32)
        yield from render_blocks(compose_all(batch, settings))
