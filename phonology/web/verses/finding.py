"""The Library's first page: the works and the shelves of single verses, and the search of both."""

from collections import Counter
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.vary import vary_on_headers

from phonology import library, works
from phonology.web import jobs
from phonology.web.forms import Parameters, VerbatimField
from phonology.web.http import current_script, htmx
from phonology.web.scripts import needs_roman_line
from phonology.web.verses.cards import card

LONGEST_QUERY = 300  # characters; a whole verse fits
_TO_A_PAGE = 20


class VerseQuery(Parameters):
    q = VerbatimField()
    metre = VerbatimField()
    shelf = VerbatimField()
    verse = VerbatimField()  # the id of a single verse
    page = VerbatimField()


def _found(asked: dict[str, Any], query: str) -> works.Found | None:
    """None if nothing is asked for. Only the single verses are filed by metre."""
    if asked["metre"]:
        return works.Found(verses=library.search(query, asked["metre"]))
    if query.strip():
        return works.search(query)
    if asked["shelf"] or asked["verse"]:
        return works.Found(
            verses=tuple(one for one in library.verses() if one.shelf == asked["shelf"] or one.id == asked["verse"])
        )
    return None


@jobs.view(lambda request: jobs.NOW if request.GET else None)
@vary_on_headers("HX-Request")
def verses(request: HttpRequest) -> HttpResponse:
    asked = VerseQuery(request.GET).or_defaults()
    query = asked["q"][:LONGEST_QUERY]
    found, is_search = _found(asked, query), htmx(request).target == "found"
    counts = Counter(verse.shelf for verse in library.verses())
    context: dict[str, Any] = {
        "query": query,
        "metre": asked["metre"],
        "metres": sorted(Counter((verse.metre_id, verse.metre) for verse in library.verses() if verse.metre).items()),
        "longest_query": LONGEST_QUERY,
        "is_update": is_search,
    }
    if found is None:
        shelves = [(key, name, counts[key]) for key, name in library.SHELVES.items()]
        context |= {"works": works.catalogue().values(), "shelves": shelves, "is_browsing": True}
    else:
        page = Paginator(found.verses, _TO_A_PAGE).get_page(asked["page"][:6])
        script = current_script(request)
        with_roman = needs_roman_line(request, script)
        context |= {"page": page, "cards": [card(verse, script, with_roman) for verse in page]}
        context |= {"shelf": library.SHELVES.get(asked["shelf"]) if not (query or asked["metre"]) else ""}
        if page.number == 1:
            context |= {"works": found.works, "selections": found.selections}
    return render(request, "verses/found.html" if is_search else "verses/page.html", context)


urlpatterns = [path("verses/", verses, name="verses")]
