"""A lesson as one MP3."""

from collections.abc import Iterator

from av.container import OutputContainer

from phonology.handouts.document import Document
from phonology.handouts.jobs import Job, Progress
from phonology.handouts.layout import Layout
from phonology.handouts.lessons.encoding import SoundTrack, check_length, encoded
from phonology.handouts.lessons.voicing import voiced

MAX_VERSES = 250  # over an hour of ślokas
_TAGS = {"id3v2_version": "3"}  # Windows and car stereos do not read version 4


def mp3_job(document: Document, repeat: bool = False) -> Job:
    def write(output: OutputContainer) -> Iterator[Progress]:
        track, layout = SoundTrack(output, "libmp3lame", 64_000), Layout(document)
        for done, item in enumerate(document.items):
            yield Progress("Chanting", done, len(document.items))
            for part in voiced(item, layout, repeat):
                track.add(part.samples)
        track.finish()

    check_length(document, MAX_VERSES, "One MP3")
    yield from encoded(document, "mp3", _TAGS, write)
