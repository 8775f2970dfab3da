"""Rebuilds the committed voice bank."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from phonology.management.input import plain_errors
from phonology.training.voice.rebuild import rebuild_voice


class Command(BaseCommand):
    help = "Build the voice bank from the Debian package that `apt-get download festvox-te-nsk` fetches."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("package", type=Path, help="the .deb file, or the NSKlpc.group inside it")
        parser.add_argument("--output", type=Path, help="a folder (default: replace the bank in use)")

    def handle(self, *args: Any, package: Path, output: Path | None, **options: Any) -> None:
        with plain_errors():
            bank = rebuild_voice(package, output)
        self.stdout.write(f"Wrote {bank.clips} clips, {bank.size / 1e6:.1f} MB, to {bank.folder}.")
