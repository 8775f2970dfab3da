"""Runs worker.py in a process of its own, watches its memory and time, and passes its pages on.

So the decoders of pictures and PDFs and the recogniser's 200 MB stay out of the server, and a job stops at once when
it is cancelled. The file goes through a pipe, and is never written anywhere.
"""

import json
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from queue import Empty, Queue

import psutil

from phonology.errors import InputError, TooLarge
from phonology.pictures import kinds
from phonology.pictures.pages import Page, Plan

_TURNS = threading.BoundedSemaphore(2)  # jobs at once in one server process
_WATCH_SECONDS = 0.1


class Job:
    """Starts when a turn is free. Use it in a `with` block, whose end cancels it."""

    def __init__(self, data: bytes, name: str, first_page: int = 1) -> None:
        self._name = name
        self._input = json.dumps({"name": name, "first_page": first_page}).encode() + b"\n" + data
        self._events: Queue[Plan | Page | InputError | None] = Queue()
        self._is_cancelled = threading.Event()
        self._last_heard = 0.0
        self._has_ended = False
        self.is_waiting = True  # for its turn
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def __enter__(self) -> "Job":
        return self

    def __exit__(self, *_: object) -> None:
        self._is_cancelled.set()
        self._thread.join()

    def events(self, wait: bool = True) -> Iterator[Plan | Page | None]:
        """A plan and its pages. Without `wait` it gives None whenever there is nothing new."""
        while True:
            try:
                event = self._events.get(wait)
            except Empty:
                yield None
                continue
            if isinstance(event, InputError):
                raise event
            if event is None:
                return
            yield event

    def _run(self) -> None:
        while not _TURNS.acquire(timeout=_WATCH_SECONDS):
            if self._is_cancelled.is_set():
                return
        self.is_waiting = False
        failure: InputError | None = InputError(f"{self._name} could not be read. It may be damaged.")
        try:
            overrun = self._supervise()
            failure = overrun or (None if self._has_ended else failure)
        finally:
            _TURNS.release()
            self._events.put(failure)

    def _supervise(self) -> TooLarge | None:
        search_path = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
        threads = {"OMP_THREAD_LIMIT": "1", "OPENBLAS_NUM_THREADS": "1"}
        with subprocess.Popen(
            [sys.executable, "-P", "-m", "phonology.pictures.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | threads | {"PYTHONPATH": os.pathsep.join(search_path)},
        ) as child:
            self._last_heard = time.monotonic()
            talk = threading.Thread(target=self._talk, args=(child,), daemon=True)
            talk.start()
            try:
                return self._watch(child.pid, talk)
            finally:
                child.kill()
                talk.join()

    def _watch(self, pid: int, talk: threading.Thread) -> TooLarge | None:
        with suppress(psutil.Error):  # it has ended already
            process = psutil.Process(pid)
            while talk.is_alive() and not self._is_cancelled.wait(_WATCH_SECONDS):
                # On Windows the interpreter of a virtual environment runs as a child of its launcher.
                family = [process, *process.children()] if sys.platform == "win32" else [process]
                if sum(member.memory_info().rss for member in family) > kinds.MAX_MEMORY:
                    return too_much_memory(self._name)
                if time.monotonic() - self._last_heard > kinds.MAX_SECONDS_A_PAGE:
                    return TooLarge(
                        f"A page of {self._name} took more than {kinds.MAX_SECONDS_A_PAGE} seconds to read."
                    )
            return None
        talk.join(kinds.MAX_SECONDS_A_PAGE)
        return None

    def _talk(self, child: "subprocess.Popen[bytes]") -> None:
        assert child.stdin
        assert child.stdout
        with suppress(OSError), child.stdin:
            child.stdin.write(self._input)
        for line in child.stdout:
            if not line.endswith(b"\n"):  # it was stopped as it wrote
                return
            self._last_heard = time.monotonic()
            kind, fields = json.loads(line)
            if kind == "end":
                self._has_ended = True
            elif kind == "refusal":
                message, status = fields
                self._events.put((TooLarge if status == TooLarge.status else InputError)(message))
            else:
                self._events.put(Plan(*fields) if kind == "plan" else Page.from_json(fields))


def too_much_memory(name: str) -> TooLarge:
    return TooLarge(f"{name} needs more than the limit of {kinds.MAX_MEMORY // 2**20:,} MB of memory to read.")
