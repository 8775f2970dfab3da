"""Rebuilds the table of which senses the annotated verses use."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from phonology.training.senses import rebuild_senses


class Command(BaseCommand):
    help = "Count which senses the annotated verses use. Run it after rewording a meaning."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--output", type=Path, help="a file (default: replace the table in use)")

    def handle(self, *args: Any, output: Path | None, **options: Any) -> None:
        tried, matched = rebuild_senses(output)
        self.stdout.write(f"Of {tried:,} annotated words with a choice of senses, {matched:,} were matched with one.")
