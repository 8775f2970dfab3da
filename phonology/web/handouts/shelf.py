"""The Handouts page: this browser's list, and the ways to start, copy and delete a handout."""

from contextlib import suppress
from dataclasses import replace

from django.db import OperationalError
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import path, reverse
from django.views.decorators.http import require_POST, require_safe

from phonology import works
from phonology.errors import InputError
from phonology.handouts import (
    MAX_LENGTHS,
    MAX_SOUND_FILE,
    STARTING_OPTIONS,
    Document,
    Item,
    clean,
    scan_item,
    with_doubts,
    with_source,
)
from phonology.models import Bookmark, Handout, erase, purge_deleted
from phonology.web import jobs
from phonology.web.handouts.access import bookmarked, browser_of, private, to_edit
from phonology.web.handouts.bringing import brought, charged
from phonology.web.http import htmx, rate_limited


def _shelf(request: HttpRequest, error: InputError | None = None) -> HttpResponseBase:
    handouts = (
        Handout.objects.filter(bookmarks__browser=browser_of(request))
        .annotate(verse_count=Count("entries", filter=Q(entries__deleted_at=None)))
        .order_by("-bookmarks__opened_at")
    )
    deleted = sorted((each for each in handouts if each.deleted_at), key=lambda each: str(each.deleted_at))[::-1]
    context = {
        "handouts": [each for each in handouts if not each.deleted_at],
        "deleted": deleted,
        "just_deleted": deleted[0] if deleted and "deleted" in request.GET else None,
        "error": error,
        "typed": request.POST,
        "lengths": MAX_LENGTHS,
    }
    return render(request, "handouts/shelf.html", context, status=error.status if error else 200)


@private
@require_safe
def shelf(request: HttpRequest) -> HttpResponseBase:
    with suppress(OperationalError):  # on a full or read-only disk the list still shows
        purge_deleted()
    return _shelf(request)


def _opened(request: HttpRequest, handout: Handout, repeats: int = 0) -> HttpResponseBase:
    address = reverse("handout", args=[handout.edit_token], query={"repeats": repeats} if repeats else None)
    return bookmarked(request, handout, redirect(address))


@jobs.accepts(MAX_SOUND_FILE)
@jobs.view(jobs.by_size)
@private
@require_POST
def create(request: HttpRequest) -> HttpResponseBase:
    try:
        return _created(request)
    except InputError as error:
        return _shelf(request, error)


@rate_limited("save")
def _created(request: HttpRequest) -> HttpResponseBase:
    document, repeats = brought(request)
    title = clean("title", request.POST.get("title") or document.title)
    return _opened(request, Handout.from_document(replace(document, title=title)), repeats)


@private
@require_POST
@rate_limited("save")
def add(request: HttpRequest) -> HttpResponseBase:
    """ "Add to handout": to the handout that this browser opened last, or to a new one."""
    posted = request.POST
    if known := works.single_verse(posted.get("verse", "")):
        item = Item(known.text, source=known.source)
    else:
        item = with_source(Item.parse(posted.dict() | {"split": "\n".join(posted.getlist("split"))}))
        item = replace(item, split=with_doubts(scan_item(item))) if item.split else item
    mine = Handout.objects.filter(bookmarks__browser=browser_of(request), deleted_at=None)
    handout = mine.order_by("-bookmarks__opened_at").first() or Handout.from_document(
        Document(options=STARTING_OPTIONS)
    )
    handout.append([item])
    if not htmx(request):
        return _opened(request, handout)
    context = {"handout": handout, "number": handout.verses().count()}
    return bookmarked(request, handout, render(request, "handouts/added.html", context))


@jobs.view(jobs.SOON)
@private
@require_POST
@rate_limited("save")
def duplicate(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    title = f"{handout} (copy)"[: MAX_LENGTHS["title"]]
    return _opened(request, Handout.from_document(charged(request, replace(handout.to_document(), title=title))))


@private
@require_POST
@rate_limited("save")
def delete(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token, even_deleted=True)
    handout.set_deleted(True)
    return bookmarked(request, handout, redirect(reverse("handouts") + "?deleted"))


@private
@require_POST
@rate_limited("save")
def restore(request: HttpRequest, token: str) -> HttpResponseBase:
    to_edit(token, even_deleted=True).set_deleted(False)
    return redirect("handouts")


@private
@require_POST
@rate_limited("save")
def delete_for_good(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token, even_deleted=True)
    if not handout.deleted_at:
        raise InputError("Only a deleted handout can be erased. Delete it first.")
    erase(Handout.objects.filter(pk=handout.pk))
    return redirect("handouts")


@private
@require_POST
@rate_limited("save")
def forget(request: HttpRequest, token: str) -> HttpResponseBase:
    """For a shared computer: the handout lives on, but this browser no longer holds its edit link."""
    Bookmark.objects.filter(browser=browser_of(request), handout=to_edit(token, even_deleted=True)).delete()
    return redirect("handouts")


urlpatterns = [
    path("handouts/", shelf, name="handouts"),
    path("handouts/new/", create, name="handout-create"),
    path("handouts/add/", add, name="handout-add"),
    path("handouts/edit/<slug:token>/duplicate/", duplicate, name="handout-duplicate"),
    path("handouts/edit/<slug:token>/delete/", delete, name="handout-delete"),
    path("handouts/edit/<slug:token>/restore/", restore, name="handout-restore"),
    path("handouts/edit/<slug:token>/erase/", delete_for_good, name="handout-erase"),
    path("handouts/edit/<slug:token>/forget/", forget, name="handout-forget"),
]
