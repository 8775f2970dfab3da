"""Builds the tables that languages.py reads. Only `manage.py build_language_models` uses it."""

import re
import zipfile
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path

from phonology.tables import read_table
from phonology.text.alphabet import DATA
from phonology.text.languages import INDIC, ORDER, ROMAN, STEP, Writing, indic_words, roman_words
from phonology.text.schemes import script_of
from phonology.text.words import spell_word

_DISCOUNT = 0.75  # of each count, handed down to the shorter context
_JOINED_IN_SCRIPT = re.compile("(?<=[^aAiIuUfFxeEoOMH]) ")  # roman editions divide what an Indic script joins
_ENDING = re.compile(r"(?:a[HMm]|o)\b")  # hymns are full of vocatives and divided compounds, which have none
_TOKENS = 100_000  # a list of frequencies is counted as if it came from a text of this many words
_SOUTHERN = {"t": "th", "d": "dh", "f": "ru", "I": "ee", "U": "oo", "A": "aa", "v": "w"}
_NORTHERN = {"f": "ri", "S": "sh", "z": "sh", "c": "ch", "C": "chh"}


def build_language_models(sanskrit: Iterable[str], rivals: Mapping[str, Mapping[str, float]], output: Path) -> None:
    """`sanskrit` is lines of SLP1. `rivals` gives each language's words, in its own script, with their frequencies."""
    indic: Counter[str] = Counter()
    roman: Counter[str] = Counter()
    styles = _roman_styles()
    for number, line in enumerate(sanskrit):
        line = re.sub("[^A-Za-z ]", "", _JOINED_IN_SCRIPT.sub("", line) if number % 2 else line)
        line = _ENDING.sub("a", line) if number % 5 == 0 else line
        indic.update(indic_words(line))
        roman.update(roman_words(line.translate(styles[number % len(styles)])))
    tables = {INDIC.sanskrit: _table(indic, INDIC, ORDER), ROMAN.sanskrit: _table(roman, ROMAN, ORDER)}
    for name, frequencies in rivals.items():
        counts, is_english = Counter[str](), name == "english"
        scale = _TOKENS / sum(frequencies.values())
        for typed, frequency in frequencies.items():
            for word in roman_words(typed) if is_english else _as_read(typed):
                counts[word] += max(1, round(frequency * scale))
        tables[name] = _table(counts, ROMAN, ORDER) if is_english else _table(counts, INDIC, ORDER - 1)
    with zipfile.ZipFile(output, "w") as archive:
        for name, table in tables.items():
            archive.writestr(zipfile.ZipInfo(name), table, zipfile.ZIP_LZMA)


def _roman_styles() -> list[dict[int, str]]:
    """The ways in which Sanskrit is typed in roman letters, the common ones more than once."""
    rows = [row for row in read_table(DATA / "romanisations.tsv", dict) if len(row["letter"]) == 1]
    iast, *schemes = (
        {row["letter"]: row[scheme].split()[0] for row in rows if row[scheme]}
        for scheme in ("iast", "hk", "itrans", "slp1", "wx")
    )
    plain = iast | _NORTHERN
    return list(map(str.maketrans, [iast, iast, iast, plain, plain, plain | _SOUTHERN, plain | {"A": "aa"}, *schemes]))


def _as_read(typed: str) -> list[str]:
    script = script_of(typed[0])
    return indic_words(spell_word(typed, script).spelled) if script else []


def _table(words: Mapping[str, int], writing: Writing, order: int) -> bytes:
    """-log P of each letter after each context, by absolute discounting."""
    import numpy as np  # the reader itself has no need of it

    size = len(writing.alphabet)
    known = [word for word in words if set(word) <= set(writing.alphabet)]
    numbers = np.concatenate([writing.numbers(word) for word in known])
    # A word's opening edges are context alone, and count for nothing.
    weights = np.concatenate([[0] * (ORDER - 1) + [words[word]] * (len(word) + 1) for word in known])
    chances = np.full((1, size), 1 / size)
    cells = np.zeros_like(numbers)
    for back in range(order):
        cells += np.roll(numbers, back) * size**back
        counts = np.bincount(cells, weights, size ** (back + 1)).reshape(-1, size)
        handed_down = np.maximum(_DISCOUNT * (counts > 0).sum(axis=1, keepdims=True), 1e-9)
        kept = np.maximum(counts - _DISCOUNT, 0)
        shorter = np.tile(chances, (len(counts) // len(chances), 1))
        chances = (kept + handed_down * shorter) / (kept.sum(axis=1, keepdims=True) + handed_down)
    return bytes(np.minimum(np.round(-np.log(chances) / STEP), 255).astype(np.uint8).tobytes())
