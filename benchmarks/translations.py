"""How many translations are set aside beside a verse, and how much Sanskrit is lost with them."""

import argparse
import json
from collections.abc import Sequence
from pathlib import Path

from phonology.tables import read_table
from phonology.text import Topic, read, to_script

VERSE = "gurur brahmā gurur viṣṇur gurur devo maheśvaraḥ ||\n\n"
SCRIPTS = ("iast", "devanagari", "telugu", "kannada", "malayalam", "tamil", "bengali", "gujarati")


def report(label: str, rows: Sequence[str]) -> None:
    aside = sum(any(note.topic is Topic.TRANSLATION for note in read(VERSE + row).notes) for row in rows)
    print(f"{label}: {aside} of {len(rows):,} set aside")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="the folder with lines.jsonl")
    folder = parser.parse_args().data
    rows = read_table(Path(__file__).with_suffix(".tsv"), dict)
    report("Translations", [row["text"] for row in rows if row["language"] != "sanskrit"])
    report("Unusual Sanskrit", [row["text"] for row in rows if row["language"] == "sanskrit"])
    if folder:
        texts = [json.loads(line)["text"] for line in (folder / "lines.jsonl").read_text(encoding="utf-8").splitlines()]
        letters = [line.letters for text in texts for line in read(text, "iast").lines]
        report("Lines of verse in eight scripts", [to_script(line, script) for line in letters for script in SCRIPTS])


if __name__ == "__main__":
    main()
