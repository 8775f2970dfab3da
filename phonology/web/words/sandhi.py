"""The Sandhi page, and the API that splits and joins."""

from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.urls import path
from django.views.decorators.csrf import csrf_exempt

from phonology import words
from phonology.analysis import read_text
from phonology.errors import InputError
from phonology.report import note_json
from phonology.web import jobs
from phonology.web.http import Body, Json, json_api
from phonology.web.live import live_page
from phonology.web.scripts import script_for
from phonology.web.words.forms import JoinForm, SplitForm
from phonology.words import MARGIN

_SHOWN = 5
_LONG_TEXT = 2_000  # characters, which take about a second to split


@jobs.view(jobs.SOON)
@csrf_exempt
def page(request: HttpRequest) -> HttpResponse:
    return live_page(request, "words/sandhi", split=partial(_split, request), join=partial(_join, request))


def _picked(pick: str, options: list[str]) -> int:
    """Options are named by their own text, so that a pick lapses when the input changes."""
    return options.index(pick) if pick in options else 0


def _split(request: HttpRequest, parameters: QueryDict) -> dict[str, Any]:
    form = SplitForm(parameters).or_defaults()
    text = form["text"]
    try:
        reading = read_text(text)
        splits = words.ranked_splits(reading, _SHOWN)
    except InputError as error:
        return {"text": text, "split_error": error}
    names = [words.spell_split(split.words) for split in splits]
    split = splits[_picked(form["reading"], names)].words if splits else ()
    return {
        "text": text,
        "split_script": script_for(request, text),
        "notes": dict.fromkeys(note.message for note in reading.notes if note.kind != "assumed"),
        "splits": list(zip(names, splits, strict=True)),
        "picked": split,
        "first_unlikely": 1 + sum(splits[0].score - other.score <= MARGIN for other in splits),
        "steps": list(zip(split, words.meetings(split), strict=False)),
    }


def _join(request: HttpRequest, parameters: QueryDict) -> dict[str, Any]:
    form = JoinForm(parameters).or_defaults()
    typed = form["words"]
    try:
        forms = words.join_typed([typed]) if typed.strip(" +") else []
    except InputError as error:
        return {"words": typed, "join_error": error}
    return {
        "words": typed,
        "join_script": script_for(request, typed.replace("+", " ")),
        "forms": forms,
        "joined": forms[_picked(form["form"], [joined.text for joined in forms])] if forms else None,
    }


@jobs.view(jobs.by_length(jobs.SOON, _LONG_TEXT))
@json_api
def api_split(request: HttpRequest, body: Body) -> Json:
    limit = body.integer("limit", 5, 1, words.MAX_SPLITS)
    reading = read_text(body.text("text"), body.text("scheme", "") or None)
    return {
        "splits": [words.split_json(split) for split in words.ranked_splits(reading, limit)],
        "scheme": reading.scheme,
        "notes": [note_json(note) for note in reading.notes],
    }


@jobs.view(jobs.SOON)
@json_api
def api_join(request: HttpRequest, body: Body) -> Json:
    forms = words.join_typed(body.texts("words"), body.text("scheme", "") or None)
    return {"forms": [words.joined_json(joined) for joined in forms]}


urlpatterns = [
    path("sandhi/", page, name="sandhi"),
    path("api/v1/split", api_split),
    path("api/v1/join", api_join),
]
