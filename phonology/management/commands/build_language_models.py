"""Rebuilds the committed letter models that tell Sanskrit from its translations."""

import gzip
from argparse import ArgumentParser
from importlib import import_module
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from phonology.management.input import plain_errors
from phonology.text import LANGUAGE_MODELS
from phonology.training.corpus import sentences
from phonology.training.languages import build_language_models

_INSTALL = "pip install --no-deps dcs-wrapper==0.0.1 justext==5.1.0 wordfreq==3.1.1 msgpack"
_FROM_WORDFREQ = {"english": "en", "hindi": "hi", "bengali": "bn", "tamil": "ta"}
_FROM_JUSTEXT = ("marathi", "nepali", "gujarati", "telugu", "kannada", "malayalam")


class Command(BaseCommand):
    help = f"Rebuild the letter models that tell Sanskrit from other languages. Needs `{_INSTALL}`."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--output", type=Path, default=LANGUAGE_MODELS, help="default: replace the file in use")

    def handle(self, *args: Any, output: Path, **options: Any) -> None:
        with plain_errors():
            build_language_models((" ".join(sentence.chunks) for sentence in sentences()), word_lists(), output)
        self.stdout.write(f"Wrote {output}.")


def word_lists() -> dict[str, dict[str, float]]:
    try:
        wordfreq, justext = (Path(str(distribution(name).locate_file(name))) for name in ("wordfreq", "justext"))
        msgpack = import_module("msgpack")
    except (PackageNotFoundError, ImportError):
        raise CommandError(f"The word lists are not installed: {_INSTALL}") from None
    lists = {}
    for name, code in _FROM_WORDFREQ.items():
        # After a header, each list holds the words that are a hundredth of a power of ten rarer than the last.
        _, *bands = msgpack.loads(gzip.decompress((wordfreq / "data" / f"small_{code}.msgpack.gz").read_bytes()))
        lists[name] = {word: 10 ** (-band / 100) for band, words in enumerate(bands) for word in words}
    for name in _FROM_JUSTEXT:
        words = (justext / "stoplists" / f"{name.title()}.txt").read_text(encoding="utf-8").split()
        lists[name] = {word: 1 / (rank + 10) for rank, word in enumerate(words)}  # commonest first, by Zipf's law
    return lists
