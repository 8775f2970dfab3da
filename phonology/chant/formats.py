"""Samples into audio files."""

import io
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO, NamedTuple

import soundfile

from phonology.chant.bank import SAMPLE_RATE, Samples
from phonology.errors import InputError, TooLarge

_MAX_WAV_SAMPLES = 2**31 - 2**10


class Format(NamedTuple):
    label: str
    media_type: str
    container: str
    codec: str


FORMATS = {
    "wav": Format("WAV", "audio/wav", "WAV", "PCM_16"),
    "flac": Format("FLAC", "audio/flac", "FLAC", "PCM_16"),
    "mp3": Format("MP3", "audio/mpeg", "MP3", "MPEG_LAYER_III"),
    "ogg": Format("Ogg", "audio/ogg", "OGG", "VORBIS"),
}


def find_format(name: str) -> Format:
    if name not in FORMATS:
        raise InputError(f"The audio format must be one of {', '.join(FORMATS)}.")
    return FORMATS[name]


def write_audio(blocks: Iterable[Samples], file: Path | BinaryIO, format_name: str, rate: int = SAMPLE_RATE) -> float:
    """Encode block by block, holding only one in memory. Returns the length in seconds.

    If the file cannot be written whole, as on a full disk, the OSError is raised.
    """
    chosen = find_format(format_name)
    written = 0
    with ExitStack() as stack:
        target = stack.enter_context(
            _Watched(stack.enter_context(file.open("w+b")) if isinstance(file, Path) else file)
        )
        sink = stack.enter_context(soundfile.SoundFile(target, "w", rate, 1, chosen.codec, format=chosen.container))
        for block in blocks:
            written += len(block)
            if chosen.container == "WAV" and written > _MAX_WAV_SAMPLES:
                raise TooLarge("The chant is too long for a WAV file, which ends at 4 GB. Choose FLAC or MP3.")
            # The Vorbis encoder puts each write on the stack, which a long block overflows.
            for start in range(0, len(block), rate):
                sink.write(block[start : start + rate])
            target.check()
    return written / rate


class _Watched:
    """A file that keeps its first error for later. libsndfile cannot pass one on, and for Ogg ignores it."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._error: OSError | None = None

    def __enter__(self) -> "_Watched":
        return self

    def __exit__(self, *exception: object) -> None:
        self.check()
        self._file.flush()

    def check(self) -> None:
        if self._error:
            raise self._error

    def write(self, data: bytes) -> int:
        self._attempt(self._file.write, data)
        return len(data)

    def seek(self, offset: int, whence: int = 0) -> int:
        return self._attempt(self._file.seek, offset, whence)

    def tell(self) -> int:
        return self._attempt(self._file.tell)

    def _attempt(self, action: Callable[..., int], *arguments: object) -> int:
        try:
            return action(*arguments)
        except OSError as error:
            self._error = self._error or error
            return 0


def encode(samples: Samples, format_name: str) -> bytes:
    """A whole file in one of FORMATS."""
    file = io.BytesIO()
    write_audio([samples], file, format_name)
    return file.getvalue()
