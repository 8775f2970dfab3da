"""The drills. The server asks and marks; the browser keeps the progress and chooses what comes next."""

import random
from typing import Any, NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from phonology.errors import InputError
from phonology.practice.drills import DRILLS, Item, Option
from phonology.web.practice.sounds import sound_url

_SEEDS = 1_000_000


class Row(NamedTuple):
    item: Item
    options: list[tuple[Option, str]]  # each with the address of its sound, if it has one
    picked: Option | None


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "practice/drills.html", {"drills": DRILLS.values()})


@require_safe
@never_cache
def drill(request: HttpRequest, name: str) -> HttpResponse:
    """With `key`, that question; with `seed` and answers too, its marking."""
    if name not in DRILLS:
        raise Http404
    keys = list(DRILLS[name].subjects())
    key = request.GET.get("key") or random.choice(keys)
    is_answered = "seed" in request.GET
    seed = _number(request, "seed", _SEEDS) if is_answered else random.randrange(_SEEDS)
    question = DRILLS[name].ask(key, seed)
    rows = [
        Row(
            item,
            [(option, option.sound and sound_url(option.sound)) for option in item.options],
            item.options[_number(request, f"answer{at}", len(item.options))] if is_answered else None,
        )
        for at, item in enumerate(question.items)
    ]
    context: dict[str, Any] = {
        "drill": DRILLS[name],
        "keys": keys,
        "key": key,
        "seed": seed,
        "question": question,
        "sound_url": question.sound and sound_url(question.sound),
        "rows": rows,
        "is_answered": is_answered,
        "mistakes": [row for row in rows if row.picked and not row.picked.is_right],
    }
    return render(request, f"practice/{'question' if request.headers.get('HX-Request') else 'drill'}.html", context)


def _number(request: HttpRequest, name: str, limit: int) -> int:
    value = request.GET.get(name, "")
    if not (value.isdecimal() and len(value) < 10 and int(value) < limit):
        raise InputError("Choose an answer for every part of the question.")
    return int(value)


urlpatterns = [
    path("practice/drills/", index, name="drills"),
    path("practice/drills/<slug:name>/", drill, name="drill"),
]
