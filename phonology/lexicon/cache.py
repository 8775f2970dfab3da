"""Compiles the lexicon once into the cache folder, and opens it."""

import gc
import os
import shutil
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from importlib.metadata import version
from pathlib import Path

from filelock import FileLock
from tqdm import tqdm

from phonology.home import cache_dir
from phonology.lexicon.build import STEPS, build
from phonology.lexicon.heritage import PACKAGE
from phonology.lexicon.lookup import Lexicon
from phonology.lexicon.tags import DATA

FORMAT_VERSION = 7  # raise it when the same data would compile to different files
_UNFINISHED = "lexicon-unfinished"
_CHECKSUMS = "checksums"


@cache
def _name() -> str:
    checksum = zlib.crc32(version(PACKAGE).encode())
    for path in sorted(DATA.glob("*.tsv*")):
        checksum = zlib.crc32(path.read_bytes(), checksum)
    return f"lexicon-{FORMAT_VERSION}-{checksum:08x}"


def compiled_folder() -> Path:
    return cache_dir() / _name()


def is_compiled() -> bool:
    """Whether it is there and whole. The files are read again only when one's size or time has changed."""
    folder = compiled_folder()
    try:
        with os.scandir(folder) as entries:
            state = tuple((entry.name, (status := entry.stat()).st_size, status.st_mtime_ns) for entry in entries)
        return _is_whole(folder, state)
    except OSError:
        return False


@lru_cache(maxsize=1)
def _is_whole(folder: Path, state: object) -> bool:
    return (folder / _CHECKSUMS).read_bytes() == _checksums(folder)


def _checksums(folder: Path) -> bytes:
    lines = []
    for path in sorted(folder.iterdir()):
        # A file browser may leave hidden files of its own.
        if path.name != _CHECKSUMS and not path.name.startswith("."):
            checksum = 0
            with path.open("rb") as file:
                while block := file.read(2**20):
                    checksum = zlib.crc32(block, checksum)
            lines.append(f"{checksum:08x} {path.name}\n")
    return "".join(lines).encode()


def ensure_compiled(progress: bool = False) -> None:
    """Compiles the lexicon unless it is there and whole. Of several processes, one compiles and the rest wait."""
    if is_compiled():
        return
    folder = compiled_folder()
    with FileLock(folder.with_name("lexicon.lock")):
        if is_compiled():
            return
        # The folder gets its name only when complete, so a killed compile is never mistaken for a finished one.
        unfinished = folder.with_name(_UNFINISHED)
        shutil.rmtree(unfinished, ignore_errors=True)
        unfinished.mkdir()
        try:
            compile_into(unfinished, DATA, progress)
            (unfinished / _CHECKSUMS).write_bytes(_checksums(unfinished))
            shutil.rmtree(folder, ignore_errors=True)  # a damaged one
            unfinished.replace(folder)
        finally:
            shutil.rmtree(unfinished, ignore_errors=True)
        for outdated in folder.parent.glob("lexicon-*"):
            if outdated != folder:
                shutil.rmtree(outdated, ignore_errors=True)


def compile_into(folder: Path, counts: Path, progress: bool) -> None:
    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}"
    bar = tqdm(total=STEPS, desc="Compiling the lexicon", bar_format=layout, disable=not progress)
    with bar, without_collection():
        build(folder, counts, bar.update)


@contextmanager
def without_collection() -> Iterator[None]:
    """With millions of live objects and no cycles, collecting garbage would double the time."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()


@cache
def load() -> Lexicon:
    ensure_compiled()
    return Lexicon(compiled_folder())


def plausibility(letters: str) -> float:
    """The share of these SLP1 letters, from 0 to 1, that lies inside forms common in the corpus."""
    return load().plausibility(letters)
