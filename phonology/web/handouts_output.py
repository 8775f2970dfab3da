"""What a handout becomes: the page that students read, and the files."""

import json
from collections.abc import Iterator
from itertools import chain
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import render
from django.urls import path, re_path
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from phonology import memory
from phonology.errors import InputError
from phonology.handouts import Options
from phonology.handouts.jobs import Job, Progress
from phonology.handouts.layout import Layout
from phonology.handouts.names import file_name
from phonology.handouts.outputs import MEDIA_TYPES, output_job
from phonology.handouts.qr import qr_svg
from phonology.handouts.scanning import scan_item
from phonology.models import Entry, Handout
from phonology.web.handouts_access import Missing, private, public_link, to_edit, to_read, whole_number
from phonology.web.http import charge, rate_limited

VERSES_A_PAGE = 50
_VERSES_A_UNIT = 5  # of the rate limit: a long export costs as much as many short ones


def sheet_context(handout: Handout, page: Page[Entry], answer_key: bool = False) -> dict[str, Any]:
    document = handout.to_document(page)
    layout = Layout(document, answer_key)
    sheet = layout.sheet(layout.verses(page.start_index()))
    playable = [scan_item(item).item for item in document.items]
    return {
        "handout": handout,
        "page": page,
        "sheet": sheet,
        "verses": list(zip(sheet.verses, playable, strict=True)),
        "has_qr_code": bool(public_link(handout)) and not answer_key,
    }


def _reader(request: HttpRequest, handout: Handout, answer_key: bool, is_author: bool) -> HttpResponse:
    page = Paginator(handout.verses(), VERSES_A_PAGE).get_page(whole_number(request.GET.get("page"), 1))
    context = sheet_context(handout, page, answer_key) | {"is_author": is_author}
    return render(request, "handouts/reader.html", context)


@private
@require_safe
@rate_limited("render")
def student_page(request: HttpRequest, token: str) -> HttpResponseBase:
    return _reader(request, to_read(token), answer_key=False, is_author=False)


@private
@require_safe
@rate_limited("render")
def author_page(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    return _reader(request, handout, _wants_key(request, handout), is_author=True)


def _wants_key(request: HttpRequest, handout: Handout) -> bool:
    return "key" in request.GET and Options.parse(handout.options).is_worksheet


@private
@require_safe
def qr_code(request: HttpRequest, token: str) -> HttpResponseBase:
    link = public_link(to_read(token))
    if not link:
        raise Missing("There is no QR code, because this server has no address that others can reach.")
    return HttpResponse(qr_svg(link, border=4), content_type="image/svg+xml")


@private
@require_safe
def student_file(request: HttpRequest, token: str, kind: str) -> HttpResponseBase:
    return _download(request, to_read(token), kind, answer_key=False)


@private
@require_safe
def author_file(request: HttpRequest, token: str, kind: str) -> HttpResponseBase:
    handout = to_edit(token)
    return _download(request, handout, kind, _wants_key(request, handout))


def _download(request: HttpRequest, handout: Handout, kind: str, answer_key: bool) -> HttpResponseBase:
    document = handout.to_document()
    charge(request, "render", 1 + len(document.items) // _VERSES_A_UNIT)
    job = _giving_back_memory(output_job(kind, document, answer_key, "" if answer_key else public_link(handout)))
    name = file_name(str(handout), kind, " (answer key)" * answer_key)
    if "progress" in request.GET:
        frames = _with_progress(job, name, MEDIA_TYPES[kind])
        # The header asks a reverse proxy to pass each line on at once.
        return StreamingHttpResponse(frames, "application/octet-stream", headers={"X-Accel-Buffering": "no"})
    pieces = (step for step in job if isinstance(step, bytes))
    first = next(pieces)  # while a refusal can still be an error page
    headers = {"Content-Disposition": content_disposition_header(True, name) or ""}
    return StreamingHttpResponse(chain([first], pieces), MEDIA_TYPES[kind], headers=headers)


def _giving_back_memory(job: Job) -> Job:
    try:
        yield from job
    finally:
        memory.give_back()


def _with_progress(job: Job, name: str, media_type: str) -> Iterator[bytes]:
    """Progress and file in one reply, so that no job is kept on any one server.

    Each frame is a line of JSON; one with `bytes` is followed by that many bytes of the file.
    """

    def frame(**fields: object) -> bytes:
        return json.dumps(fields).encode() + b"\n"

    try:
        for step in job:
            yield frame(**step._asdict()) if isinstance(step, Progress) else frame(bytes=len(step)) + step
    except InputError as error:
        yield frame(error=str(error))
    else:
        yield frame(name=name, type=media_type)


urlpatterns = [
    path("handouts/s/<slug:token>/", student_page, name="handout-student"),
    path("handouts/s/<slug:token>/qr.svg", qr_code, name="handout-qr"),
    re_path(r"^handouts/s/(?P<token>[\w-]+)/handout\.(?P<kind>pdf|zip)$", student_file, name="handout-student-file"),
    path("handouts/edit/<slug:token>/sheet/", author_page, name="handout-sheet"),
    re_path(
        r"^handouts/edit/(?P<token>[\w-]+)/handout\.(?P<kind>pdf|docx|zip|json)$", author_file, name="handout-file"
    ),
]
