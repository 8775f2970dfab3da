"""The list of lessons, a lesson, and the check of a pair. A recording lives only as long as its request."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from phonology.course import Lesson, Pair, Result, check_pair, lessons
from phonology.errors import InputError
from phonology.practice import read_recording
from phonology.web import jobs
from phonology.web.forms import Parameters, WholeNumberField
from phonology.web.http import htmx, rate_limited
from phonology.web.practice.sounds import sound_url

_MAX_SECONDS = 20


class PairForm(Parameters):
    pair = WholeNumberField(required=False, initial=0)  # which of the lesson's pairs to say, from 0


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "course/index.html", {"lessons": lessons().values()})


@jobs.view(lambda request: jobs.SOON if request.method == "POST" else None)
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
def lesson(request: HttpRequest, slug: str) -> HttpResponse:
    if slug not in lessons():
        raise Http404
    ordered, shown = list(lessons().values()), lessons()[slug]
    number = ordered.index(shown) + 1
    context: dict[str, Any] = {
        "lesson": shown,
        "number": number,
        "count": len(ordered),
        "previous": ordered[number - 2] if number > 1 else None,
        "following": ordered[number] if number < len(ordered) else None,
        "examples": [(example, model_url(example.letters)) for example in shown.examples],
        "to_hear": [[(word, model_url(word)) for word in pair] for pair in shown.to_hear],
        "to_say": [(pair, model_url(" ".join(pair.said))) for pair in shown.to_say],
        "pair": shown.to_say[0],
        "max_seconds": _MAX_SECONDS,
    }
    if request.method != "POST":
        return render(request, "course/lesson.html", context)
    pair = _posted_pair(request, shown)
    results = _results(request, pair) if pair.topic else ()
    verdicts = {result.verdict for result in results} - {"unchecked"}
    outcome = "slip" if "slip" in verdicts else "right" if verdicts == {"right"} else ""
    context |= {"pair": pair, "is_said": True, "results": results, "outcome": outcome}
    return render(request, f"course/{'result' if htmx(request) else 'lesson'}.html", context)


def model_url(letters: str) -> str:
    """A last visarga has its echo, without which a beginner hardly hears it."""
    return sound_url(letters, echo=True)


def _posted_pair(request: HttpRequest, shown: Lesson) -> Pair:
    place: int = PairForm(request.POST).or_refusal()["pair"] or 0
    if place >= len(shown.to_say):
        raise InputError("This lesson has no such pair. Reload the page.")
    return shown.to_say[place]


@rate_limited("render")
def _results(request: HttpRequest, pair: Pair) -> tuple[Result, ...]:
    upload = request.FILES.get("audio")
    if upload is None:
        raise InputError("No recording was sent. Record yourself, or choose a sound file.")
    return check_pair(pair, read_recording(upload.read()))
