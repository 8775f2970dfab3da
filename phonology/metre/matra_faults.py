"""Faults in the metres that count mātrās, where one slip can be mended in many places."""

from collections.abc import Sequence

from phonology.metre.faults import Remark
from phonology.metre.forms import Step
from phonology.metre.notation import counted, listed, matras, spelled
from phonology.metre.parts import LICENSED, Shape, agrees
from phonology.metre.search import Piece
from phonology.speech import HEAVY, UNKNOWN_WEIGHT

_MOST_SHAPES_LISTED = 2


def _matches(shape: Shape, weights: str, start: int) -> bool:
    own = weights[start : start + len(shape.template)]
    return start >= 0 and len(own) == len(shape.template) and all(map(agrees, own, shape.template))


def _faultless_starts(steps: Sequence[Step], weights: str) -> list[set[int]]:
    """For each step, where it can start if all before it is faultless."""
    reached = [{0}]
    for step in steps[:-1]:
        found = [(start, shape) for start in reached[-1] for shape in step.part.shapes]
        reached.append({start + len(shape.template) for start, shape in found if _matches(shape, weights, start)})
    return reached


def _faultless_ends(steps: Sequence[Step], weights: str) -> list[set[int]]:
    """For each step, where it can end if all after it is faultless."""
    reached = [{len(weights)}]
    for step in steps[:0:-1]:
        found = [(end - len(shape.template), shape) for end in reached[-1] for shape in step.part.shapes]
        reached.append({start for start, shape in found if _matches(shape, weights, start)})
    return reached[::-1]


def _suspect_stretch(pieces: Sequence[Piece], weights: str) -> range:
    """Every foot that could be the only faulty one; failing that, those that the fit blames."""
    steps = [piece.step for piece in pieces]
    suspects = [
        (start, end)
        for starts, ends in zip(_faultless_starts(steps, weights), _faultless_ends(steps, weights), strict=True)
        for start in starts
        for end in ends
        if start <= end
    ]
    offset = pieces[0].start
    suspects = suspects or [(piece.start - offset, piece.end - offset) for piece in pieces if piece.slips]
    start, end = min(start for start, _ in suspects), max(end for _, end in suspects)
    if start == end:
        start, end = max(start - 1, 0), min(end + 1, len(weights))
    return range(offset + start, offset + end)


def _misshapen(pieces: Sequence[Piece]) -> str:
    number, piece = next((number, piece) for number, piece in enumerate(pieces, 1) if piece.slips)
    patterns = [shape.pattern for shape in piece.step.part.shapes]
    if len(patterns) <= _MOST_SHAPES_LISTED:
        name = f"foot {number}" if len(pieces) > 2 else "its close" if number > 1 else "its opening"
        return f"{name} should be {listed(map(spelled, patterns), 'or')}"
    if len(pieces) == 2:
        return "a heavy syllable joins an even mātrā to the next, or six light ones stand together"
    return "they do not fall into its feet of four, of which no odd one may be light-heavy-light"


def matra_fault(name: str, pieces: Sequence[Piece], weights: str) -> Remark:
    """For a run of feet that is counted as one, such as "The first half"."""
    own = weights[pieces[0].start : pieces[-1].end].replace(LICENSED, HEAVY)
    if pieces[-1].is_begun or not pieces[-1].step.ends_pada:
        blamed = [piece for piece in pieces if piece.slips]
        stretch = range(max(blamed[0].start - (blamed[0].start == blamed[-1].end), 0), max(blamed[-1].end, 1))
        return Remark(f"{name} does not fall into the metre's feet here.", stretch)
    wanted = sum(matras(piece.shape.pattern) for piece in pieces)
    found = matras(own[:-1] + HEAVY if pieces[-1].shape.template != pieces[-1].shape.pattern else own)
    stretch = _suspect_stretch(pieces, own)
    if UNKNOWN_WEIGHT in own:
        return Remark(f"{name} does not fall into the metre's feet here.", stretch)
    if found == wanted:
        return Remark(f"{name} has its {wanted} mātrās, but {_misshapen(pieces)}.", stretch)
    amount = counted(abs(found - wanted), "mātrā")
    return Remark(f"{name} is {amount} {'short' if found < wanted else 'too long'}: {found} for {wanted}.", stretch)
