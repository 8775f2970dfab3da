"""The drills. The server asks and marks; the browser keeps the progress and chooses what comes next."""

import random
from typing import Any, NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from phonology.practice.drills import DRILLS, Item, Option, Question
from phonology.web import jobs
from phonology.web.forms import Parameters, VerbatimField, WholeNumberField
from phonology.web.http import htmx
from phonology.web.practice.sounds import sound_url

_SEEDS = 1_000_000
_UNANSWERED = "Choose an answer for every part of the question."


class QuestionQuery(Parameters):
    key = VerbatimField()
    seed = WholeNumberField(required=False, max_value=_SEEDS - 1)


class ShownItem(NamedTuple):
    """One choice of a question, as the page shows it."""

    item: Item
    options: list[tuple[Option, str]]  # each with the address of its sound, if it has one
    picked: Option | None


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "practice/drills.html", {"drills": DRILLS.values()})


@jobs.view(jobs.NOW)
@require_safe
@never_cache
def drill(request: HttpRequest, name: str) -> HttpResponse:
    """With `key`, that question; with `seed` and answers too, its marking."""
    if name not in DRILLS:
        raise Http404
    keys = list(DRILLS[name].subjects())
    query = QuestionQuery(request.GET).or_refusal(_UNANSWERED)
    key = query["key"] or random.choice(keys)
    is_answered = query["seed"] is not None
    seed = query["seed"] if is_answered else random.randrange(_SEEDS)
    question = DRILLS[name].ask(key, seed)
    picked = _picked(request, question) if is_answered else [None] * len(question.items)
    rows = [
        ShownItem(
            item,
            [(option, option.chanted and sound_url(option.chanted)) for option in item.options],
            answer,
        )
        for item, answer in zip(question.items, picked, strict=True)
    ]
    context: dict[str, Any] = {
        "drill": DRILLS[name],
        "keys": keys,
        "key": key,
        "seed": seed,
        "question": question,
        "sound_url": question.chanted and sound_url(question.chanted),
        "rows": rows,
        "is_answered": is_answered,
        "mistakes": [row for row in rows if row.picked and not row.picked.is_right],
    }
    return render(request, f"practice/{'question' if htmx(request) else 'drill'}.html", context)


def _picked(request: HttpRequest, question: Question) -> list[Option | None]:
    form = Parameters(request.GET)
    for at, item in enumerate(question.items):
        form.fields[f"answer{at}"] = WholeNumberField(max_value=len(item.options) - 1)
    answers = form.or_refusal(_UNANSWERED)
    return [item.options[answers[f"answer{at}"]] for at, item in enumerate(question.items)]


urlpatterns = [
    path("practice/drills/", index, name="drills"),
    path("practice/drills/<slug:name>/", drill, name="drill"),
]
