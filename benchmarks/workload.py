"""Texts and a server for the benchmarks of the whole product."""

import os
import random
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from phonology import home, library
from phonology.devtools.servers import MANAGE, Server, running_server

# Swapping these keeps every weight, so the verse stays faultless but no cache has seen it.
_SWAPPABLE = "तनमदपकयवलस"


def fresh_verse(chance: random.Random) -> str:
    """A library verse with a letter changed in each line."""
    lines = []
    for line in chance.choice(library.verses()).text.split("\n"):
        for _ in range(2):
            at = chance.choice([found.start() for found in re.finditer(f"[{_SWAPPABLE}]", line)] or [None])
            line = line if at is None else line[:at] + chance.choice(_SWAPPABLE) + line[at + 1 :]
        lines.append(line)
    return "\n".join(lines)


def numbered_text(count: int) -> str:
    chance = random.Random(count)
    return "".join(f"{fresh_verse(chance)} {number} ॥\n\n" for number in range(1, count + 1))


@contextmanager
def product_server(**variables: str) -> Iterator[Server]:
    """`manage.py serve` with its default workers and an empty database."""
    os.environ["UCCARA_CACHE"] = str(home.cache_dir())
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        running_server(Path(folder), (), MANAGE, "127.0.0.1", **variables) as server,
    ):
        yield server


def megabytes(server: Server) -> float:
    """Of all its processes together. A page that several share counts once, where the system can tell."""
    total = 0
    for process in server.processes():
        with suppress(psutil.Error):
            memory = process.memory_full_info()
            total += getattr(memory, "pss", memory.rss)
    return total / 2**20


def run_command(*arguments: str | Path) -> tuple[float, float]:
    """The seconds and the peak megabytes of a `manage.py` command."""
    started, peak = time.perf_counter(), 0
    with subprocess.Popen([*MANAGE, *arguments], stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, psutil.Process(process.pid).memory_info().rss)
            time.sleep(0.02)
    if process.returncode:
        raise SystemExit(f"manage.py {arguments[0]} failed")
    return time.perf_counter() - started, peak / 2**20


def percentiles(milliseconds: Sequence[float]) -> str:
    p95 = statistics.quantiles(milliseconds, n=20)[-1]
    return (
        f"median {statistics.median(milliseconds):.0f} ms, 95th percentile {p95:.0f} ms ({len(milliseconds)} samples)"
    )
