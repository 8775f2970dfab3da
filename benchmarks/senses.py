"""How often the word line shows the sense that a word has in its line, on model-labelled lines outside the works.

python -m benchmarks.senses [--misses]
"""

import argparse
import re
from pathlib import Path

from phonology import meanings, sandhi, words, works
from phonology.tables import read_table
from phonology.text import from_iast


def shown(text: str, form: str) -> tuple[str, str]:
    """The table's first sense, and what the word line shows. Both are empty if the split lacks the word."""
    split = sandhi.split(from_iast(text), 1)[0].words
    for word, sense in zip(split, words.line_senses(split), strict=True):
        if word.form == from_iast(form) and word.analyses:
            return meanings.meaning_of(word.analyses[0]).partition("; ")[0], sense
    return "", ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--misses", action="store_true", help="print the words whose sense is not on show")
    lists_misses = parser.parse_args().misses
    rows = read_table(Path(__file__).with_suffix(".tsv"), dict)
    # The engine learns its senses from the annotated verses, so not even a line of one may test it.
    rows = [row for row in rows if not any(works.recognise((from_iast(row["text"]),)))]
    results = [(row, *shown(row["text"], row["form"])) for row in rows]
    figures: dict[str, list[object]] = {
        "The table's first sense is right": [re.search(row["sense"], listed) for row, listed, _ in results],
        "The first on show is right": [re.search(row["sense"], sense.split(" / ")[0]) for row, _, sense in results],
        "The right one is on show": [re.search(row["sense"], sense) for row, _, sense in results],
        "Two are on show": [" / " in sense for _, _, sense in results],
    }
    for name, cases in figures.items():
        print(f"{name}: {sum(map(bool, cases)) / len(cases):.0%} of {len(cases)} words.")
    for row, _, sense in results if lists_misses else ():
        if not re.search(row["sense"], sense):
            print(f"{row['form']} in {row['text']}: “{sense}”, not {row['sense']}")


if __name__ == "__main__":
    main()
