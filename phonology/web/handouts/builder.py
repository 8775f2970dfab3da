"""The builder: a handout's heading, layers and verses, saved as they are typed."""

from collections.abc import Callable

from django.core.paginator import Page
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render
from django.urls import path, reverse
from django.views.decorators.http import require_POST, require_safe

from phonology.errors import InputError
from phonology.handouts import (
    MAX_LENGTHS,
    Item,
    Options,
    missing_font_message,
    running_text,
    scan_item,
    suggested_meanings,
    suggested_split,
)
from phonology.metre import Frequency, catalogue
from phonology.models import Entry, Handout
from phonology.text import ROMAN_SCHEMES
from phonology.web import jobs
from phonology.web.handouts.access import bookmarked, entry_of, private, public_link, to_edit
from phonology.web.handouts.boxes import stored_copy
from phonology.web.handouts.details import details_context, details_values
from phonology.web.handouts.forms import numbers
from phonology.web.handouts.listing import Context, builder_address, list_context, list_page, listed
from phonology.web.handouts.output import sheet_context
from phonology.web.http import htmx, rate_limited


def _preview_context(request: HttpRequest, handout: Handout, page: Page[Entry]) -> Context:
    options = Options.parse(handout.options)
    context = sheet_context(handout, page, answer_key=options.is_worksheet and "key" in request.GET)
    return context | {"options": options}


def builder_page(request: HttpRequest, handout: Handout, error: InputError | None = None) -> HttpResponse:
    page = list_page(request, handout)
    context = details_context(Options.parse(handout.options))
    context |= list_context(handout, page, numbers(request.GET)["repeats"])
    context |= _preview_context(request, handout, page) | {
        "public_link": public_link(handout),
        "local_link": request.build_absolute_uri(reverse("handout-student", args=[handout.share_token])),
        "edit_link": request.build_absolute_uri(reverse("handout", args=[handout.edit_token])),
        "metres": [metre for metre in catalogue() if metre.frequency not in (Frequency.RARE, Frequency.THEORETICAL)],
        "removed": handout.entries.exclude(deleted_at=None).filter(pk=numbers(request.GET)["removed"]).first(),
        "stored_heading": stored_copy(handout),
        "schemes": ROMAN_SCHEMES,
        "error": error,
        "typed": request.POST,
    }
    return render(request, "handouts/builder.html", context, status=error.status if error else 200)


@jobs.view(jobs.SOON)
@private
@require_safe
@rate_limited("render")
def builder(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    return bookmarked(request, handout, builder_page(request, handout))


@jobs.view(jobs.SOON)
@private
@require_safe
@rate_limited("render")
def preview(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    page = list_page(request, handout)
    context = _preview_context(request, handout, page)
    return render(request, "handouts/preview.html", context | {"is_update": True})


@rate_limited("save")
def _revised(request: HttpRequest, handout: Handout, part: Entry | Handout, values: dict[str, object]) -> bool:
    # "Keep mine" sends the revision that its user has now seen and chosen to replace.
    sent = numbers(request.POST)
    started_from = sent["replace"] or sent["revision"]
    with handout.changing():
        return part.revise(started_from, values)


def _save(
    request: HttpRequest, handout: Handout, part: Entry | Handout, parse: Callable[[QueryDict], dict[str, object]]
) -> HttpResponseBase:
    """A save that fails leaves the form's revision as it was, and what was typed in the form."""
    context: Context = {"handout": handout, "revision": numbers(request.POST)["revision"]}
    status = 200
    try:
        values = parse(request.POST)
        if _revised(request, handout, part, values):
            context |= {"revision": part.revision, "is_saved": True}
        else:
            differing = {name: getattr(part, name) for name, value in values.items() if getattr(part, name) != value}
            context |= {"theirs": differing.items(), "their_revision": part.revision}
            status = 409
        context["stored"] = stored_copy(part)
    except InputError as error:
        context["error"], status = error, error.status
    if htmx(request):
        if isinstance(part, Entry) and status == 200:
            context["verse"] = listed(part)
        elif status == 200:
            context["font_problem"] = missing_font_message(Options.parse(handout.options).scripts)
        return render(request, "handouts/save_state.html", context, status=status)
    if status == 200:
        return redirect(builder_address(handout, numbers(request.GET)["page"]))
    kept = [(name, value) for name, values in request.POST.lists() for value in values]
    return render(
        request, "handouts/unsaved.html", context | {"kept": kept, "typed_fields": MAX_LENGTHS}, status=status
    )


@private
@require_POST
def save_details(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    return _save(request, handout, handout, details_values)


@private
@require_POST
def save_verse(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    handout = to_edit(token)
    # Saving a verse that another tab has removed brings it back, once its user has been told.
    return _save(
        request, handout, entry_of(handout, key), lambda posted: Item.parse(posted).texts | {"deleted_at": None}
    )


@jobs.view(jobs.SOON)
@private
@require_safe
@rate_limited("render")
def suggest_split(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    item = entry_of(to_edit(token), key).item
    return HttpResponse(suggested_split(scan_item(item)), content_type="text/plain; charset=utf-8")


@jobs.view(jobs.SOON)
@private
@require_safe
@rate_limited("render")
def suggest_meanings(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    item = entry_of(to_edit(token), key).item
    return HttpResponse(suggested_meanings(scan_item(item), item.meanings), content_type="text/plain; charset=utf-8")


@jobs.view(jobs.SOON)
@private
@require_safe
@rate_limited("render")
def suggest_spelling(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    """A verse typed in plain roman, as Uccāra guesses it in IAST."""
    item = entry_of(to_edit(token), key).item
    lines = running_text(scan_item(item).analysis, item.text, "iast")
    return HttpResponse("\n".join(lines).replace("\N{NO-BREAK SPACE}", " "), content_type="text/plain; charset=utf-8")


urlpatterns = [
    path("handouts/edit/<slug:token>/", builder, name="handout"),
    path("handouts/edit/<slug:token>/preview/", preview, name="handout-preview"),
    path("handouts/edit/<slug:token>/details/", save_details, name="handout-details"),
    path("handouts/edit/<slug:token>/verses/<slug:key>/", save_verse, name="handout-verse"),
    path("handouts/edit/<slug:token>/verses/<slug:key>/split/", suggest_split, name="handout-split"),
    path("handouts/edit/<slug:token>/verses/<slug:key>/spelling/", suggest_spelling, name="handout-spelling"),
    path("handouts/edit/<slug:token>/verses/<slug:key>/meanings/", suggest_meanings, name="handout-meanings"),
]
