"""Judges a verse by the Veda's rules: pādas are counted, only their close is regular, and nothing is a fault.

The Veda was written down with later sandhi, which swallowed syllables that the poets counted. A pāda is therefore
read with those restored (restoring.py), and one that is still short or long gets its traditional name.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import combinations
from math import inf
from typing import NamedTuple

from phonology.metre import costs
from phonology.metre.catalogue import catalogue
from phonology.metre.forms import Step, Target, named_part
from phonology.metre.model import ANY_VEDIC, FAMILIAR, Family, Metre
from phonology.metre.parts import LICENSED, Part, Shape, agrees
from phonology.metre.profile import JOINED, NEW_LINE, Profile
from phonology.metre.restoring import Loss, Lost, lost_syllables, may_hide_a_seam, may_hide_a_visarga, restored_weights
from phonology.metre.search import Fit, Piece
from phonology.speech import HEAVY

# Piṅgala 3.59–60: by how many syllables a pāda is off.
COUNT_NAMES = {
    -2: "virāj (two syllables short)",
    -1: "nicṛt (one syllable short)",
    1: "bhurij (one syllable over)",
    2: "svarāj (two syllables over)",
}
_MOST_RESTORED = 3  # in one pāda
_LEAST_A_SYLLABLE = 0.5  # bits that even the most regular pāda costs; a reading is dropped early by this
_PARTS = {
    5: ("vedic-5",),
    8: ("vedic-8",),
    11: ("opening", "break", "tristubh-cadence"),
    12: ("opening", "break", "jagati-cadence"),
}


class PadaReading(NamedTuple):
    bits: float
    restored: tuple[Lost, ...]
    surplus: int  # syllables, even with those restored
    rhythm: float = 0.0  # the part of `bits` that is paid for its weights


@cache
def vedic_metres() -> tuple[Metre, ...]:
    return tuple(
        metre for metre in catalogue() if metre.family in (Family.VEDIC, Family.EPIC) and metre.id != ANY_VEDIC
    )


def _part_bits(part: Part, weights: str) -> float:
    fitting = (shape for shape in part.shapes if len(shape.pattern) == len(weights))
    usual = min((shape.bits for shape in fitting if all(map(agrees, weights, shape.pattern))), default=inf)
    return min(usual, len(weights) + costs.IRREGULAR_CADENCE)


@lru_cache(maxsize=4096)
def _rhythm_bits(weights: str, length: int) -> float:
    """For the weights of a pāda that should have `length` syllables. If it has not, only its close can be judged."""
    parts = [named_part(name, False) for name in _PARTS[length]]
    if len(weights) != length:
        close = min(len(parts[-1].shapes[0].pattern), 5 if length == 12 else 4)
        usual = parts[-1].shapes[0].pattern[-close:]
        is_usual = all(map(agrees, weights[-close:], usual))
        return len(weights) + (-costs.USUAL_CADENCE if is_usual else costs.USUAL_CADENCE)
    bits, start = 0.0, 0
    for part in parts:
        end = start + len(part.shapes[0].pattern)
        bits, start = bits + _part_bits(part, weights[start:end]), end
    return bits


def read_pada(profile: Profile, start: int, end: int, length: int) -> PadaReading:
    """The likeliest way for the syllables from `start` to `end` to be a pāda of `length`."""
    missing = length - (end - start)
    possible = [lost for lost in lost_syllables(profile) if lost.may_be_in(start, end)] if missing > 0 else []
    weights, readings = profile.weights.replace(LICENSED, HEAVY), []
    for count in range(max(min(missing, _MOST_RESTORED), 0) + 1):
        if abs(surplus := count - missing) >= len(costs.MISCOUNT):
            continue
        for restored in combinations(possible, count):
            rhythm = _rhythm_bits(restored_weights(weights, start, end, restored), length)
            # A restored syllable is not in the text, so its weight is not charged.
            bits = rhythm - count + costs.MISCOUNT[abs(surplus)] + sum(lost.cost_in(end) for lost in restored)
            readings.append(PadaReading(bits, restored, surplus, rhythm))
    return min(readings, key=lambda reading: reading.bits, default=PadaReading(inf, (), 0))


@lru_cache(maxsize=2048)
def _pada_bits(profile: Profile, start: int, end: int, length: int, is_odd: bool) -> float:
    reading = read_pada(profile, start, end, length)
    bits = reading.bits
    if is_odd and length == 8:
        bits = min(bits, reading.bits - reading.rhythm + length + costs.IRREGULAR_ODD_CADENCE)
    bits += costs.LINE_INSIDE_PADA * profile.gaps.count(NEW_LINE, start + 1, end)
    # A Vedic pāda ends with a word, though the script may not show it.
    is_shared = any(lost.loss is Loss.SHARED_VOWEL for lost in reading.restored)
    if start and profile.gaps[start] == JOINED[0] and not is_shared:
        is_near_a_space = any(profile.gaps[start - 1 : start + 2])
        is_likely = may_hide_a_seam(profile)[start] and (not is_near_a_space or may_hide_a_visarga(profile)[start])
        bits += costs.SEAM_IN_A_CONJUNCT if is_likely else costs.VEDIC_PADA_IN_A_WORD
        if is_likely and profile.gaps[start - 1]:  # has | te for haste
            bits += costs.MONOSYLLABLE_AT_END
    if start > 0 and profile.gaps[start] == NEW_LINE[0]:
        bits += costs.VEDIC_LINE
    return bits


def _best_cuts(profile: Profile, lengths: Sequence[int], limit: float) -> tuple[float, tuple[int, ...]]:
    """The cheapest ends for pādas of these lengths."""
    reached: dict[int, tuple[float, tuple[int, ...]]] = {0: (0.0, ())}
    for index, length in enumerate(lengths):
        later, is_odd = lengths[index + 1 :], index % 2 == 0 and len(lengths) % 2 == 0
        further: dict[int, tuple[float, tuple[int, ...]]] = {}
        for start, (bits, ends) in reached.items():
            if bits + _LEAST_A_SYLLABLE * (profile.size - start) > limit:
                continue
            for end in range(start + length - _MOST_RESTORED, min(start + length + 2, profile.size) + 1):
                if -_MOST_RESTORED * len(later) <= profile.size - end - sum(later) <= len(later):
                    found = (bits + _pada_bits(profile, start, end, length, is_odd), (*ends, end))
                    further[end] = min(further.get(end, found), found)
        reached = further
    return reached.get(profile.size, (inf, ()))


def _choices(metres: Sequence[Metre], in_part: bool) -> Iterator[tuple[Metre, tuple[int, ...], float]]:
    for metre in metres:
        is_familiar = metre.frequency in FAMILIAR
        bits = 0.0 if is_familiar else costs.RARE_VEDIC
        yield metre, metre.pada_lengths, bits
        if in_part and is_familiar:
            yield metre, metre.pada_lengths[:2], bits + costs.HALF_VERSE


def vedic_fit(
    profile: Profile, prior: float, limit: float, in_part: bool = False, metres: Sequence[Metre] = ()
) -> Fit | None:
    """The best reading as a Vedic verse that costs under `limit`. With `in_part`, also as half of one."""
    found = []
    for metre, lengths, bits in _choices(metres or vedic_metres(), in_part):
        if -2 * len(lengths) <= profile.size - sum(lengths) <= 2:
            cut_bits, ends = _best_cuts(profile, lengths, limit - prior - bits)
            found.append((prior + bits + cut_bits, ends, metre))
    if all(one[0] == inf for one in found):
        return None
    bits, ends, metre = min(found, key=lambda one: one[0])
    pieces = []
    for pada, (start, end) in enumerate(zip((0, *ends), ends, strict=False)):
        shape = Shape("x" * (end - start), free_end=False)
        step = Step(Part([shape]), pada, True, _ends_half(profile, pada, ends))
        pieces.append(Piece(step, start, end, shape, 0))
    is_whole = len(ends) == len(metre.pada_lengths)
    return Fit(Target(metre, tuple(piece.step for piece in pieces), prior, is_whole), bits, tuple(pieces))


def miscounts(profile: Profile, fit: Fit) -> int:
    """How many pādas of a fit made by `vedic_fit` are short or long after all restoring."""
    lengths = zip(fit.pieces, fit.metre.pada_lengths, strict=False)
    return sum(read_pada(profile, piece.start, piece.end, length).surplus != 0 for piece, length in lengths)


def _ends_half(profile: Profile, pada: int, ends: Sequence[int]) -> bool:
    """Where a reciter breathes: after each second pāda, unless sandhi runs on there."""
    return pada == len(ends) - 1 or (pada % 2 == 1 and profile.gaps[ends[pada]] != JOINED[0])
