"""Puts a fit's faults and licences into a teacher's words."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from phonology.metre.differences import Difference, differences
from phonology.metre.model import Family
from phonology.metre.notation import counted, listed, spelled
from phonology.metre.parts import LICENSED, agrees
from phonology.metre.search import Piece
from phonology.speech import EITHER, HEAVY, LICENSED_CLUSTERS, LIGHT, UNKNOWN_WEIGHT, WEIGHT_NAMES


class Remark(NamedTuple):
    message: str
    syllables: range


def template_of(pieces: Sequence[Piece]) -> str:
    """What the pieces' syllables have to agree with, as far as the text goes."""
    template = "".join(piece.shape.template for piece in pieces)
    last = pieces[-1]
    if not last.is_begun:
        return template
    return template[: len(template) - len(last.shape.template) + last.end - last.start]


def _syllables(stretch: range) -> str:
    first, last = stretch.start + 1, stretch.stop
    return f"syllable {first}" if first == last else f"syllables {first} {'and' if last == first + 1 else 'to'} {last}"


def _kind(weights: str) -> str:
    """Such as "a light syllable" or "three syllables"."""
    if len(weights) > 1:
        return counted(len(weights), "syllable")
    return f"a {WEIGHT_NAMES[weights]} syllable" if weights in (HEAVY, LIGHT) else "a syllable"


def _describe(difference: Difference, weights: str) -> Remark:
    start, end, wanted, slack = difference
    stretch = range(start, min(end + slack, len(weights)))
    where = "somewhere here" if slack else "here"
    if start == end:
        if not slack:  # the gap has no text of its own, so mark its neighbours
            stretch = range(max(start - 1, 0), min(start + 1, len(weights)))
        verb = "is" if len(wanted) == 1 else "are"
        return Remark(f"{_kind(wanted)} {verb} missing {where}", stretch)
    if not wanted:
        return Remark(
            f"there {'is' if end == start + 1 else 'are'} {_kind(weights[start:end])} too many {where}", stretch
        )
    if not difference.surplus:
        return Remark(f"{_syllables(stretch)} should be {spelled(wanted)}", stretch)
    amount = counted(abs(difference.surplus), "syllable")
    count = "too many" if difference.surplus > 0 else "too few"
    return Remark(f"{amount} {count} here, where the metre has {spelled(wanted)}", stretch)


def _sloka_faults(piece: Piece, weights: str) -> Iterator[Remark]:
    """A śloka's rules forbid things rather than fix them, so the nearest pattern would say too much."""
    if len(weights) != len(piece.shape.pattern):
        # Any shape that is as near would do, so mark all the places that they allow.
        nearest = [shape for shape in piece.step.part.shapes if shape.distances(weights, 8)[-1] == piece.slips]
        places = [_describe(found, weights) for shape in nearest for found in differences(weights, shape.template)]
        stretch = range(min(place.syllables.start for place in places), max(place.syllables.stop for place in places))
        amount = counted(abs(len(weights) - 8), "syllable")
        yield Remark(f"it has {amount} too {'many' if len(weights) > 8 else 'few'}; a śloka's pāda has eight", stretch)
        return
    is_even = piece.step.pada % 2 == 1
    if weights[1:3] == "LL":
        yield Remark("syllables 2 and 3 may not both be light", range(1, 3))
    elif is_even and weights[1:4] == "GLG":
        yield Remark("syllables 2 to 4 of an even pāda may not be heavy-light-heavy", range(1, 4))
    shapes = piece.step.part.shapes
    cadences = [shape for shape in shapes if all(map(agrees, weights[4:7], shape.template[4:7]))]
    usual = shapes[0].template[4:7]
    if cadences and (cadences[0].template[4:7] == usual or weights[1:3] == "LL"):
        return
    wrong = [index for index in range(4, 7) if not agrees(weights[index], usual[index - 4])]
    stretch = range(wrong[0], wrong[-1] + 1)
    message = f"{_syllables(stretch)} should be {spelled(usual[stretch.start - 4 : stretch.stop - 4])}"
    if cadences:
        openings = {shape.template[1:4] for shape in cadences}
        needs = "a heavy syllable 4" if "GxG" in openings else "syllables 2 to 4 to be heavy-light-heavy"
        message += f"; as it stands it would be a {cadences[0].variety}, which needs {needs}"
    yield Remark(message, stretch)


def pada_faults(family: Family, pieces: Sequence[Piece], weights: str) -> Iterator[Remark]:
    """For one pāda of a metre that counts syllables. `weights` are those of the whole verse."""
    start, last = pieces[0].start, pieces[-1]
    own = weights[start : last.end]
    if family is Family.SHLOKA and not last.is_begun:
        remarks = list(_sloka_faults(last, own))
    else:
        remarks = [_describe(found, own) for found in differences(own, _nearest_template(pieces, own))]
    for message, stretch in remarks:
        yield Remark(f"Pāda {last.step.pada + 1}: {message}.", range(start + stretch.start, start + stretch.stop))


def _nearest_template(pieces: Sequence[Piece], weights: str) -> str:
    """A pāda still being typed may stand against one syllable more or fewer of its pattern."""
    last = pieces[-1]
    template = template_of(pieces)
    if not last.is_begun:
        return template
    typed = weights[last.start - pieces[0].start :]
    sizes = [size for size in (len(typed), len(typed) + 1, len(typed) - 1) if 0 < size <= len(last.shape.template)]
    size = min(sizes, key=lambda size: last.shape.distances(typed, size)[-1])
    return template[: -len(typed)] + last.shape.template[:size]


def _is_needed(piece: Piece, weights: str) -> bool:
    """Whether no shape of the part would do without the cluster licence."""
    plain = weights[piece.start : piece.end].replace(LICENSED, HEAVY)
    fitting = (shape for shape in piece.step.part.shapes if len(shape.template) == len(plain))
    return not any(all(map(agrees, plain, shape.template)) for shape in fitting)


def licences(piece: Piece, weights: str, pada_start: int) -> Iterator[Remark]:
    own, shape = weights[piece.start : piece.end], piece.shape
    if not piece.is_begun and len(own) != len(shape.pattern):
        return
    where = f"Pāda {piece.step.pada + 1}:"
    if LICENSED in own and not piece.slips and _is_needed(piece, weights):
        for index, pair in enumerate(zip(own, shape.template, strict=False), piece.start):
            if pair == (LICENSED, LIGHT):
                clusters = listed(sorted(LICENSED_CLUSTERS), "or")
                message = f"{where} syllable {index - pada_start + 1} counts as light, as it may before {clusters}."
                yield Remark(message, range(index, index + 1))
    wanted = shape.pattern[-1]
    is_free = not piece.is_begun and shape.template[-1] == EITHER != wanted
    if is_free and own[-1].upper() not in (wanted, UNKNOWN_WEIGHT):
        message = f"{where} the last syllable counts as {WEIGHT_NAMES[wanted]}, as it may at the end of a pāda."
        yield Remark(message, range(piece.end - 1, piece.end))
