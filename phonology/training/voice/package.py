"""Reads the recorded diphones out of the Debian package, without dpkg or Festival."""

import hashlib
import io
import re
import tarfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile

from phonology.chant.bank import SAMPLE_RATE, Floats
from phonology.errors import InputError

GROUP_FILE = "NSKlpc.group"
GROUP_SHA256 = "a2c9c09a6d8836ae1b54e013e57257c6f57494b857de1a438fe2d8404123f6bd"
_AR_MAGIC = b"!<arch>\n"
_AR_HEADER_BYTES = 60
_HEADER_END = b"EST_Header_End\n"
_ORDER = 20
_COLUMNS = 3 + _ORDER  # time, break flag, gain, then the predictor


@dataclass(frozen=True)
class Diphone:
    """From the middle of one recorded phone to the middle of the next."""

    samples: Floats
    marks: Floats  # pitch marks, in samples
    boundary: int  # the sample at which the voice's makers say the second phone begins


class Speaker:
    """Festival's grouped LPC format: an index, then a predictor track and a residual per unit."""

    def __init__(self, group: bytes) -> None:
        header, _, rest = group.partition(_HEADER_END)
        *lines, self._body = rest.split(b"\n", _header_number(header, b"NumEntries"))
        self._index: dict[str, tuple[int, int, int]] = {}
        for line in lines:
            name, track, signal, middle = line.decode("ascii").split()
            self._index.setdefault(name, (int(track), int(signal), int(middle)))

    def diphone(self, left: str, right: str) -> Diphone:
        track_offset, signal_offset, middle = self._index[f"{left}-{right}"]
        track = self._track(track_offset)
        marks = track[:, 0] * SAMPLE_RATE
        samples = _apply_predictors(self._residual(signal_offset), track[:, 3:], marks)
        return Diphone(samples, marks, round(marks[middle]))

    def _track(self, offset: int) -> Floats:
        start = self._body.index(_HEADER_END, offset) + len(_HEADER_END)
        count = _header_number(self._body[offset:start], b"NumFrames")
        values = np.frombuffer(self._body, "<f4", count * _COLUMNS, start)
        return values.reshape(count, _COLUMNS).astype(np.float64)

    def _residual(self, offset: int) -> Floats:
        _, header_bytes, data_bytes = np.frombuffer(self._body, ">u4", 3, offset).tolist()
        sun_audio = self._body[offset : offset + header_bytes + data_bytes]
        residual: Floats = soundfile.read(io.BytesIO(sun_audio))[0]
        return residual


def read_voice(path: Path) -> Speaker:
    """Open the .deb, or the NSKlpc.group file taken from it."""
    try:
        data = path.read_bytes()
        group = _group_in_package(data) if data.startswith(_AR_MAGIC) else data
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    except (tarfile.TarError, EOFError, ValueError) as error:
        raise InputError(f"{path.name} is a damaged Debian package.") from error
    if hashlib.sha256(group).hexdigest() != GROUP_SHA256:
        raise InputError(f"{path.name} does not hold the {GROUP_FILE} of festvox-te-nsk.")
    return Speaker(group)


def _group_in_package(package: bytes) -> bytes:
    offset = len(_AR_MAGIC)
    while offset < len(package):
        start = offset + _AR_HEADER_BYTES
        size = abs(int(package[offset + 48 : offset + 58]))
        if package.startswith(b"data.tar", offset):
            with tarfile.open(fileobj=io.BytesIO(package[start : start + size])) as archive:
                for member in archive:
                    if member.name.endswith(GROUP_FILE) and (file := archive.extractfile(member)):
                        return file.read()
        offset = start + size + size % 2
    return b""


def _header_number(header: bytes, key: bytes) -> int:
    return int(re.findall(key + rb" (\d+)", header)[0])


def _apply_predictors(residual: Floats, predictors: Floats, marks: Floats) -> Floats:
    """Speech from its residual. Each predictor holds until half way to the next pitch mark."""
    frame_of_sample = np.searchsorted((marks[1:] + marks[:-1]) / 2, np.arange(len(residual)))
    oldest_first = predictors[:, ::-1].copy()
    speech = np.concatenate([np.zeros(_ORDER), residual])
    for position, frame in enumerate(frame_of_sample):
        speech[position + _ORDER] += oldest_first[frame] @ speech[position : position + _ORDER]
    return speech[_ORDER:]
