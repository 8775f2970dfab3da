"""Rebuilds the committed weights with which Practice hears a recording."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from tqdm import tqdm

from phonology.management.input import plain_errors
from phonology.training.listener.building import TRAINING_ROUNDS, build_listener


class Command(BaseCommand):
    help = (
        "Fit Practice's listener to synthetic chants. It needs Festival and its voices: see docs/methods/practice.md."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--output", type=Path, help="a file (default: replace the listener in use)")
        parser.add_argument("--rounds", type=int, default=TRAINING_ROUNDS, help="of two minutes of chant each")

    def handle(self, *args: Any, output: Path | None, rounds: int, **options: Any) -> None:
        if rounds < 1:
            raise CommandError("--rounds must be 1 or more.")
        with plain_errors():
            *_, frames = tqdm(build_listener(output, rounds), total=rounds, unit="round", disable=None)
        self.stdout.write(f"Fitted the listener to {frames:,} frames.")
