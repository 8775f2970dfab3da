"""Rendered audio files on disk, shared by all workers and held to a size limit.

Where the disk is full or read-only, a few files are kept in memory instead, so that chanting goes on.
"""

import errno
import io
import logging
import os
import tempfile
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO
from weakref import WeakValueDictionary

from filelock import FileLock

MEMORY_BYTES = 24 * 2**20  # 13 minutes of WAV

_UNFINISHED = ".part"
_LOCK = ".lock"
_ABANDONED_SECONDS = 600
_LONGEST_WAIT_SECONDS = 120  # for another worker; after that it is quicker to make the file again
_TRIMMED_SHARE = 0.8
_BUFFER_BYTES = 2**19

Writer = Callable[[BinaryIO], object]

_trimmer = ThreadPoolExecutor(1, "trimming")
_log = logging.getLogger(__name__)
_guard = threading.Lock()  # of the two tables below
_makers: WeakValueDictionary[Path, threading.Semaphore] = WeakValueDictionary()
_in_memory: dict[Path, bytes] = {}  # the oldest first


@dataclass(frozen=True)
class AudioCache:
    folder: Path
    limit: int  # bytes; the newest file is kept even if it alone is larger
    trims_later: bool = False  # in a thread: looking at hundreds of files would hold up a chant on a busy server

    def find(self, name: str) -> BinaryIO | None:
        """The file, open, so that another worker's eviction cannot take it from a reader."""
        path = self.folder / name
        try:
            file = path.open("rb")
        except OSError:
            kept = _in_memory.get(path)
            return None if kept is None else io.BytesIO(kept)
        with suppress(OSError):
            os.utime(path)
        return file

    @contextmanager
    def making(self, name: str) -> Iterator[None]:
        """Wait until no other thread or worker is making this file. Look for it again before making it."""
        with _guard:
            maker = _makers.setdefault(self.folder / name, threading.Semaphore())
        lock = self.folder / (name + _LOCK)
        with maker, ExitStack() as held:
            with suppress(OSError, NotImplementedError):  # without the lock, each worker makes its own
                self.folder.mkdir(parents=True, exist_ok=True)
                held.enter_context(FileLock(lock, timeout=_LONGEST_WAIT_SECONDS))
            try:
                yield
            finally:
                held.close()
                with suppress(OSError):
                    lock.unlink()

    def store(self, name: str, write: Writer) -> BinaryIO:
        """Have `write` make the file, and return it open. No reader ever sees part of one.

        Raises the disk's OSError only if the file is also too large to be held in memory.
        """
        try:
            return self._store_on_disk(name, write)
        except OSError as trouble:
            _log.warning("Audio cannot be kept in %s: %s.", self.folder, trouble.strerror)
            try:
                return _store_in_memory(self.folder / name, write)
            except OSError:
                raise trouble from None

    def _store_on_disk(self, name: str, write: Writer) -> BinaryIO:
        self.folder.mkdir(parents=True, exist_ok=True)
        handle, unfinished = tempfile.mkstemp(_UNFINISHED, dir=self.folder)
        try:
            with os.fdopen(handle, "w+b", _BUFFER_BYTES) as target:
                write(target)
            # Windows will not replace a file that is being read, but then it holds the same audio.
            with suppress(PermissionError):
                Path(unfinished).replace(self.folder / name)
        finally:
            Path(unfinished).unlink(missing_ok=True)
        file = (self.folder / name).open("rb")
        if self.trims_later:
            _trimmer.submit(self._trim, keep=name)
        else:
            self._trim(keep=name)
        return file

    def _trim(self, keep: str) -> None:
        """Drop the files unused for longest. One that another worker is still writing is left alone."""
        files = []
        for entry in os.scandir(self.folder):
            with suppress(FileNotFoundError):
                status = entry.stat()
                files.append((status.st_mtime, status.st_size, entry.name))
        total = sum(size for _, size, _ in files)
        if total <= self.limit:
            return
        newest = max(files)[0]
        for modified, size, name in sorted(files):
            if total <= self.limit * _TRIMMED_SHARE:
                break
            is_in_use = name.endswith((_UNFINISHED, _LOCK)) and newest - modified < _ABANDONED_SECONDS
            if name != keep and not is_in_use:
                with suppress(OSError):
                    (self.folder / name).unlink()
                total -= size


class _BoundedBuffer(io.BytesIO):
    def write(self, data: Any, /) -> int:
        if self.tell() + len(data) > MEMORY_BYTES:
            raise OSError(errno.ENOMEM, "too large to hold in memory")
        return super().write(data)


def _store_in_memory(path: Path, write: Writer) -> BinaryIO:
    buffer = _BoundedBuffer()
    write(buffer)
    content = buffer.getvalue()
    with _guard:
        _in_memory[path] = content
        while sum(map(len, _in_memory.values())) > MEMORY_BYTES:
            del _in_memory[next(iter(_in_memory))]
    return io.BytesIO(content)
