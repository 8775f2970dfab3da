"""Changes to the builder's list: verses added, moved and removed, and a tune given to others.

The page sends a change again until it is answered. Each carries a name, so that it is made only once.
"""

from django.http import HttpRequest, HttpResponseBase
from django.urls import path
from django.views.decorators.http import require_POST, require_safe

from phonology.errors import InputError
from phonology.handouts import MAX_SOUND_FILE, Item, scan_item
from phonology.metre import Metre
from phonology.models import Entry, Handout
from phonology.web import jobs
from phonology.web.handouts.access import entry_of, private, to_edit
from phonology.web.handouts.bringing import brought
from phonology.web.handouts.builder import builder_page
from phonology.web.handouts.forms import change_name, numbers
from phonology.web.handouts.listing import VERSES_A_PAGE, list_reply, listed, page_of
from phonology.web.http import charge, htmx, rate_limited


@jobs.view(jobs.SOON)
@private
@require_safe
@rate_limited("render")
def verse_list(request: HttpRequest, token: str) -> HttpResponseBase:
    """`also` names verses, removed or on other pages, for which the browser has kept unsent work."""
    handout = to_edit(token)
    keys = [numbers({"verse": key})["verse"] for key in request.GET.getlist("also")]
    strays = [listed(entry) for entry in handout.entries.filter(pk__in=keys)]
    return list_reply(request, handout, numbers(request.GET)["page"], strays=strays)


@jobs.view(jobs.SOON)
@private
@require_POST
@rate_limited("save")
def arrange(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    """Moves, removes or restores a verse, and shows the page that it is then on."""
    handout = to_edit(token)
    action = request.POST.get("action", "")
    with handout.changing():
        entry = entry_of(handout, key)
        if not handout.is_repeat(change_name(request.POST)):
            _arrange(handout, entry, action, numbers(request.POST)["to"])
        entry.refresh_from_db()
    return list_reply(request, handout, page_of(handout, entry), removed=entry if entry.deleted_at else None)


def _arrange(handout: Handout, entry: Entry, action: str, to: int | None) -> None:
    if action in ("remove", "restore"):
        entry.set_deleted(action == "remove")
        return
    number = handout.verses().filter(position__lt=entry.position).count() + 1
    handout.move(entry, {"up": number - 1, "down": number + 1}.get(action, number if to is None else to))


@jobs.accepts(MAX_SOUND_FILE)
@jobs.view(jobs.by_size)
@private
@require_POST
def append(request: HttpRequest, token: str) -> HttpResponseBase:
    handout = to_edit(token)
    try:
        charge(request, "save")
        document, repeats = brought(request)
        items = document.items
        if not items:
            raise InputError("Paste some verses or choose a file first.")
        with handout.changing():
            if not handout.is_repeat(change_name(request.POST)):
                handout.append(items)
    except InputError as error:
        if htmx(request):
            raise
        return builder_page(request, handout, error)
    page = max(handout.verses().count() - len(items), 0) // VERSES_A_PAGE + 1
    return list_reply(request, handout, page, repeats)


@jobs.view(jobs.SOON)
@private
@require_POST
@rate_limited("save")
def spread_tune(request: HttpRequest, token: str, key: str) -> HttpResponseBase:
    """Gives a verse's tune to the others in its metre. One with a tune of its own keeps it, unless told otherwise."""
    handout = to_edit(token)
    entry = entry_of(handout, key)
    metre = _metre_of(entry.item)
    if not scan_item(entry.item).item.tune.strip():
        raise InputError("This verse has no tune to apply. Take one from its recording, or type one.")
    if metre is None:
        raise InputError("No metre was found for this verse, so there are no others that its tune would fit.")
    alike = [other for other in handout.verses().exclude(pk=entry.pk) if _metre_of(other.item) == metre]
    kept = [other for other in alike if other.tune.strip() and other.tune != entry.tune and "all" not in request.POST]
    with handout.changing():
        if not handout.is_repeat(change_name(request.POST)):
            for other in (other for other in alike if other not in kept):
                other.revise(other.revision, {"tune": entry.tune})
    tuned = handout.verses().filter(pk__in=[other.pk for other in alike], tune=entry.tune).count()
    spread = {"entry": entry, "metre": metre.name, "tuned": tuned, "kept": len(alike) - tuned}
    return list_reply(request, handout, page_of(handout, entry), spread=spread)


def _metre_of(item: Item) -> Metre | None:
    verses = scan_item(item).verses
    return verses[0].metre if verses else None


urlpatterns = [
    path("handouts/edit/<slug:token>/list/", verse_list, name="handout-list"),
    path("handouts/edit/<slug:token>/verses/", append, name="handout-append"),
    path("handouts/edit/<slug:token>/verses/<slug:key>/place/", arrange, name="handout-arrange"),
    path("handouts/edit/<slug:token>/verses/<slug:key>/spread-tune/", spread_tune, name="handout-spread-tune"),
]
