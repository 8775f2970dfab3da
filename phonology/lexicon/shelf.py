"""A read-only map from text to rows of text, compressed on disk and memory-mapped, so that processes share it."""

import mmap
import zlib
from array import array
from collections.abc import Iterable, Mapping
from itertools import accumulate
from pathlib import Path

import marisa_trie

_ROOT = "^"  # begins every key, so that the empty key is a prefix like any other
# Compression halves the mapped files, for about 6% of a split's time.
_BLOCK = 8  # keys whose rows are compressed together; more would save little and take longer to unpack
_RAW_DEFLATE = -15  # no header or checksum for each block: the cache checks whole files


def write_shelf(path: Path, rows: Mapping[str, Iterable[str]], labels: Mapping[str, int] | None = None) -> None:
    """Each row is a line of tab-separated cells. A key's label is a small number that is read without its rows."""
    trie = marisa_trie.Trie((_ROOT + key for key in rows), num_tries=1)
    keys = sorted(rows, key=lambda key: trie[_ROOT + key])
    records = ["\n".join(rows[key]).encode() for key in keys]
    blocks = [
        zlib.compress(b"\0".join(records[start : start + _BLOCK]), wbits=_RAW_DEFLATE)
        for start in range(0, len(records), _BLOCK)
    ]
    if labels:
        path.with_suffix(".labels").write_bytes(array("H", (labels[key] for key in keys)).tobytes())
    trie.save(str(path.with_suffix(".keys")))
    path.with_suffix(".offsets").write_bytes(array("I", accumulate(map(len, blocks), initial=0)).tobytes())
    path.with_suffix(".rows").write_bytes(b"".join(blocks) or b"\n")  # an empty file cannot be mapped


def mapped(path: Path) -> mmap.mmap:
    with path.open("rb") as file:
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)


class Shelf:
    def __init__(self, path: Path) -> None:
        self._keys = mapped(path.with_suffix(".keys"))
        self._trie = marisa_trie.Trie().map(self._keys)
        self._offsets = memoryview(mapped(path.with_suffix(".offsets"))).cast("I")
        self._rows = mapped(path.with_suffix(".rows"))

    def __len__(self) -> int:
        return len(self._trie)

    def rows(self, key: str) -> list[list[str]]:
        number = self._trie.get(_ROOT + key)
        if number is None:
            return []
        block, place = divmod(number, _BLOCK)
        packed = self._rows[self._offsets[block] : self._offsets[block + 1]]
        record = zlib.decompress(packed, _RAW_DEFLATE).split(b"\0")[place]
        return [line.split("\t") for line in record.decode().split("\n")]

    def prefixes(self, text: str) -> list[str]:
        """The keys that begin `text`, shortest first."""
        return [key[1:] for key in self._trie.prefixes(_ROOT + text)]


class LabelledShelf(Shelf):
    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self._labels = memoryview(mapped(path.with_suffix(".labels"))).cast("H")

    def labelled_prefixes(self, text: str) -> list[tuple[str, int]]:
        return [(key[1:], self._labels[number]) for key, number in self._trie.iter_prefixes_with_ids(_ROOT + text)]
