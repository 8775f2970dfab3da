"""Compiles the lexicon ahead of the first start."""

from typing import Any

from django.core.management.base import BaseCommand

from phonology import lexicon
from phonology.management.input import plain_errors


class Command(BaseCommand):
    help = "Compile the lexicon into the cache folder, unless it is there already."
    requires_system_checks = []

    def handle(self, *args: Any, verbosity: int, **options: Any) -> None:
        with plain_errors():
            lexicon.ensure_compiled(progress=verbosity > 0)
        if verbosity:
            self.stdout.write(f"The lexicon is in {lexicon.compiled_folder()}.")
