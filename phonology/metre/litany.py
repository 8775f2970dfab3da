"""Lists of names, such as oṃ keśavāya namaḥ, oṃ nārāyaṇāya namaḥ. They have no metre, however even their lengths."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from phonology.metre.formulas import part_of
from phonology.metre.profile import gaps_in
from phonology.text import Ending, Line

# A dative, and then "homage" or "hail". Printings drop the visarga, and a guessed spelling may lack a length.
_SALUTE = r"(?:[aA]ya|[eE]|Bya[Hm]?|Byo|ByA[mM])[ -]?(?:nama[Hs]?|svAhA)"
_NAME = re.compile(rf"(?:(?! namaH ).)+{_SALUTE}(?: o[Mm~])?")
_NEXT_NAME = re.compile(rf"{_SALUTE}(?= )")
_LAST_WORDS = ("namaH", "nama", "namas", "svAhA", " oM", " om")
_OPENS_WITH_OM = ("oM ", "om ", "o~ ", "OM ")
_LONGEST_NAME = 28  # syllables
_FEWEST_WITHOUT_OM = 5  # a hymn may end each of its four pādas with namaḥ
_SLOKA_LINES = (8, 16)
_NAMES_A_GROUP = 10  # books number every tenth name


def _is_name(line: Line) -> bool:
    letters = line.letters
    return letters.endswith(_LAST_WORDS) and len(gaps_in(letters)) <= _LONGEST_NAME and bool(_NAME.fullmatch(letters))


def _one_by_one(line: Line) -> Sequence[Line]:
    """The names of a line on which they run together; any other line as it is."""
    if not line.letters.endswith(_LAST_WORDS):
        return (line,)
    cuts = [len(re.sub("[ '-]", "", line.letters[: found.end()])) for found in _NEXT_NAME.finditer(line.letters)]
    if not cuts:
        return (line,)
    names = [part_of(line, first or 0, after) for first, after in pairwise([None, *cuts, None])]
    return names if all(map(_is_name, names)) and _is_a_list(names) else (line,)


def _is_a_list(names: Sequence[Line]) -> bool:
    if sum(name.letters.startswith(_OPENS_WITH_OM) for name in names) > 1:
        return True
    sizes = {len(gaps_in(name.letters)) for name in names}
    is_even = len(sizes) == 1 or sizes.issubset(_SLOKA_LINES)
    return (len(names) >= _FEWEST_WITHOUT_OM or len(sizes) > 2) and not is_even


def names_in(lines: Sequence[Line]) -> list[Line]:
    """Each name as a line, if the lines are a litany and nothing else."""
    if not lines[0].letters.endswith(_LAST_WORDS):
        return []
    names = [name for line in lines for name in _one_by_one(line)]
    return names if all(map(_is_name, names)) and _is_a_list(names) else []


def litanies_apart(lines: Iterable[Line]) -> Iterator[tuple[bool, Iterable[Line]]]:
    """Runs of the lines, each with whether it is a litany. A long litany comes in groups of ten names."""
    parts = (name for line in lines for name in _one_by_one(line))
    for is_litany, marked in groupby(_marked(parts), key=lambda pair: pair[0]):
        run = (line for _, line in marked)
        if not is_litany:
            yield False, run
            continue
        names = list(run)
        starts = range(0, len(names) - 1, _NAMES_A_GROUP)  # a last name alone would not be known for one
        yield from ((True, names[start:end]) for start, end in pairwise([*starts, len(names)]))


def _marked(lines: Iterable[Line]) -> Iterator[tuple[bool, Line]]:
    is_verse_open = False
    for are_names, run in groupby(lines, key=_is_name):
        if not are_names:
            for line in run:
                is_verse_open = line.ending < Ending.BLANK_LINE
                yield False, line
            continue
        names = list(run)
        if is_verse_open and names[0].ending >= Ending.BLANK_LINE and not names[0].letters.startswith(_OPENS_WITH_OM):
            yield False, names.pop(0)  # it closes the verse above: tasmai śrīgurave namaḥ
        is_litany = _is_a_list(names)
        yield from ((is_litany, name) for name in names)
