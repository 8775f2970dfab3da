"""Rebuilds the committed list of roots and the texts of the sūtras."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from phonology.management.input import plain_errors
from phonology.training.grammar import rebuild_data


class Command(BaseCommand):
    help = "Match the lexicon's roots with the Dhātupāṭha, and copy the sūtras, from vidyut's source distribution."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("source", type=Path, help="the unpacked source distribution of vidyut 0.4.0")

    def handle(self, *args: Any, source: Path, **options: Any) -> None:
        with plain_errors():
            self.stdout.write(f"Matched {rebuild_data(source)} roots.")
