"""The Practice page and its feedback partial. A recording lives only as long as its request."""

from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from phonology import library, works
from phonology.errors import InputError
from phonology.metre import Frame, Verse
from phonology.practice import MAX_SECONDS, MIN_SYLLABLES, Exercise, Feedback, compare, read_recording
from phonology.report import headline
from phonology.speech import Syllable
from phonology.text import spell, with_accent
from phonology.web import jobs
from phonology.web.chant.audio import order_url
from phonology.web.handouts.access import private
from phonology.web.http import htmx, rate_limited
from phonology.web.practice.forms import PracticeForm
from phonology.web.practice.report import make_report
from phonology.web.practice.subject import Source, Subject
from phonology.web.practice.tips import tip_script

Context = dict[str, Any]


class Part(NamedTuple):
    """Pādas of the verse that can be practised alone."""

    id: str
    label: str
    padas: range
    first: int  # syllables, both included
    last: int


class ModelLine(NamedTuple):
    letters: str
    syllables: list[
        tuple[int, Syllable, str, bool]
    ]  # its number, its letters with their accent, and whether a caesura follows
    is_frame: bool


@jobs.view(lambda request: jobs.SOON if request.method == "POST" else jobs.NOW)
@csrf_exempt
@private
@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest) -> HttpResponse:
    is_take = request.method == "POST"
    form = PracticeForm(request.POST if is_take else request.GET)
    fields = form.or_defaults()
    if not ("text" in form.data or fields["recording"] or works.named(fields["verse"])):
        fields["verse"] = library.examples()[0].id
    context: Context = {"text": fields["text"], "library": library.verses(), "max_seconds": MAX_SECONDS}
    status = 200
    try:
        source = Source.of(fields)
        context |= {"source": source, "text": source.text}
        subject = Subject.of(source, fields["number"])
        parts = _parts(subject)
        part = next((part for part in parts if part.id == fields["part"]), parts[0])
        context |= _verse_context(subject) | {"parts": parts, "part": part, "script": subject.script(request)}
        if is_take:
            feedback = feedback_on_upload(request, subject.exercise(part.padas))
            context |= {
                "refusal": feedback.refusal,
                "report": feedback.matched and make_report(feedback, subject, part.padas, tip_script(request)),
            }
    except InputError as error:
        if htmx(request):
            raise
        context["error"], status = str(error), error.status
    template = "feedback" if htmx(request) and is_take else "page"
    return render(request, f"practice/{template}.html", context, status=status)


@rate_limited("render")
def feedback_on_upload(request: HttpRequest, exercise: Exercise) -> Feedback:
    upload = request.FILES.get("audio")
    if upload is None:
        raise InputError("No recording was sent. Record yourself, or choose a sound file.")
    return compare(exercise, read_recording(upload.read()))


def unit_of(verse: Verse) -> str:
    return "Pāda" if verse.metre or verse.shared_pattern else "Line"


def _parts(subject: Subject) -> list[Part]:
    verse = subject.verse
    count = len(verse.padas)
    choices = [("all", "Whole verse" if verse.kind == "verse" else "All", range(count))]
    if count == 4:
        choices += [("first-half", "First half", range(2)), ("second-half", "Second half", range(2, 4))]
    if count > 1:
        choices += [(str(at + 1), f"{unit_of(verse)} {at + 1}", range(at, at + 1)) for at in range(count)]
    spans = [subject.syllables(padas) for _, _, padas in choices]
    return [
        Part(*choice, span[0], span[-1])
        for choice, span in zip(choices, spans, strict=True)
        if len(span) >= MIN_SYLLABLES or choice is choices[0]
    ]


def _verse_context(subject: Subject) -> Context:
    lines, number = [], subject.offset
    for part in subject.verse.in_order:
        syllables = [
            (number + at, each, with_accent(each.letters, each.accent), at + 1 in part.rests)
            for at, each in enumerate(part.syllables)
        ]
        letters = spell([sound for syllable in part.syllables for sound in syllable.sounds], accents=True)
        lines.append(ModelLine(letters, syllables, isinstance(part, Frame)))
        number += len(syllables)
    return {
        "subject": subject,
        "verse": subject.verse,
        "headline": headline(subject.verse),
        "lines": lines,
        "has_caesuras": any(pada.rests for pada in subject.verse.padas),
        "listen_url": order_url(subject.order, "wav"),
    }


urlpatterns = [path("practice/", page, name="practice")]
