"""Every reading of an integer: by place, then by the rules behind Tables 3 and 4."""

from collections.abc import Callable

from phonology.konkani.phrase import SILENCE, Phrase, Reading, distinct, fused, spaced, word
from phonology.konkani.places import PLACES, counted, positional

_CRORE = 10**7


def readings(number: int) -> tuple[Reading, ...]:
    """The ways to say a whole number, the positional reading first.

    >>> [reading.devanagari for reading in readings(150)]
    ['एकशे पन्नास', 'देडशीं']
    """
    return distinct(*styled_readings(number))


def styled_readings(number: int) -> list[tuple[str, Phrase | None]]:
    return [
        ("by place", positional(number)),
        ("by place, with short तिन", _with_short_three(number)),
        ("short for a hundred", word("hundred") if number == 100 else None),
        ("with a half", _with_part(number, (2,))),
        ("with a quarter", _with_part(number, (1, 3))),
        ("in hundreds", in_hundreds(number)),
        ("in hundreds, with a half", _hundreds_and_a_half(number)),
        ("in crores", _in_crores(number, positional)),
        ("in crores, with a half", _in_crores(number, lambda count: _with_part(count, (2,)))),
    ]


def and_quarters(whole: int, quarters: int) -> Phrase | None:
    """1½ is देड, 2½ अडीज and 3½ साडेतीन; 2¼ is सवा दोन and 2¾ पावणे तीन, a quarter short of 3."""
    if not 1 <= whole <= 99:
        return None
    if quarters == 1:
        return word("one-and-a-quarter") if whole == 1 else spaced(word("quarter-more"), word(whole))
    if quarters == 3:
        return spaced(word("quarter-less"), word(whole + 1)) if whole < 99 else None
    if whole <= 2:
        return word("one-and-a-half" if whole == 1 else "two-and-a-half")
    return fused(word("half-more"), word(whole))


def in_hundreds(number: int) -> Phrase | None:
    """1150 as इकराशे पन्नास. Whole thousands are never counted so: 2022 is not वीसशे बावीस."""
    hundreds, rest = divmod(number, 100)
    if not _counts_in_hundreds(hundreds):
        return None
    return spaced(counted(word(hundreds), "hundred"), _unless_zero(rest))


def _counts_in_hundreds(hundreds: int) -> bool:
    return 10 < hundreds < 100 and hundreds % 10 != 0


def _hundreds_and_a_half(number: int) -> Phrase | None:
    hundreds, rest = divmod(number, 100)
    if rest != 50 or not _counts_in_hundreds(hundreds):
        return None
    return _part_of_place(hundreds, 2, "hundred")


def _with_part(number: int, allowed_quarters: tuple[int, ...]) -> Phrase | None:
    """A number that ends in a half or quarter of some place: 1150 as एक हजार देडशीं."""
    above = number + 1  # nothing stands above the highest place
    for place, width in PLACES:
        size = 10**width
        count, rest = divmod(number % above, size)
        quarters, odd = divmod(4 * rest, size)
        if count and not odd and quarters in allowed_quarters:
            if quarters == 3 and (count + 1) * size == above:
                return None  # 975 would be a quarter short of "ten hundred"
            part = _part_of_place(count, quarters, place)
            return part and spaced(_unless_zero(number - number % above), part)
        above = size
    return None


def _part_of_place(count: int, quarters: int, place: str) -> Phrase | None:
    if place == "hundred" and (count, quarters) == (1, 2):
        return fused(word("one-and-a-half"), word("hundreds"))
    if place == "hundred" and (count, quarters) == (3, 2):
        return fused(word("half-more"), word("three-short"), word("hundred"))
    amount = and_quarters(count, quarters)
    return amount and counted(amount, place)


def _with_short_three(number: int) -> Phrase | None:
    """Table 3 spells 300 तिनशे, where Tables 1 and 2 give तीनशे."""
    below = number % 1000
    if below // 100 != 3:
        return None
    three_hundred = counted(word("three-short"), "hundred")
    return spaced(_unless_zero(number - below), three_hundred, _unless_zero(below % 100))


def _in_crores(number: int, read: Callable[[int], Phrase | None]) -> Phrase | None:
    """Table 4's शंबर कोटी and एक लाख कोटी, up to where कोटी would have to be said twice."""
    crores, rest = divmod(number, _CRORE)
    count = read(crores) if 100 <= crores < _CRORE else None
    return count and spaced(counted(count, "crore"), _unless_zero(rest))


def _unless_zero(number: int) -> Phrase:
    return positional(number) if number else SILENCE
