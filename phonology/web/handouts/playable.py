"""What the player needs to know of a verse on a sheet."""

from typing import NamedTuple
from urllib.parse import urlencode

from phonology.handouts import Fit, Item, Layout, aligned, scan_item
from phonology.models import VerseRecording
from phonology.text import to_script


class Playable(NamedTuple):
    item: Item  # with only the choices that could be used
    speaker: str = ""  # the line to chant before it, in Devanagari
    recording: str = ""  # the key of one that the player can follow
    as_it_is: str = ""  # the key of one that does not fit, and that the teacher has shared anyway
    is_packed_recording: bool = False  # a lesson file has it in the teacher's voice

    @property
    def query(self) -> str:
        """Opens the verse in Practice. The text is there too, for a bookmark that outlives the recording."""
        chosen = {name: getattr(self.item, name) for name in ("text", "scheme", "metre", "tune")}
        return urlencode({name: value for name, value in (chosen | {"recording": self.recording}).items() if value})


def playable(item: Item, layout: Layout, stored: VerseRecording | None = None) -> Playable:
    """A recording that is yet to be aligned is offered too. It is aligned when it is first played."""
    speaker = layout.speaker(item)
    lines = [line for passage in scan_item(speaker).analysis.passages for line in passage.lines] if speaker else []
    found = Playable(scan_item(item).item, to_script(" ".join(line.letters for line in lines), "devanagari"))
    if stored is None:
        return found
    if stored.fit(found.item) is Fit.MISMATCH:
        return found._replace(as_it_is=stored.key if stored.shared_anyway else "")
    return found._replace(recording=stored.key)


def playable_in_a_file(item: Item, layout: Layout) -> Playable:
    """It names no recording's key, which would be an address on the server."""
    recording = item.recording and aligned(item, item.recording)
    if recording and recording.is_for_students(scan_item(item).signature):
        return Playable(scan_item(item).item, is_packed_recording=True)
    return playable(item, layout)
