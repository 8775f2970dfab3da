"""Jobs for the tests. A job process must be able to import them."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

from phonology.errors import InputError
from tests.waiting import eventually


def pid_and_niceness():
    return os.getpid(), os.nice(0)


def counting(marker):
    try:
        while True:
            yield os.getpid()
    finally:
        Path(marker).touch()


def stuck_with_a_child():
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
    yield os.getpid(), child.pid
    child.wait()


def held(gate):
    """Says that it has begun, and ends when the file `gate` exists."""
    yield "begun"
    eventually(Path(gate).exists)
    return time.monotonic_ns()


def stamp():
    return time.monotonic_ns()


def refusing():
    raise InputError("No such verse.")


def faulty():
    raise KeyError("a user's text")


def crashing():
    os._exit(3)


def killed_by_the_system():
    os.kill(os.getpid(), signal.SIGKILL)


def asking_too_much():
    return bytes(2**60)


def hoarding(size):
    kept = b"x" * size
    time.sleep(600)
    return kept


def remembering(size, kept=[]):  # noqa: B006
    kept.append(b"x" * size)
    return os.getpid()
