"""Rate limits, which only a public server has. The web process keeps the counts, also for what jobs charge."""

import threading
import time
from collections import Counter
from collections.abc import Callable
from functools import wraps
from typing import Concatenate, NamedTuple, ParamSpec, TypeVar

from django.conf import settings
from django.http import HttpRequest

from phonology.errors import TooMany

Params = ParamSpec("Params")
Reply = TypeVar("Reply")

ALLOWANCE_KEY = "uccara.allowance"  # in the WSGI environment of a job's request


class Charge(NamedTuple):
    kind: str
    units: int


class Allowance:
    """What an address may still spend this minute. It goes with a request to its job."""

    def __init__(self, left: dict[str, int]) -> None:
        self._left = left
        self._unreported: list[Charge] = []

    def spend(self, charge: Charge) -> bool:
        if charge.kind not in self._left:
            return True
        self._left[charge.kind] -= charge.units
        self._unreported.append(charge)
        return self._left[charge.kind] >= 0

    def new_charges(self) -> list[Charge]:
        charges, self._unreported = self._unreported, []
        return charges

    def exhausted(self) -> tuple[str, ...]:
        return tuple(kind for kind, units in self._left.items() if units <= 0)


def _this_minute() -> int:
    return int(time.time() // 60)


class _MinuteCounts:
    def __init__(self) -> None:
        self._minute = 0
        self._counts: Counter[tuple[str, str]] = Counter()
        self._lock = threading.Lock()

    def add(self, kind: str, address: str, units: int) -> int:
        with self._lock:
            if (minute := _this_minute()) != self._minute:
                self._minute, self._counts = minute, Counter()
            self._counts[kind, address] += units
            return self._counts[kind, address]


_requests = _MinuteCounts()


def address(request: HttpRequest) -> str:
    """Each trusted proxy appends the address that it saw; anything further left is the client's own claim."""
    hops = [hop.strip() for hop in request.headers.get("X-Forwarded-For", "").split(",") if hop.strip()]
    if 0 < settings.PROXY_COUNT <= len(hops):
        return hops[-settings.PROXY_COUNT]
    return str(request.META.get("REMOTE_ADDR", ""))


def count(request: HttpRequest, charge: Charge) -> bool:
    """Whether the visitor is still within the limit."""
    limit = settings.RATE_LIMITS.get(charge.kind)
    return not limit or _requests.add(charge.kind, address(request), charge.units) <= limit


def allowance(request: HttpRequest) -> Allowance:
    limits = settings.RATE_LIMITS.items()
    return Allowance({kind: limit - _requests.add(kind, address(request), 0) for kind, limit in limits})


def charge(request: HttpRequest, kind: str, units: int = 1) -> None:
    """Counts work of a kind in `limits.REQUESTS_A_MINUTE` against the visitor's address."""
    in_job = request.META.get(ALLOWANCE_KEY)
    if not (in_job.spend(Charge(kind, units)) if in_job else count(request, Charge(kind, units))):
        raise TooMany(f"Your address has asked this server to {kind} too much this minute. Try again in a minute.")


def rate_limited(
    kind: str,
) -> Callable[[Callable[Concatenate[HttpRequest, Params], Reply]], Callable[Concatenate[HttpRequest, Params], Reply]]:
    """Charges one unit for each call of a view."""

    def decorate(
        view: Callable[Concatenate[HttpRequest, Params], Reply],
    ) -> Callable[Concatenate[HttpRequest, Params], Reply]:
        @wraps(view)
        def limited(request: HttpRequest, /, *args: Params.args, **kwargs: Params.kwargs) -> Reply:
            charge(request, kind)
            return view(request, *args, **kwargs)

        return limited

    return decorate
