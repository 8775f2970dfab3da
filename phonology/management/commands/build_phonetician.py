"""Rebuilds the committed weights with which Practice names single sounds."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from phonology.management.input import plain_errors
from phonology.training.phonetician.building import TRAINING_BATCHES, build_phonetician


class Command(BaseCommand):
    help = "Fit Practice's phonetician to recordings and synthetic speech. See docs/methods/sounds.md for its needs."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("recordings", type=Path, help="a .jsonl file with file, text and reciter in each row")
        parser.add_argument("folder", type=Path, help="holds Kokoro, and keeps the examples that are made")
        parser.add_argument("--output", type=Path, help="a file (default: replace the phonetician in use)")
        parser.add_argument("--batches", type=int, default=TRAINING_BATCHES, help="of 128 examples each")

    def handle(
        self, *args: Any, recordings: Path, folder: Path, output: Path | None, batches: int, **options: Any
    ) -> None:
        if batches < 100:
            raise CommandError("--batches must be 100 or more.")
        if not recordings.is_file():
            raise CommandError(f"There is no file {recordings}.")
        if not ((folder / "kokoro").is_dir() and any(folder.glob("kokoro-js-*.tgz"))):
            raise CommandError(f"{folder} must hold Kokoro's model and its speakers: see docs/methods/sounds.md.")
        with plain_errors():
            calibrations = build_phonetician(recordings, folder, output, batches)
        for name, each in calibrations.items():
            self.stdout.write(f"{name}: {each.accused:.1%} of held-out sounds accused, {each.caught:.0%} caught")
