"""Keeps slow work apart from typing. Each kind of request has a lane, with threads and a bounded queue of its own.

A view names its lane with a decorator, and stays plain synchronous Django. `serving.gateway` does the queueing. Under
any other WSGI server, and in Django's test client, the same views run and wait in the caller's thread.
"""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from functools import wraps
from typing import Any, NamedTuple, TypeVar, cast

from django.http import HttpRequest
from django.urls import Resolver404, resolve

from phonology.limits import MAX_BODY, MAX_RECORDING_BODY
from phonology.pacing import paced

View = TypeVar("View", bound=Callable[..., Any])
Result = TypeVar("Result")

PLACE_KEY = "uccara.place"  # in the WSGI environment
PAUSE_SECONDS = 0.1
_GIVE_WAY_SECONDS = 0.1

calm = threading.Event()  # the gateway clears it while a keystroke or a chant is in hand
calm.set()


class Lane(NamedTuple):
    """The figures are for one worker."""

    name: str
    at_once: int
    may_wait: int
    patience: float = 0.0  # seconds for which a request gives way to keystrokes and chants, before it starts


# More threads would not work faster, since they share Python's lock. They let a short request pass a long one.
QUICK = Lane("quick", at_once=6, may_wait=2_000)
AUDIO = Lane("audio", at_once=2, may_wait=400)
# These two give way to the two above, so that a full server is late with words and downloads and nothing else.
WORDS = Lane("words", at_once=1, may_wait=400, patience=1.5)
ORDERS = Lane("orders", at_once=1, may_wait=1_000, patience=0.05)
HEAVY = Lane("heavy", at_once=2, may_wait=200)
# What a slow view streams may run for minutes, so the gateway moves it here, out of the way of that view's lane.
JOBS = Lane("jobs", at_once=4, may_wait=50)


@dataclass
class Place:
    """A request's standing with the gateway. It lasts while the request is run again."""

    lane: Lane
    awaited: Future[Any] | None = None
    must_run_again: bool = False


class RunAgain(Exception):  # noqa: N818
    """Ends a view's run, so that the gateway can start it again in another lane or at a later time."""


def heavy(view: View) -> View:
    """For work of a second or more. A generator that it streams is a job, closed when the client hangs up."""
    vars(view)["lane"] = HEAVY
    return view


def audio(view: View) -> View:
    """For a verse's chant or feedback: too slow to stand before typing, too urgent to stand behind a PDF."""
    vars(view)["lane"] = AUDIO
    return view


def words(view: View) -> View:
    """For the word split that a page asks for by itself. It costs several keystrokes, and nobody has to wait for it."""

    @wraps(view)
    def giving_way(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        until = time.monotonic() + WORDS.patience
        with paced(lambda: calm.wait(max(until - time.monotonic(), 0))):
            return view(request, *args, **kwargs)

    vars(giving_way)["lane"] = WORDS
    return cast(View, giving_way)


def orders(view: View) -> View:
    """For a view that only orders a file. That is quick, but a whole class asks at the same moment."""
    vars(view)["lane"] = ORDERS
    return view


def accepts(size: int) -> Callable[[View], View]:
    """Raises one view's limit on the bytes of a multipart request."""
    if size > MAX_RECORDING_BODY:
        raise ValueError("Django would drop so large an upload: raise limits.MAX_RECORDING_BODY.")

    def decorate(view: View) -> View:
        vars(view)["body_limit"] = size
        return view

    return decorate


def terms_for(path: str) -> tuple[Lane, int]:
    """The lane of the view at this path, and its limit on the body."""
    try:
        view = resolve(path).func
    except Resolver404:
        return QUICK, MAX_BODY
    return getattr(view, "lane", QUICK), getattr(view, "body_limit", MAX_BODY)


def place_of(request: HttpRequest) -> Place | None:
    """None unless the gateway runs this request."""
    return cast(Place | None, request.META.get(PLACE_KEY))


def move_to(request: HttpRequest, lane: Lane) -> None:
    """For a view that learns only as it runs how slow it will be. The view starts again, so change nothing before."""
    place = place_of(request)
    if place and place.lane is not lane:
        place.lane, place.must_run_again = lane, True
        raise RunAgain


def wait_for(request: HttpRequest, start: Callable[[], Future[Result]]) -> Result:
    """The result of a future, awaited without holding a thread. It is cancelled if the client hangs up.

    The view starts again when the future is done, so change nothing before. `start` is called only the first time.
    """
    place = place_of(request)
    if place is None:
        return start().result()
    if place.awaited is None:
        place.awaited = start()
    if not place.awaited.done():
        place.must_run_again = True
        raise RunAgain
    return cast(Result, place.awaited.result())


def give_way() -> None:
    """For a job to call between its steps."""
    calm.wait(_GIVE_WAY_SECONDS)


def pause(request: HttpRequest) -> bytes:
    """What a stream yields while it has nothing to send. The gateway then lets a moment pass, holding no thread."""
    if place_of(request) is None:
        time.sleep(PAUSE_SECONDS)
    return b""
