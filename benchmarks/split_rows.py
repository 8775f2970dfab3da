"""The test rows that the splitting benchmarks share: words.jsonl and lines.jsonl, each row a text with its words."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from phonology.lexicon.spelling import in_pausa, stored_form
from phonology.text import from_iast


class SplitCase(NamedTuple):
    letters: str
    words: tuple[str, ...]


def read_rows(data: Path | None, name: str) -> list[SplitCase]:
    """No rows if the file is missing."""
    path = data / f"{name}.jsonl" if data else None
    if not path or not path.is_file():
        return []
    rows = map(json.loads, path.read_text(encoding="utf-8").splitlines())
    return [SplitCase(from_iast(row["text"]), comparable(map(from_iast, row["words"]))) for row in rows]


def comparable(forms: Iterable[str]) -> tuple[str, ...]:
    """One spelling for what editions write differently: punar and punaḥ, tad and tat, sa and saḥ."""
    return tuple(form + "H" if form in ("sa", "eza") else in_pausa(stored_form(form)) for form in forms)
