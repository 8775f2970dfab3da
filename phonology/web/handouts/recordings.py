"""A verse's recording: stored, replaced, heard, and turned into a tune."""

import io
import math

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_POST, require_safe

from phonology.errors import InputError
from phonology.handouts import MAX_SOUND_FILE, Recording, compress, scan_item, tune_of
from phonology.models import Entry, Handout, VerseRecording, erase
from phonology.web import jobs
from phonology.web.chant.audio import send_file
from phonology.web.handouts.access import Missing, checked, entry_of, private, to_edit, to_hear
from phonology.web.handouts.bringing import read_upload
from phonology.web.handouts.forms import change_name
from phonology.web.handouts.listing import builder_address, listed, page_of
from phonology.web.http import charge, htmx, rate_limited


@jobs.accepts(MAX_SOUND_FILE)
@jobs.view(jobs.SOON)
@private
@require_POST
@rate_limited("save")
def store(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    """A recording that does not match its verse is stored too, with the reason."""
    handout = to_edit(token)
    entry = entry_of(handout, key)
    if not (upload := request.FILES.get("file")):
        raise InputError("Choose a sound file first.")
    recording = compress(read_upload(upload))
    charge(request, "record", math.ceil(recording.seconds))
    with handout.changing():
        if not handout.is_repeat(change_name(request.POST)):
            entry.record(recording)
    # Only now, so that nothing that goes wrong in aligning can cost the teacher the recording.
    for stored in handout.recordings().filter(entry=entry):
        checked(stored, entry.item)
    return _state(request, handout, entry)


def _stored(handout: Handout, key: str) -> VerseRecording:
    stored = VerseRecording.objects.filter(entry__handout=handout, key=key).defer("audio").first()
    if stored is None:
        raise Missing("That recording has been erased. Reload the page.")
    return stored


@jobs.view(jobs.SOON)
@private
@require_POST
@rate_limited("save")
def change(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    handout = to_edit(token)
    stored = _stored(handout, key)
    entry, action = stored.entry, request.POST.get("action")
    row = VerseRecording.objects.filter(pk=stored.pk)
    with handout.changing():
        if action == "use" or (action == "remove" and not stored.set_aside_at):
            entry.set_recording_aside()
        if action == "use":
            row.update(set_aside_at=None)
        elif action in ("share", "withhold"):
            row.update(shared_anyway=action == "share")
        elif action == "erase":
            erase(row)
    if action in ("use", "align"):
        checked(stored, entry.item)
    return _state(request, handout, entry)


def _state(request: HttpRequest, handout: Handout, entry: Entry) -> HttpResponse:
    entry.refresh_from_db()  # the teacher may have typed on
    if not htmx(request):
        return redirect(builder_address(handout, page_of(handout, entry)))
    return render(request, "handouts/verse_state.html", {"handout": handout, "verse": listed(entry)})


@jobs.view(jobs.SOON)
@private
@require_safe
@rate_limited("render")
def suggest_tune(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    stored = _stored(to_edit(token), key)
    item = stored.entry.item
    return HttpResponse(tune_of(item, checked(stored, item)), content_type="text/plain; charset=utf-8")


def send_recording(request: HttpRequest, recording: Recording) -> HttpResponseBase:
    headers = {"Content-Type": "audio/mpeg", "ETag": f'"{recording.digest}"', "Accept-Ranges": "bytes"}
    return send_file(request, io.BytesIO(recording.audio), headers)


@private
@require_safe
def for_author(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    return send_recording(request, _stored(to_edit(token), key).recording)


@jobs.view(jobs.NOW)
@private
@require_safe
def for_students(request: HttpRequest, key: str) -> HttpResponseBase:
    stored = to_hear(key)
    item = stored.entry.item
    recording = checked(stored, item)
    if not recording.is_for_students(scan_item(item).signature):
        raise Missing("The verse has changed, and the teacher’s recording no longer fits it.")
    return send_recording(request, recording)


urlpatterns = [
    path("handouts/edit/<slug:token>/verses/<slug:key>/recording/", store, name="handout-record"),
    path("handouts/edit/<slug:token>/recordings/<slug:key>/", change, name="handout-recording-change"),
    path("handouts/edit/<slug:token>/recordings/<slug:key>/tune/", suggest_tune, name="handout-recording-tune"),
    path("handouts/edit/<slug:token>/recordings/<slug:key>.mp3", for_author, name="handout-author-recording"),
    path("handouts/recordings/<slug:key>.mp3", for_students, name="handout-recording"),
]
