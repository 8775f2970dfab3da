"""File names and short titles made from what users typed."""

import re

_FORBIDDEN = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*\u202a-\u202e\u2066-\u2069]')
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_LONGEST = 56  # characters, which take up to four bytes each of the 255 allowed


def file_name(title: str, extension: str, suffix: str = "") -> str:
    """Safe on Windows, macOS and Linux, and as close to the title as they allow."""
    stem = " ".join(_FORBIDDEN.sub(" ", title).split())[:_LONGEST].strip(". ")
    if not stem or _WINDOWS_DEVICE.fullmatch(stem):
        stem = f"Handout {stem}".strip()
    return f"{stem}{suffix}.{extension}"


def shortened(text: str, longest: int) -> str:
    """On one line."""
    line = " ".join(text.split())
    return line if len(line) <= longest else line[:longest] + "…"
