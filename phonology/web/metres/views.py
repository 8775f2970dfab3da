"""The Metres page: the catalogue, searchable by name or pattern, and a page for each metre."""

from typing import NamedTuple

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.vary import vary_on_headers

from phonology import library
from phonology.analysis import analyse
from phonology.errors import InputError
from phonology.handouts import running_text
from phonology.metre import MATRA_FAMILIES, DiagramLine, Family, Metre, catalogue, diagram, get_metre, listed, matras
from phonology.text import from_iast
from phonology.web.forms import Parameters, VerbatimField
from phonology.web.http import current_script, htmx
from phonology.web.metres.search import familiar_metres, search_metres

LONGEST_QUERY = 200  # characters
PAGE_SIZE = 70
MOST_EXAMPLES = 4
FAMILIES = {
    Family.SAMA: "four like pādas",
    Family.DANDAKA: "four like pādas of more than 26 syllables",
    Family.ARDHASAMA: "odd and even pādas differ",
    Family.VISHAMA: "all pādas differ",
    Family.UPAJATI: "pādas of two metres, mixed",
    Family.SHLOKA: "eight syllables, partly free",
    Family.ARYA: "feet of four mātrās",
    Family.VAITALIYA: "counted mātrās, then a fixed close",
    Family.MATRA: "counted mātrās, mostly sixteen a pāda",
    Family.EPIC: "counted syllables and a fixed close",
    Family.VEDIC: "counted syllables",
    Family.SONG: "lines in feet of equal mātrās",
}


class MetreQuery(Parameters):
    q = VerbatimField()
    family = VerbatimField()
    page = VerbatimField()  # the paginator mends a bad number itself


class ListedMetre(NamedTuple):
    metre: Metre
    rows: tuple[DiagramLine, ...]


def _glance(metre: Metre) -> tuple[DiagramLine, ...]:
    """As much of the scheme as a list has room for."""
    if metre.family is Family.SHLOKA:
        pathya, *_, even = diagram(metre)
        return pathya, even
    return () if metre.mixture or metre.family in (*MATRA_FAMILIES, Family.VEDIC) else diagram(metre)


def _found(query: str, family: str) -> list[Metre]:
    if not query and not family:
        return familiar_metres()
    metres = search_metres(query) if query else list(catalogue())
    return [metre for metre in metres if metre.family == family] if family in FAMILIES else metres


@vary_on_headers("HX-Request")
def metres(request: HttpRequest) -> HttpResponse:
    asked = MetreQuery(request.GET).or_defaults()
    query, family = asked["q"][:LONGEST_QUERY].strip(), asked["family"]
    page = Paginator(_found(query, family), PAGE_SIZE).get_page(asked["page"])
    is_update = htmx(request).target == "found"
    context = {
        "query": query,
        "family": family,
        "families": FAMILIES.items(),
        "page": page,
        "entries": [ListedMetre(metre, _glance(metre)) for metre in page],
        "total": f"{len(catalogue()):,}",
        "longest_query": LONGEST_QUERY,
        "is_update": is_update,
    }
    return render(request, "metres/found.html" if is_update else "metres/page.html", context)


def _yatis(caesuras: tuple[tuple[int, ...], ...]) -> str:
    """Such as "after syllables 4 and 10"."""
    places = [f"after syllable{'s' if len(own) > 1 else ''} {listed(own)}" if own else "" for own in caesuras]
    if len(set(places)) == 1:
        return places[0]
    return listed(f"{place} of pāda {pada}" for pada, place in enumerate(places, 1) if place) if places else ""


def _mixed_from(metre: Metre) -> list[Metre]:
    """The plain metres whose pādas an upajāti mixes."""
    padas = {pattern for case in catalogue() if metre.id in (case.mixture, case.id) for pattern in case.patterns}
    return [plain for plain in familiar_metres() if plain.family is Family.SAMA and plain.patterns[0] in padas]


def _relatives(metre: Metre) -> dict[str, list[Metre]]:
    others = [other for other in catalogue() if other is not metre]
    names = {metre.name, *metre.aliases}
    related = {
        "A kind of": [get_metre(metre.mixture)] if metre.mixture else [],
        "Mixes": _mixed_from(metre) if metre.family is Family.UPAJATI else [],
        "Named mixtures": [other for other in others if other.mixture == metre.id],
        "Same pattern": [other for other in others if metre.patterns and other.patterns == metre.patterns],
        "Shares a name with": [other for other in others if names & {other.name, *other.aliases}],
    }
    return {title: found for title, found in related.items() if found}


def metre_page(request: HttpRequest, metre_id: str) -> HttpResponse:
    try:
        metre = get_metre(metre_id)
    except InputError:
        raise Http404 from None
    script = current_script(request)
    plain = _mixed_from(metre)[0] if metre.family is Family.UPAJATI else metre
    examples = library.by_metre(metre.id)
    context = {
        "metre": metre,
        "letters": from_iast(metre.native_name),
        "family": FAMILIES[metre.family],
        "rows": diagram(metre),
        "matras": listed(map(matras, metre.patterns)) if metre.patterns else "",
        "yatis": _yatis(plain.caesuras),
        "optional_yatis": _yatis(plain.optional_caesuras),
        "relatives": _relatives(metre).items(),
        "examples": [
            (verse, running_text(analyse(verse.text), verse.text, script)) for verse in examples[:MOST_EXAMPLES]
        ],
        "more_examples": len(examples[MOST_EXAMPLES:]),
    }
    return render(request, "metres/metre.html", context)


urlpatterns = [path("metres/", metres, name="metres"), path("metres/<slug:metre_id>/", metre_page, name="metre")]
