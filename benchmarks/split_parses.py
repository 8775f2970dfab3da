"""How often a word's first reading is right, by counts alone and in context, and how honest the doubt is.

    python -m benchmarks.split_parses --data DATA

A word is right if the split has it, or a word that ends with it, with the corpus's case or person and number first.
"""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.split_rows import comparable
from phonology import sandhi
from phonology.lexicon import standardise
from phonology.sandhi import Word
from phonology.text import from_iast


def judged(row: dict[str, Any], in_context: bool) -> Iterator[tuple[bool, bool]]:
    """For each of the corpus's words: whether it is right, and whether ours is shown as doubtful or unknown."""
    splits = sandhi.split(from_iast(row["text"]), 1, in_context=in_context)
    words = [word for split in splits for word in split.words if not word.compound]
    for gold in row["words"]:
        word = _matching(_key(from_iast(gold["form"])), words)
        features = word.analyses[0].features if word and word.analyses else {}
        # Where no word matches, the doubt would have to lie on some word that the corpus lacks.
        shown = [word] if word else _strays(row, words)
        is_doubted = any(one.split_doubtful or one.grammar_doubtful or not one.known for one in shown)
        yield gold["features"].items() <= features.items(), is_doubted


def _key(form: str) -> str:
    return comparable([standardise(form)])[0]


def _matching(key: str, words: list[Word]) -> Word | None:
    alike = (word for word in words if _key(word.form).endswith(key[1:] or key) or key.endswith(_key(word.form)))
    return next((word for word in words if _key(word.form) == key), None) or next(alike, None)


def _strays(row: dict[str, Any], words: list[Word]) -> list[Word]:
    matched = [_matching(_key(from_iast(gold["form"])), words) for gold in row["words"]]
    return [word for word in words if word not in matched]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", type=Path, help="the folder with parses.jsonl")
    data = parser.parse_args().data
    if not data or not (data / "parses.jsonl").is_file():
        print("parses.jsonl was not found (see --data), so it is skipped.")
        return
    rows = list(map(json.loads, (data / "parses.jsonl").read_text(encoding="utf-8").splitlines()))
    for name, in_context in (("By counts alone", False), ("In context", True)):
        results = [result for row in rows for result in judged(row, in_context)]
        print(f"{name}: {sum(right for right, _ in results) / len(results):.1%} of {len(results):,} words right first.")
    for name, wanted in (("sure", False), ("doubtful", True)):
        some = [right for right, is_doubted in results if is_doubted == wanted]
        print(
            f"Shown as {name}: {len(some) / len(results):.1%} of the words, of which {sum(some) / len(some):.1%} right."
        )


if __name__ == "__main__":
    main()
