"""The editor: the page, its scansion partial, a syllable's details, and the text of an uploaded file."""

from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_POST
from django.views.decorators.vary import vary_on_headers

from phonology import library
from phonology.analysis import analyse
from phonology.errors import InputError
from phonology.metre import FAMILIAR, WEIGHT_MARKS, Metre, catalogue
from phonology.speech import SOUNDS, STRESS_RULES, STYLES
from phonology.text import ROMAN_SCHEMES
from phonology.web.editor.forms import EditorState, SyllableForm
from phonology.web.editor.results import results_for
from phonology.web.http import htmx, uploaded_text

_NO_SUCH_SYLLABLE = "The verse has no such syllable."


@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
@vary_on_headers("HX-Request")
def editor(request: HttpRequest) -> HttpResponse:
    state = EditorState.of(request)
    is_partial = bool(htmx(request))
    is_first_visit = request.method != "POST" and "text" not in request.GET
    if is_first_visit:
        state = replace(state, text="" if state.metre else library.examples()[0].text)
    context: dict[str, Any] = {}
    status = 200
    try:
        if upload := request.FILES.get("file"):
            state = replace(state, text=uploaded_text(upload))
        context["results"] = results_for(state, every_card=request.method == "POST" and not is_partial)
    except InputError as error:
        context["error"] = str(error)
        status = 200 if is_partial else error.status
    context["state"] = state
    if is_partial:
        return render(request, "editor/results.html", context)
    context |= {
        "is_first_visit": is_first_visit,
        "examples": library.examples(),
        "schemes": ROMAN_SCHEMES.items(),
        "stress_rules": STRESS_RULES.items(),
        "styles": STYLES.items(),
        "metres": _metres_to_pin(state.metre),
    }
    return render(request, "editor/page.html", context, status=status)


def _metres_to_pin(pinned: str) -> list[Metre]:
    """The ones that students meet; any other is pinned from its own page."""
    offered = [
        metre for metre in catalogue() if metre.id == pinned or (metre.frequency in FAMILIAR and not metre.mixture)
    ]
    return sorted(offered, key=lambda metre: metre.id)


@csrf_exempt
@require_POST
def file_text(request: HttpRequest) -> HttpResponse:
    upload = request.FILES.get("file")
    if not upload:
        raise InputError("No file came with the request.")
    return HttpResponse(uploaded_text(upload), content_type="text/plain; charset=utf-8")


@csrf_exempt
@require_POST
def syllable(request: HttpRequest) -> HttpResponse:
    state = EditorState.of(request)
    verses = analyse(state.text, state.scheme, state.metre).verses
    syllables = [each for verse in verses for each in verse.syllables]
    number = SyllableForm(request.POST).or_refusal(_NO_SUCH_SYLLABLE)["number"]
    if number >= len(syllables):
        raise InputError(_NO_SUCH_SYLLABLE)
    found = syllables[number]
    phones = found.recited if state.pronunciation.style == "recited" else found.phones
    context = {
        "syllable": found,
        "number": number,
        "mark": WEIGHT_MARKS[found.weight],
        "ipa": state.pronunciation.of(found),
        "stress": state.pronunciation.stress if found.is_stressed(state.pronunciation.stress) else "",
        "sounds": [SOUNDS[letter] for letter in dict.fromkeys(phones) if letter in SOUNDS],
    }
    return render(request, "editor/syllable.html", context)


urlpatterns = [
    path("", editor, name="editor"),
    path("syllable/", syllable, name="syllable"),
    path("file-text/", file_text, name="file-text"),
]
