"""What surrounds every page: the navigation and the choice of script."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import path
from django.utils.http import url_has_allowed_host_and_scheme

from phonology.text import SCRIPTS
from phonology.web.forms import Parameters, VerbatimField
from phonology.web.http import SCRIPT_COOKIE, chosen_script, current_script

# Each route's name, and its label. The pages and one menu of tools must fit one row on a phone.
PAGES = {"editor": "Editor", "verses": "Library", "practice": "Practice", "handouts": "Handouts"}
TOOLS = {"metres": "Metres", "sandhi": "Sandhi", "word": "Look up a word", "konkani": "Konkani numbers"}
_A_YEAR = 365 * 24 * 3600


class ReturnForm(Parameters):
    next = VerbatimField(initial="")


def frame(request_path: str, script: str) -> dict[str, Any]:
    """What base.html needs. `section` is the first folder of the path, which marks the current page."""
    section = "/".join(request_path.split("/")[:2]).rstrip("/") + "/" if request_path else ""
    if section == "/sounds/":  # the course is one of the ways to practise
        section = "/practice/"
    return {
        "pages": PAGES.items(),
        "tools": TOOLS.items(),
        "section": section,
        "script": script,
        "scripts": SCRIPTS.items(),
    }


def context(request: HttpRequest) -> dict[str, Any]:
    return frame(request.path, current_script(request)) | {"chosen_script": chosen_script(request)}


def choose_script(request: HttpRequest) -> HttpResponse:
    """The Script menu, for a browser without JavaScript."""
    back = ReturnForm(request.GET).or_defaults()["next"]
    is_local = back.startswith("/") and url_has_allowed_host_and_scheme(back, None) and back.isprintable()
    response = redirect(back if is_local else "editor")
    if request.GET.get("script") == "":  # back to the script that is typed
        response.delete_cookie(SCRIPT_COOKIE, samesite="Lax")
    else:
        response.set_cookie(SCRIPT_COOKIE, current_script(request), max_age=_A_YEAR, samesite="Lax")
    return response


urlpatterns = [path("script/", choose_script, name="script")]
