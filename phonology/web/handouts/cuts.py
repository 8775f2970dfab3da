"""One recording of a whole handout: its upload, and the page on which the teacher checks where it is cut."""

import base64
import math
from collections.abc import Iterator
from typing import IO, NamedTuple

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_POST, require_safe

from phonology.errors import InputError
from phonology.handouts import (
    MAX_SOUND_FILE,
    MAX_WHOLE_SECONDS,
    Cut,
    Progress,
    aligned,
    clips,
    compressing_whole,
    finding_cuts,
)
from phonology.models import Entry, Handout, WholeRecording, check_server_room, erase
from phonology.web import jobs
from phonology.web.handouts.access import Missing, private, to_edit
from phonology.web.handouts.bringing import check_upload
from phonology.web.handouts.forms import CutForm
from phonology.web.handouts.listing import ListedVerse, listed
from phonology.web.handouts.recordings import send_recording
from phonology.web.http import charge, htmx, rate_limited
from phonology.web.progress import progress_response

Steps = Iterator[Progress]


class CutVerse(NamedTuple):
    verse: ListedVerse
    cut: Cut | None
    is_chosen: bool  # its box is ticked
    is_in_use: bool  # the verse's recording is this very cut


def _whole(handout: Handout) -> WholeRecording | None:
    return WholeRecording.objects.filter(handout=handout).defer("audio").first()


def _required(handout: Handout) -> WholeRecording:
    if whole := _whole(handout):
        return whole
    raise Missing("This handout has no long recording. Upload one first.")


def _origin(whole: WholeRecording, cut: Cut) -> str:
    """As `VerseRecording.cut_from` has it."""
    return f"{whole.key} {cut.start} {cut.end}"


def _cut_verse(whole: WholeRecording, entry: Entry) -> CutVerse:
    verse, stored = listed(entry), whole.cuts.get(str(entry.pk))
    if not stored:
        return CutVerse(verse, None, False, False)
    cut = Cut(stored["start"], stored["end"])
    origin = verse.recording.cut_from if verse.recording else ""
    # A cut that the teacher has since removed or recorded anew must not come back unasked.
    was_replaced = any(each.cut_from.startswith(whole.key) for each in verse.earlier)
    is_chosen = stored["chosen"] and (origin.startswith(whole.key) or not was_replaced)
    return CutVerse(verse, cut, is_chosen, origin == _origin(whole, cut))


@jobs.view(jobs.SOON)
@private
@require_safe
@rate_limited("render")
def cuts_page(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    whole = _whole(handout)
    verses = [_cut_verse(whole, entry) for entry in handout.verses()] if whole else []
    context = {
        "handout": handout,
        "whole": whole,
        "levels": base64.b64encode(whole.levels).decode() if whole else "",
        "verses": verses,
        "found": sum(bool(each.cut) for each in verses),
        "in_use": sum(each.is_in_use for each in verses),
        "largest_file": MAX_SOUND_FILE,
        "longest_minutes": MAX_WHOLE_SECONDS // 60,
    }
    return render(request, "handouts/cuts.html", context)


@jobs.accepts(MAX_SOUND_FILE)
@jobs.view(jobs.BULK)
@private
@require_POST
@rate_limited("save")
def upload(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    if not (file := request.FILES.get("file")):
        raise InputError("Choose a sound file first.")
    check_upload(file)
    return _followed(request, handout, _storing(request, handout, file))


def _storing(request: HttpRequest, handout: Handout, file: IO[bytes]) -> Steps:
    """The recording is stored before its verses are looked for, so that it is kept if none is found."""
    recording, levels = yield from compressing_whole(file)
    file.close()
    charge(request, "record", math.ceil(recording.seconds))
    with handout.changing():
        erase(WholeRecording.objects.filter(handout=handout))
        check_server_room(recording.seconds)
        WholeRecording.objects.create(handout=handout, seconds=recording.seconds, levels=levels, audio=recording.audio)
    yield from _finding(handout, _required(handout))


def _finding(handout: Handout, whole: WholeRecording) -> Steps:
    entries = list(handout.verses())
    found = yield from finding_cuts([entry.item for entry in entries], whole.recording)
    _keep(whole, {entry: (cut, True) for entry, cut in zip(entries, found, strict=True) if cut})


def _keep(whole: WholeRecording, cuts: dict[Entry, tuple[Cut, bool]]) -> None:
    stored = {str(entry.pk): cut._asdict() | {"chosen": chosen} for entry, (cut, chosen) in cuts.items()}
    WholeRecording.objects.filter(pk=whole.pk).update(cuts=stored)


@jobs.view(jobs.BULK)
@private
@require_POST
@rate_limited("save")
def change(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    whole, action = _required(handout), request.POST.get("action")
    if action == "find":
        return _followed(request, handout, _finding(handout, whole))
    if action == "erase":
        erase(WholeRecording.objects.filter(pk=whole.pk))
        return _followed(request, handout, iter(()))
    cuts = {}
    for number, entry in enumerate(handout.verses(), 1):
        try:
            if sent := CutForm(request.POST, prefix=str(entry.pk)).cut(whole.seconds):
                cuts[entry] = sent
        except InputError as error:
            raise InputError(f"Verse {number}: {error}") from error
    _keep(whole, cuts)
    chosen = {entry: cut for entry, (cut, is_chosen) in cuts.items() if is_chosen}
    if not chosen:
        raise InputError("No verse is ticked. Tick “Use” beside each one that should take its cut.")
    return _followed(request, handout, _cutting(request, handout, whole, chosen))


def _cutting(request: HttpRequest, handout: Handout, whole: WholeRecording, chosen: dict[Entry, Cut]) -> Steps:
    """Verse by verse, and only those whose cut has moved, so that a job that was stopped can simply be run again."""
    in_use = dict(handout.recordings().values_list("entry", "cut_from"))
    moved = [entry for entry, cut in chosen.items() if in_use.get(entry.pk) != _origin(whole, cut)]
    moved.sort(key=chosen.__getitem__)
    yield Progress("Cutting", 0, len(moved))
    made = clips(whole.recording, [chosen[entry] for entry in moved])
    for done, (entry, clip) in enumerate(zip(moved, made, strict=True), 1):
        charge(request, "record", math.ceil(clip.seconds))
        recording = aligned(entry.item, clip)
        with handout.changing():
            erase(entry.recordings.filter(cut_from__startswith=whole.key))
            entry.record(recording, _origin(whole, chosen[entry]))
        yield Progress("Cutting", done, len(moved))


def _followed(request: HttpRequest, handout: Handout, steps: Steps) -> HttpResponseBase:
    """Runs a job, with its progress as lines of JSON. Without JavaScript, the reply is the page when it is done."""
    if not htmx(request):
        for _ in steps:
            pass
        return redirect("handout-cuts", handout.edit_token)
    return progress_response(steps)


@private
@require_safe
def whole_audio(request: HttpRequest, token: str) -> HttpResponseBase:
    return send_recording(request, _required(to_edit(token)).recording)


urlpatterns = [
    path("handouts/edit/<slug:token>/recording/", cuts_page, name="handout-cuts"),
    path("handouts/edit/<slug:token>/recording/upload/", upload, name="handout-cuts-upload"),
    path("handouts/edit/<slug:token>/recording/cuts/", change, name="handout-cuts-change"),
    path("handouts/edit/<slug:token>/recording.mp3", whole_audio, name="handout-cuts-audio"),
]
