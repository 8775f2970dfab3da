"""The builder: a handout's heading, layers and verses, saved as they are typed."""

from collections.abc import Callable
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render
from django.urls import path, reverse
from django.views.decorators.http import require_POST, require_safe

from phonology.errors import InputError
from phonology.handouts import (
    LAYERS,
    MAX_SCRIPTS,
    PAPERS,
    Item,
    Options,
    clean,
    missing_font_message,
    scan_item,
    split_problems,
    suggested_split,
)
from phonology.metre import Frequency, catalogue
from phonology.models import Entry, Handout, Revised
from phonology.speech import STRESS_RULES
from phonology.text import ROMAN_SCHEMES
from phonology.web.handouts.access import Missing, bookmarked, private, public_link, to_edit
from phonology.web.handouts.forms import numbers
from phonology.web.handouts.output import sheet_context
from phonology.web.handouts.shelf import brought_document
from phonology.web.http import htmx, rate_limited

VERSES_A_PAGE = 20
Context = dict[str, Any]


def _page(request: HttpRequest, handout: Handout, number: int = 0) -> Page[Entry]:
    return Paginator(handout.verses(), VERSES_A_PAGE).get_page(number or numbers(request.GET)["page"])


def _page_of(verse_number: int) -> int:
    return max(verse_number - 1, 0) // VERSES_A_PAGE + 1


def _entry(handout: Handout, key: str) -> Entry:
    entry = handout.entries.filter(pk=numbers({"verse": key})["verse"]).first()
    if entry is None:
        raise Missing("That verse is no longer in the handout.")
    return entry


def _problems(item: Item) -> tuple[str, ...]:
    scanned = scan_item(item)
    return scanned.problems + split_problems(scanned)


def _details_context(options: Options) -> Context:
    return {
        "options": options,
        "script_menus": (*options.scripts, *[""] * MAX_SCRIPTS)[:MAX_SCRIPTS],
        "layers": [(name, layer, options.layers[name]) for name, layer in LAYERS.items()],
        "papers": PAPERS.items(),
        "stress_rules": STRESS_RULES.items(),
    }


def _list_context(handout: Handout, page: Page[Entry]) -> Context:
    rows = [(number, entry, _problems(entry.item)) for number, entry in enumerate(page, page.start_index())]
    return {"handout": handout, "page": page, "rows": rows}


def _preview_context(request: HttpRequest, handout: Handout, page: Page[Entry]) -> Context:
    options = Options.parse(handout.options)
    context = sheet_context(handout, page, answer_key=options.is_worksheet and "key" in request.GET)
    return context | {"options": options, "font_problem": missing_font_message(options.scripts)}


def _builder(request: HttpRequest, handout: Handout, error: InputError | None = None) -> HttpResponse:
    page = _page(request, handout)
    context = _details_context(Options.parse(handout.options)) | _list_context(handout, page)
    context |= _preview_context(request, handout, page) | {
        "public_link": public_link(handout),
        "local_link": request.build_absolute_uri(reverse("handout-student", args=[handout.share_token])),
        "edit_link": request.build_absolute_uri(reverse("handout", args=[handout.edit_token])),
        "metres": [metre for metre in catalogue() if metre.frequency not in (Frequency.RARE, Frequency.THEORETICAL)],
        "removed": handout.entries.exclude(deleted_at=None).filter(pk=numbers(request.GET)["removed"]).first(),
        "schemes": ROMAN_SCHEMES,
        "error": error,
        "typed": request.POST,
    }
    return render(request, "handouts/builder.html", context, status=error.status if error else 200)


@private
@require_safe
@rate_limited("render")
def builder(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    return bookmarked(request, handout, _builder(request, handout))


@private
@require_safe
@rate_limited("render")
def preview(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    context = _preview_context(request, handout, _page(request, handout))
    return render(request, "handouts/preview.html", context | {"is_update": True})


def _details_values(posted: QueryDict) -> dict[str, object]:
    options = {name: posted[name] for name in ("paper", "stress") if name in posted}
    layers = {name: posted[f"layer-{name}"] for name in LAYERS if f"layer-{name}" in posted}
    scripts = [script for script in posted.getlist("scripts") if script]
    return {
        "title": clean("title", posted.get("title", "")),
        "instructions": clean("instructions", posted.get("instructions", "")),
        "options": Options.parse({**options, "layers": layers, "scripts": scripts}).as_json(),
    }


@rate_limited("save")
def _revised(request: HttpRequest, handout: Handout, part: Revised, values: dict[str, object]) -> bool:
    # "Keep mine" sends the revision that its user has now seen and chosen to replace.
    sent = numbers(request.POST)
    started_from = sent["replace"] or sent["revision"]
    with handout.changing():
        return part.revise(started_from, values)


def _save(
    request: HttpRequest, handout: Handout, part: Revised, parse: Callable[[QueryDict], dict[str, object]]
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
    except InputError as error:
        context["error"], status = error, error.status
    if htmx(request):
        if isinstance(part, Entry) and status == 200:
            context |= {"entry": part, "problems": _problems(part.item)}
        return render(request, "handouts/save_state.html", context, status=status)
    if status == 200:
        return _back(handout, numbers(request.GET)["page"])
    kept = [(name, value) for name, values in request.POST.lists() for value in values]
    return render(request, "handouts/unsaved.html", context | {"kept": kept}, status=status)


def _back(handout: Handout, page: int, more: str = "") -> HttpResponse:
    return redirect(f"{reverse('handout', args=[handout.edit_token])}?page={page}{more}")


@private
@require_POST
def save_details(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    return _save(request, handout, handout, _details_values)


@private
@require_POST
def save_verse(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    handout = to_edit(token)
    # Saving a verse that another tab has removed brings it back, once its user has been told.
    return _save(request, handout, _entry(handout, key), lambda posted: Item.parse(posted).texts | {"deleted_at": None})


def _list(request: HttpRequest, handout: Handout, number: int, **more: Any) -> HttpResponse:
    page = _page(request, handout, number)
    if not htmx(request):
        return _back(handout, page.number, f"&removed={more['removed'].pk}" if "removed" in more else "")
    response = render(request, "handouts/verse_list.html", _list_context(handout, page) | more)
    response["HX-Replace-Url"] = f"{reverse('handout', args=[handout.edit_token])}?page={page.number}"
    return response


@private
@require_POST
@rate_limited("save")
def arrange(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    """Moves, removes or restores a verse, and shows the page that it is then on."""
    handout = to_edit(token)
    entry = _entry(handout, key)
    action = request.POST.get("action")
    number = handout.verses().filter(position__lt=entry.position).count() + 1
    if action in ("remove", "restore"):
        with handout.changing():
            entry.set_deleted(action == "remove")
        return _list(request, handout, _page_of(number), **({"removed": entry} if entry.deleted_at else {}))
    steps = {"up": number - 1, "down": number + 1}
    asked = numbers(request.POST)["to"]
    target = steps.get(action or "", number if asked is None else asked)
    handout.move(entry, target)
    return _list(request, handout, _page_of(target))


@private
@require_POST
def append(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    first = handout.verses().count() + 1
    try:
        _append(request, handout)
    except InputError as error:
        if htmx(request):
            raise
        return _builder(request, handout, error)
    return _list(request, handout, _page_of(first))


@rate_limited("save")
def _append(request: HttpRequest, handout: Handout) -> None:
    items = brought_document(request).items
    if not items:
        raise InputError("Paste some verses or choose a file first.")
    handout.append(items)


@private
@require_safe
@rate_limited("render")
def suggest_split(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    item = _entry(to_edit(token), key).item
    return HttpResponse(suggested_split(scan_item(item)), content_type="text/plain; charset=utf-8")


urlpatterns = [
    path("handouts/edit/<slug:token>/", builder, name="handout"),
    path("handouts/edit/<slug:token>/preview/", preview, name="handout-preview"),
    path("handouts/edit/<slug:token>/details/", save_details, name="handout-details"),
    path("handouts/edit/<slug:token>/verses/", append, name="handout-append"),
    path("handouts/edit/<slug:token>/verses/<slug:key>/", save_verse, name="handout-verse"),
    path("handouts/edit/<slug:token>/verses/<slug:key>/place/", arrange, name="handout-arrange"),
    path("handouts/edit/<slug:token>/verses/<slug:key>/split/", suggest_split, name="handout-split"),
]
