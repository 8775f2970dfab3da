"""Konkani numerals on the command line."""

import json
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from phonology import konkani
from phonology.errors import InputError
from phonology.management.input import plain_errors, read_input


class Command(BaseCommand):
    help = "Writes numbers in Konkani words and IPA, or spells out the numerals of a text. † marks doubtful IPA."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        task = parser.add_mutually_exclusive_group(required=True)
        task.add_argument("numbers", nargs="*", default=[], metavar="NUMBER", help="print every reading of each")
        task.add_argument("--table", nargs=2, metavar=("FIRST", "LAST"), help="print a range, read by place")
        task.add_argument("--text", metavar="FILE", help="spell out a text or Word file; - is standard input")
        parser.add_argument("--json", action="store_true", help="print one JSON object for each number")

    def handle(self, *args: Any, **options: Any) -> None:
        with plain_errors():
            if options["text"] is not None:
                if options["json"]:
                    raise InputError("--json is for numbers, not for --text.")
                self.stdout.write(konkani.spell_out(read_input(options["text"])))
            for number in konkani.number_range(*options["table"]) if options["table"] else ():
                self._print(number, konkani.readings(number)[:1], options["json"])
            for number in map(konkani.parse_integer, options["numbers"]):
                self._print(number, konkani.readings(number), options["json"])

    def _print(self, number: int, readings: tuple[konkani.Reading, ...], as_json: bool) -> None:
        if as_json:
            entry = {"number": str(number), "readings": [reading._asdict() for reading in readings]}
            self.stdout.write(json.dumps(entry, ensure_ascii=False))
            return
        for reading in readings:
            self.stdout.write(f"{number}\t{reading.devanagari}\t{reading.ipa}{' †' if reading.doubtful else ''}")
