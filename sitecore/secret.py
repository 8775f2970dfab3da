"""The secret key: generated once, and kept with the user's other data."""

import secrets
from pathlib import Path

from filelock import FileLock

from phonology.disk import write_private


def stored_key(home: Path) -> str:
    """If it cannot be kept, a key for this process alone will do: nothing that users hold is signed with it."""
    file, fresh = home / "secret-key", secrets.token_urlsafe(50)
    try:
        if not file.exists():
            with FileLock(home / "secret-key.lock"):
                if not file.exists():
                    write_private(file, fresh.encode("ascii"))
        return file.read_text(encoding="ascii").strip() or fresh
    except OSError:
        return fresh
