"""Numerals in running text, each read by its context (Fadte and others, §2)."""

import datetime
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from phonology.errors import TooLarge
from phonology.konkani.alternatives import and_quarters, in_hundreds, styled_readings
from phonology.konkani.cues import cue_after, cue_before
from phonology.konkani.digits import MAX_DIGITS, is_integer, roman_digits
from phonology.konkani.phrase import SILENCE, Phrase, Reading, distinct, spaced, word
from phonology.konkani.places import positional

MAX_TEXT = 100_000  # characters
MAX_NUMERALS = 2000


class Numeral(NamedTuple):
    start: int
    end: int
    source: str
    kind: str  # "date", "year", "time", "quantity", "PIN code", "phone number", "code", "not covered"
    readings: tuple[Reading, ...]  # the likeliest first; one of them leaves it as typed
    note: str


class _Found(NamedTuple):
    kind: str
    readings: Sequence[tuple[str, Phrase | None]] = ()
    note: str = ""


_Match = re.Match[str]
_Rule = Callable[[_Match], _Found | None]


def find_numerals(text: str) -> list[Numeral]:
    """Each numeral of the text, with its readings."""
    if len(text) > MAX_TEXT:
        raise TooLarge(f"The text has {len(text):,} characters; the limit is {MAX_TEXT:,}.")
    numerals: list[Numeral] = []
    for match, found in _scan(roman_digits(text)):
        if len(numerals) == MAX_NUMERALS:
            raise TooLarge(f"The text has more than {MAX_NUMERALS:,} numerals. Paste it in parts.")
        source = text[match.start() : match.end()]
        readings = distinct(*found.readings, ("as typed", Phrase(source, "")))
        numerals.append(Numeral(*match.span(), source, found.kind, readings, found.note))
    return numerals


def spell_out(text: str) -> str:
    """The text with each numeral in its likeliest reading.

    >>> spell_out("5 रुपया")
    'पांच रुपया'
    """
    numerals = find_numerals(text)
    return "".join(
        between + (numeral.readings[0].devanagari if numeral else "")
        for between, numeral in zip(text_between(text, numerals), [*numerals, None], strict=True)
    )


def text_between(text: str, numerals: Sequence[Numeral]) -> list[str]:
    """The text before each numeral, then the text after the last."""
    starts = [0, *(numeral.end for numeral in numerals)]
    ends = [*(numeral.start for numeral in numerals), len(text)]
    return [text[start:end] for start, end in zip(starts, ends, strict=True)]


def _scan(text: str) -> Iterator[tuple[_Match, _Found]]:
    position = 0
    while start := _START.search(text, position):
        position = start.end()
        for pattern, rule in _RULES:
            match = pattern.match(text, start.start())
            if match and (found := rule(match)):
                yield match, found
                position = match.end()
                break


def _one_by_one(typed: str, prefix: str = "") -> Phrase:
    return spaced(*(word(prefix + digit) for digit in re.findall("[0-9]", typed)))


def _as_code(typed: str) -> list[tuple[str, Phrase | None]]:
    digits = re.sub("[^0-9]", "", typed)
    return [
        ("digit by digit", _one_by_one(digits)),
        ("digit by digit, in English", _one_by_one(digits, "english-")),
        ("as a quantity", positional(int(digits))),
    ]


def _as_year(year: int) -> list[tuple[str, Phrase | None]]:
    return [("in hundreds", in_hundreds(year) if year < 2000 else None), *styled_readings(year)]


def _date(match: _Match) -> _Found | None:
    day, month, year = (int(match[part]) for part in ("day", "month", "year"))
    try:
        datetime.date(year or 2000, month, day)
    except ValueError:
        return None
    months = [("with the month's name", word(f"month-{month}")), ("in numbers", word(month))]
    years = dict.fromkeys([_as_year(year)[0][1] or positional(year), positional(year)])
    return _Found(
        "date",
        [(style, spaced(word(day), name, spoken)) for style, name in months for spoken in years],
    )


def _time(match: _Match) -> _Found | None:
    hour, minute = int(match["hour"]), int(match["minute"])
    if match["mark"] == "." and not _time_is_cued(match):
        return None
    on_dial = hour % 12 or 12
    minutes = word(minute) if minute else SILENCE
    part = and_quarters(on_dial, minute // 15) if minute in (15, 30, 45) else None
    if (on_dial, minute) == (12, 45):
        part = None  # it would be a quarter short of thirteen
    with_units = spaced(word(hour), word("hour" if hour == 1 else "hours"), minutes, word("minutes"))
    return _Found(
        "time",
        [
            ("with a half", part if minute == 30 and hour == on_dial else None),
            ("hour and minutes" if minute else "the hour", spaced(word(hour), minutes)),
            ("on the 12-hour clock", spaced(word(on_dial), minutes)),
            ("with a half" if minute == 30 else "with a quarter", part),
            ("with the units", with_units if minute else None),
            ("digit by digit", _one_by_one(match[0])),
        ],
    )


def _time_is_cued(match: _Match) -> bool:
    """10.30 is a time only beside a word such as सकाळीं or वरांचेर, perhaps across "ते 11.30"."""
    text, start, end = match.string, match.start(), match.end()
    if until := _UNTIL.match(text, end):
        end = until.end()
    if since := _SINCE.search(text, max(0, start - 12), start):
        start = since.start()
    return cue_before(text, start) == "time" or cue_after(text, end) == "time-after"


def _pin(match: _Match) -> _Found | None:
    cued = cue_before(match.string, match.start()) == "pin"
    ends_goan_address = match[0].startswith("403") and _CLAUSE_END.match(match.string, match.end())
    return _Found("PIN code", _as_code(match[0])) if cued or ends_goan_address else None


def _phone(match: _Match) -> _Found | None:
    cued = cue_before(match.string, match.start()) == "phone"
    if cued or _PHONE_SHAPE.fullmatch(match[0]):
        note = "The plus sign is not spoken." if match[0].startswith("+") else ""
        return _Found("phone number", _as_code(match[0]), note)
    return None


def _mixed_number(match: _Match) -> _Found | None:
    quarters = _QUARTERS.get(match["part"].strip().rstrip("0"))
    amount = and_quarters(int(match["whole"]), quarters) if quarters else None
    style = "with a half" if quarters == 2 else "with a quarter"
    return amount and _Found("quantity", [(style, amount)])


def _not_covered(what: str) -> _Rule:
    return lambda _: _Found("not covered", note=f"{what} are not covered.")


def _rupees(match: _Match) -> _Found | None:
    """The sign stands before the amount, and is said after it and after any lakh or crore."""
    if not (match["part"] or "").strip(".0"):
        found = _quantity(match["whole"])
    else:
        found = _mixed_number(match) if len(match["whole"]) <= 2 else None
        found = found or _Found("not covered", note="Most amounts with paise are not covered.")
    if found is None or not found.readings:
        return found
    unit = spaced(word(_SCALES[match["scale"]]) if match["scale"] else SILENCE, word("rupee"))
    return _Found("quantity", [(style, said and spaced(said, unit)) for style, said in found.readings])


def _quantity(typed: str) -> _Found | None:
    digits = typed.replace(",", "")
    if not is_integer(typed) or len(digits) > MAX_DIGITS:
        return None
    return _Found("quantity", styled_readings(int(digits)))


def _integer(match: _Match) -> _Found | None:
    text, typed = match.string, match[0]
    if len(typed.replace(",", "")) > MAX_DIGITS:
        return _Found("not covered", note=f"Numbers over {MAX_DIGITS:,} digits are not read.")
    found = _quantity(typed)
    if found is None:
        return None  # a list such as 1,2,3: its members are read one at a time
    before, after = cue_before(text, match.start()), cue_after(text, match.end())
    number = int(typed.replace(",", ""))
    readings = [*found.readings, *_as_code(typed)]
    if len(typed) <= 2 and 1 <= number <= 31 and (before == "day" or after == "month"):
        return _Found("date", readings)
    if len(typed) == 4 and number >= 1000 and (before in ("month", "year") or after == "year-after"):
        return _Found("year", _as_year(number) + readings)
    if len(typed) <= 2 and number <= 24 and (before == "time" or after == "time-after"):
        return _Found("time", readings)
    if typed.startswith("0") and len(typed) > 2:
        return _Found("code", _as_code(typed))
    return _Found("quantity", readings)


def _inside_name(match: _Match) -> _Found:
    readings = _as_code(match[0]) if len(match[0]) <= MAX_DIGITS else []
    return _Found("code", [("as typed", Phrase(match[0], "")), *readings], "Part of a name.")


_QUARTERS = {".25": 1, "¼": 1, ".5": 2, "½": 2, ".75": 3, "¾": 3, "1/4": 1, "1/2": 2, "3/4": 3}
_FRACTION_SIGNS = "¼-¾⅐-⅞"
_END = r"(?![0-9]|[.:/,][0-9])"
_SCALES = {"हजार": "thousand", "लाख": "lakh", "कोटी": "crore"}
# With an ending, as in लाखांचो, the word for rupees would have to be inflected too.
_SCALE = rf"( *(?P<scale>{'|'.join(_SCALES)})(?![\u0900-\u0963])|(?! *({'|'.join(_SCALES)})))(?! *रुप)"
_START = re.compile(rf"[0-9{_FRACTION_SIGNS}]|₹|(?<![^\s(=:])[-+\N{{MINUS SIGN}}](?=[0-9])")
_CLAUSE_END = re.compile(r" *($|[\n.,।)])")
_UNTIL = re.compile(r" *(ते|[-\N{EN DASH}]) *[0-9]{1,2}[.:][0-9]{2}")
_SINCE = re.compile(r"[0-9]{1,2}[.:][0-9]{2} *(ते|[-\N{EN DASH}]) *$")
_PHONE_SHAPE = re.compile(
    r"\+[0-9 -]{10,}|0[0-9]{2,4}[ -]?[0-9]{6,8}|[6-9][0-9]{4}[ -]?[0-9]{5}|[6-9][0-9]{3} [0-9]{3} [0-9]{3}"
)
_DAY, _MONTH = "(?P<day>[0-9]{1,2})", "(?P<month>[0-9]{1,2})"
_ORDINAL_ENDINGS = "(व्या|व[ोीे]ं?|[लरथ](्या|[ोीे]ं?))(?![\u0900-\u0963])"

# At each numeral, the first pattern that matches and whose rule accepts it wins.
_RULES: list[tuple[re.Pattern[str], _Rule]] = [
    (re.compile(pattern), rule)
    for pattern, rule in (
        (r"(?<=[A-Za-z_])[0-9]+", _inside_name),
        (rf"{_DAY}([-/.]){_MONTH}\2(?P<year>[0-9]{{4}}|[0-9]{{2}}){_END}", _date),
        (rf"(?P<year>[0-9]{{4}})-{_MONTH}-{_DAY}{_END}", _date),
        (rf"(?P<hour>[01]?[0-9]|2[0-4])(?P<mark>[:.])(?P<minute>[0-5][0-9]){_END}", _time),
        (rf"[1-9][0-9]{{2}} ?[0-9]{{3}}{_END}", _pin),
        (rf"\+[0-9]([ -]?[0-9]){{9,12}}{_END}", _phone),
        (rf"0([ -]?[0-9]){{10}}{_END}", _phone),
        (rf"[0-9]([ -]?[0-9]){{9}}{_END}", _phone),
        (rf"[0-9]([ -]?[0-9]){{2,14}}{_END}", _phone),
        (r"[-\N{MINUS SIGN}][0-9]+([.,][0-9]+)*", _not_covered("Negative numbers")),
        (rf"₹ ?(?P<whole>[0-9]+(,[0-9]+)*)(?P<part>\.[0-9]+)?{_END}{_SCALE}", _rupees),
        (rf"(?P<whole>[0-9]{{1,2}})(?P<part>\.[0-9]+| ?[¼½¾]| [13]/[24]){_END}", _mixed_number),
        (r"[0-9]+(,[0-9]+){0,500}(\.[0-9]+)+", _not_covered("Most decimals")),
        (rf"[0-9]+(/[0-9]+)+|[0-9]* ?[{_FRACTION_SIGNS}]", _not_covered("Most fractions")),
        (rf"[0-9]+(?= ?{_ORDINAL_ENDINGS})", _not_covered("Ordinals")),
        (r"[0-9]+(,[0-9]+){0,500}", _integer),
        (r"[0-9]+", _integer),
    )
]
