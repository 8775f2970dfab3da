"""Rules that hold for every request."""

from collections.abc import Callable

from django.conf import settings
from django.db import OperationalError, connection
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from phonology.errors import InputError
from phonology.limits import MAX_BODY, body_too_large
from phonology.serving import storage
from phonology.web import lanes
from phonology.web.error_pages import refusal

Handler = Callable[[HttpRequest], HttpResponse]

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' blob:; "
    "media-src 'self' blob:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
REFUSAL_KEY = "uccara.refusal"  # in the WSGI environment: an InputError that the gateway has met


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


def classroom_https(get_response: Handler) -> Handler:
    """Sends plain HTTP on to `serve --https`. Django's own redirect is permanent, and would outlast that flag."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if settings.SELF_SIGNED and not request.is_secure() and request.path != "/healthz":
            return HttpResponseRedirect(f"https://{request.get_host()}{request.get_full_path()}", True)
        return get_response(request)

    return middleware


class RefuseBadInput:
    """Turns away an oversized request unread, and shows a view's InputError, or a failed write, as a message."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if error := request.META.get(REFUSAL_KEY):
            return refusal(request, str(error), error.status)
        length = request.META.get("CONTENT_LENGTH") or "0"
        if length.isdecimal() and int(length[:20]) > MAX_BODY:
            _, limit = lanes.terms_for(request.path_info)
            if int(length[:20]) > limit:
                return refusal(request, body_too_large(limit), 413)
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, lanes.RunAgain):
            return HttpResponse(status=202)  # never sent: the gateway runs the view again
        if isinstance(exception, InputError):
            return refusal(request, str(exception), exception.status)
        if cause := storage_cause(exception):
            return refusal(request, f"That could not be done or saved: on the server, {cause}.", 507)
        return None


def storage_cause(exception: Exception) -> str:
    """Why the disk refused a write, or nothing if that is not what went wrong."""
    if isinstance(exception, OperationalError) and connection.vendor == "sqlite":
        if getattr(exception.__cause__, "sqlite_errorname", "") == "SQLITE_FULL":
            return storage.FULL
        error = storage.home_error()
        return storage.cause(error) if error else ""
    return storage.cause(exception) if isinstance(exception, OSError) else ""
