"""Keeps a long-lived worker from holding memory that it has freed, without stopping to tidy while people type.

A full garbage collection walks every cached object, and holds up all requests for some tenths of a second. It is
therefore left for a quiet moment. Only glibc's allocator needs telling to give memory back.
"""

import ctypes
import gc
import platform
import time
from functools import cache

import psutil

from phonology.web.memos import MemoBudget

_M_ARENA_MAX = -8  # from malloc.h
_CHECK_SECONDS = 2.0
_QUIET_SECONDS = 0.02  # of processor time between two checks
_WORTH_COLLECTING, _WORTH_A_PAUSE = 4 * 2**20, 24 * 2**20  # bytes of growth since the last collection
_FULL = 250 * 2**20  # a busy worker of less than this is only filling its caches


@cache
def _glibc() -> ctypes.CDLL | None:
    return ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None


def share_one_heap() -> None:
    """Makes all threads share one heap, before they start. Otherwise each keeps the memory of its largest job."""
    if glibc := _glibc():
        glibc.mallopt(_M_ARENA_MAX, 1)


def give_back() -> None:
    """Returns free memory to the system, after a job that needed much."""
    if glibc := _glibc():
        glibc.malloc_trim(0)


def is_collection_due(size: int, growth: int, seconds_worked: float) -> bool:
    """`growth` is in bytes since the last collection, and `seconds_worked` is since the last check."""
    if seconds_worked < _QUIET_SECONDS:
        return growth > _WORTH_COLLECTING
    return size > _FULL and growth > _WORTH_A_PAUSE


def keep_small(memos: MemoBudget) -> None:
    """For a thread of a worker that has loaded its tables. It takes over Python's full collections."""
    gc.freeze()  # the tables never change, so no collection need walk them
    gc.set_threshold(1_500, 6, 2_000)  # Python's own full collection then comes after some ten minutes of hard work
    process = psutil.Process()
    collected_at = process.memory_info().rss
    while True:
        started = time.process_time()
        time.sleep(_CHECK_SECONDS)
        seconds_worked = time.process_time() - started
        memos.enforce()
        give_back()
        size = process.memory_info().rss
        if is_collection_due(size, size - collected_at, seconds_worked):
            gc.collect()
            give_back()
            size = collected_at = process.memory_info().rss
        collected_at = min(collected_at, size)
