"""Splits sandhi on the command line."""

import json
from collections.abc import Iterator
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from tqdm import tqdm

from phonology import lexicon, words
from phonology.analysis import analyse_in_parts
from phonology.management.input import plain_errors, read_input
from phonology.sandhi import Split, split
from phonology.text import SCRIPTS, to_script
from phonology.words import runs

_LONG = 5_000  # characters from which a progress bar is worth showing


class Command(BaseCommand):
    help = "Split Sanskrit into words, a line or half-verse at a time. A word that is not in the lexicon is marked ?."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("text", nargs="*", metavar="TEXT", help="default: the file")
        parser.add_argument("--file", help="UTF-8, UTF-16 or .docx; default: standard input")
        parser.add_argument("--limit", type=int, default=1, help="how many readings of each line; default: 1")
        parser.add_argument("--explain", action="store_true", help="add each word's grammar and each junction's rules")
        parser.add_argument("--json", action="store_true", help="print one JSON object for each line")
        parser.add_argument("--scheme", help="how roman text is typed (iast, hk, itrans, slp1…); default: detected")
        parser.add_argument("--script", choices=SCRIPTS, default="iast")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["text"] and options["file"]:
            raise CommandError("Give either TEXT or --file, not both.")
        if not 1 <= options["limit"] <= words.MAX_SPLITS:
            raise CommandError(f"--limit must lie between 1 and {words.MAX_SPLITS}.")
        with plain_errors():
            text = " ".join(options["text"]) or read_input(options["file"] or "-")
            lexicon.ensure_compiled(progress=bool(options["verbosity"]))
            is_empty = True
            for letters in self._stretches(text, options):
                is_empty = False
                splits = split(letters, options["limit"])
                if options["json"]:
                    entry = {"text": to_script(letters, "iast"), "splits": [words.split_json(one) for one in splits]}
                    self.stdout.write(json.dumps(entry, ensure_ascii=False))
                else:
                    self.stdout.write("\n".join(_described(splits, options["script"], options["explain"])))
        if is_empty:
            raise CommandError("No Sanskrit was found in the input.")

    def _stretches(self, text: str, options: dict[str, Any]) -> Iterator[str]:
        said: set[str] = set()
        is_quiet = len(text) < _LONG or not options["verbosity"]
        with tqdm(total=len(text), unit="char", unit_scale=True, disable=is_quiet) as bar:
            for _, part in analyse_in_parts(text, options["scheme"]):
                for note in part.notes:
                    if note.kind == "unread" or (note.kind != "assumed" and note.message not in said):
                        said.add(note.message)
                        excerpt = " ".join(part.text[note.start : note.end].split())[:40]
                        self.stderr.write(f"“{excerpt}”: {note.message}", style_func=str)
                lines = [line for passage in part.passages for line in passage.lines]
                yield from (run.letters for run in runs(lines, part.verses))
                bar.update(len(part.text))


def _described(splits: list[Split], script: str, explain: bool) -> Iterator[str]:
    for rank, one in enumerate(splits):
        spelled = "".join(
            to_script(word.form, script) + ("" if word.known else "?") + ("-" if word.compound else " ")
            for word in one.words
        )
        yield ("  or " if rank else "") + spelled.rstrip()
        for word, meeting in zip(one.words, words.meetings(one.words), strict=True) if explain else ():
            yield f"    {to_script(word.form, script)}: {words.gloss(word, script)}"
            if meeting and not meeting.junction.regular:
                yield f"        the rules require {to_script(meeting.usual, script)}"
            yield from (f"        {words.spell_step(step, script)}" for step in (meeting.steps if meeting else ()))
