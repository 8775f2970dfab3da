"""The editor: the page, its scansion partial, the guess at plain roman, and a syllable's details."""

from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_POST
from django.views.decorators.vary import vary_on_headers

from phonology import library, works
from phonology.analysis import analyse
from phonology.errors import InputError
from phonology.metre import FAMILIAR, Metre, catalogue
from phonology.speech import SOUNDS, STRESS_RULES, STYLES
from phonology.text import ROMAN_SCHEMES, with_accent
from phonology.web import jobs
from phonology.web.editor.forms import EditorState, SyllableForm
from phonology.web.editor.guesses import may_be_plain
from phonology.web.editor.results import results_for
from phonology.web.http import htmx, uploaded_text

_A_FEW_VERSES = 400  # characters. The spelling of so many is guessed at once, also for a link.
_A_HYMN = 2_000  # characters, which take a second or two to guess
_NO_SUCH_SYLLABLE = "The verse has no such syllable."


def _urgency(request: HttpRequest) -> jobs.Urgency | None:
    """A link may need its spelling guessed, and a plain form may bring a picture."""
    if request.content_type == "multipart/form-data":
        return jobs.by_size(request)
    return jobs.TYPING if htmx(request) else _if_plain(request)


def _if_plain(request: HttpRequest) -> jobs.Urgency | None:
    return jobs.NOW if may_be_plain(jobs.sent_text(request)) else None


def _guess_urgency(request: HttpRequest) -> jobs.Urgency:
    length = len(jobs.sent_text(request))
    if length <= _A_FEW_VERSES:
        return jobs.NOW
    return jobs.SOON if length <= _A_HYMN else jobs.BULK


@jobs.view(_urgency)
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
@vary_on_headers("HX-Request")
def editor(request: HttpRequest) -> HttpResponse:
    return _answer(request, must_guess=False)


@jobs.view(_guess_urgency)
@csrf_exempt
@require_POST
def guess(request: HttpRequest) -> HttpResponse:
    """The same with the spelling of plain roman restored, which is too slow for a keystroke."""
    return _answer(request, must_guess=True)


def _answer(request: HttpRequest, must_guess: bool) -> HttpResponse:
    state = EditorState.of(request)
    is_partial = bool(htmx(request))
    linked = works.named(request.GET.get("verse", "")) if request.method != "POST" else None
    is_first_visit = request.method != "POST" and "text" not in request.GET and not linked
    if linked:
        state = replace(state, text=linked.text)
    elif is_first_visit:
        state = replace(state, text="" if state.metre else library.examples()[0].text)
    context: dict[str, Any] = {}
    status = 200
    try:
        if upload := request.FILES.get("file"):
            state = replace(state, text=uploaded_text(upload))
        is_plain_form = request.method == "POST" and not is_partial
        may_guess = must_guess or (not is_partial and len(state.text) <= _A_FEW_VERSES)
        context["results"] = results_for(state, every_card=is_plain_form, may_guess=may_guess)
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


@jobs.view(_if_plain)
@csrf_exempt
@require_POST
def syllable(request: HttpRequest) -> HttpResponse:
    state = EditorState.of(request)
    verses = analyse(state.text, state.scheme, state.metre).verses
    syllables = [each for verse in verses for each in verse.chanted]
    number = SyllableForm(request.POST).or_refusal(_NO_SUCH_SYLLABLE)["number"]
    if number >= len(syllables):
        raise InputError(_NO_SUCH_SYLLABLE)
    found = syllables[number]
    phones = found.recited if state.pronunciation.style == "recited" else found.phones
    context = {
        "syllable": found,
        "number": number,
        "written": with_accent(found.letters, found.accent),
        "is_accented": any(verse.is_accented for verse in verses),
        "is_weighed": any(found in verse.syllables for verse in verses),
        "ipa": state.pronunciation.of(found),
        "stress": state.pronunciation.stress if found.is_stressed(state.pronunciation.stress) else "",
        "sounds": [SOUNDS[letter] for letter in dict.fromkeys(phones) if letter in SOUNDS],
    }
    return render(request, "editor/syllable.html", context)


urlpatterns = [
    path("", editor, name="editor"),
    path("guess/", guess, name="guess"),
    path("syllable/", syllable, name="syllable"),
]
