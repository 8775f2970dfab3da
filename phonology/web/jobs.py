"""Sends slow views and functions to the job processes. The web process keeps to pages, keystrokes and saves.

A view that is marked with `view` stays plain Django. Its request is passed to a job process, which answers it.
"""

import io
import json
import threading
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from enum import Enum
from functools import cache, partial
from typing import Any, NamedTuple, TypeVar, cast

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler, WSGIRequest
from django.db import connections
from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.urls import Resolver404, resolve

from phonology.jobs import WAITING, Process, Queue, Steps, Task, as_steps
from phonology.limits import MAX_BODY, MAX_RECORDING_BODY
from phonology.web import progress, rates
from phonology.web.http import BROWSER_COOKIE

View = TypeVar("View", bound=Callable[..., Any])
Result = TypeVar("Result")

HUNG_UP_KEY = "uccara.hung_up"  # in the WSGI environment: a function that tells whether the client has left
_IN_JOB_KEY = "uccara.in_job"
_A_PASTE = 20_000  # bytes
_SETUP = "sitecore.job_process"
_OF_THE_ADDRESS = (
    *("REQUEST_METHOD", "SCRIPT_NAME", "PATH_INFO", "QUERY_STRING", "SERVER_", "wsgi."),
    *("HTTP_HOST", "HTTP_X_FORWARDED_PROTO", "HTTP_HX_REQUEST"),
)


class Urgency(Enum):
    """Each has a queue and processes of its own. The values are its niceness and a job's time limit in seconds."""

    TYPING = (0, 60)  # a keystroke that comes while the web process is at another: it has only one core
    NOW = (4, 60)  # a student waits, and it takes a fraction of a second: Play, a handout's page
    SOON = (15, 180)  # a second or so: feedback, a verse's words, the builder's pages
    BULK = (17, 3_600)  # up to minutes: downloads, uploads, long texts


TYPING, NOW, SOON, BULK = Urgency
Chooser = Callable[[HttpRequest], Urgency | None]


def _queue(urgency: Urgency) -> Queue:
    (niceness, seconds), size = urgency.value, settings.WORKERS
    start = partial(Process, _SETUP, niceness if settings.JOBS_GIVE_WAY else 0)
    if urgency in (TYPING, SOON):
        return Queue(start, max(size - 1, 1), seconds)
    if urgency is BULK:  # one user's long jobs always leave a process for others
        return Queue(start, max(size, 2), seconds, for_one_user=max(size - 1, 1))
    # With two kept, Play finds one ready even while the other is being replaced.
    return Queue(start, size, seconds, kept=2 if urgency is NOW else 1)


@cache
def queues() -> dict[Urgency, Queue]:
    return {urgency: _queue(urgency) for urgency in Urgency}


def steps(request: HttpRequest, urgency: Urgency, function: Callable[..., Any], *args: Any, key: Any = None) -> Steps:
    """Runs a function as a job. Yields what it yields, and returns its result. Calls with one `key` share a job."""
    return _steps(request, urgency, Task(_in_django, (function, *args), rates.address(request), key))


def run(request: HttpRequest, urgency: Urgency, function: Callable[..., Result], *args: Any) -> Result:
    return cast(Result, result(steps(request, urgency, function, *args)))


def result(job: Steps) -> Any:
    while True:
        try:
            next(job)
        except StopIteration as finished:
            return finished.value


def _steps(request: HttpRequest, urgency: Urgency, task: Task) -> Steps:
    if request.META.get(_IN_JOB_KEY):
        return as_steps(task.function, *task.args)
    connections.close_all()  # or a class that waits would use up PostgreSQL's
    return queues()[urgency].steps(task, request.META.get(HUNG_UP_KEY, lambda: False))


def _in_django(function: Callable[..., Any], *args: Any) -> Steps:
    try:
        return (yield from as_steps(function, *args))
    finally:
        connections.close_all()


def view(urgency: Urgency | Chooser, shared: bool = False) -> Callable[[View], View]:
    """Makes a view a job. A function may choose the urgency of each request, or None to answer it at once.

    Requests for a `shared` page that wait together get the same reply, so it sees no CSRF token and sets no cookie.
    """

    def mark(view: View) -> View:
        vars(view).update(urgency=urgency, is_shared=shared)
        return view

    return mark


def sent_text(request: HttpRequest) -> str:
    """The field `text` of a query, a form or a JSON body. A form with a file is left unread."""
    if request.method != "POST":
        return request.GET.get("text", "")
    if request.content_type == "multipart/form-data":
        return ""
    with suppress(ValueError, RecursionError, TypeError, KeyError):
        return str(json.loads(request.body)["text"])
    return request.POST.get("text", "")


def by_length(usual: Urgency | None, longest: int) -> Chooser:
    """For `view`: a text of more than so many characters is bulk work."""
    return lambda request: BULK if len(sent_text(request)) > longest else usual


def by_size(request: HttpRequest) -> Urgency:
    """For `view`: a form that brings more than a chapter's worth of bytes is bulk work."""
    length = request.META.get("CONTENT_LENGTH") or ""
    return SOON if length.isdecimal() and int(length[:20]) <= _A_PASTE else BULK


def accepts(size: int) -> Callable[[View], View]:
    """Raises one view's limit on a multipart request, so that it takes a file of `size` bytes."""
    if size > MAX_RECORDING_BODY:
        raise ValueError("Django would drop so large an upload: raise limits.MAX_RECORDING_BODY.")

    def mark(view: View) -> View:
        vars(view)["body_limit"] = size + 2**19  # room for the other fields, too little to show in a refusal's whole MB
        return view

    return mark


def body_limit(path: str) -> int:
    try:
        return int(getattr(resolve(path).func, "body_limit", MAX_BODY))
    except Resolver404:
        return MAX_BODY


class _Head(NamedTuple):
    """Of a reply that is streamed."""

    status: int
    headers: dict[str, str]


_keystroke_in_hand = threading.Lock()


def answer_in_a_job(request: HttpRequest, view: Callable[..., Any], held: ExitStack) -> HttpResponseBase | None:
    """None if this request is to be answered here. `held` is closed when it has been."""
    urgency = None if request.META.get(_IN_JOB_KEY) else getattr(view, "urgency", None)
    if callable(urgency):
        urgency = urgency(request)
    if urgency is TYPING and _keystroke_in_hand.acquire(blocking=False):
        held.callback(_keystroke_in_hand.release)
        return None
    if urgency is None:
        return None
    allowance = rates.allowance(request)
    environ = {name: value for name, value in request.META.items() if isinstance(value, str)}
    environ.pop("CSRF_COOKIE", None)
    key = None
    if getattr(view, "is_shared", False) and request.method == "GET":
        environ = _for_anyone(request, environ)
        key = (frozenset(environ.items()), allowance.exhausted())
    # Django's test client turns the CSRF check off by this attribute.
    trusts = getattr(request, "_dont_enforce_csrf_checks", False)
    args = (_answer, environ, request.read(), allowance, trusts)
    job = _charged(request, _steps(request, urgency, Task(_in_django, args, rates.address(request), key, True)))
    try:
        head = next(job)
    except StopIteration as finished:
        return _copy(finished.value) if key else cast(HttpResponse, finished.value)
    pieces = progress.with_failure(job) if head.headers.get("Content-Type") == progress.MEDIA_TYPE else job
    return StreamingHttpResponse(pieces, status=head.status, headers=head.headers)


def _for_anyone(request: HttpRequest, environ: dict[str, str]) -> dict[str, str]:
    """Only what a page may depend on: its address, and the visitor's standing choices."""
    personal = (settings.CSRF_COOKIE_NAME, BROWSER_COOKIE)
    cookies = sorted(f"{name}={value}" for name, value in request.COOKIES.items() if name not in personal)
    address = {name: value for name, value in environ.items() if name.startswith(_OF_THE_ADDRESS)}
    return address | {"HTTP_COOKIE": "; ".join(cookies)}


def _copy(response: HttpResponse) -> HttpResponse:
    return HttpResponse(response.content, status=response.status_code, headers=dict(response.headers))


def _charged(request: HttpRequest, job: Steps) -> Steps:
    """The job's steps, less its charges, which are counted here."""
    with closing(job):
        while True:
            try:
                step = next(job)
            except StopIteration as finished:
                return finished.value
            if isinstance(step, rates.Charge):
                rates.count(request, step)
            elif step is not WAITING:
                yield step


@cache
def _handler() -> WSGIHandler:
    return WSGIHandler()


def _answer(environ: dict[str, Any], body: bytes, allowance: rates.Allowance, trusts: bool) -> Steps:
    """In the job process. Returns the response, or yields its head and its pieces if it works as it is streamed."""
    request = WSGIRequest(environ | {"wsgi.input": io.BytesIO(body), rates.ALLOWANCE_KEY: allowance, _IN_JOB_KEY: 1})
    vars(request)["_dont_enforce_csrf_checks"] = trusts
    response = _handler().get_response(request)
    pieces = iter(response)
    with closing(response):
        yield from allowance.new_charges()
        if not response.streaming:
            return response
        headers = dict(response.headers)
        if "Content-Length" in headers:
            return HttpResponse(b"".join(pieces), status=response.status_code, headers=headers)
        yield _Head(response.status_code, headers)
        for piece in pieces:
            yield from allowance.new_charges()
            yield piece
        return None
