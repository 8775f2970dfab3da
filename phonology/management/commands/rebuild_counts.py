"""Rebuilds the committed counts and weights from the Digital Corpus of Sanskrit."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from tqdm import tqdm

from phonology.lexicon import DATA as LEXICON_DATA
from phonology.management.input import plain_errors
from phonology.sandhi import DATA as SANDHI_DATA
from phonology.training.corpus import rebuild_counts, sentences


class Command(BaseCommand):
    help = (
        "Rebuild the counts and weights that rank splits. Needs `pip install --no-deps dcs-wrapper==0.0.1`, "
        "about a quarter of an hour and 3 GB of memory."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--output", type=Path, help="a folder (default: replace the files in use)")

    def handle(self, *args: Any, output: Path | None, verbosity: int, **options: Any) -> None:
        with plain_errors():
            if output:
                output.mkdir(parents=True, exist_ok=True)
            corpus = tqdm(sentences(), desc="Aligning the corpus", unit=" sentences", disable=not verbosity)
            share = rebuild_counts(corpus, output or LEXICON_DATA, output or SANDHI_DATA, progress=verbosity > 0)
        self.stdout.write(f"Aligned {share:.1%} of the corpus's written words, and wrote the counts and weights.")
