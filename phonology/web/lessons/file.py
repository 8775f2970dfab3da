"""A lesson as one HTML file, which plays from a phone's own storage."""

import base64
import hashlib
import json
import re
from collections.abc import Generator, Iterator
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from phonology.errors import InputError, TooLarge
from phonology.handouts import (
    Document,
    Item,
    Job,
    Layout,
    Progress,
    from_samples,
    output_job,
    require_verses,
    scan_item,
    voiced,
)
from phonology.text import SCRIPTS
from phonology.web.chant.cues import as_recorded
from phonology.web.handouts.playable import Playable, playable_in_a_file
from phonology.web.lessons.bundle import bundled_script
from phonology.web.lessons.lesson import View, lesson_context
from phonology.web.lessons.styles import bundled_style

MAX_ITEMS = 120  # about 25 MB of ślokas. A phone has to hold the whole file in its memory.
_STYLES = ("base.css", "handouts-sheet.css", "player.css", "lessons.css")
# The only two modules that talk to the server, and those that read the file instead.
_STAND_INS = {"player/tracks.js": "lessons/packed-tracks.js", "lessons/sheets.js": "lessons/packed-sheets.js"}
_POLICY = "default-src data: blob:; script-src 'sha256-{}'; style-src 'unsafe-inline'; form-action 'none'"
_SOUND = re.compile(r"<!--sound (\d+)-->")  # see handouts/listen.html. A user's text cannot hold it, being escaped.
_BEFORE_A_TAG = re.compile("(?=<[a-z])")
_INDENT = re.compile(r"(?<=>)\s*\n\s*(?=<)")

Context = dict[str, Any]


def file_job(kind: str, document: Document, answer_key: bool = False, link: str = "", repeat: bool = False) -> Job:
    """As `output_job`, which cannot make this one kind because it is drawn by the site's templates."""
    return _lesson_file_job(document) if kind == "html" else output_job(kind, document, answer_key, link, repeat)


def _lesson_file_job(document: Document) -> Job:
    """A worksheet is always written with its blanks. Only one verse's sound is held at a time."""
    require_verses(document)
    if len(document.items) > MAX_ITEMS:
        raise TooLarge(
            f"A lesson file may have up to {MAX_ITEMS} verses, and this has {len(document.items)}. Choose a range."
        )
    layout = Layout(document)
    playable = [playable_in_a_file(item, layout) for item in document.items]
    sheets = _Sheets()
    own = yield from _laying_out(document, playable, "", 0)
    sheets.add("", own)
    for done, script in enumerate(SCRIPTS, 1):
        sheets.add(script, (yield from _laying_out(document, playable, script, done)))
    yield Progress("Packing the fonts", 0, 1, "")
    first, *rest = _SOUND.split(_page(own, sheets))
    yield first.encode()
    for number, text in zip(map(int, rest[::2]), rest[1::2], strict=True):
        yield Progress("Chanting", number - 1, len(document.items))
        yield "".join([*_tracks(document.items[number - 1], number, layout), text]).encode()


def _laying_out(
    document: Document, playable: list[Playable], script: str, scripts_done: int
) -> Generator[Progress, None, Context]:
    view, verses = View(script, meanings=True), []
    layout = Layout(view.of(document))
    for verse in layout.verses():
        verses.append(verse)
        share = (scripts_done + len(verses) / len(playable)) / (len(SCRIPTS) + 1)
        yield Progress("Writing each script", round(100 * share), 100, "percent")
    context = {"sheet": layout.sheet(verses), "layout": layout, "verses": list(zip(verses, playable, strict=True))}
    return context | lesson_context(document, view) | {"is_file": True}


class _Sheets:
    """The sheet in each script. They are mostly the same HTML, so each piece of it is kept once."""

    def __init__(self) -> None:
        self._pieces: dict[str, int] = {}
        self._sheets: dict[str, list[int]] = {}

    def add(self, script: str, context: Context) -> None:
        html = _INDENT.sub(" ", _SOUND.sub("", render_to_string("handouts/sheet.html", context)))
        pieces = _BEFORE_A_TAG.split(html)
        self._sheets[script] = [self._pieces.setdefault(piece, len(self._pieces)) for piece in pieces]

    def as_json(self) -> SafeString:
        """With every < escaped, nothing in it can end its <script>."""
        packed = {"pieces": list(self._pieces), "sheets": self._sheets}
        return SafeString(json.dumps(packed, ensure_ascii=False, separators=(",", ":")).replace("<", r"\u003c"))


def _page(context: Context, sheets: _Sheets) -> str:
    script = bundled_script("lessons/page.js", _STAND_INS)
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    parts = {"script": SafeString(script), "style": SafeString(bundled_style(_STYLES)), "sheets": sheets.as_json()}
    return render_to_string("lessons/file.html", context | parts | {"policy": _POLICY.format(digest)})


def _tracks(item: Item, number: int, layout: Layout) -> Iterator[str]:
    try:
        parts = list(voiced(item, layout))
    except InputError as error:
        raise InputError(f"Verse {number}: {error}") from error
    for part in parts:
        said = (layout.speaker(item) if part.is_speaker else None) or item
        context = {
            "is_speaker": part.is_speaker,
            "key": f"{number}-{'speaker' if part.is_speaker else 'verse'}",
            "name": "Who speaks" if part.is_speaker else "This verse",
            "cues": as_recorded(scan_item(said).verses, part.syllables),
            "sound": SafeString(base64.b64encode(from_samples(part.samples).audio).decode()),
        }
        yield render_to_string("lessons/track.html", context)
