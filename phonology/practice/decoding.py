"""A sound file as mono samples at its own rate, by FFmpeg through PyAV. It is read whole, or refused."""

import io
import re
from collections.abc import Iterator
from typing import IO, TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from phonology.errors import InputError

if TYPE_CHECKING:
    from av import AudioFrame, AudioStream
    from av.container import InputContainer

LOWEST_RATE, HIGHEST_RATE = 8_000, 192_000
MAX_CHANNELS = 8
EMPTY = "The recording is empty."
_SAVE_AGAIN = "Save it again from a sound editor, as MP3 or WAV."
# FFmpeg also knows playlists, which would have it open other files and web addresses.
_ONLY_SOUND = {
    "format_whitelist": "aac,aiff,amr,au,caf,flac,matroska,mov,mp3,ogg,w64,wav",
    "protocol_whitelist": "none",
}
# Where files are joined end to end, the decoder is handed the second one's tags as if they were sound.
_TAGS = (b"ID3", b"TAG", b"APETAGEX", b"OpusHead", b"OpusTags")
# These formats stop at the end of the first file. An opening is matched whole, since a tag may say "GOLDWAVE".
_OPENINGS = {
    "wav": rb"(?:RIFF|RF64)....WAVE",
    "w64": rb"riff\x2e\x91\xcf\x11",
    "aiff": rb"FORM....AIF[FC]",
    "caf": rb"caff\0\x01\0\0",
    "mov": rb"\0\0\0.ftyp",
    "matroska": rb"\x1a\x45\xdf\xa3.{1,8}\x42",
}
_ANY_OPENING = re.compile(b"|".join(_OPENINGS.values()), re.DOTALL)
_STATE_THEIR_LENGTH = ("flac", "mov")
# FFmpeg's name for each, with NumPy's, and the values of silence and of full scale.
_SAMPLE_TYPES = {
    "u8": ("u1", 128, 128),
    "s16": ("i2", 0, 2**15),
    "s32": ("i4", 0, 2**31),
    "s64": ("i8", 0, 2**63),
    "flt": ("f4", 0, 1),
    "dbl": ("f8", 0, 1),
}
_MOST_DAMAGED = 3  # packets, each a few hundredths of a second
_MOST_MISSING = 1.0  # seconds
_UNKNOWN_SIZE = 2**30  # bytes; a WAV file that was written as a stream states more, since it could not know


class Piece(NamedTuple):
    rate: int  # it changes where files of different rates are joined
    samples: NDArray[np.float32]


def pieces(file: IO[bytes]) -> Iterator[Piece]:
    """A few hundredths of a second at a time. A refusal may come after the last of them."""
    import av  # 30 MB, which a process that hears nothing is spared

    if not file.read(1):
        raise InputError(EMPTY)
    file.seek(0)
    unreadable = InputError("That file could not be read as sound. Send MP3, M4A, WAV, FLAC, Ogg, Opus or WebM.")
    try:
        container = av.open(file, "r", container_options=_ONLY_SOUND, metadata_errors="ignore")
    except (av.FFmpegError, OSError, ValueError) as error:
        raise unreadable from error
    with container:
        if not container.streams.audio or not container.streams.audio[0].codec_context:
            raise unreadable
        try:
            yield from map(_mono, _frames(container, container.streams.audio[0], file))
        except InputError:
            raise
        except (av.FFmpegError, OSError, ValueError, IndexError) as error:
            raise InputError(f"The recording is damaged, and cannot be read to its end. {_SAVE_AGAIN}") from error


def _frames(container: "InputContainer", stream: "AudioStream", file: IO[bytes]) -> Iterator["AudioFrame"]:
    import av

    seconds, damaged, reached = 0.0, 0, 0
    for packet in container.demux(stream):
        reached = max(reached, (packet.pos or 0) + packet.size)
        try:
            frames = stream.decode(packet)
        except av.InvalidDataError:
            if not bytes(packet).startswith(_TAGS):
                damaged += 1
            if damaged > _MOST_DAMAGED:
                raise
            continue
        for frame in frames:
            _check_format(frame.sample_rate, frame.layout.nb_channels)
            seconds += frame.samples / frame.sample_rate
            yield frame
    kind = container.format.name.partition(",")[0]
    stated = seconds
    if kind in _STATE_THEIR_LENGTH:
        stated = float((stream.duration or 0) * (stream.time_base or 0))
    elif kind == "wav":  # FFmpeg would give the length of what is there
        stated *= _stated_to_real_size(file)
    if seconds < stated - _MOST_MISSING:
        raise InputError(f"The file is cut short: it holds {seconds:.0f} of its {stated:.0f} seconds. Copy it again.")
    if kind in _OPENINGS and seconds:
        file.seek(reached)
        if _ANY_OPENING.search(file.read()):
            raise InputError(f"The file is several recordings joined end to end. {_SAVE_AGAIN}")


def _stated_to_real_size(wav: IO[bytes]) -> float:
    wav.seek(0)
    head = wav.read(8)
    stated = int.from_bytes(head[4:], "little")
    return stated / wav.seek(0, io.SEEK_END) if head.startswith(b"RIFF") and stated < _UNKNOWN_SIZE else 1.0


def _check_format(rate: int, channels: int) -> None:
    if not LOWEST_RATE <= rate <= HIGHEST_RATE:
        raise InputError(
            f"The recording's sample rate is {rate:,} Hz; it must be from {LOWEST_RATE:,} to {HIGHEST_RATE:,} Hz."
        )
    if channels > MAX_CHANNELS:
        raise InputError(f"The recording has {channels} channels; at most {MAX_CHANNELS} are read.")


def _mono(frame: "AudioFrame") -> Piece:
    """PyAV's own converter leaks a little for each frame."""
    sample_type, zero, full = _SAMPLE_TYPES[frame.format.packed.name]
    channels = frame.layout.nb_channels
    if frame.format.is_planar:
        samples = np.array([np.frombuffer(bytes(each), sample_type, frame.samples) for each in frame.planes[:channels]])
    else:
        samples = np.frombuffer(bytes(frame.planes[0]), sample_type, frame.samples * channels).reshape(-1, channels).T
    # Float files may hold anything, or be scaled like 16-bit integers.
    scaled = np.nan_to_num((samples - float(zero)) / full).clip(-(2**15), 2**15)
    return Piece(frame.sample_rate, scaled.mean(axis=0, dtype=np.float32))
