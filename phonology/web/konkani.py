"""The Konkani numbers page, its printable table, and its API."""

import zlib
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.urls import path, re_path
from django.views.decorators.csrf import csrf_exempt

from phonology import konkani
from phonology.errors import InputError
from phonology.web.forms import Parameters, VerbatimField
from phonology.web.http import Body, Json, json_api, json_get
from phonology.web.live import live_page

EXAMPLE_NUMBER = "12,34,567"
EXAMPLE_TEXT = """ता. १ फेब्रुवारी २०२२, सकाळी 08:00 ते 10:00 वरामेरेन.
गोंयचें क्षेत्रफळ 3701 चौखण किलोमिटर आसा.
माशेलाचो पिन कोड 403 107. ताचो फोन नंबर 9850 403 107."""


class _Spelled(NamedTuple):
    before: str
    numeral: konkani.Numeral
    field: str
    reading: konkani.Reading


class _TableForm(Parameters):
    """Text, since a number may have Devanagari digits, commas and any length."""

    first = VerbatimField(initial="0", empty_value=None)
    last = VerbatimField(initial="100", empty_value=None)
    step = VerbatimField(initial="1", empty_value=None)


@csrf_exempt
def page(request: HttpRequest) -> HttpResponse:
    return live_page(request, "konkani", number=_number, text=_text)


def _number(form: QueryDict) -> dict[str, Any]:
    typed = form.get("number", EXAMPLE_NUMBER)
    if not typed.strip():
        return {"number": typed}
    try:
        # A comma at the end is a number still being typed.
        number = konkani.parse_integer(typed.strip().removesuffix(",") or typed)
    except InputError as error:
        return {"number": typed, "number_error": error}
    return {
        "number": typed,
        "readings": konkani.readings(number),
        "groups": [(konkani.devanagari_digits(group.digits), group) for group in konkani.groups(number)],
    }


def _text(form: QueryDict) -> dict[str, Any]:
    text = form.get("text", EXAMPLE_TEXT).replace("\r\n", "\n")
    try:
        numerals = konkani.find_numerals(text)
    except InputError as error:
        return {"text": text, "text_error": error}
    between = konkani.text_between(text, numerals)
    return {"text": text, "spelled": list(_with_choices(between, numerals, form)), "tail": between[-1]}


def _with_choices(between: list[str], numerals: list[konkani.Numeral], form: QueryDict) -> Iterator[_Spelled]:
    """A choice is keyed by the numeral itself and not by its place, so it holds as the text is edited."""
    seen: Counter[str] = Counter()
    for before, numeral in zip(between, numerals, strict=False):
        seen[numeral.source] += 1
        field = f"reading-{zlib.crc32(numeral.source.encode()):x}-{seen[numeral.source]}"
        chosen = (reading for reading in numeral.readings if reading.devanagari == form.get(field))
        yield _Spelled(before, numeral, field, next(chosen, numeral.readings[0]))


def table(request: HttpRequest) -> HttpResponse:
    typed = _TableForm(request.GET).or_defaults()
    try:
        numbers = konkani.number_range(**typed)
    except InputError as error:
        return render(request, "konkani/table.html", typed | {"error": error}, status=error.status)
    grouped = {number: konkani.indian_grouping(number) for number in numbers}
    rows = [(roman, konkani.devanagari_digits(roman), konkani.readings(number)[0]) for number, roman in grouped.items()]
    return render(request, "konkani/table.html", typed | {"rows": rows, "short": numbers[-1] <= 100})


@json_get
def api_number(request: HttpRequest, digits: str) -> Json:
    return {"readings": [reading._asdict() for reading in konkani.readings(konkani.parse_integer(digits))]}


@json_api
def api_text(request: HttpRequest, body: Body) -> Json:
    text = body.text("text")
    return {
        "text": konkani.spell_out(text),
        "numerals": [
            numeral._asdict() | {"readings": [reading._asdict() for reading in numeral.readings]}
            for numeral in konkani.find_numerals(text)
        ],
    }


urlpatterns = [
    path("konkani/", page, name="konkani"),
    path("konkani/table/", table, name="konkani-table"),
    path("api/v1/konkani", api_text),
    re_path(r"^api/v1/konkani/(?P<digits>[\s\S]*)$", api_number),
]
