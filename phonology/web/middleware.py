"""Rules that hold for every request."""

from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect

from phonology.jobs import Abandoned
from phonology.limits import MAX_BODY, body_too_large
from phonology.web import jobs
from phonology.web.addresses import bracketed
from phonology.web.error_pages import refusal
from phonology.web.failures import explained

Handler = Callable[[HttpRequest], HttpResponse]

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' blob:; "
    "media-src 'self' blob:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HELD_KEY = "uccara.held"
REFUSAL_KEY = "uccara.refusal"  # in the WSGI environment: an InputError that the gateway has met


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


def classroom_address(get_response: Handler) -> Handler:
    """Answers to the address that the connection arrived at. It is this machine's own, also when it is a new one."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if settings.ON_EVERY_ADDRESS:
            own = bracketed(request.META["SERVER_NAME"].removeprefix("::ffff:"))
            if own not in settings.ALLOWED_HOSTS:
                settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, own]
        return get_response(request)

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
            limit = jobs.body_limit(request.path_info)
            if int(length[:20]) > limit:
                return refusal(request, body_too_large(limit), 413)
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        return _told(request, exception)


class RunJobs:
    """Has a job process answer a view that is marked as a job. It stands before the CSRF check, which reads uploads."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        with ExitStack() as request.META[_HELD_KEY]:
            return self.get_response(request)

    def process_view(self, request: HttpRequest, view: Callable[..., Any], *_: Any) -> HttpResponseBase | None:
        try:
            return jobs.answer_in_a_job(request, view, request.META[_HELD_KEY])
        except Exception as exception:  # Django offers `process_exception` only what the view itself raises
            if response := _told(request, exception):
                return response
            raise


def _told(request: HttpRequest, exception: Exception) -> HttpResponse | None:
    if isinstance(exception, Abandoned):
        return HttpResponse(status=204)  # nobody will read it
    error = explained(exception)
    return refusal(request, str(error), error.status) if error else None
