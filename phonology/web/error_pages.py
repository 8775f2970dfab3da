"""Errors, in the form that each kind of caller can show."""

from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from phonology.text import DEFAULT_SCRIPT
from phonology.web.chrome import frame
from phonology.web.http import htmx, json_response

_TITLES = {
    404: "Not found",
    413: "That is too large",
    429: "Please wait a minute",
    500: "Something went wrong",
    503: "Please wait a minute",
    507: "The server cannot save",
}


def refusal(request: HttpRequest, message: str, status: int) -> HttpResponse:
    response: HttpResponse
    if request.path.startswith("/api/"):
        response = json_response({"error": message}, status)
    elif htmx(request):
        response = HttpResponse(message, status=status, content_type="text/plain; charset=utf-8")
    else:
        # Rendered without the request, whose body may be the very thing that cannot be read.
        page = frame("", DEFAULT_SCRIPT) | {"title": _TITLES.get(status, "That did not work"), "message": message}
        response = HttpResponse(render_to_string("error.html", page), status=status)
    if status in (429, 503):
        response["Retry-After"] = "60"
    return response


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        return refusal(request, "The request is too large, or has too many fields.", 413)
    if isinstance(exception, DisallowedHost):
        return refusal(request, "This server does not answer to that name. Add the name to UCCARA_HOSTS.", 400)
    return refusal(request, "The request is malformed and could not be read.", 400)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    return refusal(request, "Nothing was saved: the page's safety token is missing. Allow cookies and reload.", 403)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, "There is nothing at this address. Check that the link is whole.", 404)


def server_error(request: HttpRequest) -> HttpResponse:
    return refusal(request, "Uccāra hit a fault of its own. Your text is still in the page that you came from.", 500)
