"""`handout FILE --title TEXT --output FILE.pdf`: a handout from a text file, with no server."""

import os
from argparse import ArgumentParser
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from tqdm import tqdm

from phonology.errors import InputError
from phonology.files import is_export
from phonology.handouts import (
    LAYERS,
    PAPERS,
    PRESETS,
    Document,
    Job,
    Mode,
    Options,
    Progress,
    clean,
    divide,
    excerpt,
    from_json,
    notice_of_repeats,
)
from phonology.management.input import plain_errors, read_input
from phonology.speech import STRESS_RULES
from phonology.text import SCRIPTS
from phonology.web.lessons.file import file_job

_MODE_FLAGS = {"show": Mode.SHOW, "hide": Mode.OFF, "blank": Mode.BLANK}


class Command(BaseCommand):
    help = "Make a handout from a document, a picture or an exported handout."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file", help="verses as text, a document or a picture, an exported .json, or - for standard input"
        )
        parser.add_argument(
            "--output",
            required=True,
            type=Path,
            help="ends in .pdf, .docx, .html, .mp4, .mp3, .zip (an MP3 for each verse), .csv (vocabulary) or .json",
        )
        parser.add_argument("--title")
        parser.add_argument("--instructions")
        parser.add_argument("--scheme", help="how roman text is spelled (default: detected)")
        parser.add_argument("--script", action="append", choices=SCRIPTS, help="repeat for up to three scripts")
        parser.add_argument("--preset", choices=PRESETS, help="the layers to start from (default: the scansion)")
        parser.add_argument("--paper", choices=PAPERS)
        parser.add_argument("--stress", choices=STRESS_RULES)
        parser.add_argument("--show", default="", metavar="LAYERS", help=f"with commas, from: {', '.join(LAYERS)}")
        parser.add_argument("--hide", default="", metavar="LAYERS")
        parser.add_argument("--blank", default="", metavar="LAYERS", help="leave these for the student")
        parser.add_argument("--answer-key", action="store_true", help="fill in the blank layers")
        parser.add_argument("--verses", default="", metavar="RANGE", help="only these, such as 3-7")
        parser.add_argument("--repeat", action="store_true", help="in .mp3 and .mp4, a gap to repeat each line in")

    def handle(self, *args: Any, **options: Any) -> None:
        output: Path = options["output"]
        with plain_errors():
            document, notice = _read(options["file"], options["scheme"])
            document = excerpt(_with_options(document, options), options["verses"])
            if output.exists() and options["file"] != "-" and output.samefile(options["file"]):
                raise InputError(f"The output would replace the input, {output}. Give it another name.")
            kind = output.suffix.lstrip(".").lower()
            _write(file_job(kind, document, options["answer_key"], repeat=options["repeat"]), output)
        count = len(document.items)
        self.stdout.write(f"Wrote {output}: {count} verse{'' if count == 1 else 's'}. {notice}".rstrip())


def _read(name: str, scheme: str | None) -> tuple[Document, str]:
    """With a notice of what was left out, if anything was."""
    text = read_input(name)
    if is_export(data := text.encode()):
        return from_json(data), ""
    chapter = divide(text, scheme)
    document = replace(chapter.as_document(), options=Options.parse({"layers": {"prose": "off"}}))
    return document, notice_of_repeats(chapter.repeats)


def _with_options(document: Document, options: dict[str, Any]) -> Document:
    layers = {name: mode for flag, mode in _MODE_FLAGS.items() for name in options[flag].replace(",", " ").split()}
    start = PRESETS[options["preset"]].layers if options["preset"] else document.options.layers
    chosen = {"scripts": options["script"], "paper": options["paper"], "stress": options["stress"]}
    values = document.options.as_json() | {name: value for name, value in chosen.items() if value}
    return replace(
        document,
        title=clean("title", document.title if options["title"] is None else options["title"]),
        instructions=clean("instructions", options["instructions"] or document.instructions),
        options=Options.parse(values | {"layers": {**start, **layers}}),
    )


def _write(job: Job, output: Path) -> None:
    """Through a partial file, so that a failure leaves any earlier output whole."""
    if not output.parent.is_dir():
        raise InputError(f"There is no folder {output.parent} to write into.")
    partial = output.with_name(f"{output.name}.{os.getpid()}.partial")
    try:
        with partial.open("wb") as file:
            file.writelines(_with_progress_bar(job))
        partial.replace(output)
    finally:
        partial.unlink(missing_ok=True)


def _with_progress_bar(job: Job) -> Iterator[bytes]:
    stage = ""
    with tqdm(unit=" verses", leave=False, disable=None) as bar:
        for step in job:
            if not isinstance(step, Progress):
                yield step
                continue
            if step.stage != stage:
                stage = step.stage
                bar.set_description_str(stage, refresh=False)
                bar.reset(step.total)
            bar.update(step.done - bar.n)
