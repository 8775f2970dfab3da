"""The builder's list of verses: what it says about each, and its reply after a change."""

from typing import Any, NamedTuple

from django.core.paginator import Page, Paginator
from django.db.models import Exists, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from phonology.handouts import (
    MAX_SOUND_FILE,
    MAX_VERSE_SECONDS,
    Fit,
    Role,
    label_of,
    notice_of_repeats,
    scan_item,
    unheard_syllables,
    word_problems,
)
from phonology.models import Entry, Handout, VerseRecording
from phonology.web.handouts.boxes import stored_copy
from phonology.web.handouts.forms import numbers
from phonology.web.http import htmx

VERSES_A_PAGE = 20
_MOST_UNHEARD = 8  # syllables that a message names
Context = dict[str, Any]


class ListedVerse(NamedTuple):
    entry: Entry
    problems: tuple[str, ...]
    recording: VerseRecording | None  # the one in use
    fit: Fit | None
    unheard: str  # the syllables that the recording seems to lack
    earlier: list[VerseRecording]
    is_guessed: bool  # its spelling
    own_number: str  # shown instead of its place
    label: str  # without that number

    @property
    def stored(self) -> str:
        return stored_copy(self.entry)


def listed(entry: Entry) -> ListedVerse:
    scanned = scan_item(entry.item)
    stored = list(entry.recordings.defer("audio").order_by("-set_aside_at"))
    in_use = next((each for each in stored if not each.set_aside_at), None)
    fit = in_use.recording.fit(scanned.signature) if in_use else None
    names = unheard_syllables(entry.item, in_use.recording) if in_use and fit is Fit.FITS else []
    problems = scanned.problems + word_problems(scanned, entry.meanings)
    label = label_of(entry.item)
    if label.role is not Role.VERSE:
        problems = tuple(problem for problem in problems if problem not in scanned.metre_problems)
    unheard = ", ".join(names[:_MOST_UNHEARD]) + ("…" if len(names) > _MOST_UNHEARD else "")
    earlier = [each for each in stored if each.set_aside_at]
    is_guessed = any(verse.guessed for verse in scanned.verses)
    own_number = label.number if label.role is Role.VERSE else label.role.value
    return ListedVerse(entry, problems, in_use, fit, unheard, earlier, is_guessed, own_number, label.rest)


def list_page(request: HttpRequest, handout: Handout, number: int = 0) -> Page[Entry]:
    return Paginator(handout.verses(), VERSES_A_PAGE).get_page(number or numbers(request.GET)["page"])


def page_of(handout: Handout, entry: Entry) -> int:
    """For a removed verse, the page where it stood."""
    return handout.verses().filter(position__lt=entry.position).count() // VERSES_A_PAGE + 1


def _removed(handout: Handout) -> list[Entry]:
    in_use = VerseRecording.objects.filter(entry=OuterRef("pk"), set_aside_at=None)
    return list(handout.entries.exclude(deleted_at=None).annotate(is_recorded=Exists(in_use)).order_by("-deleted_at"))


def list_context(handout: Handout, page: Page[Entry], repeats: int = 0) -> Context:
    return {
        "left_out": notice_of_repeats(repeats),
        "handout": handout,
        "page": page,
        "rows": list(enumerate(map(listed, page), page.start_index())),
        "removed_verses": _removed(handout),
        "largest_file": MAX_SOUND_FILE,
        "longest_recording": MAX_VERSE_SECONDS,
    }


def builder_address(handout: Handout, page: int) -> str:
    return f"{reverse('handout', args=[handout.edit_token])}?page={page}"


def list_reply(request: HttpRequest, handout: Handout, page_number: int, repeats: int = 0, **more: Any) -> HttpResponse:
    page = list_page(request, handout, page_number)
    address = builder_address(handout, page.number)
    if not htmx(request):
        address += f"&repeats={repeats}" if repeats else ""
        return redirect(address + (f"&removed={more['removed'].pk}" if more.get("removed") else ""))
    response = render(request, "handouts/verse_list.html", list_context(handout, page, repeats) | more)
    response["HX-Replace-Url"] = address
    return response
