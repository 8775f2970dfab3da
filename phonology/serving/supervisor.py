"""The main process: starts the workers, replaces one that dies, and takes them all with it when it ends."""

import multiprocessing
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from pathlib import Path

from phonology import lexicon
from phonology.serving import storage
from phonology.serving.worker import end_with_parent, run_worker

# Spawning is all that Windows and macOS have. With it everywhere, every platform runs the code that is tested.
_PROCESSES = multiprocessing.get_context("spawn")
_STOP_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
_STOP_SECONDS = 3
_RESTART_SECONDS = 0.5


class StartError(Exception):
    """The server cannot run; the message names the cause."""


def stop_on_signals() -> None:
    """Closing the terminal then ends the server as Ctrl+C does. A signal that `nohup` ignores stays ignored."""
    for number in _STOP_SIGNALS:
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, signal.default_int_handler)


def prepare_lexicon() -> None:
    """Compiles it if it is missing or damaged, in a process that gives the memory back by ending."""
    if lexicon.is_compiled():
        return
    compiling = _PROCESSES.Process(target=_compile, daemon=True)
    compiling.start()
    compiling.join()
    if compiling.exitcode:
        raise StartError("The lexicon could not be compiled. It needs about 1 GB of memory and 30 MB of disk.")


def _compile() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=end_with_parent, daemon=True).start()
    try:
        lexicon.ensure_compiled(progress=True)
    except OSError as error:
        sys.exit(f"{storage.explain(error)} UCCARA_CACHE can name another folder for the lexicon.")


def supervise(listener: socket.socket, count: int, certificate: Path | None, announce: Callable[[], None]) -> None:
    """Runs until it is interrupted. `announce` is called once the workers can answer."""
    workers: list[BaseProcess] = []
    try:
        _fill(workers, count, listener, certificate)
        announce()
        while True:
            wait([worker.sentinel for worker in workers], timeout=1)  # on Windows only a timeout lets Ctrl+C in
            workers[:] = [worker for worker in workers if worker.is_alive()]
            if len(workers) < count:
                time.sleep(_RESTART_SECONDS)
                prepare_lexicon()  # a damaged lexicon is one thing that kills a worker
                _fill(workers, count, listener, certificate)
    finally:
        for worker in workers:
            worker.terminate()
        for worker in workers:
            worker.join(_STOP_SECONDS)
            worker.kill()


def _fill(workers: list[BaseProcess], count: int, listener: socket.socket, certificate: Path | None) -> None:
    """A worker that cannot even load would fail again at once, so that ends the server."""
    reports = []
    while len(workers) < count:
        report, ready = _PROCESSES.Pipe(duplex=False)
        worker = _PROCESSES.Process(target=run_worker, args=(listener, certificate, ready))
        worker.start()
        workers.append(worker)
        ready.close()
        reports.append(report)
    for report in reports:
        with report:
            try:
                report.recv()
            except EOFError:
                raise StartError("A worker could not start. The lines above say why.") from None
