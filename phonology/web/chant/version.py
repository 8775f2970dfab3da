"""The version in an audio URL. Browsers keep audio for good, so it must change whenever the audio might."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

import phonology

_ROOT = Path(phonology.__file__).parent
# Listing what has no part in a chant means that a new package counts until someone says otherwise.
_NO_PART = frozenset(
    {"assets", "devtools", "handouts", "jobs", "konkani", "management", "meanings", "migrations", "models", "pictures"}
    | {"course", "practice", "serving", "templatetags", "training", "transcription", "web", "works"}
)
_LIBRARIES = ("indic-transliteration", "numpy", "sanskrit-heritage", "soundfile")


def sources() -> list[Path]:
    """All code and data that stand between a text and its audio."""
    engines = [path for path in _ROOT.iterdir() if path.name not in _NO_PART]
    files = [
        *engines,
        *(file for engine in engines for file in engine.rglob("*")),
        Path(__file__).with_name("order.py"),
    ]
    return sorted(file for file in files if file.is_file() and "__pycache__" not in file.parts)


@cache
def engine_version() -> str:
    digest = hashlib.sha256(" ".join(map(version, _LIBRARIES)).encode())
    for path in sources():
        with path.open("rb") as file:
            digest.update(hashlib.file_digest(file, "sha256").digest())
    return digest.hexdigest()[:8]
