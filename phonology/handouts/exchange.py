"""Handouts as versioned JSON, to keep or to move to another server. No link is part of the file."""

import base64
import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from phonology.errors import InputError
from phonology.handouts.document import Document, Item, Options, check_recorded, check_size, clean
from phonology.handouts.recordings.recording import Recording

FORMAT = "uccara-handout"
VERSION = 2  # it adds recordings; a handout with none is written as version 1, which every release reads
# An import aligns this much audio before it answers. Any more is aligned when it is first opened or played.
_SECONDS_ALIGNED_AT_ONCE = 10 * 60
_PIECE = 2**18  # bytes
_AUDIO = re.compile(rb'("audio": ?")([A-Za-z0-9+/=]{1000,}+)(?=")')
Lifted = Mapping[str, memoryview]


def to_json(document: Document) -> bytes:
    return b"".join(json_pieces(document))


def json_pieces(document: Document) -> Iterator[bytes]:
    """The export in pieces, with only one recording in memory at a time."""
    content = {
        "format": FORMAT,
        "version": VERSION if document.has_recordings else 1,
        "title": document.title,
        "instructions": document.instructions,
        "options": document.options.as_json(),
        "verses": [_verse_json(item) for item in document.items],
    }
    encoder = json.JSONEncoder(
        ensure_ascii=False, indent=2, default=lambda sound: base64.b64encode(sound.audio).decode()
    )
    held = bytearray()
    for text in encoder.iterencode(content):
        held += text.encode()
        if len(held) > _PIECE:
            yield bytes(held)
            held.clear()
    yield bytes(held) + b"\n"


def _verse_json(item: Item) -> dict[str, object]:
    verse: dict[str, object] = {name: text for name, text in item.texts.items() if text or name != "meanings"}
    if recording := item.recording:
        from phonology.handouts.scanning import scan_item  # slow to import, and the models import this module

        written: dict[str, object] = {"audio": recording}
        if recording.aligned_with == scan_item(item).signature:
            written |= {"onsets": recording.onsets, "ends": recording.ends}
        verse["recording"] = written | ({"shared_anyway": True} if recording.shared_anyway else {})
    return verse


def from_json(data: bytes) -> Document:
    rest, lifted = _lift_audio(data)
    content = _load(rest)
    verses = content.get("verses", [])
    if not isinstance(verses, list):
        raise InputError("“verses” must be a list.")
    check_size(len(verses), 0)
    items, recorded = [], 0.0
    for place, verse in enumerate(verses, 1):
        items.append(item := _item(place, verse, lifted))
        recorded += item.recording.seconds if item.recording else 0
        check_recorded(recorded)
    check_size(len(items), sum(item.characters for item in items))
    return Document(
        title=clean("title", content.get("title", "")),
        instructions=clean("instructions", content.get("instructions", "")),
        options=Options.parse(content.get("options", {})),
        items=tuple(_first_aligned(items)),
    )


def _first_aligned(items: list[Item]) -> Iterator[Item]:
    """Aligning comes last, so that a file with a fault in it is refused without that wait."""
    spent = 0.0
    for item in items:
        if item.recording and not item.recording.aligned_with and spent < _SECONDS_ALIGNED_AT_ONCE:
            from phonology.handouts.recordings.fitting import aligned

            spent += item.recording.seconds
            yield replace(item, recording=aligned(item, item.recording))
        else:
            yield item


def _lift_audio(data: bytes) -> tuple[bytes, Lifted]:
    """The file with a short name in place of each recording, and the base64 that each name stands for.

    The JSON parser would hold an hour of audio three times over. Audio that is not found here is still read by it.
    """
    lifted: dict[str, memoryview] = {}

    def name(found: re.Match[bytes]) -> bytes:
        lifted[f"@{found.start()}"] = memoryview(data)[found.start(2) : found.end(2)]
        return b"%s@%d" % (found[1], found.start())

    return _AUDIO.sub(name, data), lifted


def _load(data: bytes) -> dict[str, object]:
    try:
        content = json.loads(data)
    except json.JSONDecodeError as error:
        raise InputError(f"The file is not valid JSON: see line {error.lineno}.") from error
    except (ValueError, RecursionError) as error:
        raise InputError("The file is not JSON in UTF-8 or UTF-16.") from error
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError("The file is not a handout exported from Uccāra.")
    version = content.get("version")
    if version is None:
        raise InputError("The file does not say which version of the handout format it uses.")
    if type(version) is not int or version < 1:
        raise InputError(
            f"The file's version is {json.dumps(version)[:20]}, but it must be a whole number with no quotation marks, "
            "such as 1."
        )
    if version > VERSION:
        raise InputError(
            f"The file uses version {version} of the handout format, and this Uccāra reads up to "
            f"version {VERSION}. Upgrade Uccāra to open it."
        )
    return content


def _item(place: int, verse: object, lifted: Lifted) -> Item:
    if not isinstance(verse, dict):
        raise InputError(f"Verse {place} must be an object.")
    try:
        item = Item.parse(verse)
        written = verse.get("recording")
        return item if written is None else replace(item, recording=_recording(item, written, lifted))
    except InputError as error:
        raise type(error)(f"Verse {place}: {error}") from error


def _recording(item: Item, written: object, lifted: Lifted) -> Recording:
    from phonology.handouts.recordings.compression import compress
    from phonology.handouts.recordings.fitting import with_times

    if not isinstance(written, dict) or not isinstance(written.get("audio"), str):
        raise InputError("“recording” must be an object whose “audio” is a sound file in base64.")
    encoded = lifted.get(written["audio"]) or "".join(written["audio"].split())
    decode = partial(base64.b64decode, encoded, validate=True)
    try:
        audio = decode()
    except ValueError as error:
        raise InputError("The recording’s “audio” is not valid base64.") from error
    onsets, ends = _times(written, "onsets"), _times(written, "ends")
    recording = replace(compress(audio), shared_anyway=written.get("shared_anyway") is True)
    if recording.audio == audio:  # the file is in memory anyway, so an hour of audio need not be held beside it
        recording = replace(recording, load=decode)
    return with_times(item, recording, onsets, ends)


def _times(written: dict[str, object], name: str) -> list[float]:
    times = written.get(name)
    if times is None:
        return []
    if not isinstance(times, list) or not all(type(time) in (int, float) for time in times):
        raise InputError(f"The recording’s “{name}” must be a list of seconds.")
    return times
