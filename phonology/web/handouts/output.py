"""What a handout becomes: the page that students read, and the files."""

from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import path, re_path
from django.views.decorators.http import require_safe

from phonology.handouts import Fit, Item, Layout, Options, qr_svg, scan_item
from phonology.models import Entry, Handout, VerseRecording
from phonology.web import jobs
from phonology.web.handouts.access import Missing, private, public_link, to_edit, to_read
from phonology.web.handouts.downloads import download
from phonology.web.handouts.forms import numbers
from phonology.web.http import rate_limited

VERSES_A_PAGE = 50


class Playable(NamedTuple):
    item: Item  # with only the choices that could be used
    recording: str = ""  # the key of one that the player can follow
    as_it_is: str = ""  # the key of one that does not fit, and that the teacher has shared anyway

    @property
    def query(self) -> str:
        """Opens the verse in Practice. The text is there too, for a bookmark that outlives the recording."""
        chosen = {name: getattr(self.item, name) for name in ("text", "scheme", "metre", "tune")}
        return urlencode({name: value for name, value in (chosen | {"recording": self.recording}).items() if value})


def _playable(entry: Entry, stored: VerseRecording | None) -> Playable:
    """A recording that is yet to be aligned is offered too. It is aligned when it is first played."""
    item = scan_item(entry.item).item
    if stored is None:
        return Playable(item)
    if stored.fit(item) is Fit.MISMATCH:
        return Playable(item, as_it_is=stored.key if stored.shared_anyway else "")
    return Playable(item, stored.key)


def sheet_context(handout: Handout, page: Page[Entry], answer_key: bool = False) -> dict[str, Any]:
    document = handout.to_document(page)
    layout = Layout(document, answer_key)
    sheet = layout.sheet(layout.verses(page.start_index()))
    recordings = {stored.entry_id: stored for stored in handout.recordings().filter(entry__in=list(page))}
    playable = [_playable(entry, recordings.get(entry.pk)) for entry in page]
    return {
        "handout": handout,
        "page": page,
        "sheet": sheet,
        "layout": layout,
        "verses": list(zip(sheet.verses, playable, strict=True)),
        "has_qr_code": bool(public_link(handout)) and not answer_key,
    }


def _reader(request: HttpRequest, handout: Handout, answer_key: bool, is_author: bool) -> HttpResponse:
    page = Paginator(handout.verses(), VERSES_A_PAGE).get_page(numbers(request.GET)["page"])
    context = sheet_context(handout, page, answer_key)
    context["is_author"] = is_author
    if not is_author:
        context["csrf_token"] = ""  # a class shares one rendering
    # Practice shows the syllables and their weights, which a worksheet may be asking for.
    context["offers_practice"] = context["layout"].offers_practice
    return render(request, "handouts/reader.html", context)


@jobs.view(jobs.NOW, shared=True)
@private
@require_safe
@rate_limited("render")
def student_page(request: HttpRequest, token: str) -> HttpResponseBase:
    return _reader(request, to_read(token), answer_key=False, is_author=False)


@jobs.view(jobs.SOON)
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
