"""What a handout becomes: its sheet on a page, and the files."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import path, re_path
from django.views.decorators.http import require_safe

from phonology.handouts import Document, Layout, Options, qr_svg
from phonology.models import Entry, Handout
from phonology.web import jobs
from phonology.web.handouts.access import Missing, private, public_link, to_edit, to_read
from phonology.web.handouts.downloads import download
from phonology.web.handouts.forms import numbers
from phonology.web.handouts.playable import playable
from phonology.web.http import rate_limited

VERSES_A_PAGE = 50


def page_of(request: HttpRequest, handout: Handout) -> Page[Entry]:
    return Paginator(handout.verses(), VERSES_A_PAGE).get_page(numbers(request.GET)["page"])


def sheet_context(
    handout: Handout, page: Page[Entry], answer_key: bool = False, adapt: Callable[[Document], Document] | None = None
) -> dict[str, Any]:
    document = handout.to_document(page)
    layout = Layout(adapt(document) if adapt else document, answer_key)
    sheet = layout.sheet(layout.verses(page.start_index()))
    recordings = {stored.entry_id: stored for stored in handout.recordings().filter(entry__in=list(page))}
    playables = [playable(entry.item, layout, recordings.get(entry.pk)) for entry in page]
    return {
        "handout": handout,
        "page": page,
        "sheet": sheet,
        "layout": layout,
        "verses": list(zip(sheet.verses, playables, strict=True)),
        "has_qr_code": bool(public_link(handout)) and not answer_key,
        "reaches_homes": settings.PUBLIC,  # a classroom's address does not
    }


@jobs.view(jobs.SOON)
@private
@require_safe
@rate_limited("render")
def author_page(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    context = sheet_context(handout, page_of(request, handout), _wants_key(request, handout))
    # Practice shows the syllables and their weights, which a worksheet may be asking for.
    return render(request, "handouts/reader.html", context | {"offers_practice": context["layout"].offers_practice})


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
    return download(request, to_read(token), kind, answer_key=False)


@private
@require_safe
def author_file(request: HttpRequest, token: str, kind: str) -> HttpResponseBase:
    handout = to_edit(token)
    return download(request, handout, kind, kind != "html" and _wants_key(request, handout))


urlpatterns = [
    path("handouts/s/<slug:token>/qr.svg", qr_code, name="handout-qr"),
    re_path(
        r"^handouts/s/(?P<token>[\w-]+)/handout\.(?P<kind>pdf|zip|csv|html|mp3|mp4)$",
        student_file,
        name="handout-student-file",
    ),
    path("handouts/edit/<slug:token>/sheet/", author_page, name="handout-sheet"),
    re_path(
        r"^handouts/edit/(?P<token>[\w-]+)/handout\.(?P<kind>pdf|docx|zip|json|csv|html|mp3|mp4)$",
        author_file,
        name="handout-file",
    ),
]
