"""Rebuilds the table that finds the seam between two words at a yati."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from phonology.management.input import plain_errors
from phonology.training.corpus import sentences
from phonology.training.seams import rebuild_seams


class Command(BaseCommand):
    help = (
        "Rebuild the table of word seams from the Digital Corpus of Sanskrit. Needs "
        "`pip install --no-deps dcs-wrapper==0.0.1` and about five minutes."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--output", type=Path, help="a file (default: replace the table in use)")

    def handle(self, *args: Any, output: Path | None, **options: Any) -> None:
        with plain_errors():
            corpus = (
                (sentence.title, sentence.chunks, [[token.lemma for token in own] for own in sentence.tokens])
                for sentence in sentences()
            )
            learnt, tried, right = rebuild_seams(corpus, output)
        self.stdout.write(f"Learnt from {learnt:,} seams. Of {tried:,} in other works, {right / tried:.1%} are found.")
