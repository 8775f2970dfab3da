"""Tesseract's model of Devanagari, which no Python package carries: where it is, and how to get it."""

import hashlib
import os
from glob import glob
from http.client import HTTPException
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import urlopen

from phonology.errors import InputError
from phonology.home import home_dir

FILE_NAME = "Devanagari.traineddata"
SOURCE = f"https://raw.githubusercontent.com/tesseract-ocr/tessdata_fast/4.1.0/script/{FILE_NAME}"
SHA256 = "3bbb87c1de2a6a2ef0a97dc041e6eea2723a1c22d638f5e38157a5cd441c12b7"
SIZE = 17_943_870
MISSING = (
    "Reading a picture needs a model of Devanagari print (18 MB), which is not installed. "
    "Whoever runs this server can get it with the command “uccara fetch_ocr_model”."
)
NO_RECOGNISER = (
    "Reading a picture needs the package tesserocr, which has no ready build for macOS 13 or 14 and is not installed. "
    "Whoever runs this server can get it with “brew install tesseract pkgconf” and then “pip install tesserocr”."
)
_SYSTEM_FOLDERS = (
    "/usr/share/tesseract-ocr/*/tessdata",
    "/usr/share/tesseract/tessdata",
    "/usr/share/tessdata",
    "/usr/local/share/tessdata",
    "/opt/homebrew/share/tessdata",
    "C:/Program Files/Tesseract-OCR/tessdata",
)


def find_model() -> Path | None:
    """In Uccāra's own folder; else where Tesseract keeps its models, which TESSDATA_PREFIX may name."""
    named = os.environ.get("TESSDATA_PREFIX")
    system = [named] if named else [folder for pattern in _SYSTEM_FOLDERS for folder in sorted(glob(pattern))]  # noqa: PTH207
    paths = (Path(folder, inner, FILE_NAME) for folder in (str(home_dir()), *system) for inner in ("", "script"))
    return next((path for path in paths if path.is_file()), None)


def fetch_model(source: str = SOURCE) -> Path:
    """Copies the model from a web address or a file into Uccāra's folder, if its hash is right."""
    if urlsplit(source).scheme in ("http", "https"):
        try:
            with urlopen(source, timeout=60) as reply:
                data = reply.read(SIZE + 1)
        except (OSError, HTTPException) as error:
            raise InputError(
                f"The model could not be fetched from {source} ({error}). "
                "Download it by other means, and name the file with --from."
            ) from error
    else:
        with Path(source).open("rb") as file:
            data = file.read(SIZE + 1)
    if hashlib.sha256(data).hexdigest() != SHA256:
        raise InputError(f"{source} is not the model: its SHA-256 should be {SHA256}. Nothing was installed.")
    partial = home_dir() / f"{FILE_NAME}.part"
    partial.write_bytes(data)
    return partial.replace(home_dir() / FILE_NAME)
