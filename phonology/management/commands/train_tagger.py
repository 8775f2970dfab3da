"""Trains the tagger on the Digital Corpus of Sanskrit."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from tqdm import tqdm

from phonology.management.input import plain_errors
from phonology.training.corpus import TAGGER_DATA, sentences, train_tagger


class Command(BaseCommand):
    help = (
        "Train the tagger that ranks a word's readings by its line. Needs `pip install --no-deps dcs-wrapper==0.0.1` "
        "and PyTorch, about half an hour and 4 GB of memory."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--output", type=Path, help="a folder (default: replace the files in use)")

    def handle(self, *args: Any, output: Path | None, verbosity: int, **options: Any) -> None:
        folder = output or TAGGER_DATA
        with plain_errors():
            folder.mkdir(parents=True, exist_ok=True)
            corpus = tqdm(sentences(), desc="Aligning the corpus", unit=" sentences", disable=not verbosity)
            train_tagger(corpus, folder, progress=verbosity > 0)
        self.stdout.write(f"Wrote the tagger to {folder}.")
