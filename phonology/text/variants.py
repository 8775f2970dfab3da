"""Variant readings, which hymn sites print after *var* or *or*, or in brackets. Each is offered as a swap."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from rapidfuzz.fuzz import ratio

from phonology.text.alphabet import AFTER_SOUNDS, NUCLEI
from phonology.text.asides import syllable_count
from phonology.text.schemes import INDIC_SCHEMES
from phonology.text.sounds import Gap, Note, Sound, Swap

_NOT_A_DANDA = r"[^\s।॥|/\d]"
_LABEL = r"(?:##\s?)?(?:var(?:iant|iation)?|v\.\s?l|or|alt)\b[.:]*(?:\s?##)?"
_INDIC_LABEL = r"(?:पाठभेद[ः:]?|पाठान्तर(?:म्)?|పాఠభేదః|పాఠాంతర(?:ం|ము)|ಪಾಠಭೇದಃ|ಪಾಠಾಂತರಂ?)(?!\w)[\s:–—-]*"
_READING = rf"[\s*]*(?P<reading>{_NOT_A_DANDA}[^।॥|\d]*?)[\s*]*"
_ROW_END = r"(?=[।॥|\d][\s।॥|\d.]*$|$)"
# In roman text *or* could be a word of a translation, so it counts only where it is set off from the verse.
_LABELLED = {
    True: re.compile(rf"(?<![^\s।॥|])(?:{_LABEL}|{_INDIC_LABEL}){_READING}{_ROW_END}", re.IGNORECASE),
    False: re.compile(rf"(?:(?<=[|।॥]\s)|(?<=\s\s)|(?=##|var\b|v\.\s?l\.)(?<!\S)){_LABEL}\s{_READING}{_ROW_END}"),
}
_BRACKETED = re.compile(
    rf"[(\[][\s*]*(?P<label>{_LABEL}\s|{_INDIC_LABEL})?[\s*]*(?P<reading>[^()\[\]\d।॥|]{{1,80}}?)[\s*]*[)\]]"
)
_REFRAIN_SIGN = re.compile("(?:ध्रु|dhru)[०.]?")
_AFTER_A_DANDA = re.compile(r"[।॥|][\s\d।॥|.]*$")
_ALIKE = 55  # of 100, between a reading and the letters before it
_MOST_BRACKETS = 8  # in one row; each is weighed against the whole of it
_SLOKA_LINES = (8, 16, 32)


class Variant(NamedTuple):
    """Places in a row: of the whole with its label or brackets, and of the reading alone."""

    start: int
    end: int
    reading: tuple[int, int]


def without_labelled_variants(row: str, indic: bool) -> str:
    return _LABELLED[indic].sub("", row)


def variants(row: str, scheme: str, spelled: Callable[[str], str]) -> Iterator[Variant]:
    """`spelled` gives the SLP1 of typed words."""
    labelled = _LABELLED[scheme in INDIC_SCHEMES].search(row)
    is_edition = scheme in ("iast", "iso")
    main = row[: labelled.start()] if labelled else row
    for found in islice(_BRACKETED.finditer(main), _MOST_BRACKETS):
        if _REFRAIN_SIGN.fullmatch(found["reading"]):
            continue
        before, after = main[: found.start()], main[found.end() :]
        is_last = not after.strip() and _AFTER_A_DANDA.search(before)
        if (
            found["label"]
            or is_last
            or _is_variant(spelled(found["reading"]), spelled(before), spelled(after), is_edition)
        ):
            yield Variant(*found.span(), found.span("reading"))
    if labelled:
        yield Variant(*labelled.span(), labelled.span("reading"))


def _is_variant(reading: str, before: str, after: str, is_edition: bool) -> bool:
    """Editors also bracket what they supply. That fills a gap, while a variant doubles the words before it."""
    if reading in ("a", "A"):  # the southern scripts write an avagraha so
        return False
    count, outside = syllable_count(reading), syllable_count(before + after)
    if not count or count > syllable_count(before) or (outside + count in _SLOKA_LINES and outside not in _SLOKA_LINES):
        return False
    letters, preceding = re.sub("[ '-]", "", reading), re.sub("[ '-]", "", before)
    is_alike = _ALIKE <= max(ratio(letters, preceding[-len(letters) - more :]) for more in (0, 1)) < 100
    if is_edition:  # roman editions of inscriptions bracket every unclear letter
        return is_alike and count > 1 and before.endswith(" ") and not after[:1].isalpha()
    is_as_long_as_last_word = count == syllable_count(before.split()[-1])
    return is_alike or (count > 1 and is_as_long_as_last_word) or outside in _SLOKA_LINES


def with_swap(note: Note, reading: str, typed: str, lines: Sequence[Sequence[Sound]], text: str) -> Note:
    """Finds the syllables that a variant stands for, among the sounds of the lines before it.

    `reading` is the variant in SLP1, and `typed` as the user should see it.
    """
    letters = re.sub("[ '-]", "", reading)

    def fit(place: tuple[Sequence[Sound], int, int]) -> float:
        """Alike letters count most; then standing next to the variant, and being whole words."""
        line, start, end = place
        edges = sum(at == len(line) or line[at].gap is not Gap.NONE for at in (start, end))
        is_next = line is lines[-1] and end == len(line)
        is_bracketed = is_next and text[line[-1].end : note.start].strip() in ("(", "[")
        likeness = ratio(letters, "".join(sound.letter for sound in line[start:end]))
        if likeness <= _ALIKE and not (is_next and (is_bracketed or edges == 2)):
            return 0
        return likeness + (45 if is_bracketed else 15 if is_next else 0) + 8 * edges

    places = []
    for line in lines if (count := syllable_count(reading)) else ():
        starts = [*_written_syllables(line), len(line)]
        places += [(line, start, end) for start, end in zip(starts, starts[count:], strict=False)]
    if not places or not fit(best := max(places, key=fit)):
        return note
    sounds = best[0][best[1] : best[2]]
    if (sounds[0].letter in NUCLEI) != (letters[0] in NUCLEI) and sounds[0].gap is Gap.NONE:
        return note  # the variant opens inside a written syllable, and cannot simply be put in its place
    start, end = sounds[0].start, max(sound.end for sound in sounds)
    swapped = text[note.start : note.end] + text[end : note.start] + text[start:end]
    return note._replace(swap=Swap(start, note.end, swapped, f"Read {typed} instead"))


def _written_syllables(sounds: Sequence[Sound]) -> Iterator[int]:
    """Where each begins: at its word's start if that follows the last vowel, else just after that vowel."""
    start = 0
    for at, sound in enumerate(sounds):
        if sound.gap is not Gap.NONE:
            start = at
        if sound.letter in NUCLEI:
            yield start
        if sound.letter in NUCLEI or sound.letter in AFTER_SOUNDS:
            start = at + 1
