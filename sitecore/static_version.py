"""The version of the static files. It is a folder in their URL, so that a script's relative imports have it too."""

import zlib
from collections.abc import Iterable
from pathlib import Path


def static_url(folders: Iterable[Path]) -> str:
    """Changes when the name or content of any file in these folders does."""
    checksum = 0
    for folder in folders:
        for file in sorted(path for path in folder.rglob("*") if path.is_file()):
            checksum = zlib.crc32(file.relative_to(folder).as_posix().encode() + file.read_bytes(), checksum)
    return f"/static/v{checksum:08x}/"
