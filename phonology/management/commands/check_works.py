"""Checks the works in fixtures/ and their annotations."""

from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from phonology import works


class Command(BaseCommand):
    help = "Check that a work's annotated words rejoin to its verses, and that the lexicon allows each parse."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("work", help="its id, or library")
        parser.add_argument("chapters", nargs="*", type=int, help="default: all")
        parser.add_argument("--scan", action="store_true", help="list the verses that do not scan, instead")

    def handle(self, *args: Any, work: str, chapters: list[int], scan: bool, **options: Any) -> None:
        if work != works.LIBRARY and not works.chapter_numbers(work):
            raise CommandError(f"There is no work {work}.")
        if lacking := set(chapters) - set(works.chapter_numbers(work) or (1,)):
            raise CommandError(f"That work has no chapter {min(lacking)}.")
        found = list((works.scansion_remarks if scan else works.problems)(work, chapters))
        for problem in found:
            self.stdout.write(str(problem))
        if found:
            raise CommandError(f"Found {len(found)}.")
        self.stdout.write("All is well.")
