"""Holds all of a worker's `lru_cache` memos to one budget.

Each memo is sized for the work that needs it most: a book in the editor, a class's splits, plain roman. A worker that
has met every kind of work would keep them all full, so those that have lately served least are emptied.
"""

import functools
import gc
from collections.abc import Iterable
from typing import Any, TypeAlias

Memo: TypeAlias = "functools._lru_cache_wrapper[Any]"

BUDGET = 62_000  # entries of about 500 bytes; the splitter's memos hold 35,000, and 700 verses in the editor 53,000
_KEPT_SHARE = 0.8  # of the budget, so that the next emptying is some way off
_SMALLEST = 100  # entries; a memo of fewer may hold tables that are slow to make again


def find_memos() -> list[Memo]:
    """The bounded memos of all that is loaded.

    Call it before `gc.freeze`, which hides them, and while no other thread works: listing every object can break
    a tuple that is being built.
    """
    memos = (one for one in gc.get_objects() if type(one) is functools._lru_cache_wrapper)
    return [memo for memo in memos if (memo.cache_info().maxsize or 0) >= _SMALLEST]


class MemoBudget:
    def __init__(self, memos: Iterable[Memo], entries: int = BUDGET) -> None:
        self._entries = entries
        self._earlier_hits = dict.fromkeys(memos, 0)

    def enforce(self) -> None:
        held = sum(memo.cache_info().currsize for memo in self._earlier_hits)
        if held <= self._entries:
            return
        for memo in sorted(self._earlier_hits, key=self._hits_an_entry):
            if held > self._entries * _KEPT_SHARE:
                held -= memo.cache_info().currsize
                memo.cache_clear()
            self._earlier_hits[memo] = memo.cache_info().hits

    def _hits_an_entry(self, memo: Memo) -> float:
        """Since the budget was last passed."""
        hits, _, _, size = memo.cache_info()
        return (hits - self._earlier_hits[memo]) / max(size, 1)
