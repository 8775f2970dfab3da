"""A lesson as a video with its syllables lit in time, for a phone that will not run a page's scripts."""

from bisect import bisect_right
from collections.abc import Iterator

import av
from av.container import OutputContainer

from phonology.handouts.document import Document
from phonology.handouts.jobs import Job, Progress
from phonology.handouts.layout import Layout
from phonology.handouts.lessons.encoding import SoundTrack, check_length, encoded
from phonology.handouts.lessons.slides import HEIGHT, WIDTH, Key, Slide, slides
from phonology.handouts.lessons.voicing import Voiced, voiced

MAX_VERSES = 120  # the Sahasranāma's names
FRAMES_A_SECOND = 15  # a light is then at most 33 ms early or late
_H264 = {"preset": "veryfast", "tune": "stillimage", "crf": "28", "profile": "main", "g": "150", "bf": "0"}
_LINGER = 0.1  # seconds for which a syllable stays lit into a pause


class _PictureTrack:
    def __init__(self, output: OutputContainer) -> None:
        self._output, self._written = output, 0
        self._stream = output.add_stream("libx264", rate=FRAMES_A_SECOND, options=_H264)
        assert isinstance(self._stream, av.VideoStream)
        self._stream.width, self._stream.height, self._stream.pix_fmt = WIDTH, HEIGHT, "yuv420p"
        self._stream.thread_count = 1  # a job gets one core

    def add(self, slide: Slide, part: Voiced, start: float, end: float) -> None:
        """The frames whose middles fall between these times."""
        shown: tuple[Key | None, av.VideoFrame] | None = None
        while (middle := (self._written + 0.5) / FRAMES_A_SECOND) < end:
            key = _sounding(part, middle - start)
            if shown is None or shown[0] != key:
                shown = key, av.VideoFrame.from_ndarray(slide.lit(key), format="rgb24").reformat(format="yuv420p")
            shown[1].pts = self._written
            self._output.mux(self._stream.encode(shown[1]))
            self._written += 1

    def finish(self) -> None:
        self._output.mux(self._stream.encode(None))


def _sounding(part: Voiced, seconds: float) -> Key | None:
    index = bisect_right(part.syllables, seconds, key=lambda span: span.start) - 1
    return (part.is_speaker, index) if index >= 0 and seconds < part.syllables[index].end + _LINGER else None


def video_job(document: Document, repeat: bool = False) -> Job:
    def write(output: OutputContainer) -> Iterator[Progress]:
        layout, pictures, sound = Layout(document), _PictureTrack(output), SoundTrack(output, "aac", 48_000)
        yield Progress("Filming", 0, len(document.items))
        for done, (item, slide) in enumerate(zip(document.items, slides(layout), strict=True), 1):
            for part in voiced(item, layout, repeat):
                start = sound.seconds
                sound.add(part.samples)
                pictures.add(slide, part, start, sound.seconds)
            yield Progress("Filming", done, len(document.items))
        pictures.finish()
        sound.finish()

    check_length(document, MAX_VERSES, "A video")
    yield from encoded(document, "mp4", {}, write)
