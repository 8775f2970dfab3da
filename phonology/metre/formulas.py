"""Finds oṃ, hariḥ oṃ, the vyāhṛtis and the like (data/formulas.tsv) at the edges of a line, and cuts them off."""

import re
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from phonology.metre.catalogue import DATA
from phonology.tables import read_table
from phonology.text import AVAGRAHA, Ending, Gap, Line, from_iast, spell

_GAP = "[ '-]*"
_FINALS = {"H": "[HsSrZV]", "M": "[Mm~]", "m": "[Mm~]", "t": "[td]"}
_LONGEST = 90  # letters: only so much of a line's end is searched
_HAS_OM = re.compile("(?:^| )o[Mm~](?: |$)")


class _Patterns(NamedTuple):
    any_opening: re.Pattern[str]
    openings: list[re.Pattern[str]]  # one for each formula
    closing: re.Pattern[str]  # all those that end a line
    only_closing: re.Pattern[str]
    whole: re.Pattern[str]


def _expression(words: str) -> str:
    each = [from_iast(word).replace(AVAGRAHA, "") for word in words.split()]
    source = _GAP.join(_GAP.join([*word[:-1], _FINALS.get(word[-1], word[-1])]) for word in each)
    # A short formula must be a word of its own: oṃkāra does not begin with one.
    return source + ("(?![^ -])" if len(each) < 3 else "")


def _formula(row: dict[str, str]) -> tuple[str, str]:
    if row["place"] not in ("opening", "closing", "both"):
        raise ValueError(f"the place {row['place']!r} is not opening, closing or both")
    return row["place"], _expression(row["words"])


@cache
def _patterns() -> _Patterns:
    formulas = sorted(read_table(DATA / "formulas.tsv", _formula), key=lambda formula: -len(formula[1]))

    def any_of(*places: str) -> str:
        return "(?:{})".format("|".join(source for place, source in formulas if place in places))

    return _Patterns(
        re.compile(any_of("opening", "both")),
        [re.compile(source + "[ -]*") for place, source in formulas if place != "closing"],
        re.compile(f" (?:{any_of('closing', 'both')}[ -]*)+$"),
        re.compile(any_of("closing")),
        re.compile(f"(?:{any_of('opening', 'closing', 'both')}[ -]*)+"),
    )


class Edges(NamedTuple):
    """Where a line's formulas lie, in sounds from its start."""

    openings: tuple[int, ...] = ()  # the end of each; the last may yet be the verse's own first word
    closing: int | None = None
    is_whole: bool = False  # the line has nothing else


def _sounds_in(letters: str) -> int:
    return len(re.sub("[ '-]", "", letters))


@lru_cache(maxsize=256)
def _longest_opening(letters: str, at: int) -> list[int]:
    """Where each formula of the longest run from `at` ends. In oṃ bhūr bhuvaḥ svaḥ, oṃ bhūḥ would be a false start."""
    patterns = _patterns()
    if at > _LONGEST or not patterns.any_opening.match(letters, at):
        return []
    ends = {found.end() for pattern in patterns.openings if (found := pattern.match(letters, at))} - {len(letters)}
    return max(
        ([end, *_longest_opening(letters, end)] for end in ends), key=lambda run: (run[-1], len(run)), default=[]
    )


@lru_cache(maxsize=4096)
def edges(letters: str) -> Edges | None:
    patterns, at, openings = _patterns(), 0, []
    if len(letters) <= _LONGEST and patterns.whole.fullmatch(letters):
        return Edges(is_whole=True)
    for end in _longest_opening(letters, 0):
        if _HAS_OM.match(letters[at:]) and end > at + 3:  # in oṃ satyaṃ jñānam only oṃ may be the formula
            openings.append(_sounds_in(letters[:at]) + 2)
        at = end
        openings.append(_sounds_in(letters[:at]))
    found = patterns.closing.search(letters, max(at, len(letters) - _LONGEST))
    closing = _sounds_in(letters[: found.start()]) if found else None
    return Edges(tuple(openings), closing) if openings or found else None


def is_formula(line: Line) -> bool:
    found = edges(line.letters)
    return found is not None and found.is_whole


def is_closing_formula(line: Line) -> bool:
    return bool(_patterns().only_closing.search(line.letters))


def has_om(line: Line) -> bool:
    return bool(_HAS_OM.search(line.letters))


def part_of(line: Line, first: int, after: int | None) -> Line:
    """The line's sounds from `first` up to `after`, as a line. Only a part that ends the line keeps its mark."""
    sounds = line.sounds[first:after]
    own = (sounds[0]._replace(gap=Gap.SPACE), *sounds[1:]) if first else sounds
    part = replace(line, start=own[0].start if first else line.start, letters=spell(own), pieces=((0, own),))
    end = max(sound.end for sound in own)
    return part if after is None else replace(part, end=end, stop=end, ending=Ending.NONE)


def without_formulas(line: Line) -> Line:
    """What is left for the metre, with the line's own mark. The line must not be all formula."""
    found = edges(line.letters)
    if found is None:
        return line
    return replace(part_of(line, found.openings[-1] if found.openings else 0, found.closing), ending=line.ending)
