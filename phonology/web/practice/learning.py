"""Learning by heart: the page, the model's sound for each step, and the check of a recitation.

The server keeps nothing. What has been learnt, and when it is due again, stays in the browser.
"""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path, reverse
from django.utils.http import urlencode
from django.utils.text import Truncator
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from phonology import library
from phonology.chant import VOICES, usual_pitch
from phonology.errors import InputError
from phonology.handouts import scan_item
from phonology.models import Entry
from phonology.practice import MAX_SECONDS, is_word_perfect, next_word, span_of, word_tips
from phonology.speech import Syllable
from phonology.text import ANUSVARA, VISARGA, Gap, Sound, spell
from phonology.web import jobs
from phonology.web.handouts.access import Missing, private, to_read
from phonology.web.http import json_response
from phonology.web.practice.forms import PracticeForm, TrackForm
from phonology.web.practice.subject import Source, Subject
from phonology.web.practice.views import Context, feedback_on_upload, unit_of

_CODAS = (ANUSVARA, VISARGA, "~")  # written with the vowel before them
_OPENING = 4  # syllables by which a list names a verse


class Piece(NamedTuple):
    """A syllable as it is written in running text."""

    number: int
    letters: str
    opens_word: bool


class Listed(NamedTuple):
    """A verse in the list of a handout or of a text."""

    key: str  # under which the browser keeps its progress
    address: str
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
            source = Source.of(fields)
            context["text"] = source.text
            subject = Subject.of(source, fields["number"])
            letters = "".join(syllable.letters for syllable in subject.verse.chanted)
            context |= _lesson(subject, hashlib.sha256(letters.encode()).hexdigest()[:16], source.query)
    except InputError as error:
        context["error"], status = str(error), error.status
    if "subject" in context:
        context["script"] = context["subject"].script(request)
    return render(request, "practice/learn.html", context, status=status)


def _add_handout(context: Context, fields: dict[str, Any]) -> None:
    """The list stays on the page even if the open verse cannot be learnt."""
    handout = to_read(fields["handout"])
    entries = list(handout.verses())
    listed = [_listed(handout.share_token, entry, entry.pk == fields["entry"]) for entry in entries]
    context |= {"handout": handout, "listed": listed}
    if fields["entry"] is None:
        return
    place = next((at for at, each in enumerate(listed) if each.is_open), None)
    if place is None:
        raise Missing("That verse is no longer in the handout.")
    context["next_address"] = listed[place + 1].address if place + 1 < len(listed) else ""
    item, title = scan_item(entries[place].item).item, f"{handout}, verse {place + 1}"
    source = Source(item.text, item.scheme, item.metre, item.tune, title=title)
    if key := entries[place].recording_key:
        found = Source.of(fields | {"verse": "", "recording": key, "text": item.text})
        source = replace(source, recording=found.recording)
    subject = Subject.of(source, fields["number"])
    progress_key = listed[place].key + f":{subject.number}" * (subject.number > 1)
    context |= _lesson(subject, progress_key, listed[place].address.partition("?")[2])


def _listed(token: str, entry: Entry, is_open: bool) -> Listed:
    """Nothing is scanned, since a handout may hold a thousand verses. The key outlasts edits and moves."""
    address = f"{reverse('learn')}?{urlencode({'handout': token, 'entry': str(entry.pk)})}"
    label = Truncator(entry.source.strip() or " ".join(entry.text[:200].split()[:2])).chars(40)
    return Listed(f"{token}:{entry.pk}", address, label, is_open)


def _lesson(subject: Subject, key: str, query: str) -> Context:
    verse, address = subject.verse, f"{reverse('learn')}?{query}"
    spans = [span_of(verse, range(at, at + 1)) for at in range(len(verse.padas))]
    lines = [list(_pieces(verse.chanted[span.start : span.stop], subject.offset + span.start)) for span in spans]
    context: Context = {
        "subject": subject,
        "unit": unit_of(verse),
        "lines": lines,
        "opening": "".join(" " * piece.opens_word + piece.letters for piece in lines[0][:_OPENING]).strip(),
        "key": key,
        "query": query,
        "address": address + f"&number={subject.number}" * (subject.number > 1),
        "voices": VOICES.items(),
    }
    if subject.number < subject.count:
        context["next_address"] = f"{address}&number={subject.number + 1}"
    return context


def _pieces(syllables: Sequence[Syllable], first: int) -> Iterator[Piece]:
    """Consonants go with the vowel after them, as Indian scripts write them, but not across a space."""
    groups: list[list[Sound]] = [[] for _ in syllables]
    waiting: list[Sound] = []
    at = -1
    for sound, is_vowel in ((sound, sound == each.vowel) for each in syllables for sound in each.sounds):
        if sound.gap is Gap.SPACE and at >= 0:
            groups[at], waiting = groups[at] + waiting, []
        waiting.append(sound)
        at += is_vowel
        if is_vowel or (sound.letter in _CODAS and at >= 0):
            groups[at], waiting = groups[at] + waiting, []
    groups[-1] += waiting
    for place, sounds in enumerate(groups):
        yield Piece(first + place, spell(sounds, accents=True), not place or sounds[0].gap is Gap.SPACE)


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
    feedback = feedback_on_upload(request, subject.exercise(range(len(subject.verse.padas))))
    prompt = next_word(feedback)
    # What follows the prompt was never tried, so it is neither marked nor given away.
    reached = replace(feedback, attempts=feedback.attempts[: prompt.start], additions=()) if prompt else feedback
    pieces = list(_pieces(subject.verse.chanted, subject.offset))[prompt.start : prompt.stop]
    context = {
        "feedback": feedback,
        "is_right": is_word_perfect(feedback),
        "missed": [subject.offset + attempt.target.index for attempt in reached.attempts if not attempt.heard],
        "tips": word_tips(reached),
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
