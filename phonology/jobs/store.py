"""Files that are made once and then read by any process, within a limit on their size and their age."""

import hashlib
import itertools
import math
import os
import pickle
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import BinaryIO, TypeVar, cast

from filelock import FileLock

from phonology.home import cache_dir

Value = TypeVar("Value")

_UNFINISHED = ".part"
_ABANDONED_SECONDS = 600  # since an unfinished file was last written to; its job was killed
_LONGEST_WAIT_SECONDS = 10  # for another process; after that it is quicker to compute the value again
_BUFFER_BYTES = 2**19

_values_written = itertools.count()


@dataclass(frozen=True)
class Store:
    name: str  # of its folder in the cache
    limit: int  # bytes; the newest file is kept even if it alone is larger
    seconds: float = math.inf  # from its making. Without this limit, the file unused for longest goes first.

    @property
    def folder(self) -> Path:
        return cache_dir() / self.name

    def path(self, key: str) -> Path:
        return self.folder / hashlib.sha256(key.encode()).hexdigest()[:32]

    def find(self, key: str) -> BinaryIO | None:
        """The file, open, so that tidying cannot take it from its reader."""
        path = self.path(key)
        with suppress(OSError):
            if time.time() - path.stat().st_mtime < self.seconds:
                if self.seconds == math.inf:
                    with suppress(OSError):
                        os.utime(path)
                return path.open("rb")
        return None

    @contextmanager
    def writing(self, key: str, tidies: bool = True) -> Iterator[BinaryIO]:
        """The file takes its place when the block ends well, so no reader ever sees part of one."""
        self.folder.mkdir(parents=True, exist_ok=True)
        handle, unfinished = tempfile.mkstemp(_UNFINISHED, dir=self.folder)
        try:
            with os.fdopen(handle, "w+b", _BUFFER_BYTES) as target:
                yield target
            with suppress(PermissionError):  # Windows will not replace a file that is being read
                Path(unfinished).replace(self.path(key))
        finally:
            Path(unfinished).unlink(missing_ok=True)
        if tidies:
            self.tidy()

    def value(self, key: str, compute: Callable[[], Value]) -> Value:
        """Computed by the first process that asks. Where the disk will not keep it, each computes its own."""
        with ExitStack() as held:
            with suppress(OSError, NotImplementedError):
                held.enter_context(FileLock(self.path(key).with_suffix(".lock"), timeout=_LONGEST_WAIT_SECONDS))
            if file := self.find(key):
                with file, suppress(pickle.UnpicklingError, EOFError):
                    return cast(Value, pickle.load(file))
            value = compute()
            # Values are small and many, so only a process's first one tidies. The server also does, each minute.
            with suppress(OSError), self.writing(key, tidies=next(_values_written) == 0) as target:
                pickle.dump(value, target)
            return value

    def tidy(self) -> None:
        files = []
        for path in self.folder.glob("*"):
            with suppress(OSError):
                files.append((path.stat(), path))
        total, now = 0, time.time()
        for status, path in sorted(files, key=lambda file: -file[0].st_mtime):
            if path.suffix:
                is_due = now - status.st_mtime > _ABANDONED_SECONDS
            else:
                is_due = now - status.st_mtime >= self.seconds or (total > 0 and total + status.st_size > self.limit)
                total += status.st_size
            if is_due:
                with suppress(OSError):
                    path.unlink()

    def clear(self) -> None:
        for path in self.folder.glob("*"):
            if not path.suffix:
                with suppress(OSError):
                    path.unlink()


# For what comes from a handout. Ten minutes serve a class, and no copy outlives a deleted handout for long.
RECENT = Store("downloads", 512 * 2**20, seconds=600)


@cache
def code_version() -> str:
    """For a key. It changes at an upgrade, since any module or table may change a file. Times are quick to read."""
    files = (path for path in Path(__file__).parents[1].rglob("*.*") if path.suffix != ".pyc")
    return str(sum(path.stat().st_mtime_ns for path in files))
