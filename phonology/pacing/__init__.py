"""Lets a caller hold up a long computation while more urgent work runs. Python's threads have no priorities.

An engine calls `checkpoint` every few milliseconds, and never while it holds a lock: in Python 3.11, that rules out
the body of a `cached_property`, whose lock all instances share.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_wait: ContextVar[Callable[[], object] | None] = ContextVar("wait", default=None)


def checkpoint() -> None:
    """Does nothing outside `paced`."""
    if wait := _wait.get():
        wait()


@contextmanager
def paced(wait: Callable[[], object]) -> Iterator[None]:
    """Has this thread call `wait` at each checkpoint."""
    token = _wait.set(wait)
    try:
        yield
    finally:
        _wait.reset(token)
