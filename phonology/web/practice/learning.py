"""Learning by heart: the page, the model's sound for each step, and the check of a recitation.

The server keeps nothing. What has been learnt, and when it is due again, stays in the browser.
"""

import hashlib
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path, reverse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from phonology import library, works
from phonology.chant import VOICES, usual_pitch
from phonology.errors import InputError
from phonology.practice import MAX_SECONDS, is_word_perfect, next_word, word_tips
from phonology.web import jobs
from phonology.web.handouts.access import Missing, private
from phonology.web.http import json_response
from phonology.web.practice.forms import PracticeForm, StageForm, TrackForm
from phonology.web.practice.passage import handout_to_learn, places_in_handout
from phonology.web.practice.pieces import joined, lines_of, pieces_of
from phonology.web.practice.subject import Source, Subject
from phonology.web.practice.tips import tip_script
from phonology.web.practice.views import Context, feedback_on_upload, unit_of

_OPENING = 4  # syllables by which a list names a verse
_STEP = "step"  # the stage that gives the verse before, and asks for this one's first line


class Listed(NamedTuple):
    """A verse in the list of a handout."""

    key: str  # under which the browser keeps its progress; it outlasts edits and moves
    address: str
    name: str
    label: str
    is_open: bool


@jobs.view(jobs.NOW)
@private
@require_safe
def page(request: HttpRequest) -> HttpResponse:
    fields = PracticeForm(request.GET).or_defaults()
    context: Context = {"text": fields["text"], "library": library.verses(), "max_seconds": MAX_SECONDS}
    status = 200
    try:
        if fields["handout"]:
            _add_handout(context, fields)
        elif fields["verse"] or fields["recording"] or "text" in request.GET:
            _add_text(context, fields)
    except InputError as error:
        context["error"], status = str(error), error.status
    if "subject" in context:
        context["script"] = context["subject"].script(request)
    if "before" in context and StageForm(request.GET).or_defaults()["stage"] == _STEP:
        context["stage"] = _STEP
    return render(request, "practice/learn.html", context, status=status)


def _add_text(context: Context, fields: dict[str, Any]) -> None:
    source, selection = Source.of(fields), works.selection(fields["verse"])
    context["text"] = source.text
    if selection and len(selection.verses) > 1:
        context |= {"passage": selection.source, "quiz_address": reverse("quiz", query={"verse": selection.id})}

    def numbered(number: int) -> Subject:
        subject = Subject.of(source, number)
        if selection and len(selection.verses) == subject.count:
            return replace(subject, source=replace(source, title=selection.verses[subject.number - 1].source))
        return subject

    subject = numbered(fields["number"])
    letters = "".join(syllable.letters for syllable in subject.verse.chanted)
    context |= _lesson(subject, hashlib.sha256(letters.encode()).hexdigest()[:16], source.query)
    if subject.number > 1:
        with suppress(InputError):  # a verse before that cannot be learnt does not stop this one
            context |= _step_from(numbered(subject.number - 1))


def _add_handout(context: Context, fields: dict[str, Any]) -> None:
    """The list stays on the page even if the open verse cannot be learnt."""
    handout = handout_to_learn(fields["handout"])
    token, places = handout.share_token, places_in_handout(handout)
    entries = [place.entry for place in places if place.entry]
    listed = [
        Listed(f"{token}:{entry.pk}", place.address, place.name, place.label, entry.pk == fields["entry"])
        for place, entry in zip(places, entries, strict=True)
    ]
    context |= {"handout": handout, "listed": listed, "quiz_address": reverse("quiz", query={"handout": token})}
    if fields["entry"] is None:
        return
    at = next((at for at, each in enumerate(listed) if each.is_open), None)
    if at is None:
        raise Missing("That verse is no longer in the handout.")
    context["next_address"] = listed[at + 1].address if at + 1 < len(listed) else ""
    source = places[at].source()
    if key := entries[at].recording_key:
        found = Source.of(fields | {"verse": "", "recording": key, "text": source.text})
        source = replace(source, recording=found.recording)
    subject = Subject.of(source, fields["number"])
    progress_key = f"{listed[at].key}:{subject.number}" if subject.number > 1 else listed[at].key
    context |= _lesson(subject, progress_key, listed[at].address.partition("?")[2])
    with suppress(InputError):  # a verse before that cannot be learnt does not stop this one
        if subject.number > 1:
            context |= _step_from(Subject.of(source, subject.number - 1))
        elif at and places[at].is_verse and places[at - 1].is_verse:
            context |= _step_from(places[at - 1].last_subject())


def _lesson(subject: Subject, key: str, query: str) -> Context:
    address, lines = f"{reverse('learn')}?{query}", lines_of(subject)
    context: Context = {
        "subject": subject,
        "unit": unit_of(subject.verse),
        "lines": lines,
        "opening": joined(lines[0][:_OPENING]),
        "key": key,
        "query": query,
        "address": f"{address}&number={subject.number}" if subject.number > 1 else address,
        "voices": VOICES.items(),
    }
    if subject.number < subject.count:
        context["next_address"] = f"{address}&number={subject.number + 1}"
    return context


def _step_from(before: Subject) -> Context:
    """The whole verse is given, since many hymns end every verse alike."""
    lines = lines_of(before)
    shown = {"title": before.source.title, "opening": joined(lines[0][:_OPENING]), "lines": list(map(joined, lines))}
    return {"before": shown}


def _posted(request: HttpRequest) -> Subject:
    fields = PracticeForm(request.POST).or_defaults()
    return Subject.of(Source.of(fields), fields["number"])


@jobs.view(jobs.NOW)
@csrf_exempt
@private
@require_POST
def track(request: HttpRequest) -> HttpResponse:
    """The sound of some lines, and when to light each syllable."""
    subject, asked = _posted(request), TrackForm(request.POST).or_refusal()
    padas = range(asked["first"], asked["last"] + 1)
    if not padas or padas.stop > len(subject.verse.padas):
        raise InputError(f"The verse has lines 0 to {len(subject.verse.padas) - 1}.")
    voice = asked["singer"]
    settings = replace(subject.order.settings, voice=voice, pitch=usual_pitch(voice)) if voice in VOICES else None
    url, spans = subject.track(padas, settings)
    cues = [
        {"syllable": number, "start": round(span.start, 3), "end": round(span.end, 3)}
        for number, span in zip(subject.syllables(padas), spans, strict=True)
    ]
    return json_response({"source": url, "cues": cues})


@jobs.view(jobs.SOON)
@csrf_exempt
@private
@require_POST
def check(request: HttpRequest) -> HttpResponse:
    """Only the words count here. Lengths are for the Practice page."""
    subject = _posted(request)
    is_step = StageForm(request.POST).or_defaults()["stage"] == _STEP
    feedback = feedback_on_upload(request, subject.exercise(range(1 if is_step else len(subject.verse.padas))))
    prompt = next_word(feedback)
    # What follows the prompt was never tried, so it is neither marked nor given away.
    reached = replace(feedback, attempts=feedback.attempts[: prompt.start], additions=()) if prompt else feedback
    pieces = list(pieces_of(subject.verse.chanted, subject.offset))[prompt.start : prompt.stop]
    context = {
        "feedback": feedback,
        "is_right": is_word_perfect(feedback),
        "missed": [subject.offset + attempt.target.index for attempt in reached.attempts if not attempt.heard],
        "tips": word_tips(reached, tip_script(request)),
        "prompt": pieces,
        "prompt_letters": "".join(piece.letters for piece in pieces),
        "script": subject.script(request),
    }
    return render(request, "practice/recital.html", context)


urlpatterns = [
    path("practice/learn/", page, name="learn"),
    path("practice/learn/track/", track, name="learn-track"),
    path("practice/learn/check/", check, name="learn-check"),
]
