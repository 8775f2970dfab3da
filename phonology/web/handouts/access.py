"""Who may do what with a handout. There are no accounts: each link is its own key."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any

from django.conf import settings
from django.db import OperationalError
from django.http import HttpRequest, HttpResponseBase
from django.urls import reverse
from django.utils import timezone

from phonology.errors import InputError
from phonology.handouts import Fit, Item, Recording, aligned, scan_item
from phonology.models import Bookmark, Entry, Handout, VerseRecording, new_token
from phonology.web.addresses import public_url
from phonology.web.error_pages import refusal
from phonology.web.handouts.forms import numbers
from phonology.web.http import BROWSER_COOKIE

_COOKIE_AGE = 400 * 24 * 3600  # the longest that browsers allow
_TOKEN = re.compile(r"[\w-]{16,32}", re.ASCII)
# `strict-origin` rather than `no-referrer`, under which a form sends no Origin for the CSRF check.
_PRIVATE_HEADERS = {"Referrer-Policy": "strict-origin", "Cache-Control": "no-store", "X-Robots-Tag": "noindex"}

View = Callable[..., HttpResponseBase]


class Missing(InputError):  # noqa: N818
    status = 404


def private(view: View) -> View:
    """Keeps the address and the page out of Referer headers, caches and search engines."""

    @wraps(view)
    def guarded(request: HttpRequest, **parameters: Any) -> HttpResponseBase:
        try:
            response = view(request, **parameters)
        except InputError as error:
            response = refusal(request, str(error), error.status)
        for name, value in _PRIVATE_HEADERS.items():
            response[name] = value
        return response

    return guarded


def _find(field: str, token: str, even_deleted: bool = False) -> Handout:
    handout = Handout.objects.filter(**{field: token}).first() if _TOKEN.fullmatch(token) else None
    if handout is None:
        raise Missing("There is no handout at this link. Check that the link is whole.")
    if handout.deleted_at and not even_deleted:
        raise Missing("This handout has been deleted. Its author can restore it from the Handouts page for 30 days.")
    return handout


def to_edit(token: str, even_deleted: bool = False) -> Handout:
    return _find("edit_token", token, even_deleted)


def to_read(token: str) -> Handout:
    return _find("share_token", token)


def entry_of(handout: Handout, key: str) -> Entry:
    """A verse of the handout, even a removed one."""
    entry = handout.entries.filter(pk=numbers({"verse": key})["verse"]).first()
    if entry is None:
        raise Missing("That verse is no longer in the handout.")
    return entry


def to_hear(key: str) -> VerseRecording:
    """A recording that students may know of: one in use, on a verse and a handout that are not deleted."""
    in_use = VerseRecording.objects.filter(set_aside_at=None, entry__deleted_at=None, entry__handout__deleted_at=None)
    stored = in_use.filter(key=key).select_related("entry").defer("audio").first() if _TOKEN.fullmatch(key) else None
    if stored is None:
        raise Missing("This recording has been removed or replaced. Reload the handout.")
    return stored


def checked(stored: VerseRecording, item: Item) -> Recording:
    """The recording, aligned again first if the verse's text has changed."""
    recording = aligned(item, stored.recording)
    if recording != stored.recording:
        with suppress(OperationalError):  # on a full disk it can still be heard, and is aligned again next time
            stored.keep_alignment(recording)
    return recording


def recorded_verse(key: str) -> tuple[Item, Recording]:
    """For the player and for Practice: a verse, and its recording with the time of each syllable."""
    stored = to_hear(key)
    scanned = scan_item(stored.entry.item)
    recording = checked(stored, scanned.item)
    if recording.fit(scanned.signature) is not Fit.FITS:
        raise Missing("The verse has changed, and the teacher’s recording no longer fits it. Reload the handout.")
    return scanned.item, recording


def browser_of(request: HttpRequest) -> str:
    """Empty until the browser has had a handout."""
    value = request.COOKIES.get(BROWSER_COOKIE, "")
    return value if _TOKEN.fullmatch(value) else ""


def bookmarked(request: HttpRequest, handout: Handout, response: HttpResponseBase) -> HttpResponseBase:
    """Puts the handout at the head of this browser's list, where "Add to handout" looks for it."""
    browser = browser_of(request) or new_token()
    with suppress(OperationalError):  # on a full or read-only disk the handout still opens
        Bookmark.objects.update_or_create(browser=browser, handout=handout, defaults={"opened_at": timezone.now()})
    response.set_cookie(BROWSER_COOKIE, browser, _COOKIE_AGE, secure=settings.PUBLIC, httponly=True, samesite="Lax")
    return response


def public_link(handout: Handout) -> str:
    """The student link, or nothing if no one else can reach this server."""
    url = public_url()
    return url and url + reverse("handout-student", args=[handout.share_token])
