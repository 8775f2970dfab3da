"""Puts into words what can go wrong on the server through no fault in the code."""

from django.core.exceptions import ObjectDoesNotExist
from django.db import IntegrityError, InterfaceError, OperationalError, connection

from phonology import disk
from phonology.errors import Busy, InputError
from phonology.jobs import OutOfMemory


class NoRoom(InputError):  # noqa: N818
    status = 507


class Conflict(InputError):  # noqa: N818
    status = 409


def explained(error: Exception) -> InputError | None:
    """The error as its user should read it, or None if its cause is unknown."""
    if isinstance(error, InputError):
        return error
    if isinstance(error, MemoryError):
        return OutOfMemory()
    if cause := _disk_cause(error):
        return NoRoom(f"That could not be done or saved: on the server, {cause}.")
    if isinstance(error, OperationalError | InterfaceError) and connection.vendor != "sqlite":
        return Busy("The server’s database does not answer. Try again in a minute.")
    lost_its_owner = isinstance(error, IntegrityError) and "foreign key" in str(error).lower()
    if lost_its_owner or isinstance(error, ObjectDoesNotExist):
        return Conflict("The handout or its verse was erased meanwhile, so this could not be saved.")
    return None


def _disk_cause(error: Exception) -> str:
    if isinstance(error, OperationalError) and connection.vendor == "sqlite":
        if getattr(error.__cause__, "sqlite_errorname", "") == "SQLITE_FULL":
            return disk.FULL
        trouble = disk.home_error()
        return disk.cause(trouble) if trouble else ""
    return disk.cause(error) if isinstance(error, OSError) else ""
