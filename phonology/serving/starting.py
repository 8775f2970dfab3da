"""What comes before the server can load: its signals and the lexicon."""

import multiprocessing
import signal
import sys
from collections.abc import Callable
from typing import Any

from phonology import disk, lexicon
from phonology.jobs import end_with_parent

# Closing the terminal gives SIGHUP, and Ctrl+Break on Windows gives SIGBREAK.
_STOP_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")


class StartError(Exception):
    """The server cannot run; the message names the cause."""


def on_stop_signals(stop: Callable[[int, Any], object]) -> None:
    """A signal that `nohup` ignores stays ignored."""
    for number in (getattr(signal, name) for name in _STOP_SIGNALS if hasattr(signal, name)):
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, stop)


def prepare_lexicon() -> None:
    """Compiles it if it is missing or damaged, in a process that gives the memory back by ending."""
    if lexicon.is_compiled():
        return
    compiling = multiprocessing.get_context("spawn").Process(target=_compile, daemon=True)
    compiling.start()
    compiling.join()
    if compiling.exitcode:
        raise StartError("The lexicon could not be compiled. It needs about 1 GB of memory and 30 MB of disk.")


def _compile() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    end_with_parent()
    try:
        lexicon.ensure_compiled(progress=True)
    except OSError as error:
        sys.exit(f"{disk.explain(error)} UCCARA_CACHE can name another folder for the lexicon.")
