"""Typed digits to an integer, and back (Fadte and others, §5.1.1)."""

import re
import unicodedata

from phonology.errors import InputError, TooLarge

MAX_DIGITS = 1000

_ROMAN = "0123456789"
_DEVANAGARI = "०१२३४५६७८९"
_TO_ROMAN = str.maketrans(_DEVANAGARI, _ROMAN)
_TO_DEVANAGARI = str.maketrans(_ROMAN, _DEVANAGARI)

# Western 1,234,567; Indian 12,34,567; or Indian begun afresh above each crore, 1,00,000,00,00,000.
_GROUPED = re.compile(r"[0-9]+|[0-9]{1,3}(,[0-9]{3})+|[0-9]{1,3}(,[0-9]{2})*,[0-9]{3}(,[0-9]{2},[0-9]{2},[0-9]{3})*")
_NOT_INTEGERS = {
    "-": "Negative numbers are not covered.",
    "\N{MINUS SIGN}": "Negative numbers are not covered.",
    ".": "Only whole numbers are read here.",
    "/": "Only whole numbers are read here.",
}


def roman_digits(text: str) -> str:
    """The text with Devanagari digits made 0 to 9; every character keeps its place."""
    return text.translate(_TO_ROMAN)


def devanagari_digits(text: str) -> str:
    return text.translate(_TO_DEVANAGARI)


def is_integer(digits: str) -> bool:
    """Whether these Roman digits and commas are one number, grouped in a known way."""
    return _GROUPED.fullmatch(digits) is not None


def parse_integer(text: str) -> int:
    """Read Devanagari or Roman digits, with or without grouping commas.

    >>> parse_integer("१,१५०")
    1150
    """
    digits = roman_digits(text.strip())
    if not digits:
        raise InputError("Type a number, such as 1150 or ११५०.")
    if stray := re.search("[^0-9,]", digits):
        raise InputError(_not_a_digit(stray[0], stray.start() + 1))
    bare = digits.replace(",", "")
    if len(bare) > MAX_DIGITS:
        raise TooLarge(f"That number has {len(bare):,} digits; the limit is {MAX_DIGITS:,}.")
    if not is_integer(digits):
        raise InputError(
            "A comma (“,”) is out of place. Group the digits as 12,34,567 or as 1,234,567, or leave the commas out."
        )
    return int(bare)


def indian_grouping(number: int) -> str:
    """1234567 as 12,34,567."""
    digits = str(number)
    return re.sub(r"(?<=\d)(?=(\d\d)*\d{3}$)", ",", digits)


def _not_a_digit(character: str, position: int) -> str:
    name = unicodedata.name(character, f"U+{ord(character):04X}").lower()
    shown = f"“{character}” ({name})" if character.isprintable() else f"The character {name}"
    return f"{shown} at position {position} is not a digit. " + _NOT_INTEGERS.get(character, "Use 0 to 9 or ० to ९.")
