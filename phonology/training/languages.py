"""Builds the letter models that text/languages.py reads. Only `manage.py build_language_models` uses it."""

import re
import zipfile
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path

from phonology.letters import fit_to_words
from phonology.tables import read_table
from phonology.text.alphabet import DATA
from phonology.text.languages import INDIC, ROMAN, indic_words, roman_words
from phonology.text.schemes import script_of
from phonology.text.words import spell_word

_LONGEST_RUN = 4  # letters; one fewer for the Indic rivals, whose word lists are short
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
    models = {
        INDIC.sanskrit: fit_to_words(indic, INDIC.alphabet, _LONGEST_RUN),
        ROMAN.sanskrit: fit_to_words(roman, ROMAN.alphabet, _LONGEST_RUN),
    }
    for name, frequencies in rivals.items():
        counts, is_english = Counter[str](), name == "english"
        scale = _TOKENS / sum(frequencies.values())
        for typed, frequency in frequencies.items():
            for word in roman_words(typed) if is_english else _as_read(typed):
                counts[word] += max(1, round(frequency * scale))
        writing, longest = (ROMAN, _LONGEST_RUN) if is_english else (INDIC, _LONGEST_RUN - 1)
        models[name] = fit_to_words(counts, writing.alphabet, longest)
    with zipfile.ZipFile(output, "w") as archive:
        for name, table in models.items():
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
