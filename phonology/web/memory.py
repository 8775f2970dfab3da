"""Keeps a long-lived worker from holding memory that it has freed. Only glibc's allocator needs telling."""

import ctypes
import gc
import platform
from functools import cache

_M_ARENA_MAX = -8  # from malloc.h


@cache
def _glibc() -> ctypes.CDLL | None:
    return ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None


def share_one_heap() -> None:
    """Makes all threads share one heap, before they start. Otherwise each keeps the memory of its largest job."""
    if glibc := _glibc():
        glibc.mallopt(_M_ARENA_MAX, 1)


def give_back() -> None:
    """Returns free memory to the system, after a job that needed much."""
    gc.collect()
    if glibc := _glibc():
        glibc.malloc_trim(0)
