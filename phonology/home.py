"""Where files live. Nothing mutable is kept in the checkout."""

import os
from contextlib import suppress
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parent


def home_dir() -> Path:
    """The folder of the database and the secret key."""
    return _made(os.environ.get("UCCARA_HOME") or platformdirs.user_data_dir("uccara", appauthor=False))


def cache_dir() -> Path:
    """The folder of what can be rebuilt: the compiled lexicon, rendered audio and recent downloads."""
    return _made(os.environ.get("UCCARA_CACHE") or home_dir() / "cache")


def asset_dir(name: str) -> Path:
    """`templates`, `static` or `fixtures`: inside the package when installed, beside it in a checkout."""
    installed = _PACKAGE / "assets" / name
    return installed if installed.is_dir() else _PACKAGE.parent / name


def _made(folder: str | Path) -> Path:
    path = Path(folder).expanduser()
    with suppress(OSError):  # much works without it, and whatever writes there names the cause
        path.mkdir(parents=True, exist_ok=True)
    return path
