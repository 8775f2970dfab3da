"""A file that one job makes for all who ask for it, and that is then kept in a store."""

import errno
import io
from collections.abc import Callable, Generator
from contextlib import suppress
from typing import Any, BinaryIO, NamedTuple

from django.http import HttpRequest

from phonology import disk
from phonology.errors import InputError
from phonology.jobs import Progress, Steps, Store, as_steps
from phonology.web import jobs
from phonology.web.failures import NoRoom
from phonology.web.rates import charge

MAX_IN_MEMORY = 64 * 2**20  # bytes of a file that the disk will not take


class Recipe(NamedTuple):
    store: Store
    key: str  # names the content
    write: Callable[[BinaryIO], Any]  # it can be pickled, and may be a generator of progress


def made_once(
    request: HttpRequest, urgency: jobs.Urgency, recipe: Recipe, units: int = 1
) -> Generator[Progress, None, BinaryIO]:
    """Returns the file, open. The visitor is charged `units` at once, but only if it must be made for this request."""
    found = recipe.store.find(recipe.key)
    if not found and not jobs.queues()[urgency].has(recipe.key):
        charge(request, "render", units)

    def getting() -> Generator[Progress, None, BinaryIO]:
        if found:
            return found
        unstored = yield from jobs.steps(request, urgency, _make, recipe, key=recipe.key)
        file = recipe.store.find(recipe.key) if unstored is None else io.BytesIO(unstored)
        if file is None:
            raise InputError("The file was erased as soon as it was made. Please try again.")
        return file

    return getting()


def _make(recipe: Recipe) -> Steps:
    """Returns the file's bytes if it could not be stored: a full disk must not stop a lesson."""
    if found := recipe.store.find(recipe.key):
        found.close()
        return None
    try:
        with recipe.store.writing(recipe.key) as target:
            yield from as_steps(recipe.write, target)
        return None
    except OSError as error:
        cause = disk.cause(error) or error.strerror
    with suppress(OSError):
        buffer = _BoundedBuffer()
        yield from as_steps(recipe.write, buffer)
        return buffer.getvalue()
    raise NoRoom(f"The server cannot write to its disk ({cause}), and this is too long to make without it.")


class _BoundedBuffer(io.BytesIO):
    def write(self, data: Any, /) -> int:
        if self.tell() + len(data) > MAX_IN_MEMORY:
            raise OSError(errno.ENOMEM, "too large to hold in memory")
        return super().write(data)
