"""Decides whose job runs next, and ends one that is past its time or that nobody waits for."""

import itertools
import threading
import time
from collections import Counter
from collections.abc import Callable, Hashable
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from phonology.errors import Busy, TooLarge
from phonology.jobs.process import Process, Steps
from phonology.jobs.progress import WAITING

MAY_WAIT = 600  # requests in one queue
_MAY_WAIT_FOR_ONE_USER = 300  # a class may stand behind one address
_GRACE_SECONDS = 2.0  # for a job that nobody waits for: most end by then, and their process stays warm
_IDLE_SECONDS = 120  # after which a process that is not needed ends
_LOOK_SECONDS = 0.25


class Abandoned(Exception):  # noqa: N818
    """Whoever asked for the job has left."""


class Task(NamedTuple):
    function: Callable[..., Any]
    args: tuple[Any, ...] = ()
    user: str = ""
    key: Hashable = None  # tasks with the same key share one job
    must_be_fresh: bool = False  # it reads data that may change, so it shares no job that has already begun


@dataclass(eq=False)
class _Job:
    task: Task
    waiters: int = 0
    left_at: float = 0.0  # when a waiter last left
    has_begun: bool = False
    steps: list[Any] = field(default_factory=list)
    is_done: bool = False
    result: Any = None
    error: Exception | None = None
    changed: threading.Condition = field(default_factory=threading.Condition)

    def add(self, step: Any) -> None:
        with self.changed:
            self.steps.append(step)
            self.changed.notify_all()

    def finish(self, result: Any = None, error: Exception | None = None) -> None:
        with self.changed:
            self.is_done, self.result, self.error = True, result, error
            self.changed.notify_all()

    def news(self, seen: int) -> tuple[list[Any], bool]:
        """Waits a moment for the steps after those seen, and says whether they are the last."""
        with self.changed:
            self.changed.wait_for(lambda: self.is_done or len(self.steps) > seen, _LOOK_SECONDS)
            return self.steps[seen:], self.is_done


class Queue:
    """Jobs of one urgency, with processes of their own. Users take turns, however many jobs each has sent."""

    def __init__(
        self, start: Callable[[], Process], size: int, seconds: float, kept: int = 1, for_one_user: int | None = None
    ) -> None:
        """It has up to `size` processes, of which `kept` stay when idle. A job may run for `seconds`."""
        self._start, self._size, self._seconds, self._kept = start, size, seconds, min(kept, size)
        self._for_one_user = for_one_user or size
        self._changed = threading.Condition()  # guards all below
        self._jobs: list[_Job] = []  # waiting or running, the oldest first
        self._waiters: Counter[str] = Counter()
        self._last_turn: dict[str, int] = {}
        self._turns = itertools.count(1)
        self._keepers = 0  # threads, each with one process
        self._idle: list[object] = []

    def warm_up(self) -> None:
        """Starts the processes that are kept, and waits until they are ready."""
        for _ in range(self._kept - self._keepers):
            process = self._start()
            with self._changed:
                self._add_keeper(process)

    def has(self, key: Hashable) -> bool:
        with self._changed:
            return any(job.task.key == key for job in self._jobs)

    def steps(self, task: Task, has_left: Callable[[], bool] = lambda: False) -> Steps:
        """Yields what the job yields, and returns its result. WAITING comes first if it has to wait for long."""
        job, seen, has_told = self._join(task), 0, False
        try:
            while not has_left():
                fresh, is_done = job.news(seen)
                seen += len(fresh)
                yield from fresh
                if job.error and is_done:
                    raise job.error
                if is_done:
                    return job.result
                if not (job.has_begun or has_told):
                    has_told = True
                    yield WAITING
            raise Abandoned
        finally:
            self._leave(job, task.user)

    def _join(self, task: Task) -> _Job:
        with self._changed:
            if self._waiters.total() >= MAY_WAIT or self._waiters[task.user] >= _MAY_WAIT_FOR_ONE_USER:
                raise Busy
            alike = (job for job in self._jobs if task.key is not None and job.task.key == task.key)
            job = next((job for job in alike if job.waiters and not (job.has_begun and task.must_be_fresh)), None)
            if job is None:
                job = _Job(task)
                self._jobs.append(job)
                self._offer()
            job.waiters += 1
            self._waiters[task.user] += 1
            return job

    def _leave(self, job: _Job, user: str) -> None:
        with self._changed:
            job.waiters, job.left_at = job.waiters - 1, time.monotonic()
            self._waiters[user] -= 1
            if not self._waiters[user]:
                del self._waiters[user]
            if not job.waiters and not job.has_begun:
                self._jobs.remove(job)

    def _offer(self) -> None:
        """Has an idle process, or else a new one, take the next job."""
        if self._idle:
            self._changed.notify_all()
        elif self._keepers < self._size and self._next():
            self._add_keeper(None)

    def _next(self) -> _Job | None:
        running = [job.task for job in self._jobs if job.has_begun]
        users, keys = Counter(task.user for task in running), {task.key for task in running} - {None}
        ready = (
            job
            for job in self._jobs
            if not job.has_begun and users[job.task.user] < self._for_one_user and job.task.key not in keys
        )
        return min(ready, key=lambda job: self._last_turn.get(job.task.user, 0), default=None)

    def _add_keeper(self, process: Process | None) -> None:
        self._keepers += 1
        threading.Thread(target=self._keep, args=(process,), daemon=True).start()

    def _keep(self, process: Process | None) -> None:
        """A thread's life. It takes a job only when its process is ready, so no job waits for a cold one in vain."""
        while True:
            if process is None or not process.is_fit():
                process = self._replace(process)
            if process is None:
                return
            if job := self._take(process):
                self._run(job, process)
            elif self._retires():
                process.end()
                return

    def _replace(self, old: Process | None) -> Process | None:
        if old:
            old.end()
            with self._changed:
                self._offer()
        if not threading.main_thread().is_alive():  # Python is ending, and would wait for a new process for ever
            return None
        try:
            return self._start()
        except Exception as error:
            with self._changed:
                self._keepers -= 1
                if not self._keepers:  # nothing else will answer them
                    for job in self._jobs:
                        job.has_begun = True
                        job.finish(error=error)
                    self._jobs.clear()
            return None

    def _take(self, process: Process) -> _Job | None:
        """The process that was busy last goes first, since its caches are the warmest."""
        with self._changed:
            self._idle.append(process)
            job = self._changed.wait_for(lambda: self._next() if self._idle[-1] is process else None, _IDLE_SECONDS)
            self._idle.remove(process)
            if job and process.is_fit():  # it may have been killed while it was idle
                job.has_begun = True
                self._last_turn[job.task.user] = next(self._turns)
            else:
                job = None
            self._offer()
            return job

    def _retires(self) -> bool:
        with self._changed:
            if self._keepers <= self._kept or self._next():
                return False
            self._keepers -= 1
            return True

    def _run(self, job: _Job, process: Process) -> None:
        check = partial(self._check, job, time.monotonic() + self._seconds)
        try:
            with closing(process.run(job.task.function, job.task.args, check)) as steps:
                while job.waiters or not job.steps:
                    job.add(next(steps))
                    check()
            raise Abandoned
        except StopIteration as finished:
            outcome = partial(job.finish, finished.value)
        except Exception as error:
            outcome = partial(job.finish, error=error)
        with self._changed:
            self._jobs.remove(job)
            if not self._jobs:
                self._last_turn.clear()
        outcome()  # no other process is woken, so a job that waited for this one finds its caches

    def _check(self, job: _Job, deadline: float) -> None:
        now = time.monotonic()
        if not job.waiters and now > job.left_at + _GRACE_SECONDS:
            raise Abandoned
        if now > deadline:
            limit = f"{self._seconds / 60:g} minutes" if self._seconds > 60 else f"{self._seconds:g} seconds"
            raise TooLarge(f"That took longer than the limit of {limit}, and was stopped. Take it in parts.")
