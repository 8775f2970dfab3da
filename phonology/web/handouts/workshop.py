"""Makes each download once, however many ask for it, in a bounded queue with threads of its own.

Requests in one worker share a making. Workers share the finished file, and take turns by a lock on its name. The file
is kept only for minutes: that serves a class, and no copy outlives a deleted handout for long.
"""

import hashlib
import io
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, InvalidStateError, ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, BinaryIO, Self

from django.db import connections
from django.db.models.signals import post_delete
from django.dispatch import receiver
from filelock import FileLock

import phonology
from phonology.errors import Busy
from phonology.handouts import Job, Progress
from phonology.home import cache_dir
from phonology.models import Handout
from phonology.web import lanes, memory

KEPT_SECONDS = 600
_KEPT_BYTES = 512 * 2**20
_AT_ONCE = 2  # so that a short PDF need not wait for a whole book's audio
_MAY_WAIT = 50  # different files; any number of requests may wait for the same one

_threads = ThreadPoolExecutor(_AT_ONCE, "downloads")
_makings: dict[str, "_Making"] = {}
_makings_lock = threading.Lock()


class Ticket(Future[BinaryIO]):
    """One request's claim on a file. Its result is the file, open. When all are cancelled, the making stops."""

    def __init__(self, steps: list[Progress]) -> None:
        super().__init__()
        self._steps, self._seen = steps, 0

    def news(self) -> list[Progress]:
        """The progress since the last call."""
        fresh = self._steps[self._seen :]
        self._seen += len(fresh)
        return fresh

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        self.cancel()


class _Abandoned(Exception):  # noqa: N818
    """Nobody waits for the file any more."""


class _Making:
    def __init__(self, file: Path, job: Callable[[], Job]) -> None:
        self._file, self._job = file, job
        self._tickets: list[Ticket] = []
        self._steps = [Progress("Waiting", 0, 1)]

    def join(self) -> Ticket:
        self._tickets.append(Ticket(self._steps))
        return self._tickets[-1]

    def run(self) -> None:
        try:
            self._hand_out(self._make())
        except _Abandoned:
            pass
        except Exception as error:  # each waiting request raises it in its own thread
            self._hand_out(error)
        finally:
            memory.give_back()

    def _make(self) -> Callable[[], BinaryIO]:
        """Gives a way to open the finished file."""
        draft = self._file.with_suffix(".part")
        try:
            self._file.parent.mkdir(parents=True, exist_ok=True)
            _tidy(self._file.parent)
            with FileLock(self._file.with_suffix(".lock")):
                try:
                    if not self._file.exists():
                        with draft.open("wb") as target:
                            target.writelines(self._pieces())
                        draft.replace(self._file)
                finally:
                    draft.unlink(missing_ok=True)
        except OSError:  # a full or read-only disk must not stop a download
            data = b"".join(self._pieces())
            return lambda: io.BytesIO(data)
        return lambda: self._file.open("rb")

    def _pieces(self) -> Iterator[bytes]:
        self._stop_if_abandoned()
        for step in self._job():
            if isinstance(step, Progress):
                self._steps.append(step)
                lanes.give_way()
                self._stop_if_abandoned()
            else:
                yield step

    def _stop_if_abandoned(self) -> None:
        with _makings_lock:
            if all(ticket.cancelled() for ticket in self._tickets):
                del _makings[self._file.name]
                raise _Abandoned

    def _hand_out(self, outcome: Callable[[], BinaryIO] | Exception) -> None:
        with _makings_lock:
            _makings.pop(self._file.name, None)
        for ticket in self._tickets:
            with suppress(InvalidStateError):  # it was cancelled
                if isinstance(outcome, Exception):
                    ticket.set_exception(outcome)
                else:
                    ticket.set_result(outcome())


def order(key: str, job: Callable[[], Job], pay: Callable[[], None], in_background: bool = True) -> Ticket:
    """`key` names the content. `pay` is called, and may refuse, only if the file must be made for this request."""
    file = _folder() / hashlib.sha256(f"{_code_version()}/{key}".encode()).hexdigest()[:32]
    with suppress(OSError):
        if time.time() - file.stat().st_mtime < KEPT_SECONDS:
            ticket = Ticket([])
            ticket.set_result(file.open("rb"))
            return ticket
    with _makings_lock:
        if making := _makings.get(file.name):
            return making.join()
        if len(_makings) >= _AT_ONCE + _MAY_WAIT:
            raise Busy
        pay()
        making = _makings[file.name] = _Making(file, job)
        ticket = making.join()
    if in_background:
        _threads.submit(making.run).add_done_callback(lambda _: connections.close_all())
    else:
        making.run()
    return ticket


def _folder() -> Path:
    return cache_dir() / "downloads"


@cache
def _code_version() -> str:
    """Changes at an upgrade, since any module or table may change an output. File times are quick to read."""
    files = (path for path in Path(phonology.__file__).parent.rglob("*.*") if path.suffix != ".pyc")
    return str(sum(path.stat().st_mtime_ns for path in files))


def _tidy(folder: Path) -> None:
    """Drops the files that are past their time, and the oldest of the rest beyond the room allowed."""
    statuses = []
    for path in folder.glob("*"):
        with suppress(OSError):
            statuses.append((path, path.stat()))
    total = 0
    for path, status in sorted(statuses, key=lambda pair: -pair[1].st_mtime):
        total += status.st_size
        # A lock or a draft may belong to a making that is still under way.
        lifetime = KEPT_SECONDS * (6 if path.suffix else 1)
        if time.time() - status.st_mtime >= lifetime or (total > _KEPT_BYTES and not path.suffix):
            with suppress(OSError):
                path.unlink()


def keep_tidy() -> None:
    """For a thread of a worker: files must expire also when nobody downloads."""
    while True:
        _tidy(_folder())
        time.sleep(KEPT_SECONDS / 10)


@receiver(post_delete, sender=Handout)
def _forget_downloads(**details: Any) -> None:
    """A file's name does not tell whose it is, so all go when a handout is deleted for good."""
    for path in _folder().glob("*"):
        if not path.suffix:
            with suppress(OSError):
                path.unlink()
