"""Finds metres by name, in any script or spelling, and by pattern, in any usual notation."""

import re
from functools import cache

from rapidfuzz import fuzz, process

from phonology import library
from phonology.metre import EITHER, FAMILIAR, GANAS, HEAVY, LIGHT, Family, Metre, catalogue
from phonology.text import read

_SIGNS = {**dict.fromkeys("Gg–—-−_¯Sऽ", HEAVY), **dict.fromkeys("Ll˘⏑∪◡uUI।", LIGHT), **dict.fromkeys("xX×?.", EITHER)}
_SEPARATORS = re.compile(r"[\s,·|:/]+")
_BY_GANA_NAME = {name.replace("bh", "B"): pattern for pattern, name in GANAS.items()}
_GANA_NAME = re.compile("|".join(_BY_GANA_NAME))
_NEAR_NAME = 78  # per cent alike


def familiar_metres() -> list[Metre]:
    return [metre for metre in catalogue() if metre.frequency in FAMILIAR and not metre.mixture]


def _as_pattern(query: str) -> str:
    """The weights that the query spells as G and L, as – and ˘, or as names of gaṇas; else empty."""
    signs = _SEPARATORS.sub("", query)
    if signs and all(sign in _SIGNS for sign in signs):
        return "".join(_SIGNS[sign] for sign in signs)
    if signs.isascii():
        letters = signs.lower().replace("bh", "B")
    else:
        letters = "".join(line.letters for line in read(signs).lines)
    names = _GANA_NAME.findall(letters)
    return "".join(_BY_GANA_NAME[name] for name in names) if "".join(names) == letters else ""


def _by_pattern(pattern: str) -> tuple[list[Metre], list[Metre]]:
    """The metres with that very pāda, its last syllable being free, and those with a pāda that begins so."""
    beginning = re.compile(pattern.replace(EITHER, "."))
    whole = re.compile(pattern[:-1].replace(EITHER, ".") + ".")
    fixed = [metre for metre in catalogue() if not metre.mixture]
    return (
        [metre for metre in fixed if any(map(whole.fullmatch, metre.patterns))],
        [metre for metre in fixed if any(map(beginning.match, metre.patterns))],
    )


@cache
def _names() -> list[tuple[str, Metre]]:
    return [(library.fold(name), metre) for metre in catalogue() for name in (metre.name, *metre.aliases)]


def _by_name(query: str) -> tuple[list[Metre], list[Metre]]:
    """The metres of that name, which may have a case ending, and those whose name has the query in it."""
    keys = library.search_keys(query.replace(" ", ""))
    stems = keys | {key[:-1] for key in keys if key.endswith(("n", "h"))}
    containing = [(name, metre) for name, metre in _names() if any(key in name for key in keys)]
    containing.sort(key=lambda entry: not entry[0].startswith(tuple(keys)))
    return [metre for name, metre in _names() if name in stems], [metre for _, metre in containing]


def _misspelt(query: str) -> list[Metre]:
    names = [name for name, _ in _names()]
    near = [
        process.extract(key, names, scorer=fuzz.ratio, score_cutoff=_NEAR_NAME) for key in library.search_keys(query)
    ]
    return [_names()[index][1] for found in near for _, _, index in found]


def _of_length(count: int) -> list[Metre]:
    """The Vedic metres are left out: nearly all of them have pādas of eight or twelve."""
    classical = (metre for metre in catalogue() if metre.family is not Family.VEDIC and not metre.mixture)
    return [metre for metre in classical if count in metre.pada_lengths]


def search_metres(query: str) -> list[Metre]:
    """Exact matches first, and the commoner before the rarer. A number finds the pādas of that many syllables."""
    if count := re.fullmatch(r"(\d{1,3})(?: syllables?)?", query):
        return _of_length(int(count[1]))
    pattern = _as_pattern(query)
    same_pattern, same_beginning = _by_pattern(pattern) if pattern else ([], [])
    same_name, part_of_name = _by_name(query) if any(map(str.isalpha, query)) else ([], [])
    # Gaṇa names run together may be the first letters of a name, as "mala" is.
    is_word = query.isalpha() and not set(query) <= set("GLgl")
    order = (same_name, part_of_name, same_pattern) if is_word else (same_pattern, same_name)
    found = [metre for group in (*order, same_beginning, [] if pattern else part_of_name) for metre in group]
    return list(dict.fromkeys(found or _misspelt(query)))
