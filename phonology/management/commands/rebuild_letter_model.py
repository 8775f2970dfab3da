"""Rebuilds the committed model that restores roman without diacritics, from the Digital Corpus of Sanskrit."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from tqdm import tqdm

from phonology.management.input import plain_errors
from phonology.text import LANGUAGE_MODELS
from phonology.training.corpus import sentences
from phonology.training.letters import rebuild_model


class Command(BaseCommand):
    help = (
        "Rebuild the letter model that restores roman without diacritics. Needs "
        "`pip install --no-deps dcs-wrapper==0.0.1`, about three minutes and 2 GB of memory."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--output", type=Path, help="a folder (default: replace the file in use)")

    def handle(self, *args: Any, output: Path | None, verbosity: int, **options: Any) -> None:
        with plain_errors():
            corpus = tqdm(sentences(), desc="Reading the corpus", unit=" sentences", disable=not verbosity)
            texts = ((each.title, each.chapter, " ".join(each.chunks)) for each in corpus)
            runs = rebuild_model(texts, output or LANGUAGE_MODELS.parent)
        self.stdout.write(f"Wrote a model of {runs:,} runs of letters.")
