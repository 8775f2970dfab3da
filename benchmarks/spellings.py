"""How well the reader finds a text's spelling: held-out verses are written in each way, and read back undeclared."""

import argparse
import json
import re
from collections.abc import Callable
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from phonology.analysis import read_unguessed, read_verses
from phonology.text import read, to_script


def by_table(pairs: str, base: str = "iast") -> Callable[[str], str]:
    """`pairs` gives each SLP1 letter that is written otherwise than in the base, followed by its spelling."""
    table = {pair[0]: pair[1:] for pair in pairs.split()}
    return lambda letters: "".join(table.get(letter) or to_script(letter, base) for letter in letters)


def in_script(script: str, pattern: str = "(?!)", new: str = "") -> Callable[[str], str]:
    return lambda letters: re.sub(pattern, new, to_script(letters, script))


POPULAR = "Aa Ii Uu fri Fri Mm Hh Nn cch Cchh Yn wt Wth qd Qdh Rn Ssh zsh"
EXACT = {
    **{scheme: in_script(scheme) for scheme in ("iast", "easy", "hk", "itrans", "slp1", "velthuis", "wx")},
    "ch for c": by_table("cch CCh eē oō"),
    "Baraha": by_table("fRu FRU eE oO KK GG BB PP N~g Y~j cc SS '&", "itrans"),
    "ITRANS with one diacritic": lambda letters: to_script(letters, "itrans").replace("A", "ā", 1),
    "Bengali with h for the avagraha": in_script("bengali", " ?ঽ", "হ"),
    "Odia with b for v": in_script("oriya", "[ଵୱ]", "ବ"),
    "Tamil with ru for ṛ": in_script("tamil", "ʼ"),
    "Tamil without numerals": in_script("tamil", "[ʼ²³⁴]"),
}
GUESSED = {
    "No marks": by_table(POPULAR),
    "Capitals for length, th for t": by_table(f"{POPULAR} AA II UU eE oO tth"),
    "Macrons alone": by_table(f"{POPULAR} Aā Iī Uū"),
    "Doubled retroflexes": by_table(f"{POPULAR} Aaa Iii Uuu fr cc Cch wtt Wtth qdd Qddh Rnn zss"),
}


def sounds(letters: list[str]) -> str:
    """Without the gaps, and with one spelling for a nasal that closes a syllable."""
    return re.sub("[MNYRnm](?=[^aAiIuUfFeEoO]|$)", "M", re.sub("[ '-]", "", "".join(letters)))


def typed(lines: list[str], write: Callable[[str], str]) -> str:
    return " |\n".join(map(write, lines)) + " ||"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder with verses.jsonl")
    parser.add_argument("--every", type=int, default=5, help="take one verse in so many")
    options = parser.parse_args()
    rows = [json.loads(line) for line in (options.data / "verses.jsonl").read_text(encoding="utf-8").splitlines()]
    rows = [row for row in rows if row["scans_clean"]][:: options.every]
    verses, typos = ([[line.letters for line in read(row[key]).lines] for row in rows] for key in ("text", "typo"))
    print(f"| {len(verses)} verses written in | Read exactly | Letters wrong |\n|---|---|---|")
    for name, write in (EXACT | GUESSED).items():
        got = [sounds([line.letters for line in read_verses(typed(lines, write)).lines]) for lines in verses]
        wrong = [Levenshtein.distance(one, sounds(lines)) for one, lines in zip(got, verses, strict=True)]
        share = sum(wrong) / sum(len(sounds(lines)) for lines in verses)
        print(f"| {name} | {wrong.count(0) / len(verses):.0%} | {share:.2%} |", flush=True)
    for scheme in ("iast", "hk", "itrans"):
        guessed = sum(read_unguessed(typed(lines, in_script(scheme))).scheme == "plain" for lines in typos)
        print(f"With a typo, in {scheme}: {guessed} of {len(typos)} taken for a guess")


if __name__ == "__main__":
    main()
