"""What the MP3 and the video share: their limits, and writing through FFmpeg to a file that is then sent on."""

import tempfile
from collections.abc import Callable, Iterator
from fractions import Fraction

import av
from av.container import OutputContainer

from phonology.chant import Samples
from phonology.errors import InputError, TooLarge
from phonology.handouts.document import UNTITLED, Document
from phonology.handouts.jobs import Job, Progress, require_verses
from phonology.handouts.recordings.compression import RATE
from phonology.handouts.scanning import scan_item

_BLOCK = 2**18  # bytes


def check_length(document: Document, most: int, what: str) -> None:
    require_verses(document)
    if len(document.items) > most:
        raise TooLarge(f"{what} holds up to {most} verses, and this has {len(document.items)}. Choose a range.")
    if not any(item.recording or scan_item(item).verses for item in document.items):
        raise InputError("There is no Sanskrit here to chant.")


def encoded(
    document: Document, kind: str, options: dict[str, str], write: Callable[[OutputContainer], Iterator[Progress]]
) -> Job:
    """On disk, since FFmpeg goes back to finish the header. The file has no name, and so cannot outlast its process."""
    with tempfile.TemporaryFile() as file:
        with av.open(file, "w", format=kind, container_options=options) as output:
            synthetic = "Verses that the teacher has not recorded are" if document.has_recordings else "It is"
            output.metadata["title"] = " ".join(document.title.split()) or UNTITLED
            output.metadata["album"] = "Uccāra lessons"
            output.metadata["comment"] = f"{synthetic} chanted by a synthetic voice."
            yield from write(output)
        file.seek(0)
        while block := file.read(_BLOCK):
            yield block


class SoundTrack:
    def __init__(self, output: OutputContainer, codec: str, bits_a_second: int) -> None:
        stream = output.add_stream(codec, rate=RATE, layout="mono")
        assert isinstance(stream, av.AudioStream)
        stream.bit_rate = bits_a_second
        self._output, self._stream, self._written = output, stream, 0

    @property
    def seconds(self) -> float:
        return self._written / RATE

    def add(self, samples: Samples) -> None:
        frame = av.AudioFrame.from_ndarray(samples.clip(-1, 1)[None], format="fltp", layout="mono")
        frame.sample_rate, frame.time_base, frame.pts = RATE, Fraction(1, RATE), self._written
        self._written += len(samples)
        self._output.mux(self._stream.encode(frame))

    def finish(self) -> None:
        self._output.mux(self._stream.encode(None))
