"""A metre's scheme, ready to be drawn: a line for each different pāda, in feet."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from phonology.metre.catalogue import ListedShape, shapes_by_part
from phonology.metre.model import MATRA_FAMILIES, Family, Metre
from phonology.metre.notation import common_pattern, ganas_of, listed, matras, spelled, weight_word
from phonology.speech import EITHER

_MOST_SHAPES_DRAWN = 2


class Beat(NamedTuple):
    weight: str  # "heavy", "light" or "either"
    yati: str = ""  # after it: "fixed" or "optional"


class Foot(NamedTuple):
    name: str
    choices: tuple[tuple[Beat, ...], ...]  # none if only its mātrās are fixed


class DiagramLine(NamedTuple):
    label: str
    feet: tuple[Foot, ...]
    spoken: str  # the same in words


def _beats(pattern: str) -> tuple[Beat, ...]:
    return tuple(Beat(weight_word(weight)) for weight in pattern)


def _fixed_line(label: str, pattern: str, caesuras: Sequence[int], optional: Sequence[int]) -> DiagramLine:
    yatis = dict.fromkeys(caesuras, "fixed") | dict.fromkeys(optional, "optional")
    beats = [beat._replace(yati=yatis.get(number, "")) for number, beat in enumerate(_beats(pattern), 1)]
    feet, start = [], 0
    for gana in ganas_of(pattern):
        feet.append(Foot(gana.name, (tuple(beats[start : start + gana.length]),)))
        start += gana.length
    return DiagramLine(
        label,
        tuple(feet),
        ", ".join(f"{beat.weight}, pause" if beat.yati == "fixed" else beat.weight for beat in beats),
    )


def _matra_line(label: str, parts: Sequence[Sequence[ListedShape]]) -> DiagramLine:
    feet, spoken = [], []
    for shapes in parts:
        count, drawn = matras(shapes[0].shape), shapes if len(shapes) <= _MOST_SHAPES_DRAWN else ()
        feet.append(Foot(str(count), tuple(_beats(row.shape) for row in drawn)))
        spoken.append(listed((spelled(row.shape) for row in drawn), "or") if drawn else f"{count} mātrās")
    return DiagramLine(label, tuple(feet), "; ".join(spoken))


def _free_line(label: str, patterns: Sequence[str]) -> DiagramLine:
    return DiagramLine(label, tuple(Foot("", (_beats(pattern),)) for pattern in patterns), spelled("".join(patterns)))


def _rule_lines(metre: Metre, label: str, names: Sequence[str]) -> Iterator[DiagramLine]:
    parts = [shapes_by_part()[name] for name in names]
    if metre.family in MATRA_FAMILIES:
        yield _matra_line(label, parts)
    elif metre.family is Family.SHLOKA:
        for variety in dict.fromkeys(row.variety for row in parts[0]):
            # Only the usual shapes: the others are tolerated, not taught.
            shapes = [row.shape for row in parts[0] if row.variety == variety and row.share >= 0.005]
            pattern = common_pattern(shapes)
            yield _free_line(f"{label}: {variety}" if variety else label, [pattern[:4], pattern[4:7], pattern[7:]])
    elif metre.family is Family.UPAJATI:
        yield _free_line(label, [common_pattern([row.shape for row in parts[0]])])
    else:
        lengths = [len(shapes[0].shape) for shapes in parts]
        usual = [
            [row.shape for row in shapes if len(row.shape) == size] for shapes, size in zip(parts, lengths, strict=True)
        ]
        counted_only = metre.family is Family.VEDIC
        yield _free_line(label, [EITHER * sum(lengths)] if counted_only else [common_pattern(own) for own in usual])


def _labels(layout: Sequence[object]) -> list[str]:
    """One for each pāda that has to be shown."""
    padas = [*layout] * (4 // len(layout) if len(layout) < 3 else 1)
    if len(set(padas)) == 1:
        return ["Each pāda"]
    if len(padas) == 4 and padas[:2] == padas[2:]:
        return ["Pādas 1 and 3", "Pādas 2 and 4"]
    return [f"Pāda {number}" for number in range(1, len(padas) + 1)]


def diagram(metre: Metre) -> tuple[DiagramLine, ...]:
    if metre.patterns:
        padas = zip(_labels(metre.patterns), metre.patterns, metre.caesuras, metre.optional_caesuras, strict=False)
        return tuple(_fixed_line(*pada) for pada in padas)
    if metre.family is Family.SONG:
        return tuple(_rule_lines(metre, "A line has any number of these", metre.parts[0]))
    labelled = zip(_labels(metre.parts), metre.parts, strict=False)
    return tuple(row for label, names in labelled for row in _rule_lines(metre, label, names))
