"""One process that runs jobs, a step at a time, and is watched while it does.

Each is a pebble pool of its own, so a generator stays in one process between its steps, and one that is killed
cannot leave a lock or half a message in a pipe that others use.
"""

import ctypes
import itertools
import logging
import multiprocessing
import os
import platform
import signal
import sys
import threading
import time
from collections.abc import Callable, Generator
from concurrent.futures import BrokenExecutor, Future, wait
from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import Any, TypeAlias

import psutil
from pebble import ProcessExpired, ProcessPool

from phonology.errors import InputError, TooLarge

Steps: TypeAlias = Generator[Any, None, Any]

MAX_MEMORY = 1_200 * 2**20  # bytes of a job, with the programs that it starts
_MAX_KEPT = 400 * 2**20  # bytes; a process that holds more between jobs is replaced, which empties all its caches
_WATCH_SECONDS = 0.25
_LOOKS_A_WEIGHING = 3  # finding a process's children takes milliseconds
_LONG_JOB_SECONDS = 0.1  # of processor time
_CAN_FORK = sys.platform == "linux"  # Windows cannot, and macOS's own libraries are not safe in a fork
_LOW_NICENESS = 5  # Windows has only one class below normal that still makes headway

_log = logging.getLogger(__name__)
_starting = threading.Lock()
_current = threading.local()  # in a job process: the steps of its job


class JobFailed(InputError):  # noqa: N818
    status = 500


class OutOfMemory(TooLarge):
    def __init__(self, message: str = "That needs more memory than the server can give it. Take it in parts.") -> None:
        super().__init__(message)


class Process:
    def __init__(self, setup: str, niceness: int) -> None:
        """Returns when it is ready. `setup` names a module whose import loads what jobs need."""
        self._pool = ProcessPool(1, context=_context(setup))
        self._process: psutil.Process | None = None
        self._has_ended = False
        self._process = psutil.Process(self._call(lambda: None, _settle, setup, niceness))

    def run(self, function: Callable[..., Any], args: tuple[Any, ...], check: Callable[[], None]) -> Steps:
        """`check` is called a few times a second during a long step. If it raises, the process is ended."""
        is_done, value = self._call(check, _begin, function, args)
        while not is_done:
            try:
                yield value
            except GeneratorExit:
                self._call(check, _stop)
                raise
            is_done, value = self._call(check, _advance)
        return value

    def is_fit(self) -> bool:
        """Whether it should be given another job."""
        with suppress(psutil.Error):
            if self._process and not self._has_ended:
                return bool(self._pool.active and 0 < self._process.memory_info().rss < _MAX_KEPT)
        return False

    def end(self) -> None:
        if self._has_ended:
            return
        self._has_ended = True
        self._pool.stop()  # type: ignore[no-untyped-call]  # first, or pebble would start another process
        if self._process:
            _kill(_family(self._process))
        threading.Thread(target=self._pool.join, daemon=True).start()

    def _call(self, check: Callable[[], None], function: Callable[..., Any], *args: Any) -> Any:
        try:
            future: Future[Any] = self._pool.schedule(function, args)
        except RuntimeError as death:  # between two steps
            self.end()
            raise _cause_of(death) from None
        try:
            for looks in itertools.count(1):
                if wait([future], _WATCH_SECONDS).done:
                    break
                check()
                if looks % _LOOKS_A_WEIGHING == 0 and self._process and _memory(self._process) > MAX_MEMORY:
                    raise OutOfMemory(
                        f"That needs more than the limit of {MAX_MEMORY // 2**20:,} MB of memory. Take it in parts."
                    )
        except Exception:
            self.end()
            raise
        try:
            return future.result()
        except (ProcessExpired, BrokenExecutor) as death:
            self.end()
            raise _cause_of(death) from None


def _context(setup: str) -> Any:
    """Where it can be, a process is a copy of one that has done the setup. It shares memory, and starts at once."""
    if not _CAN_FORK:
        return multiprocessing.get_context("spawn")
    from multiprocessing import forkserver

    # Before Python 3.13, that one would look for modules in the working folder, and not where this process does.
    paths = {"PYTHONSAFEPATH": "1", "PYTHONPATH": os.pathsep.join(sys.path)}
    with _starting:
        before = {name: os.environ[name] for name in paths if name in os.environ}
        os.environ.update(paths)
        try:
            forkserver.set_forkserver_preload([setup])
            forkserver.ensure_running()
        finally:
            for name in paths:
                del os.environ[name]
            os.environ.update(before)
    return multiprocessing.get_context("forkserver")


def _cause_of(death: Exception) -> InputError:
    if getattr(death, "exitcode", 0) == -getattr(signal, "SIGKILL", 9):
        return OutOfMemory("The server’s system stopped this work, most likely for lack of memory. Take it in parts.")
    _log.error("A job's process ended with status %s.", getattr(death, "exitcode", "unknown"))
    return JobFailed("The process that did this work crashed. If it was reading a file, the file may be damaged.")


def _family(process: psutil.Process) -> list[psutil.Process]:
    with suppress(psutil.Error):
        return [process, *process.children(recursive=True)]
    return []


def _memory(process: psutil.Process) -> int:
    total = 0
    for member in _family(process):
        with suppress(psutil.Error):
            total += member.memory_info().rss
    return total


def _kill(processes: list[psutil.Process]) -> None:
    for process in processes:
        with suppress(psutil.Error):
            process.kill()


# The functions below run in the job process.


def _settle(setup: str, niceness: int) -> int:
    end_with_parent()
    import_module(setup)
    if sys.platform != "win32":
        os.nice(niceness)
    elif niceness >= _LOW_NICENESS:
        psutil.Process().nice(psutil.BELOW_NORMAL_PRIORITY_CLASS)
    return os.getpid()


def end_with_parent() -> None:
    """However the server ends, this process and the programs that it has started end too."""

    def end(*_: object) -> None:
        _kill(psutil.Process().children(recursive=True))
        os._exit(0)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            end()

    signal.signal(signal.SIGTERM, end)
    threading.Thread(target=watch, daemon=True).start()


def as_steps(function: Callable[..., Any], *args: Any) -> Steps:
    """A call as a generator, whether or not the function is one."""
    result = function(*args)
    if isinstance(result, Generator):
        return (yield from result)
    return result


def _begin(function: Callable[..., Any], args: tuple[Any, ...]) -> tuple[bool, Any]:
    _current.steps, _current.began_at = as_steps(function, *args), time.process_time()
    return _advance()


def _advance() -> tuple[bool, Any]:
    """Whether the job is done, and its result or its next step."""
    try:
        return False, next(_current.steps)
    except StopIteration as finished:
        if time.process_time() - _current.began_at > _LONG_JOB_SECONDS:
            give_back_memory()
        return True, finished.value
    except (InputError, OSError):
        raise
    except MemoryError:
        raise OutOfMemory from None
    except Exception:
        _log.exception("A job failed.")  # here, where the traceback is
        raise JobFailed("Uccāra hit a fault of its own. Nothing that you typed or saved is lost.") from None


def give_back_memory() -> None:
    """Returns what has been freed to the system. Only glibc's allocator needs telling."""
    if glibc := _glibc():
        glibc.malloc_trim(0)


@cache
def _glibc() -> ctypes.CDLL | None:
    return ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None


def _stop() -> None:
    _current.steps.close()
