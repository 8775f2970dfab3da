"""Names what is wrong when the disk will not take a write."""

import errno
import os
import tempfile
from pathlib import Path

from phonology.home import home_dir

FULL = "the disk is full"
_FULL_CODES = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_READ_ONLY_CODES = (errno.EROFS, errno.EACCES, errno.EPERM)
_PROBE_BYTES = 2**18  # a little more than SQLite needs beside its database for a small change


def cause(error: OSError) -> str:
    """A clause that any visitor may see, since it holds no path. Empty for an error of another kind."""
    if error.errno in _FULL_CODES:
        return FULL
    return "the data folder is read-only" if error.errno in _READ_ONLY_CODES else ""


def explain(error: OSError) -> str:
    """A sentence for whoever runs the server."""
    return f"Cannot write to {error.filename or home_dir()}: {cause(error) or error.strerror}."


def home_error() -> OSError | None:
    """What stops a write in the folder of the database. SQLite itself says only "disk I/O error" or the like."""
    home = home_dir()
    try:
        home.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=home) as probe:
            probe.write(bytes(_PROBE_BYTES))
        if any(not os.access(database, os.W_OK) for database in home.glob("*.sqlite3")):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    except OSError as error:
        return OSError(error.errno, error.strerror, str(home))
    return None


def home_trouble() -> str:
    """`home_error` as a sentence, or nothing."""
    error = home_error()
    return explain(error) if error else ""


def write_private(file: Path, data: bytes) -> None:
    """Writes a file whole or not at all, for its owner's eyes only."""
    draft = file.with_suffix(".part")
    draft.touch(mode=0o600)
    draft.write_bytes(data)
    draft.replace(file)
