"""Loads and checks the tables of metres."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from phonology.errors import InputError
from phonology.metre.model import MATRA_FAMILIES, Family, Frequency, Metre
from phonology.tables import read_table

DATA = Path(__file__).parent / "data"
LONGEST_SAMA_PADA = 26
SOURCES = {
    "V": "Kedāra's Vṛttaratnākara, as entered by Dhaval Patel",
    "M": "Anand Mishra's list",
    "G": "the lists of R. Ganesh and Shreevatsa Rajagopalan",
    "C": "Chandojñānam, by Hrishikesh Terdalkar and Arnab Bhattacharya",
    "S": "skrutable, by Tyler Neill",
}
_MARKED_PATTERN = re.compile(r"[GL]+(?:[|:][GL]+)*")
_NO_MARKS = str.maketrans("", "", "|:")


class ListedShape(NamedTuple):
    part: str
    shape: str
    share: float  # of 1
    variety: str


def _names(cell: str) -> tuple[str, ...]:
    return tuple(cell.split(", ")) if cell else ()


def _marks(marked: str, sign: str) -> tuple[int, ...]:
    if sign not in marked:
        return ()
    return tuple(len(marked[:index].translate(_NO_MARKS)) for index, mark in enumerate(marked) if mark == sign)


def _fixed_metre(row: dict[str, str]) -> Metre:
    padas = row["pattern"].split(" / ")
    if len(padas) not in (1, 2, 4) or not all(map(_MARKED_PATTERN.fullmatch, padas)):
        raise ValueError(f"{row['pattern']!r} is not one, two or four pādas of G and L")
    patterns = tuple(pada.translate(_NO_MARKS) for pada in padas)
    alike = Family.DANDAKA if len(patterns[0]) > LONGEST_SAMA_PADA else Family.SAMA
    return Metre(
        id=row["id"],
        name=row["name"],
        aliases=_names(row["aliases"]),
        family={1: alike, 2: Family.ARDHASAMA, 4: Family.VISHAMA}[len(padas)],
        frequency=Frequency(row["frequency"]),
        patterns=patterns,
        caesuras=tuple(_marks(pada, "|") for pada in padas),
        optional_caesuras=tuple(_marks(pada, ":") for pada in padas),
        sources=tuple(SOURCES[letter] for letter in row["sources"]),
    )


def _listed_shape(row: dict[str, str]) -> ListedShape:
    if not re.fullmatch("[GLx]+", row["shape"]):
        raise ValueError(f"{row['shape']!r} is not a shape of G, L and x")
    if not 0 < float(row["share"]) <= 100:
        raise ValueError("a share is more than 0 and at most 100")
    return ListedShape(row["part"], row["shape"], float(row["share"]) / 100, row["variety"])


@cache
def shapes_by_part() -> dict[str, list[ListedShape]]:
    parts: dict[str, list[ListedShape]] = {}
    for row in read_table(DATA / "shapes.tsv", _listed_shape):
        parts.setdefault(row.part, []).append(row)
    return parts


def _rule_metre(row: dict[str, str]) -> Metre:
    parts = tuple(tuple(pada.split()) for pada in row["padas"].split(" / "))
    if unknown := {part for pada in parts for part in pada} - shapes_by_part().keys():
        raise ValueError(f"shapes.tsv has no part {min(unknown)!r}")
    family = Family(row["family"])
    lengths = tuple(sum(len(shapes_by_part()[part][0].shape) for part in pada) for pada in parts)
    return Metre(
        id=row["id"],
        name=row["name"],
        aliases=_names(row["aliases"]),
        family=family,
        frequency=Frequency(row["frequency"]),
        rule=row["rule"],
        outline=row["summary"],
        parts=parts,
        usual_lengths=() if family in MATRA_FAMILIES else lengths,
    )


def _mixture(row: dict[str, str], known: dict[str, Metre]) -> Metre:
    padas = [known[name] for name in row["padas"].split()]
    mixture = known[row["mixture"]]
    return Metre(
        id=row["id"],
        name=row["name"],
        aliases=_names(row["aliases"]),
        family=Family.UPAJATI,
        frequency=Frequency.COMMON if mixture.frequency is Frequency.VERY_COMMON else Frequency.RARE,
        patterns=tuple(pada.patterns[0] for pada in padas),
        caesuras=tuple(pada.caesuras[0] for pada in padas),
        optional_caesuras=tuple(pada.optional_caesuras[0] for pada in padas),
        outline=f"a kind of {mixture.name} · {', '.join(pada.name for pada in padas)}",
        mixture=mixture.id,
    )


@cache
def _by_id() -> dict[str, Metre]:
    known: dict[str, Metre] = {}

    def add(metre: Metre) -> None:
        if known.setdefault(metre.id, metre) is not metre:
            raise ValueError(f"the id {metre.id!r} is taken")

    read_table(DATA / "rules.tsv", lambda row: add(_rule_metre(row)))
    read_table(DATA / "metres.tsv", lambda row: add(_fixed_metre(row)))
    read_table(DATA / "mixtures.tsv", lambda row: add(_mixture(row, known)))
    return known


@cache
def catalogue() -> tuple[Metre, ...]:
    """Every metre, the commonest first."""
    rank = {frequency: index for index, frequency in enumerate(Frequency)}
    return tuple(sorted(_by_id().values(), key=lambda metre: rank[metre.frequency]))


def get_metre(metre_id: str) -> Metre:
    """The metre with that id. An unknown id raises `InputError`.

    >>> get_metre("malini").summary
    '15 syllables · na na ma ya ya · pause after 8'
    """
    try:
        return _by_id()[metre_id]
    except KeyError:
        raise InputError(f"No metre has the id “{metre_id[:60]}”. The Metres page lists them all.") from None
