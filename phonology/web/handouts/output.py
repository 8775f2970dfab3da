"""What a handout becomes: the page that students read, and the files."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import path, re_path
from django.views.decorators.http import require_safe

from phonology.handouts import Layout, Options, qr_svg, scan_item
from phonology.models import Entry, Handout
from phonology.web.handouts.access import Missing, private, public_link, to_edit, to_read
from phonology.web.handouts.downloads import download
from phonology.web.handouts.forms import numbers
from phonology.web.http import rate_limited

VERSES_A_PAGE = 50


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
    page = Paginator(handout.verses(), VERSES_A_PAGE).get_page(numbers(request.GET)["page"])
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
    return download(request, to_read(token), kind, answer_key=False)


@private
@require_safe
def author_file(request: HttpRequest, token: str, kind: str) -> HttpResponseBase:
    handout = to_edit(token)
    return download(request, handout, kind, _wants_key(request, handout))


urlpatterns = [
    path("handouts/s/<slug:token>/", student_page, name="handout-student"),
    path("handouts/s/<slug:token>/qr.svg", qr_code, name="handout-qr"),
    re_path(r"^handouts/s/(?P<token>[\w-]+)/handout\.(?P<kind>pdf|zip)$", student_file, name="handout-student-file"),
    path("handouts/edit/<slug:token>/sheet/", author_page, name="handout-sheet"),
    re_path(
        r"^handouts/edit/(?P<token>[\w-]+)/handout\.(?P<kind>pdf|docx|zip|json)$", author_file, name="handout-file"
    ),
]
