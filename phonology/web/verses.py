"""The Verses page: the library, searchable in any script and by metre."""

from collections import Counter
from functools import cache

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.vary import vary_on_headers

from phonology import library
from phonology.analysis import analyse
from phonology.handouts import running_text
from phonology.web.forms import Parameters, VerbatimField
from phonology.web.http import current_script, htmx

LONGEST_QUERY = 300  # characters; a whole verse fits


class VerseQuery(Parameters):
    q = VerbatimField()
    metre = VerbatimField()


@cache
def _lines(verse: library.LibraryVerse, script: str) -> tuple[str, ...]:
    return running_text(analyse(verse.text), verse.text, script)


@vary_on_headers("HX-Request")
def verses(request: HttpRequest) -> HttpResponse:
    asked = VerseQuery(request.GET).or_defaults()
    query, metre = asked["q"][:LONGEST_QUERY], asked["metre"]
    script = current_script(request)
    context = {
        "query": query,
        "metre": metre,
        "metres": sorted(Counter((verse.metre_id, verse.metre) for verse in library.verses() if verse.metre).items()),
        "found": [(verse, _lines(verse, script)) for verse in library.search(query, metre)],
        "total": len(library.verses()),
        "longest_query": LONGEST_QUERY,
    }
    is_search = htmx(request).target == "found"
    return render(request, "verses/found.html" if is_search else "verses/page.html", context | {"is_update": is_search})


urlpatterns = [path("verses/", verses, name="verses")]
