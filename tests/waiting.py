"""Waiting for another process, without a fixed sleep."""

import time
from contextlib import suppress

import psutil


def eventually(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "It never came true."
        time.sleep(0.02)


def has_ended(process):
    """A process may end between any two questions about it."""
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True
