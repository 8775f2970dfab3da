"""Recognises songs: lines that fall into feet of four, five, six or seven mātrās, as in the Gīta Govinda.

A song fixes no pattern and no count of syllables. What shows it is that no heavy syllable lies across the end of a
foot, that its lines are equally long, and that they rhyme. Each is priced in bits, as in costs.py.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import accumulate, pairwise, product
from typing import NamedTuple

from phonology.metre import costs
from phonology.metre.catalogue import catalogue
from phonology.metre.faults import Remark
from phonology.metre.forms import Step, Target, targets
from phonology.metre.model import Family, Metre
from phonology.metre.notation import matras
from phonology.metre.parts import LICENSED, Shape
from phonology.metre.profile import WORD_GAP, Profile, gaps_in
from phonology.metre.search import Fit, Piece
from phonology.speech import HEAVY, LIGHT
from phonology.text import VOWELS

_SHORTEST_LINE, _LONGEST_LINE = 6, 40  # syllables
_LONGEST_LITANY_LINE = 10
_LINE_COUNTS = (2, 4)
_FEWEST_FEET = 7
_LAST_SYLLABLES = re.compile("([{0}][^{0}]*)?([{0}][^{0}]*[{0}][^{0}]*)$".format("".join(VOWELS)))
_IRREGULAR = "irregular"
_LONGEST_FOOT = 8  # syllables
_FOOT_WITH_UPBEAT = 7  # harigītikā has two mātrās before its first foot
_UPBEATS = (Shape(HEAVY, False, costs.UPBEAT), Shape(LIGHT * 2, False, costs.UPBEAT))


class _Reading(NamedTuple):
    """One line in feet."""

    bits: float
    matras: int  # counting an irregular foot as a regular one
    feet: tuple[Shape, ...]


@cache
def song_metres() -> tuple[Metre, ...]:
    return tuple(metre for metre in catalogue() if metre.family is Family.SONG)


def foot_matras(metre: Metre) -> int:
    """How many mātrās the beat of a song or a pādākulaka has; 0 for any other metre."""
    if metre.family not in (Family.SONG, Family.MATRA):
        return 0
    return matras(_step(metre).part.shapes[0].pattern)


def _step(metre: Metre) -> Step:
    return targets(metre)[0].steps[0]


@cache
def _feet(metre: Metre) -> dict[str, Shape]:
    """The metre's feet by their weights, and the feet of one mātrā more or less that a singer can fit in."""
    size = foot_matras(metre)
    patterns = ("".join(weights) for count in range(2, size + 2) for weights in product((HEAVY, LIGHT), repeat=count))
    irregular = (pattern for pattern in patterns if abs(matras(pattern) - size) == 1)
    feet = {pattern: Shape(pattern, False, costs.SLIP + len(pattern), _IRREGULAR) for pattern in irregular}
    return feet | {shape.pattern: shape for shape in _step(metre).part.shapes}


def _last_foot(metre: Metre, weights: str) -> Shape | None:
    """A line may stop short of a whole foot. Its last syllable is held for two mātrās if there is room."""
    room = foot_matras(metre) - matras(weights[:-1])
    if room < 1:
        return None
    pattern = weights[:-1] + (HEAVY if room > 1 else LIGHT)
    return _short_foot(pattern, costs.HEAVY_FINAL if (room, weights[-1]) == (1, HEAVY) else 0.0)


@cache
def _short_foot(pattern: str, bits: float) -> Shape:
    return Shape(pattern, True, bits + costs.LAST_FOOT_SYLLABLE * (len(pattern) - 1))


@lru_cache(maxsize=4096)
def _readings(metre: Metre, weights: str) -> tuple[_Reading, ...]:
    """The best way to put a line into feet for each length that it may have, with one irregular foot at most."""
    size, feet, plain = foot_matras(metre), _feet(metre), weights.replace(LICENSED, HEAVY)
    spellings = [(plain, 0.0)] + [
        (plain[:at] + LIGHT + plain[at + 1 :], costs.CLUSTER_LICENCE)
        for at, weight in enumerate(weights[:-1])
        if weight == LICENSED
    ]
    best: dict[int, _Reading] = {}
    for spelling, licence in spellings:
        open_ends: list[tuple[int, float, tuple[Shape, ...], bool]] = [(0, licence, (), False)]
        if size == _FOOT_WITH_UPBEAT:
            open_ends += [
                (len(up.pattern), licence + up.bits, (up,), False) for up in _UPBEATS if spelling.startswith(up.pattern)
            ]
        while open_ends:
            start, bits, read, is_irregular = open_ends.pop()
            if len(spelling) - start <= size and (last := _last_foot(metre, spelling[start:])):
                found = _Reading(
                    bits + last.bits,
                    sum(size if foot.variety else matras(foot.pattern) for foot in (*read, last)),
                    (*read, last),
                )
                best[found.matras] = min(best.get(found.matras, found), found, key=lambda one: one.bits)
            for end in range(start + 2, min(start + _LONGEST_FOOT + 1, len(spelling))):
                if (foot := feet.get(spelling[start:end])) and not (is_irregular and foot.variety):
                    open_ends.append((end, bits + foot.bits, (*read, foot), is_irregular or bool(foot.variety)))
    return tuple(sorted(best.values(), key=lambda one: one.bits)[:3])


@lru_cache(maxsize=4096)
def _ending(letters: str) -> tuple[str, str]:
    """The third syllable from the end, and the last two, each from its vowel on."""
    found = _LAST_SYLLABLES.search(re.sub("[ '-]", "", letters[-16:]).replace("M", "m"))
    return (found[1], found[2]) if found else ("", letters)


def _rhymes(first: str, second: str) -> bool:
    """Two syllables alike are a rhyme. More are a word repeated, as in a litany, unless the lines are long."""
    (before, rhyme), (other_before, other) = _ending(first), _ending(second)
    return rhyme == other and (before != other_before or len(gaps_in(first)) > _LONGEST_LITANY_LINE)


def _layouts(profile: Profile) -> Iterator[tuple[str, ...]]:
    """The lines as sung. They may be typed as they are, in halves, or two on one line."""
    lines = profile.lines
    if len(lines) in _LINE_COUNTS:
        yield lines
    if len(lines) in (4, 8):
        yield tuple(f"{first} {second}" for first, second in zip(lines[::2], lines[1::2], strict=True))
    if len(lines) == 1:
        words = lines[0].split(" ")
        for count in range(1, len(words)):
            if _rhymes(first := " ".join(words[:count]), lines[0]):
                yield first, " ".join(words[count:])


def _stanza_bits(lines: Sequence[str], readings: Sequence[_Reading]) -> float | None:
    """For the lengths of the lines and their rhymes. Of four lines, each must be about as long as the last but one."""
    lengths = [reading.matras for reading in readings]
    rhymes = [_rhymes(first, second) for first, second in zip(lines[::2], lines[1::2], strict=True)]
    bits = costs.SONG_LENGTH - costs.RHYME * sum(rhymes)
    for index in range(1, len(lengths)):
        difference = abs(lengths[index] - lengths[max(index - 2, 0)])
        if difference > 1 and index > 1:
            return None
        if difference == 1:
            bits += costs.NEARLY_EQUAL_LINE
        elif difference:
            bits += costs.SONG_LENGTH if len(lines) == 4 else costs.UNEQUAL_LINE
    return bits


def _word_bits(profile: Profile, pieces: Sequence[Piece]) -> float:
    """In a song half the words end with a foot; by chance about a third would."""
    with_a_foot = sum(profile.gaps[piece.end] == WORD_GAP[0] for piece in pieces if not piece.step.ends_pada)
    inner = profile.gaps.count(WORD_GAP) - sum(profile.gaps[p.end] == WORD_GAP[0] for p in pieces if p.step.ends_pada)
    return costs.WORD_WITH_FOOT * with_a_foot + costs.WORD_ACROSS_FOOT * (inner - with_a_foot)


def _fit(metre: Metre, profile: Profile, readings: Sequence[_Reading], bits: float) -> Fit:
    pieces, start, part = [], 0, _step(metre).part
    for line, reading in enumerate(readings):
        for number, foot in enumerate(reading.feet, 1):
            is_last = number == len(reading.feet)
            pieces.append(Piece(Step(part, line, is_last, is_last), start, start + len(foot.pattern), foot, 0))
            start += len(foot.pattern)
    target = Target(metre, tuple(piece.step for piece in pieces), costs.prior(metre), is_whole=True)
    return Fit(target, bits + _word_bits(profile, pieces), tuple(pieces))


def song_fit(profile: Profile, metres: Sequence[Metre] = ()) -> Fit | None:
    """The best reading of the text as one stanza of a song, however poor."""
    stanzas = []
    for lines in () if profile.has_lacuna else _layouts(profile):
        sizes = [len(gaps_in(line)) for line in lines]
        if not all(_SHORTEST_LINE <= size <= _LONGEST_LINE for size in sizes):
            continue
        each = [profile.weights[start:end] for start, end in pairwise([0, *accumulate(sizes)])]
        # Prose pays for each line break, so a reading that runs over one must pay for it too.
        joins = costs.PROSE_LINE * max(len(profile.lines) - len(lines), 0) / 2
        for metre in metres or song_metres():
            for readings in product(*(_readings(metre, weights) for weights in each)):
                bits = _stanza_bits(lines, readings)
                if bits is not None and sum(len(reading.feet) for reading in readings) >= _FEWEST_FEET:
                    bits += joins + costs.prior(metre) + sum(reading.bits for reading in readings)
                    stanzas.append((bits, metre, readings))
    if not stanzas:
        return None
    bits, metre, readings = min(stanzas, key=lambda stanza: stanza[0])
    return _fit(metre, profile, readings, bits)


def is_rhymed(profile: Profile) -> bool:
    """Whether the text is a rhymed couplet, however it is typed."""
    return any(len(set(lines)) == len(lines) == 2 and _rhymes(*lines) for lines in _layouts(profile))


def keeps_the_beat_of(faulty: Fit, profile: Profile) -> bool:
    """Whether a fixed pattern runs in feet of four or five, and several pādas depart from it but keep its mātrās.

    A slip in typing changes a pāda's mātrās, and seldom strikes twice.
    """
    slipped = [piece for piece in faulty.pieces if piece.slips]
    if not faulty.metre.patterns or (len(slipped) < 2 and not is_rhymed(profile)):
        return False
    ends = set(accumulate(map(matras, faulty.metre.patterns[0])))
    has_feet = any(ends.issuperset(range(size, max(ends), size)) for size in (4, 5))
    weights = profile.weights
    for piece in slipped:
        own, wanted = weights[piece.start : piece.end - 1], matras(piece.shape.pattern[:-1])
        if not matras(own) - own.count(LICENSED) <= wanted <= matras(own):
            return False
    return has_feet


def _line_matras(fit: Fit) -> list[int]:
    counts = [0] * fit.target.padas
    for piece in fit.pieces:
        counts[piece.step.pada] += matras(piece.shape.pattern)
    return counts


def has_equal_lines(fit: Fit) -> bool:
    return len(set(_line_matras(fit))) == 1


def irregularities(fit: Fit) -> list[Remark]:
    """What breaks the beat. Songs take such liberties, so these are not faults."""
    size, counts = foot_matras(fit.metre), _line_matras(fit)
    advice = "A singer fits it to the beat; check also for a slip in typing."
    remarks = [
        Remark(
            f"Pāda {piece.step.pada + 1}: this foot has {matras(piece.shape.pattern)} mātrās for {size}. {advice}",
            range(piece.start, piece.end),
        )
        for piece in fit.pieces
        if piece.shape.variety == _IRREGULAR
    ]
    for piece in () if remarks else fit.pieces:
        line, earlier = piece.step.pada, max(piece.step.pada - 2, 0)
        if piece.step.ends_pada and abs(counts[line] - counts[earlier]) == 1:
            message = f"Pāda {line + 1} has {counts[line]} mātrās, and pāda {earlier + 1} has {counts[earlier]}."
            remarks.append(Remark(f"{message} {advice}", range(piece.start, piece.end)))
    return remarks
