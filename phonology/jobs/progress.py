"""How far a job has come."""

from typing import NamedTuple


class Progress(NamedTuple):
    stage: str
    done: int
    total: int
    unit: str = "verses"  # or "percent"; empty where there is nothing to count


WAITING = Progress("Waiting", 0, 1, "")
