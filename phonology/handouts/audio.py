"""A handout as a zip of MP3 files, sent on as each is made: the teacher's recordings, else the synthetic chant."""

import io
import zipfile
from datetime import datetime

from phonology import chant
from phonology.errors import InputError
from phonology.handouts.document import Document, Item
from phonology.handouts.jobs import Job, Progress, require_verses
from phonology.handouts.layout import Layout
from phonology.handouts.names import file_name
from phonology.handouts.recordings.fitting import for_students
from phonology.handouts.scanning import scan_item
from phonology.yati import with_rests


class _Outbox(io.RawIOBase):
    """A file that cannot seek, so that zipfile never goes back over bytes already sent."""

    def __init__(self) -> None:
        self._written: list[bytes] = []

    def write(self, data: bytes) -> int:  # type: ignore[override]
        self._written.append(bytes(data))
        return len(data)

    def take(self) -> bytes:
        written, self._written = self._written, []
        return b"".join(written)


def audio_job(document: Document) -> Job:
    """A verse that cannot be chanted is named in a text file, so that it does not spoil the rest."""
    require_verses(document)
    outbox, total, skipped = _Outbox(), len(document.items), []
    layout = Layout(document)
    now = datetime.now().timetuple()[:6]
    with zipfile.ZipFile(outbox, "w") as archive:
        for number, item in enumerate(document.items, 1):
            yield Progress("Chanting", number - 1, total)
            recorded = for_students(item)
            suffix = " (synthetic)" if document.has_recordings and not recorded else ""
            name = file_name(f"{number:0{max(len(str(total)), 2)}} {item.source}", "mp3", suffix)
            try:
                archive.writestr(zipfile.ZipInfo(name, now), recorded.audio if recorded else _chanted(item, layout))
                yield outbox.take()
            except InputError as error:
                skipped.append(f"Verse {number}: {error}")
        if len(skipped) == total:
            raise InputError(skipped[0])
        if skipped:
            archive.writestr("Not chanted.txt", "\n".join(skipped) + "\n")
    yield outbox.take()


def _chanted(item: Item, layout: Layout) -> bytes:
    verses = [verse for each in (layout.speaker(item), item) if each for verse in scan_item(each).analysis.verses]
    score = chant.compose_all(map(with_rests, verses), layout.chant_settings(item))
    return chant.encode(chant.render(score), "mp3")
