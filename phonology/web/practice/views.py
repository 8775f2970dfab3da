"""The Practice page, its feedback partial and /api/v1/practice. A recording lives only as long as its request."""

import base64
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from phonology import library
from phonology.analysis import Analysis, analyse
from phonology.chant import Settings
from phonology.errors import InputError
from phonology.metre import Verse
from phonology.practice import MAX_SECONDS, MIN_SYLLABLES, Attempt, Exercise, advise, compare, read_recording
from phonology.report import headline, pada_letters
from phonology.text import SCHEMES, to_iast
from phonology.web.chant.audio import order_url
from phonology.web.chant.order import Order
from phonology.web.http import Body, Json, htmx, json_api, rate_limited
from phonology.web.practice.forms import PracticeForm
from phonology.web.practice.report import make_report

Context = dict[str, Any]

_NO_LENGTHS = (
    "This spelling does not show which vowels are long, so lengths cannot be judged. "
    "Give the verse in an Indian script, in IAST or in a scheme such as Harvard-Kyoto."
)


class Part(NamedTuple):
    """Pādas of the verse that can be practised alone."""

    id: str
    label: str
    padas: range
    first: int  # syllables, both included
    last: int


def _parts(verse: Verse) -> list[Part]:
    count, unit = len(verse.padas), "Pāda" if verse.metre else "Line"
    choices = [("all", "Whole verse" if verse.kind == "verse" else "All", range(count))]
    if count == 4:
        choices += [("first-half", "First half", range(2)), ("second-half", "Second half", range(2, 4))]
    if count > 1:
        choices += [(str(at + 1), f"{unit} {at + 1}", range(at, at + 1)) for at in range(count)]
    starts = [sum(len(pada.syllables) for pada in verse.padas[:at]) for at in range(count + 1)]
    parts = [Part(id, label, padas, starts[padas.start], starts[padas.stop] - 1) for id, label, padas in choices]
    return [part for part in parts if part.last - part.first + 1 >= MIN_SYLLABLES]


def _analysed(text: str, scheme: str, metre: str) -> Analysis:
    analysis = analyse(text, scheme or None, metre or None)
    if not all(passage.shows_lengths for passage in analysis.passages):
        raise InputError(_NO_LENGTHS)
    return analysis


@csrf_exempt
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest) -> HttpResponse:
    form = PracticeForm(request.POST if request.method == "POST" else request.GET)
    fields = form.or_defaults()
    chosen = library.get(fields["verse"]) or (None if "text" in form.data else library.examples()[0])
    context: Context = {
        "text": chosen.text if chosen else fields["text"],
        "chosen": chosen,
        "library": library.verses(),
        "max_seconds": MAX_SECONDS,
    }
    status = 200
    try:
        context |= _verse_context(context["text"], fields)
        if request.method == "POST":
            context |= _feedback_context(request, context, fields["tune"])
    except InputError as error:
        if htmx(request):
            raise
        context["error"], status = str(error), error.status
    template = "feedback" if htmx(request) and request.method == "POST" else "page"
    return render(request, f"practice/{template}.html", context, status=status)


def _verse_context(text: str, fields: dict[str, str]) -> Context:
    metre = fields["metre"]
    analysis = _analysed(text, fields["scheme"], metre)
    verse = next((verse for verse in analysis.verses if len(verse.syllables) >= MIN_SYLLABLES), None)
    if verse is None:
        raise InputError(f"Practice needs a Sanskrit text of at least {MIN_SYLLABLES} syllables, to find your tempo.")
    Exercise.of([verse])  # refuses an unusable text now, not after it has been chanted
    parts = _parts(verse)
    numbers = iter(range(len(verse.syllables)))
    rows = [[(next(numbers), syllable) for syllable in pada.syllables] for pada in verse.padas]
    order = Order(analysis.source(verse), analysis.passage(verse).scheme, metre)
    return {
        "verse": verse,
        "headline": headline(verse),
        "rows": list(zip(map(pada_letters, verse.padas), rows, strict=True)),
        "caesuras": {row[at - 1][0] for row, pada in zip(rows, verse.padas, strict=True) for at in pada.caesuras},
        "order": order,
        "listen_url": order_url(order, "wav"),
        "verse_count": len(analysis.verses),
        "parts": parts,
        "part": next((part for part in parts if part.id == fields["part"]), parts[0]),
    }


@rate_limited("render")
def _feedback_context(request: HttpRequest, context: Context, tune: str) -> Context:
    upload = request.FILES.get("audio")
    if upload is None:
        raise InputError("No recording was sent. Record yourself, or choose a sound file.")
    order, part = context["order"], context["part"]
    feedback = compare(Exercise.of([context["verse"]], part.padas, tune), read_recording(upload.read()))
    if not feedback.matched:
        return {"refusal": feedback.refusal}
    model = Order(order.text, order.scheme, order.metre, Settings(tune=tune), part.first, part.last)
    return {"report": make_report(feedback, model)}


@json_api
@rate_limited("render")
def practice_api(request: HttpRequest, body: Body) -> Json:
    analysis = _analysed(body.text("text"), body.choice("scheme", SCHEMES, ""), body.text("metre", ""))
    exercise = Exercise.of(analysis.verses, tune=body.text("tune", ""))
    feedback = compare(exercise, read_recording(_decoded(body.text("audio"))))
    return {
        "matched": feedback.matched,
        "message": feedback.refusal or None,
        "beat": round(feedback.beat, 3) or None,
        "pitch": round(feedback.pitch, 1) or None,
        "syllables": [_attempt_json(attempt) for attempt in feedback.attempts],
        "advice": [tip._asdict() for tip in advise(feedback)],
    }


def _decoded(audio: str) -> bytes:
    """Base64 as tools give it: in lines, or after the prefix of a data URL."""
    try:
        return base64.b64decode("".join(audio.rpartition("base64,")[2].split()), validate=True)
    except ValueError as error:
        raise InputError("The field “audio” must be a sound file in base64.") from error


def _attempt_json(attempt: Attempt) -> Json:
    return {
        "iast": to_iast(attempt.target.syllable.letters),
        "pada": attempt.target.pada + 1,
        "start": round(attempt.start, 2),
        "end": round(attempt.end, 2),
        "beats": round(attempt.timing.beats, 2),
        "target": attempt.target.beats,
        "verdict": attempt.timing.verdict,
        "pause": round(attempt.timing.pause, 2),
        "caesura": attempt.timing.caesura,
        "semitones": None if attempt.note is None else round(attempt.note, 1),
    }


urlpatterns = [
    path("practice/", page, name="practice"),
    path("api/v1/practice", practice_api, name="api-practice"),
]
