"""A work's page and a chapter's, and the ways to take a range of its verses elsewhere."""

from django import forms
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import path, reverse
from django.views.decorators.http import require_POST, require_safe

from phonology import works
from phonology.handouts import Role, document_of, framing_item
from phonology.models import Handout
from phonology.web import jobs
from phonology.web.forms import Parameters
from phonology.web.handouts.access import bookmarked, private
from phonology.web.http import current_script, rate_limited
from phonology.web.scripts import needs_roman_line
from phonology.web.verses.cards import card, in_script


class RangeForm(Parameters):
    first = forms.CharField(required=False)
    last = forms.CharField(required=False)
    to = forms.CharField(required=False)  # "editor", "learn" or "quiz"; otherwise the range is shown


def _selected(work_id: str, number: int, first: str = "", last: str = "") -> works.Selection:
    if not (found := works.Selection.of(work_id, number, first, last)):
        raise Http404
    return found


@require_safe
def work_page(request: HttpRequest, work_id: str) -> HttpResponse:
    work = _selected(work_id, 1).work
    if not work.has_chapters:
        return redirect("chapter", work.id, 1)
    return render(request, "verses/work.html", {"work": work})


@jobs.view(jobs.NOW)
@require_safe
def chapter_page(request: HttpRequest, work_id: str, number: int) -> HttpResponse:
    """The verses outside the range are there but hidden, so that another range shows at once."""
    asked, script = RangeForm(request.GET).or_defaults(), current_script(request)
    selected = _selected(work_id, number, asked["first"], asked["last"])
    chapter, numbers = selected.chapter, works.chapter_numbers(work_id)
    with_roman = needs_roman_line(request, script)
    cards = [(card(verse, script, with_roman), verse in selected.verses) for verse in chapter.verses]
    context = {
        "work": selected.work,
        "chapter": chapter,
        "selected": selected,
        "first": selected.verses[0].in_chapter,
        "last": selected.verses[-1].in_chapter,
        "cards": cards,
        "is_translated": any(shown.translation for shown, _ in cards),
        "opening": in_script(chapter.opening, script),
        "closing": in_script(chapter.closing, script),
        "chanted_opening": chapter.opening and framing_item(Role.OPENING, chapter.opening, "devanagari").text,
        "chanted_closing": chapter.closing and framing_item(Role.CLOSING, chapter.closing, "devanagari").text,
        "previous": number - 1 if number - 1 in numbers else None,
        "next": number + 1 if number + 1 in numbers else None,
    }
    return render(request, "verses/chapter.html", context)


@require_POST
def take(request: HttpRequest, work_id: str, number: int) -> HttpResponse:
    asked = RangeForm(request.POST).or_defaults()
    selected = _selected(work_id, number, asked["first"], asked["last"])
    if asked["to"] in ("editor", "learn", "quiz"):
        return redirect(reverse(asked["to"], query={"verse": selected.id}))
    ends = {"first": selected.verses[0].in_chapter, "last": selected.verses[-1].in_chapter}
    return redirect(reverse("chapter", args=(work_id, number), query=ends))


@jobs.view(jobs.SOON)
@private
@require_POST
@rate_limited("save")
def make_handout(request: HttpRequest, work_id: str, number: int) -> HttpResponseBase:
    asked = RangeForm(request.POST).or_defaults()
    handout = Handout.from_document(document_of(_selected(work_id, number, asked["first"], asked["last"])))
    return bookmarked(request, handout, redirect("handout", handout.edit_token))


urlpatterns = [
    path("verses/<slug:work_id>/", work_page, name="work"),
    path("verses/<slug:work_id>/<int:number>/", chapter_page, name="chapter"),
    path("verses/<slug:work_id>/<int:number>/take/", take, name="chapter-take"),
    path("verses/<slug:work_id>/<int:number>/handout/", make_handout, name="chapter-handout"),
]
